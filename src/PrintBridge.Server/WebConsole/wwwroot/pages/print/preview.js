import { ApiError, post } from "../../lib/api.js";
import { button, fill, findings, h } from "../../lib/dom.js";

const typingPause = 60;
const mostOnSheet = 1000;

/**
 * What the printer will make of each record, or of the first sheet.
 * @param {ReturnType<typeof import("./sources.js").recordSources>} sources @param {AbortSignal} signal
 */
export function previewPanel(sources, signal) {
  let index = 0;
  let timer = 0;
  let pending = new AbortController();
  /** @type {{ target: object, copies: number, stock?: object }} */
  let wanted;
  const stage = h("div", { class: "print-stage" });
  const caption = h("span", { class: "muted grow", role: "status" });
  const faults = findings();
  const back = button("Previous", () => step(-1));
  const next = button("Next", () => step(1));
  return {
    element: h("section", { class: "card stack" }, h("div", { class: "row" }, h("h2", {}, "Preview"), caption, back, next), stage, faults.element),

    /** @param {object} target The template and printer. @param {number} copies @param {object} [stock] The sheet and its first free position. */
    show(target, copies, stock) {
      wanted = { target, copies, stock };
      clearTimeout(timer);
      timer = window.setTimeout(draw, typingPause);
    },
  };

  /** @param {number} by */
  function step(by) {
    index += by;
    draw();
  }

  async function draw() {
    pending.abort();
    const mine = (pending = new AbortController());
    const { target, copies, stock } = wanted;
    const records = sources.records();
    const isBlank = sources.isBlank();
    index = Math.max(0, Math.min(index, records.length - 1));
    back.hidden = next.hidden = records.length < 2 || Boolean(stock && !isBlank);
    const more = sources.count() > records.length ? `; the first ${records.length} can be previewed` : "";
    fill(caption, isBlank ? "With sample values, which are never printed"
      : stock ? "The first sheet"
      : records.length > 1 && `Record ${index + 1} of ${sources.count()}${more}`);
    if (records.length === 0) {
      fill(stage, h("p", { class: "empty" }, "Choose the records to see their labels."));
      faults.show();
      return;
    }

    const repeated = () =>
      records.flatMap((record) => Array(Math.min(Math.max(Math.trunc(copies), 1), mostOnSheet)).fill(record)).slice(0, mostOnSheet);
    const content = isBlank ? {} : stock ? { ...stock, records: repeated() } : { data: records[index] };
    const answer = await post("/preview", { ...target, ...content }, { signal: AbortSignal.any([mine.signal, signal]) })
      .catch((error) => ({ findings: error instanceof ApiError ? error.findings : [] }));
    if (!mine.signal.aborted) {
      fill(stage, answer.image
        ? h("img", { class: "label-image", src: answer.image, alt: "The label as it will print" })
        : h("p", { class: "empty" }, "This label cannot be made yet."));
      faults.show(sources.place(answer.findings));
    }
  }
}
