import { get, post } from "../../lib/api.js";
import { button, classOf, download, field, fill, findings, h, select, useStyles } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";
import { fromBase64, jobSource } from "./source.js";

/** In milliseconds. */
const pauseInTyping = 200;

const example = "^XA\n^PW812^LL406\n^FO40,40^A0N,50^FDHello, dock 1^FS\n^FO40,130^BY3^BCN,160^FDPB-0001^FS\n^XZ\n";

/** @param {HTMLElement} root @param {import("../../app.js").Visit} visit */
export async function mount(root, { signal }) {
  const [{ profiles }] = await Promise.all([get("/catalog", { signal }), useStyles(new URL("page.css", import.meta.url).href)]);
  /** @type {ReturnType<typeof draft<{ from: string, size: string, to: string }>>} */
  const settings = draft("playground.settings");
  const saved = settings.load() ?? { from: "", size: "", to: "generic-pdf" };
  const choices = (/** @type {any[]} */ list) => list.map(({ id, name }) => /** @type {[string, string]} */ ([id, name]));
  const from = select(
    [["", "Tell from the job"], ...choices(profiles.filter((/** @type {any} */ { language }) => language !== "pdf"))],
    { value: saved.from, onchange: changed });
  const size = h("input", { value: saved.size, placeholder: "4x6in or 100x150mm", oninput: changed });
  const to = select(choices(profiles), { value: saved.to, onchange: remember });
  const file = h("input", { type: "file", hidden: true, onchange: () => open(file.files?.[0]) });
  const source = jobSource(changed);
  const [faults, conversionFaults] = [findings(), findings()];
  const [summary, warnings, labels] = [
    h("div", { class: "row", role: "status" }), h("ul", { class: "findings", "aria-label": "Warnings" }), h("div", { class: "labels" }),
  ];
  let latest = new AbortController();

  fill(root, h("h1", {}, "Playground"), h("div", { class: "split" },
    h("section", { class: "card stack" },
      h("div", { class: "pair" }, field("Written for", from), field("Label size (optional)", size)),
      field("ZPL, EPL, ESC/P or PCL", source.element), source.note,
      h("div", { class: "row" }, button("Open a file", () => file.click()), file, button("Clear", () => source.load(new Blob()))),
      faults.element, warnings,
      h("div", { class: "pair convert" },
        field("Convert for", to), button("Convert and download", convert, { class: "primary", faults: conversionFaults })),
      conversionFaults.element),
    h("section", { class: "card stack", "aria-label": "Labels" }, summary, labels)));
  root.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  root.addEventListener("drop", (event) => {
    if (event.dataTransfer?.files.length) {
      event.preventDefault();
      open(event.dataTransfer.files[0]);
    }
  });
  await show(1);

  /** @param {File} [chosen] */
  async function open(chosen) {
    await (chosen && source.load(chosen).catch(faults.show));
    file.value = "";
  }

  function remember() {
    settings.save({ from: from.value, size: size.value, to: to.value });
    conversionFaults.show();
  }

  function changed() {
    remember();
    show(1, pauseInTyping);
  }

  /** @param {number} first The first label to show. @param {number} [pause] */
  async function show(first, pause = 0) {
    latest.abort();
    latest = new AbortController();
    const current = AbortSignal.any([latest.signal, signal]);
    await new Promise((resolve) => setTimeout(resolve, pause));
    try {
      const job = source.content();
      const result = job.size > 0
        && (await post("/emulate", job, { query: { profile: from.value, size: size.value.trim(), first }, signal: current }));
      current.throwIfAborted();
      faults.show();
      present(result, first);
    } catch (error) {
      if (!current.aborted) {
        faults.show(error);
        [summary, warnings, labels].forEach((part) => fill(part));
      }
    }
  }

  /** @param {any} result @param {number} first */
  function present(result, first) {
    fill(warnings, (result ? result.findings : []).map((/** @type {any} */ { severity, message, offset }) =>
      h("li", { class: classOf(severity) }, offset != null && button(`Byte ${offset}`, () => source.select(offset)), message)));
    if (!result) {
      fill(summary);
      fill(labels, h("div", { class: "empty stack" },
        "Paste a print job on this page, or drop its file here.", h("div", {}, button("Try an example", () => source.load(new Blob([example]))))));
      return;
    }

    const next = first + result.images.length;
    fill(summary,
      h("h2", { class: "grow" }, `${result.labels} ${result.labels === 1 ? "label" : "labels"}`),
      h("span", { class: "badge" }, `${result.language.toUpperCase()} on ${result.profile}`),
      first > 1 && button("Back to the first", () => show(1)), next <= result.pages && button("Show the next", () => show(next)));
    fill(labels, result.pages === 0 && h("p", { class: "empty" }, "This job prints nothing. It may only store or set something, or lack its end."),
      result.images.map((/** @type {any} */ { image, width, height, copies }, /** @type {number} */ index) => h("figure", {},
        h("img", {
          class: "label-image", src: image, alt: `Label ${first + index}`,
          style: { aspectRatio: `${width} / ${height}`, width: `min(${width * 1.5}mm, ${(70 * width) / height}vh)` },
        }),
        h("figcaption", { class: "muted" },
          `${first + index}: ${width} × ${height} mm`, copies > 1 && `, ${copies} copies`, " · ",
          h("a", { href: image, download: `label-${first + index}.png` }, "PNG")))));
  }

  async function convert() {
    const result = await post("/convert", source.content(), { query: { from: from.value, size: size.value.trim(), profile: to.value }, signal });
    conversionFaults.show(result.findings);
    download(`${to.value}.${result.language}`, new Blob([fromBase64(result.content)]));
  }
}
