import { get, path, request } from "../../lib/api.js";
import { button, download, fill, findings, h } from "../../lib/dom.js";
import { addRow, changeColumns, confirmDeletion } from "./dialogs.js";
import { pendingEdits } from "./edits.js";
import { grid, rowForm } from "./grid.js";
import { queryBar } from "./query.js";

const rowsOnPage = 50;

/** One table, as a grid or a form. @param {import("./page.js").Table} table @param {(name: string) => Promise<void>} reopen */
export function tableView(table, reopen) {
  const route = path`/tables/${table.name}`;
  let [isForm, position, total] = [false, 0, 0];
  let pending = new AbortController();
  const faults = findings();
  const edits = pendingEdits(table.name, load);
  const query = queryBar(table, () => go(0));
  const body = h("div");
  const place = h("span", { class: "muted" });
  const views = [button("Grid", () => showAs(false)), button("Form", () => showAs(true))];
  const back = button("Previous", () => go(position - size()));
  const next = button("Next", () => go(position + size()));
  load();
  return h("section", { class: "card stack", "aria-label": table.name },
    h("div", { class: "row" }, views,
      button("Add row", async () => (await addRow(table)) && go(query.current().sort ? position : total), { needsAdmin: true }),
      button("Columns", async () => (await changeColumns(table)) && reopen(table.name), { needsAdmin: true }),
      h("span", { class: "grow" }),
      h("a", { href: `#/print?${new URLSearchParams({ table: table.name })}` }, "Print labels"),
      button("Export CSV", () => exportAs("csv"), { faults }), button("Export JSON", () => exportAs("json"), { faults }),
      button("Delete table", drop, { class: "danger", needsAdmin: true })),
    query.element, faults.element, edits.element, body,
    h("div", { class: "row" }, back, next, place, h("span", { class: "grow" }), edits.status));

  function size() {
    return isForm ? 1 : rowsOnPage;
  }

  /** @param {boolean} wantsForm */
  function showAs(wantsForm) {
    isForm = wantsForm;
    return load();
  }

  /** @param {number} row Counted from 0. */
  function go(row) {
    position = Math.max(row, 0);
    return load();
  }

  /** @returns {Promise<void>} */
  async function load() {
    pending.abort();
    const { signal } = (pending = new AbortController());
    const page = Math.floor(position / size());
    views.forEach((view, index) => (view.ariaPressed = String(index === Number(isForm))));
    try {
      await edits.settled();
      const answer = await get(`${route}/rows`, { query: { ...query.current(), page: page + 1, limit: size() }, signal });
      total = answer.total;
      if (answer.rows.length === 0 && total > 0 && position > 0) {
        return await go(Math.min(total, position) - 1);
      }

      faults.show();
      draw(answer.columns, answer.rows, page * size());
    } catch (error) {
      faults.show(error);
    }
  }

  /** @param {string[]} columns @param {import("./page.js").Row[]} rows @param {number} skipped */
  function draw(columns, rows, skipped) {
    const editing = { columns, edits, remove };
    const { filter, search, sort } = query.current();
    const focusedHead = [...body.querySelectorAll("thead button")].indexOf(/** @type {Element} */ (document.activeElement));
    const advice = filter.length > 0 || search ? "No row matches." : "This table is empty. Add a row, or import a spreadsheet.";
    fill(body, rows.length === 0 ? h("p", { class: "empty" }, advice)
      : isForm ? rowForm(rows[0], editing) : grid(rows, editing, sort, query.sortBy));
    body.querySelectorAll("button")[focusedHead]?.focus();
    fill(place, total > 0 && `${skipped + 1}${rows.length > 1 ? `–${skipped + rows.length}` : ""} of ${total.toLocaleString("en")}`);
    [back.disabled, next.disabled] = [skipped === 0, skipped + rows.length >= total];
  }

  /** @param {import("./page.js").Row} row */
  async function remove(row) {
    await edits.settled();
    const cells = Object.values(row.values).join(" · ");
    await confirmDeletion(`Delete row ${row.id}?`, cells, `${route}/rows/${row.id}/delete`, { version: row.version });
    await load();
  }

  async function drop() {
    if (await confirmDeletion(
      `Delete the table ${table.name}?`, "All its rows and saved queries go with it. This cannot be undone.", `${route}/drop`)) {
      edits.forget();
      await reopen("");
    }
  }

  /** The rows that the query chooses. @param {string} format */
  async function exportAs(format) {
    await edits.settled();
    download(`${table.name}.${format}`, await (await request("GET", `${route}/export`, undefined, { query: { ...query.current(), format } })).blob());
  }
}
