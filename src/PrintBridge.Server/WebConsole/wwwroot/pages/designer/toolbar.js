import { button, h, select } from "../../lib/dom.js";
import { elementTypes } from "./commands.js";
import { pickImage } from "./pickers.js";
import { draggable } from "./pointer.js";

/** @type {Record<string, ["x" | "y", number]>} */
const alignments = { Left: ["x", 0], Centre: ["x", 0.5], Right: ["x", 1], Top: ["y", 0], Middle: ["y", 0.5], Bottom: ["y", 1] };

/** A button for each type of element. @param {import("./commands.js").Commands} commands */
export const palette = (commands) => h("div", { class: "palette" }, elementTypes.map((type) => (type === "image"
  ? button(type, () => pickImage((source) => commands.add(type, { source })), { "aria-label": "Add image" })
  : button(type, () => commands.add(type), { "aria-label": `Add ${type}`, ...draggable(type) }))));

/** @param {import("./page.js").Workbench} bench @param {HTMLElement} jsonView */
export function toolbar({ design, commands }, jsonView) {
  const undo = button("Undo", design.undo, { title: "Ctrl+Z" });
  const redo = button("Redo", design.redo, { title: "Ctrl+Y" });
  const align = select([["", "Align…"], ...Object.keys(alignments)], { "aria-label": "Align", onchange() {
    commands.align(...alignments[align.value]);
    align.value = "";
  } });
  const forSelection = [
    button("Copy", commands.copy, { title: "Ctrl+C" }), button("Duplicate", commands.duplicate, { title: "Ctrl+D" }),
    button("Delete", commands.remove, { title: "Delete" }), button("Rotate", commands.rotate, { title: "R" }), align,
    button("Forward", () => commands.reorder(1), { title: "]" }), button("Backward", () => commands.reorder(-1), { title: "[" }),
  ];
  const json = button("JSON", () => {
    jsonView.hidden = !jsonView.hidden;
    refresh();
  });

  function refresh() {
    undo.disabled = design.past.length === 0;
    redo.disabled = design.future.length === 0;
    forSelection.forEach((control) => (control.disabled = design.selection.length === 0));
    json.setAttribute("aria-pressed", String(!jsonView.hidden));
  }

  design.on("change select", refresh);
  return h("div", { class: "row tools", role: "group", "aria-label": "Edit" },
    undo, redo, h("hr"), button("Paste", commands.paste, { title: "Ctrl+V" }), forSelection, h("hr"),
    button("Label size and fields", () => design.select([]), { title: "Escape" }), json);
}
