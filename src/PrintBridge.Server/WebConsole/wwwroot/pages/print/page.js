import { get, path } from "../../lib/api.js";
import { button, field, fill, findings, h, select, useStyles } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";
import { previewPanel } from "./preview.js";
import { recordSources } from "./sources.js";
import { submitter } from "./submit.js";

/** @param {HTMLElement} root @param {import("../../app.js").Visit} visit */
export async function mount(root, { parts, query, signal }) {
  const [{ templates }, fleet, { sheets }, { tables }] = await Promise.all([
    get("/templates"), get("/printers"), get("/sheets"), get("/tables"), useStyles(new URL("page.css", import.meta.url).href),
  ]);
  root.append(h("h1", {}, "Print"));
  if (templates.length === 0) {
    root.append(h("p", { class: "card empty" }, "There is no template yet. ", h("a", { href: "#/designer" }, "Design a label"), " and save it."));
    return;
  }

  const last = draft("print");
  const name = parts[0] || (templates.find((/** @type {any} */ known) => known.name === last.load()?.template) ?? templates[0]).name;
  const chooser = select(templates.map((/** @type {any} */ known) => known.name), {
    value: name,
    onchange: () => (location.hash = path`#/print/${chooser.value}` + (query.size > 0 ? `?${query}` : "")),
  });
  const controls = h("div", { class: "card stack" }, field("Template", chooser));
  const result = h("div", { class: "stack" });
  root.append(h("div", { class: "split" }, controls, result));
  const template = await get(path`/templates/${name}`);

  const kept = draft(`print.${name}`);
  const saved = kept.load() ?? {};
  /** @type {{ name: string, members?: string[] }[]} */
  const destinations = [...fleet.printers, ...(fleet.pools ?? [])];
  const printer = select(destinations.map((known) => known.name), { onchange: changed });
  printer.value = (destinations.find((known) => known.name === (saved.printer ?? last.load()?.printer)) ?? destinations[0])?.name;
  const copies = h("input", { type: "number", min: 1, max: 65535, required: true, value: saved.copies ?? 1, oninput: changed });
  const ownStock = template.label.sheet ? `As the template: ${template.label.sheet}` : "Single labels";
  const sheet = select([["", ownStock], ...sheets.map((/** @type {any} */ stock) => stock.id)], { value: saved.sheet, onchange: changed });
  const start = h("input", { type: "number", min: 1, required: true, value: saved.start ?? 1, oninput: changed });
  const startField = field("First free position", start);
  const faults = findings();
  const sources =
    recordSources(template.fields, tables, query.has("table") ? { ...saved, mode: "table", table: query.get("table") } : saved, changed);
  const preview = previewPanel(sources, signal);
  const jobs = submitter(signal);
  const total = h("span", { class: "muted" });
  controls.append(
    sources.element,
    h("div", { class: "print-options" }, field("Printer", printer), field("Copies", copies), field("Stock", sheet), startField),
    faults.element,
    h("div", { class: "row" }, button("Print", print, { class: "primary", faults }), total),
  );
  result.append(preview.element, jobs.element);
  changed();

  function stock() {
    const id = sheet.value || template.label.sheet;
    return id ? { sheet: id, start: Number(start.value) } : undefined;
  }

  function changed() {
    last.save({ template: name, printer: printer.value });
    kept.save({ ...sources.state(), printer: printer.value, copies: copies.value, sheet: sheet.value, start: start.value });
    startField.hidden = !stock();
    faults.show();
    const labels = sources.count() * Number(copies.value);
    fill(total, labels > 0 && `${labels.toLocaleString("en")} ${labels === 1 ? "label" : "labels"}`);
    const member = destinations.find((known) => known.name === printer.value)?.members?.[0];
    preview.show({ template: name, printer: member ?? printer.value }, Number(copies.value), stock());
  }

  async function print() {
    if ([...controls.querySelectorAll("input")].every((input) => !input.checkVisibility() || input.reportValidity())) {
      const { keys, file } = await sources.forJob();
      await jobs.submit(printer.value, { template: name, copies: Number(copies.value), ...stock(), ...keys }, file);
    }
  }
}
