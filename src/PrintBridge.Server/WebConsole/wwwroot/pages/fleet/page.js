import { get } from "../../lib/api.js";
import { button, field, h, useStyles } from "../../lib/dom.js";
import { roleNote } from "../jobs/job.js";
import { arrange, keepLive, setText } from "../jobs/live.js";
import { unknownJobs } from "../jobs/unknown.js";
import { addPrinter } from "./add-printer.js";
import { poolRow, poolView, printerRow, printerView, table } from "./rows.js";

/** @typedef {import("./rows.js").Printer} Printer */

/** @param {HTMLElement} root @param {import("../../app.js").Visit} visit */
export async function mount(root, { parts, signal }) {
  await useStyles(new URL("page.css", import.meta.url).href);
  if (parts[0]) {
    return (await import("./setup.js")).mount(root, parts[0]);
  }

  /** @type {Map<string, Printer>} */
  let printers = new Map();
  /** @type {import("./rows.js").Pool[]} */
  let pools = [];
  /** @type {Map<string, ReturnType<typeof printerRow>>} */
  let rows = new Map();
  /** The printers to paint in the next frame. @type {Set<Printer["name"]>} */
  const changed = new Set();

  const unknown = unknownJobs();
  const live = keepLive({ list, job: unknown.update, printer: update, paint }, signal);
  const search =
    h("input", { type: "search", placeholder: "Name, model or status", "aria-label": "Search printers", size: 24, oninput: live.repaint });
  const onlyDown = h("input", { type: "checkbox", onchange: live.repaint });
  const [summary, printerBody, poolBody] = [h("span", { class: "muted fleet-summary" }), h("tbody"), h("tbody")];
  const empty = h("p", { class: "empty", hidden: true }, "No printer matches. Clear the search or the tick to see them all.");
  const poolCard = h("section", { class: "card", hidden: true }, table("Pool", "Members", poolBody));
  const add =
    button("Add a printer", async () => (await addPrinter([...printers.values()])) && live.refresh(), { needsAdmin: true, class: "primary" });
  root.append(
    h("div", { class: "row" }, h("h1", {}, "Fleet"), summary, field("Only those down", onlyDown), search, add),
    roleNote() || "", live.faults, unknown.element, poolCard, h("section", { class: "card" }, table("Printer", "Model", printerBody), empty));

  async function list() {
    /** @type {[{ printers: Printer[], pools: typeof pools }, void]} */
    const [fleet] = await Promise.all([get("/printers", { signal }), unknown.list()]);
    printers = new Map(fleet.printers.map((printer) => [printer.name, printer]));
    pools = fleet.pools;
    rows = new Map([...printers.values()].map((printer) => [printer.name, printerRow(printer)]));
    pools.forEach((pool) => rows.set(pool.name, poolRow(pool)));
    printers.forEach(({ name }) => changed.add(name));
    arrange(printerBody, [...printers.keys()].flatMap((name) => rows.get(name)?.element ?? []));
    arrange(poolBody, pools.flatMap(({ name }) => rows.get(name)?.element ?? []));
    paint();
  }

  /** @param {Printer} printer */
  function update(printer) {
    if (!printers.has(printer.name) && printer.profile !== undefined) {
      const row = printerRow(printer);
      rows.set(printer.name, row);
      printerBody.append(row.element);
    }

    if (rows.has(printer.name)) {
      printers.set(printer.name, printer);
      changed.add(printer.name);
    }
  }

  function paint() {
    unknown.paint();
    const all = [...printers.values()];
    all.filter(({ name }) => changed.has(name)).forEach((printer) => rows.get(printer.name)?.show(printerView(printer)));
    pools.filter(({ members }) => members.some((name) => changed.has(name))).forEach((pool) => rows.get(pool.name)?.show(poolView(pool, printers)));
    changed.clear();

    const words = search.value.toLowerCase().split(/\s+/);
    /** Gives whether the row shows. @param {string} name @param {string[]} members */
    const sift = (name, members) => {
      const row = rows.get(name);
      const isShown = words.every((word) => row?.words.includes(word)) && (!onlyDown.checked || members.some((member) => !printers.get(member)?.up));
      row?.element.toggleAttribute("hidden", !isShown);
      return isShown;
    };
    empty.toggleAttribute("hidden", all.length === 0 || all.filter(({ name }) => sift(name, [name])).length > 0);
    poolCard.toggleAttribute("hidden", pools.filter(({ name, members }) => sift(name, members)).length === 0);
    const [down, queued] = [all.filter(({ up }) => !up).length, all.reduce((sum, printer) => sum + printer.queued, 0)];
    setText(summary, `${all.length} ${all.length === 1 ? "printer" : "printers"} · ${down} down · ${queued} queued`);
  }
}
