import { button, field, fill, findings, h, select } from "../../lib/dom.js";
import { fieldControls } from "./fields.js";
import { gs1Builder } from "./gs1-builder.js";
import { write } from "./json-text.js";
import { keyControl } from "./key-control.js";
import { elementKeys, labelKeys } from "./keys.js";
import { pickImage, pickStock } from "./pickers.js";

/** @typedef {import("./key-control.js").Control} Control */

/** @param {HTMLElement} element @returns {Control} */
const fixed = (element) => ({ element: h("div", { class: "whole stack" }, element), refresh() {} });

/** Every key of the selected element, or of the label when none is selected. @param {import("./page.js").Workbench} bench */
export function properties(bench) {
  const { design, geometry, catalog, symbologyOf } = bench;
  const heading = h("h2");
  const faults = findings();
  const form = h("div", { class: "keys" });
  /** @type {Control[]} */
  let controls = [];
  let shape = "";

  /** The old symbology's own keys go, and its sample gives way to the new one's. @param {number} index @param {string} name */
  function changeSymbology(index, name) {
    const [from, to] = [symbologyOf(index), catalog.symbologies.find((/** @type {any} */ symbology) => symbology.name === name)];
    const [before, after] = [from, to].map((symbology) => elementKeys("barcode", catalog, symbology).map(({ key }) => key));
    const isSample = ["", "12345678", from?.sample].includes(design.read("elements", index, "data"));
    const dropped = Object.fromEntries(before.filter((key) => !after.includes(key)).map((key) => [key, null]));
    design.set(["elements", index], { ...dropped, symbology: name, ...(isSample && to?.sample && { data: to.sample }) });
    form.querySelector("select")?.focus();
  }

  /** @param {number} index @returns {Control[]} */
  function ofElement(index) {
    const path = ["elements", index];
    const type = design.typeOf(index);
    const symbology = symbologyOf(index);
    const keys = elementKeys(type, catalog, symbology);
    const listed = ["type", "symbology", ...keys.map((known) => known.key.toLowerCase())];
    const others = design.elements[index].children.filter(({ key }) => !listed.includes(key.toLowerCase()))
      .map(({ key, raw }) => ({ key, title: key, kind: raw.startsWith('"') ? "text" : /^[tf]/.test(raw) ? "flag" : "number" }));
    const list = [...keys, ...others].map((key) => keyControl(design, path, key));
    if (type === "barcode") {
      const value = symbology?.name ?? design.read(...path, "symbology");
      const names = select(
        [...new Set([...catalog.symbologies.map((/** @type {any} */ { name }) => name), value])],
        { value, onchange: () => changeSymbology(index, names.value) });
      return [fixed(field("Symbology", names)), ...(symbology?.isGs1 ? [gs1Builder(bench, index)] : []), ...list];
    }

    return type === "image" ? [fixed(button("Choose an image…", () => pickImage((source) => design.set(path, { source })))), ...list] : list;
  }

  /** @returns {Control[]} */
  function ofLabel() {
    const stock = button("Choose a stock…", () => pickStock(({ id, width, height }) =>
      design.edit([...geometry.change(["width"], width), ...geometry.change(["height"], height), [["sheet"], id && write(id)]])));
    return [fixed(stock), ...labelKeys.map((key) => keyControl(design, [], key)), ...fieldControls(design)];
  }

  function showFindings() {
    const own = design.findings.filter(({ element }) => (design.selection.length === 0 ? element == null : design.selection.includes(element ?? -1)));
    controls.forEach((control) => control.show?.(own.filter(({ key }) => key?.toLowerCase() === control.key)));
    faults.show(own.filter(({ key }) => !key || !controls.some((control) => control.key === key.toLowerCase())));
  }

  // Controls are made anew only when other keys are called for, so that typing never loses the focus.
  design.on("change select", () => {
    const { selection } = design;
    const [index] = selection;
    const fields = design.node(["fields"])?.children.map(({ key }) => [key, design.node(["fields", key, "counter"])?.kind]);
    const wanted =
      JSON.stringify(selection.length === 0 ? ["label", fields] : [selection, design.typeOf(index), design.read("elements", index, "symbology")]);
    if (wanted !== shape) {
      shape = wanted;
      heading.textContent = selection.length === 0 ? "Label" : selection.length === 1 ? design.typeOf(index) : `${selection.length} elements`;
      controls = selection.length === 0 ? ofLabel()
        : selection.length === 1 ? ofElement(index)
        : [fixed(h("p", { class: "muted" }, "Move, align, copy or delete them together."))];
      fill(form, controls.map(({ element }) => element));
      showFindings();
    }

    controls.forEach((control) => control.refresh());
  });
  design.on("result", showFindings);
  return h("section", { class: "properties stack", "aria-label": "Properties" }, heading, faults.element, form);
}
