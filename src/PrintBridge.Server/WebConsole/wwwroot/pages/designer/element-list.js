import { fill, h } from "../../lib/dom.js";

/** @typedef {import("./design.js").Design} Design */

/** @param {Design} design @param {number} index */
export const describe = (design, index) =>
  (design.typeOf(index) === "barcode" ? ["id", "data"] : ["id", "text", "source"])
    .map((key) => design.read("elements", index, key)).find(Boolean)?.slice(0, 60) ?? "";

/** The worst that the preview found in an element. @param {Design} design @param {number} index */
export const severityOf = (design, index) =>
  ["error", "warning"].find((severity) => design.findings.some((finding) => finding.element === index && finding.severity === severity)) ?? "sound";

/** The elements in the order of printing. With it, everything can be selected by keyboard. @param {Design} design */
export function elementList(design) {
  const list = h("div", { class: "elements", role: "group", "aria-label": "Elements" });

  /** Buttons are kept, so that one with the focus does not lose it. @param {number} index */
  const add = (index) => list.appendChild(h("button", {
    type: "button",
    onclick: (/** @type {MouseEvent} */ event) => (event.shiftKey || event.ctrlKey || event.metaKey ? design.toggle(index) : design.select([index])),
  }));

  design.on("change select result", () => {
    [...list.children].slice(design.elements.length).forEach((extra) => extra.remove());
    design.elements.forEach((_, index) => {
      const row = list.children[index] ?? add(index);
      const severity = severityOf(design, index);
      const text = `${design.read("elements", index, "symbology") || design.typeOf(index)} ${describe(design, index)}`;
      row.setAttribute("aria-pressed", String(design.selection.includes(index)));
      if (row.getAttribute("data-shown") !== severity + text) {
        row.setAttribute("data-shown", severity + text);
        fill(row, h("b", {}, text.split(" ")[0]), " ", h("span", { class: "grow" }, describe(design, index)),
          severity !== "sound" && h("span", { class: `badge ${severity === "error" ? "bad" : "warn"}`, role: "img", "aria-label": severity }, "!"));
      }
    });
  });
  return list;
}
