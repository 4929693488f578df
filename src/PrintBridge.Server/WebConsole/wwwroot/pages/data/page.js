import { get, path, session } from "../../lib/api.js";
import { button, fill, h, useStyles } from "../../lib/dom.js";
import { createTable, importFile } from "./dialogs.js";
import { tableView } from "./view.js";

/** @typedef {{ name: string, filter?: string[], sort?: string, search?: string }} SavedQuery */
/** @typedef {{ name: string, columns: string[], rows: number, queries: SavedQuery[] }} Table */
/** @typedef {{ id: number, version: number, values: Record<string, string> }} Row */

/** @param {HTMLElement} root @param {import("../../app.js").Visit} visit */
export async function mount(root, { parts }) {
  await useStyles(new URL("page.css", import.meta.url).href);
  const list = h("div", { class: "row grow data-tables", role: "group", "aria-label": "Tables" });
  const content = h("div", { class: "stack" });
  root.append(
    h("div", { class: "row" }, h("h1", {}, "Data"), list,
      button("New table", async () => open(await createTable()), { needsAdmin: true }),
      button("Import", async () => open(await importFile(current)), { needsAdmin: true })),
    content);
  let current = "";
  await open(parts[0] ?? "");

  /** @param {string | undefined} name Empty for the first table, and undefined to stay. */
  async function open(name) {
    if (name === undefined) {
      return;
    }

    /** @type {{ tables: Table[] }} */
    const { tables } = await get("/tables");
    const table = name ? tables.find((known) => known.name.toLowerCase() === name.toLowerCase()) : tables[0];
    current = table?.name ?? "";
    fill(list, tables.map((known) => h("a", { href: path`#/data/${known.name}`, "aria-current": known === table && "true" }, known.name)));
    if (table && root.isConnected) {
      history.replaceState(null, "", path`#/data/${table.name}`);
      fill(content, !session.isAdmin && h("p", { class: "muted" }, "Changing a table needs an admin key."), tableView(table, open));
    } else {
      fill(content,
        h("p", { class: "card empty" }, name ? `There is no table "${name}".` : "There is no table yet. Make a new one, or import a spreadsheet."));
    }
  }
}
