import { post } from "../../lib/api.js";
import { field, h, select } from "../../lib/dom.js";

/** @typedef {{ method: string, scanned: string[], ruler: Record<string, string> }} Answers */

const readings = {
  left: "Left edge to the top left square",
  top: "Top edge to that square",
  across: "Its left side to that of the top right square",
  along: "Its top to that of the bottom left square",
};

/**
 * The two ways to measure a card.
 * @param {string} route
 * @param {{ size: string, rungs: string[] }} card
 * @param {Answers | undefined} before
 * @param {(answers: Answers) => void} changed
 */
export function measuring(route, { size, rungs }, before, changed) {
  const method =
    select([["scan", "A flatbed scanner (most exact)"], ["answers", "A barcode scanner and a ruler"]], { value: before?.method ?? "scan" });
  const file = h("input", { type: "file", accept: ".png,.jpg,.jpeg,.bmp,.webp" });
  const dpi = h("input", { type: "number", min: 200, max: 9600, placeholder: "As the file states" });
  const gamma = select([["1", "Linear"], ["2.2", "As for a photograph (gamma 2.2)"]]);
  const scanForm = h("div", { class: "stack" },
    h("p", {}, "Scan the whole card at 600 dpi, with sharpening and automatic contrast off. Take it off its liner and cover it with a dark sheet."),
    field("Scan of the card", file),
    h("div", { class: "pair" }, field("Resolution, dpi", dpi), field("Greys", gamma, "Most scanners use 2.2 unless told otherwise.")));

  const ticks = rungs.map((name) => h("input", { type: "checkbox", value: name, checked: before?.scanned.includes(name) }));
  const series = [...new Set(rungs.map((name) => name[0]))].sort().map((letter) =>
    h("div", {}, ticks.filter((tick) => tick.value[0] === letter).map((tick) => h("label", {}, tick, tick.value))));
  const ruler = Object.entries(readings).map(
    ([key, text]) => ({ key, text, input: h("input", { type: "number", min: 0, step: "any", value: before?.ruler[key] }) }));
  const answerForm = h("div", { class: "stack" },
    rungs.length > 0
      ? h("fieldset", {}, h("legend", {}, "Tick every barcode that scans. Some are meant to fail."), series)
      : h("p", {}, "This card is too small for barcodes."),
    h("p", {}, "To correct position and scale too, measure in millimetres:"),
    h("div", { class: "pair" }, ruler.map(({ text, input }) => field(text, input))));

  /** @returns {Answers} */
  const answers = () => ({
    method: method.value,
    scanned: ticks.filter((tick) => tick.checked).map((tick) => tick.value),
    ruler: Object.fromEntries(ruler.filter(({ input }) => input.value !== "").map(({ key, input }) => [key, input.value])),
  });

  function adapt() {
    answerForm.hidden = !(scanForm.hidden = method.value !== "scan");
  }

  function measure() {
    const { scanned, ruler: lengths } = answers();
    if (method.value === "answers") {
      return post(`${route}/answers`, { size, scanned: scanned.join(",") || undefined, ...lengths });
    }

    if (!file.files?.[0]) {
      throw new Error("Choose the scan first.");
    }

    return post(`${route}/scan`, file.files[0], { query: { dpi: dpi.value, gamma: gamma.value } });
  }

  adapt();
  return {
    element: h("div", { class: "stack", oninput: () => (adapt(), changed(answers())) }, field("Measure with", method), scanForm, answerForm), measure,
  };
}
