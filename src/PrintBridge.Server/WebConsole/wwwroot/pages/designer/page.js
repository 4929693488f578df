import { get } from "../../lib/api.js";
import { fill, h, useStyles } from "../../lib/dom.js";
import { canvas } from "./canvas.js";
import { commands } from "./commands.js";
import { Design } from "./design.js";
import { elementList } from "./element-list.js";
import { Geometry } from "./geometry.js";
import { valueOf } from "./json-text.js";
import { previewPane } from "./preview-pane.js";
import { properties } from "./properties.js";
import { records } from "./records.js";
import { listenForShortcuts } from "./shortcuts.js";
import { templateFile } from "./template-file.js";
import { palette, toolbar } from "./toolbar.js";

/**
 * What the parts of the designer share.
 * @typedef {object} Workbench
 * @property {Design} design
 * @property {Geometry} geometry
 * @property {import("./commands.js").Commands} commands
 * @property {any} catalog
 * @property {(index: number) => any} symbologyOf The catalog's entry for an element.
 * @property {AbortSignal} signal
 */

/** @param {HTMLElement} root @param {import("../../app.js").Visit} visit */
export async function mount(root, { parts, signal }) {
  const design = new Design();
  const geometry = new Geometry(design);
  const [file, catalog, { printers }] = await Promise.all([
    templateFile(design, parts.join("/")), get("/catalog", { signal }), get("/printers", { signal }),
    useStyles(new URL("page.css", import.meta.url).href),
  ]);

  /** @param {string} name */
  const plain = (name) => name.toLowerCase().replace(/[^a-z0-9]/g, "");
  /** @param {number} index */
  const symbologyOf = (index) => catalog.symbologies.find((/** @type {any} */ { name, aliases }) =>
    [name, ...aliases].map(plain).includes(plain(design.read("elements", index, "symbology"))));
  const bench = { design, geometry, commands: commands(design, geometry), catalog, symbologyOf, signal };
  const drawing = canvas(bench);
  const preview = previewPane({
    catalog,
    printers,
    signal,
    applyFix: (/** @type {number} */ index, /** @type {any} */ keys) => design.set(["elements", index], keys),
    onResult(/** @type {any} */ result) {
      design.findings = result.findings ?? [];
      geometry.measure(result);
      drawing.showImage(result.image);
      design.tell("result");
    },
  });

  // The edits of one command ask for one preview.
  let isDue = false;
  design.on("change record", () => {
    if (!isDue) {
      isDue = true;
      queueMicrotask(() => {
        isDue = false;
        preview.update(valueOf(design.root), design.record);
      });
    }
  });

  fill(root,
    h("header", { class: "row" }, file.heading, h("div", { class: "row files" }, file.buttons)),
    file.notices,
    toolbar(bench, file.json.element),
    h("div", { class: "workbench" },
      h("aside", { class: "parts stack" }, h("h2", {}, "Add"), palette(bench.commands), h("h2", {}, "Elements"), elementList(design), records(bench)),
      h("div", { class: "middle" }, drawing.element, file.json.element),
      properties(bench),
      h("aside", { class: "outcome" }, preview.element)));
  listenForShortcuts(design, bench.commands, { save: file.save, step: drawing.step, signal });
  file.open();
}
