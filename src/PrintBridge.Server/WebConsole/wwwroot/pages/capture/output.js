import { get, path } from "../../lib/api.js";
import { fill, findings, h } from "../../lib/dom.js";
import { controlsFor, fields, named, number } from "./controls.js";

/** Which frames count as a reading. @param {Record<string, any>} filter @param {() => void} changed */
export function filterStep(filter, changed) {
  const { text, choice } = controlsFor(filter, changed);
  return fields(
    text("Unit", "unit", { placeholder: "kg" }), text("Empty up to", "zero", { ...number, placeholder: "0" }),
    text("Least weight", "min", number), text("Greatest weight", "max", number),
    choice("Motion", "stable", [["", "Wait until stable"], [false, "Take it anyway"]]),
    choice("Between readings", "throughZero", [["", "Automatic"], [true, "The scale must be empty"], [false, "It may stay loaded"]]),
    text("Frames that must agree", "repeats", { ...number, min: 1, placeholder: "Automatic" }),
    text("Least change", "changed", number), text("Least seconds apart", "interval", number));
}

/**
 * Where readings go, and the label's other values.
 * @param {Record<string, any>} definition
 * @param {{ templates: string[], printers: string[], tables: import("../data/page.js").Table[] }} known
 * @param {() => void} changed
 */
export function outputStep(definition, { templates, printers, tables }, changed) {
  const faults = findings();
  const [constants, joining] = [h("div", { class: "stack" }), h("div", { class: "capture-contents" })];
  const own = controlsFor(definition, (key) => (key === "template" && ((definition.data = {}), drawConstants()), changed()));
  const join = controlsFor(definition.products, (key) => (key === "table" && drawJoin(), changed()));
  drawJoin();
  drawConstants();
  return h("div", { class: "stack" },
    fields(
      own.choice("Template", "template", [["", "None: only store"], ...named(templates)]),
      own.choice("Printer", "printer", [["", "None"], ...named(printers)]),
      own.text("Table of readings", "table", { placeholder: "The capture's name" }),
      join.choice("Table of products", "table", [["", "None"], ...named(tables.map((table) => table.name))]), joining),
    constants, faults.element);

  function drawJoin() {
    const columns = tables.find((table) => table.name === definition.products.table)?.columns;
    if (columns && !columns.includes(definition.products.column)) {
      definition.products.column = columns[0];
    }

    fill(joining, columns && [
      join.choice("Its column of keys", "column", named(columns)),
      join.text("Frame's field with the key", "field", { placeholder: "Chosen by hand" }),
    ]);
  }

  async function drawConstants() {
    const name = definition.template;
    faults.show();
    const template = name && await get(path`/templates/${name}`).catch(faults.show);
    if (name === definition.template) {
      /** @type {import("../print/form.js").TemplateField[]} */
      const open = (template?.fields ?? []).filter((/** @type {any} */ one) => !one.isCounter && one.name.toLowerCase() !== "weight");
      const { text } = controlsFor(definition.data, changed);
      fill(constants, open.length > 0 && [
        h("p", { class: "muted" }, "Values for every label. The product's row and the reading take precedence."),
        fields(open.map((one) => text(one.name, one.name, { placeholder: one.sample && `e.g. ${one.sample}` }))),
      ]);
    }
  }
}
