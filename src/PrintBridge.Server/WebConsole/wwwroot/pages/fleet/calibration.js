import { path, post } from "../../lib/api.js";
import { button, fill, findings, h, toast } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";
import { sentImage } from "../jobs/sent-image.js";
import { measuring } from "./measuring.js";
import { stockFields } from "./stock.js";

/**
 * How far a calibration has come.
 * @typedef {object} Progress
 * @property {{ job: import("../jobs/job.js").Job, size: string, rungs: string[] }} [card]
 * @property {import("./measuring.js").Answers} [answers]
 * @property {any} [result]
 */

const axes = [["across", "across the head"], ["along", "along the feed"]];
const figures = [["Ink spread", "barGain", " mm"], ["Position correction", "offset", " mm"], ["Scale correction", "scale", ""]];

/** Print the card, measure it, apply the result. @param {string} printer @param {() => unknown} applied */
export function calibration(printer, applied) {
  /** @type {ReturnType<typeof draft<Progress>>} */
  const saved = draft(`calibration.${printer}`);
  let progress = saved.load() ?? {};
  const route = path`/printers/${printer}/calibration`;
  const faults = findings();
  const element = h("section", { class: "card stack", "aria-label": "Calibration" });

  /** @param {Progress} next */
  function go(next) {
    saved.save((progress = next));
    show();
    element.querySelector("h2")?.focus();
  }

  function show() {
    const step = progress.result ? 2 : progress.card ? 1 : 0;
    const steps = ["Print the card", "Measure it", "Apply the result"]
      .map((text, index) => h("li", { "aria-current": index === step && "step" }, text));
    faults.show();
    fill(element,
      h("h2", { tabindex: -1 }, "Calibrate"), h("ol", { class: "steps" }, steps),
      progress.result ? applying() : progress.card ? reading(progress.card) : printing());
  }

  function printing() {
    const stock = stockFields(printer);
    const print = async () => go({ card: await post(`${route}/card`, { size: `${stock.size().join("x")}mm` }) });
    return [
      h("p", {}, "The card shows how far this printer's ink spreads and where it prints. ",
        "Load the labels and ribbon that you use, and set darkness and speed first."),
      stock.element, faults.element, h("div", { class: "row" }, button("Print the card", print, { needsAdmin: true, faults, class: "primary" })),
    ];
  }

  /** @param {NonNullable<Progress["card"]>} card */
  function reading(card) {
    const form = measuring(route, card, progress.answers, (answers) => saved.save((progress = { card, answers })));
    const measure =
      button("Show the result", async () => go({ ...progress, result: await form.measure() }), { needsAdmin: true, faults, class: "primary" });
    const buttons = h("div", { class: "row" }, button("Start again", () => go({})), measure);
    return [h("div", { class: "split" }, h("div", { class: "stack" }, form.element, faults.element, buttons), sentImage(card.job))];
  }

  function applying() {
    const { result } = progress;
    const remarks = findings();
    remarks.show(result.findings);
    const rows = figures.flatMap(([text, key, unit]) => axes.map(([axis, direction], index) => {
      const figure = key === "barGain" ? "gain" : key;
      const spread = result[axis][`${figure}Spread`];
      const found = result[axis][figure] === null
        ? "Not measured: stays"
        : `${result.calibration[key][index]}${spread ? ` ± ${spread}` : ""}${unit}`;
      return h("tr", {}, h("th", { scope: "row" }, `${text}, ${direction}`), h("td", {}, `${result.present[key][index]}${unit}`), h("td", {}, found));
    }));

    async function apply() {
      await post(route, result.calibration);
      saved.clear();
      toast(`${printer} is calibrated.`);
      await applied();
    }

    return [
      h("table", {}, h("thead", {}, h("tr", {}, ["Figure", "Now", "New"].map((text) => h("th", { scope: "col" }, text)))), h("tbody", {}, rows)),
      remarks.element, h("p", { class: "muted" }, "The new figures also count for labels that are waiting in the queue."), faults.element,
      h("div", { class: "row" },
        button("Back", () => go({ ...progress, result: undefined })),
        button(`Apply to ${printer}`, apply, { needsAdmin: true, faults, class: "primary" })),
    ];
  }

  show();
  return element;
}
