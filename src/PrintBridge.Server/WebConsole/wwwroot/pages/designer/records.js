import { get, path } from "../../lib/api.js";
import { button, field, fill, findings, h, select } from "../../lib/dom.js";
import { draggable } from "./pointer.js";

/**
 * Fields to put on the label, from the label itself or a table, and that table's records one by one. It fires the design's "record".
 * @param {import("./page.js").Workbench} bench
 */
export function records({ design, commands, signal }) {
  const faults = findings();
  const table = select([["", "Sample values"]], { onchange: () => go(1).catch(faults.show) });
  const position = h("output", { class: "grow" });
  const previous = button("‹", () => go(at - 1), { "aria-label": "Previous record", faults });
  const next = button("›", () => go(at + 1), { "aria-label": "Next record", faults });
  const stepper = h("div", { class: "row stepper", hidden: true }, previous, position, next);
  const list = h("div", { class: "elements", role: "group", "aria-label": "Fields to add" });
  /** @type {string[] | undefined} */
  let columns;
  let at = 1;
  let shown = "";

  /** @param {number} number */
  async function go(number) {
    const name = table.value;
    const page = name ? await get(path`/tables/${name}/rows`, { query: { page: number, limit: 1 }, signal }) : undefined;
    if (name === table.value) {
      faults.show();
      [at, columns, design.record] = [number, page?.columns, page?.rows[0]?.values];
      stepper.hidden = !page;
      position.value = page?.total ? `${at} of ${page.total}` : "No rows";
      previous.disabled = at <= 1;
      next.disabled = at >= page?.total;
      design.tell("record");
    }
  }

  design.on("change record", () => {
    const names = columns ?? design.node(["fields"])?.children.map(({ key }) => key) ?? [];
    const values = names.map((name) => design.record?.[name] ?? design.read("fields", name, "sample"));
    if (shown !== (shown = JSON.stringify([names, values]))) {
      fill(list, names.map((name, i) => {
        const keys = { text: `{{${name}}}` };
        return h("button", {
          type: "button", "aria-label": `Add the field ${name}`, onclick: () => commands.add("text", keys), ...draggable("text", keys),
        },
          h("b", {}, name), h("span", { class: "grow" }, values[i]));
      }), names.length === 0 && h("p", { class: "muted" }, "Choose a table, and drag its columns onto the label."));
    }
  });

  get("/tables", { signal })
    .then(({ tables }) => table.append(...tables.map((/** @type {any} */ { name }) => h("option", { value: name }, name))), faults.show);
  return h("section", { class: "stack" }, h("h2", {}, "Data"), field("Table", table), stepper, faults.element, list);
}
