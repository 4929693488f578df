import { button, field, h, openDialog } from "../../lib/dom.js";
import { keyControl } from "./key-control.js";
import { counterKeys, fieldKeys } from "./keys.js";

/** @typedef {import("./design.js").Design} Design */

/** Asks for a field's name and sample, and declares it. @param {Design} design @returns {Promise<string | undefined>} Its name. */
export async function askForField(design) {
  const name = h("input", { required: true, list: "declared-fields", pattern: "[^\\{\\}\\|]*[^\\{\\}\\|\\s][^\\{\\}\\|]*" });
  const sample = h("input");
  const content = [
    field("Field name", name, "The heading of its column in a spreadsheet or table."),
    field("Sample value", sample, "Shown while you design, and never printed."),
  ];
  const declared = h("datalist", { id: "declared-fields" }, design.node(["fields"])?.children.map(({ key }) => h("option", { value: key })));

  /** A field that is declared already keeps its sample, unless another is given. */
  function submit() {
    const path = ["fields", name.value.trim()];
    design.edit(sample.value ? [[[...path, "sample"], JSON.stringify(sample.value)]] : design.node(path) ? [] : [[path, "{}"]]);
  }

  return (await openDialog("Field", [...content, declared], { confirm: "Add field", submit })) ? name.value.trim() : undefined;
}

/** The label's fields, each with its keys folded away. @param {Design} design @returns {import("./key-control.js").Control[]} */
export function fieldControls(design) {
  const declared = (design.node(["fields"])?.children ?? []).map(({ key: name }) => {
    const path = ["fields", name];
    const counter = design.node([...path, "counter"])?.kind;
    const controls = [
      ...fieldKeys.map((key) => keyControl(design, path, key)),
      ...(counter === "object" ? counterKeys.map((key) => keyControl(design, [...path, "counter"], key))
        : counter ? [keyControl(design, path, { key: "counter", kind: "text" })]
        : []),
    ];
    const actions = h("div", { class: "row whole" },
      button(counter ? "Remove counter" : "Make it a counter", () => design.set(path, { counter: counter ? null : { start: 1 } })),
      button("Remove field", () => design.edit([[path, undefined]]), { class: "danger" }));
    return {
      element: h("details", { class: "whole", open: counter !== undefined },
        h("summary", {}, name), h("div", { class: "keys" }, controls.map(({ element }) => element), actions)),
      refresh: () => controls.forEach((control) => control.refresh()),
    };
  });
  const heading = h("div", { class: "row whole" }, h("h2", { class: "grow" }, "Fields"), button("New field…", () => askForField(design)));
  return [{ element: heading, refresh() {} }, ...declared];
}
