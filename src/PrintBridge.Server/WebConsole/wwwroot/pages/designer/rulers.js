import { h } from "../../lib/dom.js";

/**
 * The numbered marks of one ruler.
 * @param {"left" | "top"} side @param {number} length In the ruler's unit. @param {number} scale Pixels for one unit.
 */
export function rulerMarks(side, length, scale) {
  const least = Math.max(36 / scale, length / 200);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((candidate) => candidate >= least) ?? least;
  return Array.from({ length: Math.floor((length / step) * 5 + 1e-6) + 1 }, (_, i) =>
    h("span", { class: i % 5 === 0 && "major", style: { [side]: `${((i * step) / 5) * scale}px` } },
      i % 5 === 0 && Number(((i * step) / 5).toFixed(3))));
}
