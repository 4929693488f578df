import { post } from "../../lib/api.js";
import { button, field, fill, findings, h, useStyles } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";
import { comparePrinters } from "./preview-compare.js";
import { picture, symbolRow, targetOf, targetSelect } from "./preview-parts.js";

/** Ink and grades cost far more than a plain picture, so they wait for a pause in the edits. In milliseconds. */
const pauseInEdits = 150;

/**
 * What a chosen printer makes of the label. `onResult` gets each plain preview that is still current when it arrives.
 * @param {{ catalog: any, printers: any[], applyFix: (index: number, keys: any) => void, onResult: (result: any) => void, signal:
 *   AbortSignal }} options
 */
export function previewPane({ catalog, printers, applyFix, onResult, signal }) {
  useStyles(new URL("preview-pane.css", import.meta.url).href);
  /** @type {ReturnType<typeof draft<{ target: string, ink: boolean }>>} */
  const settings = draft("preview");
  const target = targetSelect(catalog, printers, settings.load()?.target);
  const ink = h("input", { type: "checkbox", checked: settings.load()?.ink });
  const [paper, symbols, faults] = [
    h("div", { class: "preview-paper" }), h("ul", { class: "preview-symbols", "aria-label": "Barcodes" }), findings(),
  ];
  const compare = button("Compare printers", () => subject && comparePrinters(catalog, printers, subject, target.value));
  /** @type {{ label: unknown, data: unknown } | undefined} */
  let subject;
  let latest = new AbortController();
  let isFetching = false;

  for (const control of [target, ink]) {
    control.addEventListener("change", () => {
      settings.save({ target: target.value, ink: ink.checked });
      refresh();
    });
  }

  /** One picture is fetched at a time, so that a burst of edits cannot queue up in the server. */
  async function refresh() {
    latest.abort();
    latest = new AbortController();
    symbols.inert = true;
    if (isFetching || !subject) {
      return;
    }

    const current = AbortSignal.any([latest.signal, signal]);
    const body = { ...subject, ...targetOf(target.value) };
    isFetching = true;
    const [outcome] = await Promise.allSettled([post("/preview", body, { signal })]);
    isFetching = false;
    if (current.aborted) {
      if (!signal.aborted) {
        refresh();
      }
    } else if (outcome.status === "rejected") {
      fill(paper);
      fill(symbols);
      faults.show(outcome.reason);
    } else {
      onResult(outcome.value);
      await show(outcome.value, body, current).catch((error) => current.aborted || faults.show(error));
    }
  }

  /** @param {any} plain @param {object} body @param {AbortSignal} current */
  async function show(plain, body, current) {
    const isSound = !plain.findings.some((/** @type {any} */ finding) => finding.severity === "error");
    showVerdict(plain, isSound ? "Grading…" : "Mend the errors first");
    fill(paper, picture(plain));
    await new Promise((resolve) => setTimeout(resolve, pauseInEdits));
    await Promise.all([
      ink.checked && plain.image && post("/preview", { ...body, ink: true }, { signal: current }).then((inked) => fill(paper, picture(inked))),
      isSound && plain.symbols.length > 0
        && post("/preview", { ...body, grade: true }, { signal: current }).then((graded) => showVerdict(graded, "Not graded")),
    ]);
  }

  /** @param {any} result @param {string} ungraded */
  function showVerdict(result, ungraded) {
    faults.show(result.findings);
    fill(symbols, result.symbols.map((/** @type {any} */ symbol) => symbolRow(symbol, ungraded, applyFix)));
    symbols.inert = false;
  }

  return {
    element: h("section", { class: "preview-pane stack", "aria-label": "Printed result" },
      field("Printed on", target), h("div", { class: "row" }, h("div", { class: "grow" }, field("Ink spread", ink)), compare), paper, faults.element,
      symbols),

    /** @param {unknown} label @param {unknown} [record] Without one, the fields' samples are shown. */
    update(label, record) {
      subject = { label, data: record ?? undefined };
      refresh();
    },
  };
}
