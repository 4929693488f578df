import { field, h } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";

/** The size of the labels in a printer, remembered for the next time. @param {string} printer */
export function stockFields(printer) {
  /** @type {ReturnType<typeof draft<number[]>>} */
  const saved = draft(`stock.${printer}`);
  const inputs = (saved.load() ?? [101.6, 152.4])
    .map((value) => h("input", { type: "number", min: 20, max: 400, step: "any", required: true, value }));
  const size = () => inputs.map((input) => Number(input.value));
  const element = h("div", { class: "pair", oninput: () => saved.save(size()) },
    field("Label width, mm", inputs[0], "4 × 6 in is 101.6 × 152.4 mm."), field("Label height, mm", inputs[1]));
  return { element, size };
}
