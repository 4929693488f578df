import { button, h } from "../../lib/dom.js";

/** The letters of ISO/IEC 15416, for the grades 0 to 4. */
const letters = "FDCBA";

/** A choice among the server's printers and the built-in profiles. @param {any} catalog @param {any[]} printers @param {string} [wanted] */
export function targetSelect(catalog, printers, wanted) {
  const select = h("select", {},
    h("optgroup", { label: "Your printers" },
      printers.filter(({ profile }) => profile).map(({ name, profile }) => h("option", { value: `printer:${name}` }, `${name} (${profile})`))),
    h("optgroup", { label: "Printer models" },
      catalog.profiles.map((/** @type {any} */ { id, name }) => h("option", { value: `profile:${id}` }, name))));
  select.selectedIndex = Math.max(0, [...select.options].findIndex((option) => option.value === wanted));
  return select;
}

/** The key of a preview request for a value of `targetSelect`. @param {string} value */
export function targetOf(value) {
  const [kind, ...name] = value.split(":");
  return { [kind]: name.join(":") };
}

/** The shape is given, because a printer's dots need not be square. @param {any} result */
export const picture = ({ image, width, height }) => image
  ? h("img", {
    class: "label-image", src: image, alt: "The label as this printer prints it",
    style: { aspectRatio: `${width} / ${height}`, width: `min(100%, ${(46 * width) / height}vh)` },
  })
  : h("p", { class: "empty" }, "Nothing can be printed until the errors are mended.");

/**
 * One barcode's dots, grade and proposal.
 * @param {any} symbol @param {string} ungraded What stands in place of a missing grade. @param {(index: number, keys: any) => void} [applyFix]
 */
export function symbolRow(symbol, ungraded, applyFix) {
  const { element, id, symbology, dotsPerModule, achievedModule, reductionDots, grade, passes, limitedBy, proposal } = symbol;
  const dots = (/** @type {number} */ count) => `${count} ${count === 1 ? "dot" : "dots"}`;
  return h("li", {},
    h("div", { class: "row" },
      h("strong", { class: "grow" }, id ? `${id} (${symbology})` : symbology),
      grade == null
        ? h("span", { class: "badge muted" }, ungraded)
        : h("span", { class: `badge ${passes ? "good" : "bad"}` },
          `${passes ? "Passes" : "Fails"}: ${letters[Math.round(grade)]} ${grade.toFixed(1)}, estimated`)),
    h("p", { class: "muted" },
      `${dots(dotsPerModule)} per module (${achievedModule.toFixed(3)} mm)`, reductionDots > 0 && `, bars ${dots(reductionDots)} narrower`,
      passes === false && limitedBy && `. Limited by ${limitedBy}`),
    proposal && h("p", {}, proposal.text),
    proposal?.set && applyFix && button("Apply the fix", () => applyFix(element, proposal.set), { class: "primary" }));
}
