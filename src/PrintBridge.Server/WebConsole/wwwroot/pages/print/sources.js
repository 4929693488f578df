import { path, post } from "../../lib/api.js";
import { button, encodingSelect, field, fill, findings, h, select } from "../../lib/dom.js";
import { recordForm } from "./form.js";

const mostPreviewed = 1000;
const modes = { form: "Type in", file: "From a file", table: "From a table" };

/** A request's keys, with the file if there is one. @param {object} keys @param {File} [file] */
export function withFile(keys, file) {
  if (!file) {
    return keys;
  }

  const form = new FormData();
  form.append("job", JSON.stringify(keys));
  form.append("file", file);
  return form;
}

/**
 * Where the records come from: a form, an uploaded file or a table.
 * @param {import("./form.js").TemplateField[]} fields
 * @param {{ name: string, queries: { name: string }[] }[]} tables
 * @param {Record<string, any>} saved
 * @param {() => void} changed
 */
export function recordSources(fields, tables, saved, changed) {
  let mode = saved.mode ?? "form";
  /** @type {{ records: { values: Record<string, string> }[], total: number } | undefined} */
  let batch;
  /** A copy in memory, so that what is printed is what was previewed. @type {Promise<File> | undefined} */
  let upload;
  let turn = 0;
  const form = recordForm(fields, saved.values ?? {}, changed);
  const picker = h("input", { type: "file", accept: ".csv,.tsv,.txt,.xlsx,.xls,.json,.jsonl", onchange: pick });
  const encoding = encodingSelect({ onchange: load });
  const worksheet = h("input", { placeholder: "The one that fits", onchange: load });
  const choices = tables.flatMap(({ name, queries }) => [name, ...queries.map((query) => `${name}/${query.name}`)]);
  const table = select([["", "Choose…"], ...choices], { value: saved.table, onchange: load });
  const range = h("input", { placeholder: "All, or such as 1-20,25", value: saved.range, onchange: load });
  const rangeField = field("Records", range);
  const faults = findings();
  const tabs = Object.entries(modes).map(([key, text]) => button(text, () => choose(key), { value: key }));
  const panels = {
    form: form.element,
    file: h("div", { class: "stack" }, field("Spreadsheet", picker, "Excel, CSV or JSON, with a column for each field."),
      h("div", { class: "print-options" }, field("Encoding", encoding), field("Worksheet", worksheet))),
    table: h("div", { class: "stack" }, field("Table or saved query", table)),
  };
  const edit = h("a");
  panels.table.append(edit);
  queueMicrotask(load);

  return {
    element: h("div", { class: "stack" },
      h("div", { class: "row", role: "group", "aria-label": "Data" }, tabs), Object.values(panels), rangeField, faults.element),
    state: () => ({ mode, values: form.values(), table: table.value, range: range.value }),
    records: () => (mode === "form" ? [form.values()] : (batch?.records.map((record) => record.values) ?? [])),
    count: () => (mode === "form" ? 1 : (batch?.total ?? 0)),
    isBlank: () => mode === "form" && Object.keys(form.values()).length === 0 && fields.some((one) => !one.isCounter),
    place: (/** @type {import("../../lib/api.js").Finding[]} */ list) => (mode === "form" ? form.place(list) : list),
    forJob,
  };

  /** @returns {Promise<{ keys: object, file?: File }>} */
  async function forJob() {
    const selection = { range: range.value.trim() || undefined };
    if (mode === "form") {
      return { keys: { data: form.values() } };
    } else if (mode === "table" && table.value) {
      return { keys: { table: table.value, ...selection } };
    } else if (mode === "file" && upload) {
      return { keys: { file: { encoding: encoding.value || undefined, worksheet: worksheet.value || undefined }, ...selection }, file: await upload };
    }

    throw new Error(`Choose a ${mode} first.`);
  }

  function pick() {
    const file = picker.files?.[0];
    upload = file?.arrayBuffer().then((bytes) => new File([bytes], file.name, { lastModified: file.lastModified }));
    choose("file");
  }

  /** @param {string} key */
  function choose(key) {
    mode = key;
    load();
  }

  async function load() {
    const mine = ++turn;
    tabs.forEach((tab) => (tab.ariaPressed = String(tab.value === mode)));
    Object.entries(panels).forEach(([key, panel]) => (panel.hidden = key !== mode));
    rangeField.hidden = mode === "form";
    edit.href = path`#/data/${table.value.split("/")[0]}`;
    fill(edit, table.value ? "Edit this table" : "Make or import a table");
    batch = undefined;
    faults.show();
    changed();
    if (mode === "file" ? upload : mode === "table" && table.value) {
      const names = fields.filter((one) => !one.isCounter).map((one) => one.name);
      const answer = await forJob().then(({ keys, file }) => post("/records", withFile({ ...keys, names, limit: mostPreviewed }, file)))
        .catch((error) => error);
      if (mine === turn) {
        batch = answer instanceof Error ? undefined : answer;
        faults.show(batch ? answer.findings : answer);
        changed();
      }
    }
  }
}
