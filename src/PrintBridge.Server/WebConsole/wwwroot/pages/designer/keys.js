/**
 * One key of the label format, in the shape that the catalog gives a symbology's options.
 * @typedef {object} Key
 * @property {string} key
 * @property {string} kind flag, integer, number, choice, text, lines or length.
 * @property {string} [title]
 * @property {string} [description]
 * @property {(string | number | boolean)[]} [choices] For text, they are suggestions.
 * @property {unknown} [default]
 * @property {boolean} [isRequired] Emptying it leaves an empty text, where other keys are removed.
 */

/** @param {string} kind @returns {(key: string, title?: string, more?: Partial<Key>) => Key} */
const ofKind = (kind) => (key, title, more) => ({ key, kind, title, ...more });
const [length, text, lines, flag, number] = ["length", "text", "lines", "flag", "number"].map(ofKind);

/** @param {string} key @param {Key["choices"]} choices @param {string} [title] @returns {Key} */
const choice = (key, choices, title) => ({ key, kind: "choice", choices, title });

const isRequired = true;
const place = [length("x", "X"), length("y", "Y")];
const size = [length("width"), length("height")];
const thickness = length("thickness", undefined, { default: "0.25mm" });
const general = [choice("rotation", [0, 90, 180, 270]), text("id", "Name in messages"), text("when", "Print only when")];

export const labelKeys = [
  ...size, choice("unit", ["mm", "cm", "in", "pt", "mil", "dots"], "Unit of plain numbers"), length("gap"), text("name", "Title"),
  text("sheet", "Stock"), text("stockColor", "Stock colour"), text("ribbonColor", "Ribbon colour"), lines("description"),
  flag("gs1Pairing", "Check GS1 pairing", { default: true }),
];

export const fieldKeys = [
  text("sample"), choice("type", ["text", "integer", "number", "date", "boolean"]), text("default"), number("maxLength"), number("min"),
  number("max"), text("pattern"), text("format"), choice("case", ["upper", "lower", "title"]), choice("dateOrder", ["dmy", "mdy", "ymd"]),
  choice("decimalSeparator", [".", ","]), number("pad", "Pad to"), text("padWith"), choice("padSide", ["left", "right"]), flag("required"),
  flag("trim"), flag("decimalComma"),
];

export const counterKeys = [
  text("name", "Counter's name"), ...["start", "step", "digits", "maximum"].map((key) => number(key)), number("extension", "SSCC extension"),
  text("companyPrefix"),
];

/** @param {string} type @param {any} catalog @param {any} symbology @returns {Key[]} */
export function elementKeys(type, catalog, symbology) {
  const font = text("font", undefined, { choices: catalog.fonts });
  /** @type {Record<string, Key[] | undefined>} */
  const own = {
    text: [
      lines("text", undefined, { isRequired }), ...place, ...size, length("size", undefined, { default: "10pt" }), font, flag("bold"), flag("italic"),
      flag("underline"), flag("reverse"), choice("align", ["left", "center", "right"]), choice("verticalAlign", ["top", "middle", "bottom"]),
      choice("fit", ["wrap", "shrink", "wrapShrink", "clip"]), length("minSize", undefined, { default: "4pt" }), number("lineSpacing"),
    ],
    barcode: [
      lines("data", undefined, { isRequired }), ...place, length("module"), length("height"), length("width", "Greatest width"),
      ...(symbology?.uses?.length > 0 ? [choice("use", symbology.uses)] : []), ...(symbology?.hasRatio ? [number("ratio")] : []),
      choice("text", ["below", "above", "none"], "Caption"), length("textSize", "Caption size"), font, length("barReduction"), number("quietZone"),
      number("cutTo"), number("padTo"), flag("strip"), ...(symbology?.options ?? []),
    ],
    box: [...place, ...size, thickness, length("radius"), flag("fill")],
    ellipse: [...place, ...size, thickness, flag("fill")],
    line: [...place, length("x2", "End X"), length("y2", "End Y"), thickness],
    image: [
      text("source", undefined, { isRequired }), choice("dither", ["threshold", "diffusion", "ordered"]), ...place, ...size, number("threshold"),
    ],
  };
  return [...new Map([...(own[type] ?? place), ...general].map((key) => [key.key, key])).values()];
}
