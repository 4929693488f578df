import { toast } from "../../lib/dom.js";
import { write } from "./json-text.js";

/** @typedef {import("./geometry.js").Change} Change */
/** @typedef {ReturnType<typeof commands>} Commands */

/** @type {Record<string, { lengths: Record<string, number>, keys?: object }>} */
const starters = {
  text: { lengths: {}, keys: { size: "12pt", text: "Text" } },
  barcode: { lengths: { module: 0.375, height: 15 }, keys: { symbology: "code-128", data: "12345678" } },
  box: { lengths: { width: 25, height: 15 } },
  ellipse: { lengths: { width: 15, height: 15 } },
  line: { lengths: {} },
  image: { lengths: { width: 20 } },
};

export const elementTypes = Object.keys(starters);

/** Outlives the page, so that elements can be pasted into another label. @type {string[]} */
let copied = [];

/** What can be done to the selected elements. @param {import("./design.js").Design} design @param {import("./geometry.js").Geometry} geometry */
export function commands(design, geometry) {
  const chosen = () => design.selection.map((index) => design.elements[index].raw);

  /** @param {string[]} texts @param {number} offset */
  function append(texts, offset) {
    const indexes = texts.map((_, i) => design.elements.length + i);
    design.select([]);
    design.edit(texts.map((text, i) => [["elements", indexes[i]], text]), "append");
    design.edit(indexes.flatMap((index) => geometry.move(index, offset, offset)), "append");
    design.select(indexes);
  }

  function remove() {
    const indexes = design.selection.toReversed();
    design.select([]);
    design.edit(indexes.map((index) => [["elements", index], undefined]));
  }

  function copy() {
    copied = chosen();
    toast(`Copied ${copied.length} of the elements.`);
  }

  return {
    remove,
    copy,
    cut: () => [copy, remove].forEach((step) => step()),
    paste: () => append(copied, 2),
    duplicate: () => append(chosen(), 2),

    /**
     * Without a place it goes below the others, if there is room.
     * @param {string} type @param {object} [keys] @param {{ x: number, y: number }} [place]
     */
    add(type, keys, place) {
      const lowest = Math.ceil(Math.max(2, ...design.elements.map((_, index) => geometry.box(index)).map((box) => box.y + box.height))) + 2;
      const { x, y } = place ?? { x: 4, y: lowest + 18 < geometry.size.height ? lowest : 4 };
      const lengths = Object.entries({ x, y, ...(type === "line" && { x2: x + 25, y2: y }), ...starters[type].lengths })
        .map(([key, value]) => [key, JSON.parse(geometry.change(["elements", design.elements.length, key], value)[0][1] ?? "0")]);
      append([write({ type, ...Object.fromEntries(lengths), ...starters[type].keys, ...keys })], 0);
    },

    /** @param {number} across @param {number} along @param {string} [run] */
    move: (across, along, run) => design.edit(design.selection.flatMap((index) => geometry.move(index, across, along)), run),

    rotate: () => design.edit(design.selection.flatMap((index) => {
      if (design.typeOf(index) === "line") {
        const [x = 0, y = 0, x2 = 0, y2 = 0] = ["x", "y", "x2", "y2"].map((key) => geometry.length(["elements", index, key]));
        const box = geometry.box(index);
        const turned = { x: box.x + box.y + box.height - y, y: box.y + x - box.x, x2: box.x + box.y + box.height - y2, y2: box.y + x2 - box.x };
        return Object.entries(turned).flatMap(([key, value]) => geometry.change(["elements", index, key], value));
      }

      const rotation = ((Number(design.read("elements", index, "rotation")) || 0) + 90) % 360;
      return /** @type {Change[]} */ ([[["elements", index, "rotation"], rotation === 0 ? undefined : String(rotation)]]);
    })),

    /**
     * Several elements align with each other, and one with the label.
     * @param {"x" | "y"} axis @param {number} share 0 for the near edge, 1 for the far one.
     */
    align(axis, share) {
      const side = axis === "x" ? "width" : "height";
      const boxes = design.selection.map((index) => geometry.box(index));
      const frames = boxes.length > 1 ? boxes : [{ x: 0, y: 0, ...geometry.size }];
      const near = Math.min(...frames.map((box) => box[axis]));
      const line = near + (Math.max(...frames.map((box) => box[axis] + box[side])) - near) * share;
      design.edit(boxes.flatMap((box, i) => {
        const by = line - box[side] * share - box[axis];
        return geometry.move(design.selection[i], axis === "x" ? by : 0, axis === "y" ? by : 0);
      }));
    },

    /** @param {1 | -1} step 1 prints the selection later, and so on top. */
    reorder(step) {
      const order = design.elements.map((_, index) => index);
      const { selection } = design;
      for (const at of step > 0 ? selection.toReversed() : selection) {
        if (at + step in order && !selection.includes(order[at + step])) {
          [order[at], order[at + step]] = [order[at + step], order[at]];
        }
      }

      design.edit(order.flatMap((from, at) => /** @type {Change[]} */ (from === at ? [] : [[["elements", at], design.elements[from].raw]])));
      design.select(selection.map((index) => order.indexOf(index)));
    },
  };
}
