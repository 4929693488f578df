import { path, post } from "../../lib/api.js";
import { button, field, fill, h, openDialog, select } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";
import { confirmDeletion } from "./dialogs.js";

/** @type {[string, string][]} */
const operators = [
  ["=", "is"], ["!=", "is not"], ["~", "contains"], [">=", "is at least"], ["<=", "is at most"], [">", "is above"], ["<", "is below"],
];

/** The search, filters and sort of a table, and its saved queries. @param {import("./page.js").Table} table @param {() => void} changed */
export function queryBar(table, changed) {
  const kept = draft(`data.query.${table.name}`);
  /** @type {{ filter: string[], sort: string, search: string }} */
  let query = { filter: [], sort: "", search: "", ...kept.load() };
  const search = h("input", { type: "search", placeholder: "Search", "aria-label": "Search", oninput: () => set({ search: search.value }) });
  const element = h("div", { class: "row" });
  const saved = h("span", { class: "row" });
  const chips = h("span", { class: "row grow" });
  element.append(search, button("Filter", addFilter), chips, saved);
  draw();
  return {
    element,
    current: () => query,

    /** Ascending, descending, then unsorted. @param {string} column */
    sortBy: (column) => set({ sort: query.sort === column ? `${column}:desc` : query.sort === `${column}:desc` ? "" : column }),
  };

  /** @param {Partial<typeof query>} change */
  function set(change) {
    kept.save((query = { ...query, ...change }));
    draw();
    changed();
  }

  /** @param {Partial<typeof query>} [known] */
  function partsOf({ filter = [], sort = "", search: text = "" } = {}) {
    return { filter, sort, search: text };
  }

  function draw() {
    const chip = (/** @type {string} */ text, /** @type {Partial<typeof query>} */ without) =>
      button(`${text} ×`, () => (set(without), search.focus()), { class: "data-chip", "aria-label": `Remove: ${text}` });
    const match = table.queries.find((known) => JSON.stringify(partsOf(known)) === JSON.stringify(partsOf(query)));
    const hadFocus = saved.contains(document.activeElement);
    const chooser = select([["", "Saved queries"], ...table.queries.map((known) => known.name)], {
      value: match?.name,
      "aria-label": "Saved queries",
      onchange: () => set(partsOf(table.queries.find((known) => known.name === chooser.value))),
    });
    search.value = query.search;
    fill(chips,
      query.filter.map((text) => chip(text, { filter: query.filter.filter((other) => other !== text) })),
      query.sort !== "" && chip(`Sorted by ${query.sort}`, { sort: "" }));
    fill(saved,
      table.queries.length > 0 && chooser,
      match ? button("Delete query", () => remove(match.name), { needsAdmin: true }) : button("Save query", save, { needsAdmin: true }));
    if (hadFocus) {
      chooser.focus();
    }
  }

  function addFilter() {
    const [column, operator, value] = [select(table.columns), select(operators), h("input")];
    return openDialog("Filter", [field("Column", column), field("Condition", operator), field("Value", value)], {
      confirm: "Apply",
      submit: () => set({ filter: [...query.filter, column.value + operator.value + value.value] }),
    });
  }

  async function save() {
    const name = h("input", { required: true });
    await openDialog("Save query", [field("Name", name, "A job or the Print page can take its rows by this name.")], {
      confirm: "Save",
      async submit() {
        const body = { name: name.value.trim(), filter: query.filter, sort: query.sort || undefined, search: query.search || undefined };
        table.queries = (await post(path`/tables/${table.name}/queries`, body)).queries;
      },
    });
    draw();
  }

  /** @param {string} name */
  async function remove(name) {
    if (await confirmDeletion(
      `Delete the query ${name}?`, "Jobs that name it will be refused. The rows stay.", path`/tables/${table.name}/queries/${name}/delete`)) {
      table.queries = table.queries.filter((known) => known.name !== name);
      draw();
    }
  }
}
