import { meaningOf } from "./json-text.js";

/** @typedef {{ x: number, y: number, width: number, height: number }} Box In millimetres, on the label's axes. */
/** @typedef {import("./json-text.js").Path} Path */
/** @typedef {[Path, string | undefined]} Change */

/** @type {Record<string, number>} Millimetres in each unit. A dot is one of 203 dpi until a preview tells better. */
export const units = { mm: 1, cm: 10, in: 25.4, pt: 25.4 / 72, mil: 0.0254, dots: 0.125 };

/** Where elements lie, and the changes that move them. A length keeps the unit that it was written in. */
export class Geometry {
  /** @type {Map<string, Box>} The last preview's boxes, by what the element says apart from its place. */
  #measured = new Map();
  #dot = { width: units.dots, height: units.dots };

  /** @param {import("./design.js").Design} design */
  constructor(design) {
    this.design = design;
  }

  get size() {
    return { width: Math.max(1, this.length(["width"]) ?? 100), height: Math.max(1, this.length(["height"]) ?? 60) };
  }

  /** @param {Path} path */
  #parts(path) {
    const [, number, suffix] = /^\s*([-+]?\d*\.?\d+)\s*([a-z]*)\s*$/.exec(this.design.read(...path).toLowerCase()) ?? [];
    const name = suffix || this.design.read("unit").toLowerCase();
    const side = /^(y2?|height)$/.test(String(path.at(-1))) ? "height" : "width";
    return { number, suffix, isDots: name === "dots", unit: name === "dots" ? this.#dot[side] : (units[name] ?? 1) };
  }

  /** @param {Path} path */
  length(path) {
    const { number, unit } = this.#parts(path);
    return number === undefined ? undefined : Number(number) * unit;
  }

  /** @param {Path} path @param {number} millimetres @returns {Change[]} Nothing if it has that length already. */
  change(path, millimetres) {
    const { suffix, isDots, unit } = this.#parts(path);
    const number = Number((millimetres / unit).toFixed(isDots ? 0 : unit > 1 ? 4 : 3));
    return Math.abs(millimetres - (this.length(path) ?? Infinity)) < 1e-6 ? [] : [[path, suffix ? `"${number}${suffix}"` : String(number)]];
  }

  /** @param {{ width: number | null, height: number | null, boxes: (Box & { index: number })[] }} preview */
  measure(preview) {
    this.#measured = new Map(preview.boxes.map((box) => [this.#signature(box.index), box]));
    for (const side of /** @type {const} */ (["width", "height"])) {
      const { number, isDots } = this.#parts([side]);
      this.#dot[side] = (isDots && Number(preview[side]) / Number(number)) || units.dots;
    }
  }

  /** @param {number} index */
  #signature(index) {
    return this.design.elements[index]?.children.filter(({ key }) => !/^[xy]$/i.test(key)).map((node) => node.key + meaningOf(node)).join();
  }

  /** @param {number} index */
  #isTurned(index) {
    return Number(this.design.read("elements", index, "rotation")) % 180 === 90;
  }

  /** @param {number} index @returns {Box} */
  box(index) {
    const [x = 0, y = 0, x2 = 0, y2 = 0, width, height, size = 3.5] = ["x", "y", "x2", "y2", "width", "height", "size"]
      .map((key) => this.length(["elements", index, key]));
    const type = this.design.typeOf(index);
    if (type === "line") {
      return { x: Math.min(x, x2), y: Math.min(y, y2), width: Math.abs(x2 - x), height: Math.abs(y2 - y) };
    }

    const isTurned = this.#isTurned(index);
    const measured = this.#measured.get(this.#signature(index));
    const lines = this.design.read("elements", index, "text").split("\n");
    const estimate = type === "text"
      ? [Math.max(2, ...lines.map((line) => line.length)) * size * 0.55, lines.length * size * 1.2]
      : [type === "barcode" ? 40 : 20, 20];
    const found = measured && (isTurned ? [measured.height, measured.width] : [measured.width, measured.height]);
    const own = type === "barcode" && found ? found : [width ?? (found ?? estimate)[0], height ?? (found ?? estimate)[1]];
    return { x, y, width: own[isTurned ? 1 : 0], height: own[isTurned ? 0 : 1] };
  }

  /** @param {number} index @param {number} across @param {number} along @param {string[]} [ends] For a line, "" is its start and "2" its end. */
  move(index, across, along, ends = this.design.typeOf(index) === "line" ? ["", "2"] : [""]) {
    /** @param {string} key @param {number} by */
    const shift = (key, by) => this.change(["elements", index, key], (this.length(["elements", index, key]) ?? 0) + by);
    return ends.flatMap((end) => [...shift(`x${end}`, across), ...shift(`y${end}`, along)]);
  }

  /** A barcode is never stretched: its width follows from its module. @param {number} index @param {Box} to @param {boolean} isMatrix */
  resize(index, to, isMatrix) {
    const from = this.box(index);
    const [[width, height], [oldWidth, oldHeight]] = [to, from]
      .map((box) => (this.#isTurned(index) ? [box.height, box.width] : [box.width, box.height]));
    /** @param {string} key */
    const old = (key) => this.length(["elements", index, key]);
    const type = this.design.typeOf(index);
    const keepsProportions = type === "image" && old("height") === undefined && width !== oldWidth;
    /** @type {Record<string, number | false>} */
    const lengths = type !== "barcode" ? { width, height: !keepsProportions && height } : {
      module: Math.max(0.1, (old("module") ?? 0.33) * (isMatrix && width === oldWidth ? height / oldHeight : width / oldWidth)),
      width: old("width") !== undefined && width !== oldWidth && width,
      height: height !== oldHeight
        && (isMatrix ? old("height") !== undefined && height : Math.max(1, (old("height") ?? oldHeight) + height - oldHeight)),
    };
    const sized = Object.entries(lengths).flatMap(([key, value]) => (value === false ? [] : this.change(["elements", index, key], value)));
    return [...this.move(index, to.x - from.x, to.y - from.y), ...sized];
  }
}
