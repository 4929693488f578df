import { post } from "../../lib/api.js";
import { button, field, fill, findings, h, openDialog } from "../../lib/dom.js";
import { picture, symbolRow, targetOf, targetSelect } from "./preview-parts.js";

/**
 * Shows the inked and graded label on several printers side by side, starting with the chosen one and others of a different model.
 * @param {any} catalog @param {any[]} printers @param {object} subject The label and its record. @param {string} chosen
 */
export async function comparePrinters(catalog, printers, subject, chosen) {
  const closing = new AbortController();
  const models = new Map(printers.map(({ name, profile }) => [profile, `printer:${name}`]));
  const first = [...new Set([chosen, ...models.values(), "profile:generic-zpl-203", "profile:generic-pcl-600"])].slice(0, 3);
  const columns = h("div", { class: "preview-columns" }, first.map(column));
  const adding = button("Add a printer", () => columns.appendChild(column(chosen)).querySelector("select")?.focus());
  await openDialog("Compare printers", [columns, h("div", {}, adding)], { isWide: true });
  closing.abort();

  /** @param {string} wanted */
  function column(wanted) {
    const [target, outcome, faults] = [targetSelect(catalog, printers, wanted), h("div", { class: "stack" }), findings()];
    const element = h("section", { class: "stack" }, field("Printer", target), outcome, faults.element, h("div", {}, button("Remove", remove)));
    let latest = new AbortController();
    target.addEventListener("change", show);
    show();
    return element;

    function remove() {
      element.remove();
      adding.focus();
    }

    async function show() {
      latest.abort();
      latest = new AbortController();
      const signal = AbortSignal.any([latest.signal, closing.signal]);
      fill(outcome, h("p", { class: "empty" }, "Grading…"));
      faults.show();
      try {
        const result = await post("/preview", { ...subject, ...targetOf(target.value), ink: true, grade: true }, { signal });
        fill(outcome,
          h("div", { class: "preview-paper" }, picture(result)),
          h("ul", { class: "preview-symbols" }, result.symbols.map((/** @type {any} */ symbol) => symbolRow(symbol, "Not graded"))));
        faults.show(result.findings);
      } catch (error) {
        if (!signal.aborted) {
          fill(outcome);
          faults.show(error);
        }
      }
    }
  }
}
