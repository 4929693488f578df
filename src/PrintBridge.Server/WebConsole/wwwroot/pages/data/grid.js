import { session } from "../../lib/api.js";
import { button, field, h } from "../../lib/dom.js";

/** @typedef {import("./page.js").Row} Row */
/** @typedef {{ columns: string[], edits: ReturnType<typeof import("./edits.js").pendingEdits>, remove: (row: Row) => unknown }} Editing */

/**
 * A text area, because an input would drop a cell's line breaks. It is saved when it is left.
 * @param {Row} row @param {string} column @param {Editing} editing
 */
function cell(row, column, { edits }) {
  const area = h("textarea", {
    rows: 1,
    value: edits.valueOf(row, column),
    readonly: !session.isAdmin,
    spellcheck: "false",
    oninput: () => edits.type(row, column, area.value),
    onblur: () => edits.save(row.id),
    onkeydown(/** @type {KeyboardEvent} */ event) {
      if (event.key === "Escape" && session.isAdmin) {
        edits.type(row, column, (area.value = row.values[column]));
      } else if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
        event.preventDefault();
        edits.save(row.id);
      }
    },
  });
  return area;
}

/** One row, with a control for each column. @param {Row} row @param {Editing} editing */
export const rowForm = (row, editing) => h("div", { class: "stack data-form" },
  editing.columns.map((column) => field(column, cell(row, column, editing))),
  h("div", {}, button("Delete row", () => editing.remove(row), { class: "danger", needsAdmin: true })));

/**
 * The grid is one stop for the Tab key; the arrow keys move within it.
 * @param {Row[]} rows @param {Editing} editing @param {string} sort @param {(column: string) => void} sortBy
 */
export function grid(rows, editing, sort, sortBy) {
  /** @type {HTMLElement[][]} */
  const controls = rows.map((row) => [
    ...editing.columns.map((column) => Object.assign(cell(row, column, editing), { ariaLabel: `${column}, row ${row.id}` })),
    button("Delete", () => editing.remove(row), { class: "danger", needsAdmin: true, "aria-label": `Delete row ${row.id}` }),
  ]);
  let stop = controls[0][0];
  controls.flat().forEach((control) => (control.tabIndex = control === stop ? 0 : -1));
  const heads = editing.columns.map((column) =>
    h("th", { scope: "col", "aria-sort": sort === column ? "ascending" : sort === `${column}:desc` && "descending" },
      button(column, () => sortBy(column), { title: "Sort" })));
  return h("div", { class: "data-grid" }, h("table", { role: "grid", "aria-label": "Rows" },
    h("thead", {}, h("tr", {}, h("th", { scope: "col" }, "Row"), heads, h("th", {}, h("span", { class: "unseen" }, "Actions")))),
    h("tbody", { onkeydown: move, onfocusin },
      rows.map((row, index) => h("tr", {}, h("th", { scope: "row" }, row.id), controls[index].map((control) => h("td", {}, control)))))));

  /** @param {FocusEvent} event */
  function onfocusin(event) {
    stop.tabIndex = -1;
    (stop = /** @type {HTMLElement} */ (event.target)).tabIndex = 0;
  }

  /** Left and right move the caret until it reaches the text's edge. @param {KeyboardEvent} event */
  function move(event) {
    const area = stop instanceof HTMLTextAreaElement ? stop : undefined;
    /** @type {Record<string, [number, number] | false | undefined>} */
    const steps = {
      ArrowUp: [-1, 0],
      ArrowDown: [1, 0],
      Enter: area && [1, 0],
      ArrowLeft: (!area || area.selectionStart === 0) && [0, -1],
      ArrowRight: (!area || area.selectionEnd === area.value.length) && [0, 1],
    };
    const step = !event.shiftKey && !event.isComposing && steps[event.key];
    const line = controls.findIndex((row) => row.includes(stop));
    const next = step && controls[line + step[0]]?.[controls[line].indexOf(stop) + step[1]];
    if (next) {
      event.preventDefault();
      next.focus();
      if (next instanceof HTMLTextAreaElement) {
        next.select();
      }
    }
  }
}
