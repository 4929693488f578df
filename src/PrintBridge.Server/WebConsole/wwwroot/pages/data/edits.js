import { ApiError, get, path, post } from "../../lib/api.js";
import { button, fill, h } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";

/** @typedef {import("./page.js").Row} Row */
/**
 * @typedef {{ base: Row, values: Record<string, string>, problem?: string, theirs?: Row | null }} Edit `theirs` is null for a row that was deleted.
 */

const largestPage = 10_000;

/**
 * What has been typed into a table and is not saved yet. It stays, even over a reload, until the server takes it or the user gives it up.
 * @param {string} table @param {() => unknown} reload
 */
export function pendingEdits(table, reload) {
  const kept = draft(`data.edits.${table}`);
  /** @type {Map<number, Edit>} */
  const edits = new Map(kept.load() ?? []);
  const element = h("div", { class: "stack data-unsaved", role: "alert" });
  const status = h("span", { class: "muted", role: "status" });
  let queue = Promise.resolve();
  edits.forEach((edit) => (edit.problem ??= "This edit was not saved."));
  keep();
  return {
    element,
    status,
    type,
    save,
    settled: () => queue,
    forget: kept.clear,
    valueOf: (/** @type {Row} */ row, /** @type {string} */ column) => ({ ...row.values, ...edits.get(row.id)?.values })[column],
  };

  /** @param {Row} row @param {string} column @param {string} value */
  function type(row, column, value) {
    const edit = edits.get(row.id) ?? { base: row, values: {} };
    edit.values = { ...edit.values, [column]: value };
    edit.base = edit.base.version === row.version ? row : edit.base;
    edits.set(row.id, edit);
    if (value === edit.base.values[column] && Object.keys(edit.values).length === 1 && status.textContent !== "Saving…") {
      edits.delete(row.id);
    }

    keep();
  }

  /** One at a time, so that each has the version which the last one made. @param {number} id */
  function save(id) {
    return (queue = queue.then(() => send(id)));
  }

  /** @param {number} id */
  async function send(id) {
    const edit = edits.get(id);
    if (!edit || edit.theirs !== undefined) {
      return;
    }

    const { values } = edit;
    fill(status, "Saving…");
    try {
      Object.assign(edit.base, await post(path`/tables/${table}/rows/${id}`, { version: edit.base.version, values }));
      if (edit.values === values) {
        edits.delete(id);
      }

      fill(status, "Saved");
    } catch (error) {
      fill(status);
      edit.problem = /** @type {Error} */ (error).message;
      edit.theirs = error instanceof ApiError && [404, 409].includes(error.status) ? await find(id).catch(() => undefined) : undefined;
    }

    keep();
  }

  /** The row may have left the view's filter or page. @param {number} id @returns {Promise<Row | null>} */
  async function find(id) {
    for (let page = 1; ; page++) {
      /** @type {{ rows: Row[] }} */
      const { rows } = await get(path`/tables/${table}/rows`, { query: { page, limit: largestPage } });
      const row = rows.find((one) => one.id === id);
      if (row || rows.length < largestPage) {
        return row ?? null;
      }
    }
  }

  function keep() {
    kept.save([...edits]);
    fill(element, [...edits.values()].filter((edit) => edit.problem).map(describe));
  }

  /** @param {Edit} edit */
  function describe(edit) {
    const { base, values, theirs } = edit;
    const reason = theirs ? "Somebody else changed it meanwhile." : theirs === null ? "Somebody deleted it meanwhile." : edit.problem;
    const cells = Object.entries(values).map(
      ([column, value]) => ` ${column}: yours is "${value}"${theirs ? `, theirs is "${theirs.values[column]}"` : ""}.`);
    return h("div", { class: "row warn" }, h("span", { class: "grow" }, `Row ${base.id}: ${reason}`, cells),
      button(theirs ? "Keep mine" : theirs === null ? "Add it again" : "Save", () => insist(edit), { needsAdmin: true }),
      button(theirs ? "Take theirs" : "Discard", () => drop(edit)));
  }

  /** @param {Edit} edit */
  async function insist(edit) {
    if (edit.theirs === null) {
      await post(path`/tables/${table}/rows`, { values: { ...edit.base.values, ...edit.values } });
      return drop(edit);
    }

    Object.assign(edit, { base: edit.theirs ?? edit.base, theirs: undefined });
    await save(edit.base.id);
    return reload();
  }

  /** @param {Edit} edit */
  function drop(edit) {
    edits.delete(edit.base.id);
    keep();
    return reload();
  }
}
