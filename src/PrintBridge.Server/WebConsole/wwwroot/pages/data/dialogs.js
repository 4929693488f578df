import { path, post } from "../../lib/api.js";
import { encodingSelect, field, findings, h, openDialog, select, toast } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";

/** @typedef {import("./page.js").Table} Table */

const linesOf = (/** @type {HTMLTextAreaElement} */ area) => area.value.split("\n").map((line) => line.trim()).filter(Boolean);

/** Gives the new table's name, unless canceled. */
export async function createTable() {
  const name = h("input", { required: true });
  const columns = h("textarea", { required: true, rows: 5 });
  const submit = () => post("/tables", { name: name.value.trim(), columns: linesOf(columns) });
  return (await openDialog("New table", [field("Name", name), field("Columns", columns, "One on each line.")], { confirm: "Create", submit }))
    ? name.value.trim()
    : undefined;
}

/** Gives the table's name, unless canceled. @param {string} current */
export async function importFile(current) {
  const name = h("input", { required: true, value: current });
  const file = h("input", { type: "file", required: true, onchange: () => (name.value ||= file.files?.[0]?.name.replace(/\.[^.]*$/, "") ?? "") });
  const mode = select([["append", "Keep them, and add the file's"], ["replace", "Replace them, and the columns too"]]);
  const encoding = encodingSelect();
  const worksheet = h("input", { placeholder: "The one that fits" });
  const content = [
    field("File", file, "Excel, CSV or JSON."), field("Into the table", name, "A new name makes a new table."), field("Rows that are there", mode),
    field("Encoding", encoding), field("Worksheet", worksheet),
  ];
  return (await openDialog("Import", content, { confirm: "Import", submit })) ? name.value.trim() : undefined;

  async function submit() {
    const query = { mode: mode.value, encoding: encoding.value, worksheet: worksheet.value };
    const answer = await post(path`/tables/${name.value.trim()}/import`, file.files?.[0], { query });
    toast(`Rows imported: ${answer.imported}.`);
    if (answer.findings.length > 0) {
      const remarks = findings();
      remarks.show(answer.findings);
      await openDialog("Imported, with remarks", [remarks.element]);
    }
  }
}

/** @param {Table} table */
export function changeColumns(table) {
  const removed = table.columns.map((column) => h("input", { type: "checkbox", value: column }));
  const added = h("textarea", { rows: 3 });
  return openDialog(`Columns of ${table.name}`, [
    field("Add", added, "One on each line."),
    h("fieldset", { class: "row" }, h("legend", {}, "Remove, with all their cells"), removed.map((box) => field(box.value, box))),
  ], {
    confirm: "Change",
    submit: () => post(
      path`/tables/${table.name}/columns`, { add: linesOf(added), remove: removed.filter((box) => box.checked).map((box) => box.value) }),
  });
}

/** @param {Table} table */
export function addRow(table) {
  const kept = draft(`data.new-row.${table.name}`);
  const saved = new Map(Object.entries(kept.load() ?? {}));
  const inputs = table.columns.map((column) => h("input", { value: saved.get(column), oninput: () => kept.save(values()) }));
  /** @type {() => Record<string, string>} */
  const values = () => Object.fromEntries(table.columns.map((column, index) => [column, inputs[index].value]));
  return openDialog("New row", inputs.map((input, index) => field(table.columns[index], input)), {
    confirm: "Add",
    submit: () => post(path`/tables/${table.name}/rows`, { values: values() }).then(kept.clear),
  });
}

/** @param {string} title @param {string} consequence @param {string} route @param {object} [body] */
export const confirmDeletion = (title, consequence, route, body = {}) =>
  openDialog(title, [h("p", {}, consequence)], { confirm: "Delete", submit: () => post(route, body) });
