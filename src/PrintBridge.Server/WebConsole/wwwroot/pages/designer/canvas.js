import { button, field, fill, h, select } from "../../lib/dom.js";
import { describe, severityOf } from "./element-list.js";
import { units } from "./geometry.js";
import { dragType, followPointer } from "./pointer.js";
import { rulerMarks } from "./rulers.js";

/** CSS pixels for a millimetre at 100 %. */
const lifeSize = 96 / 25.4;
const handles = ["nw", "n", "ne", "e", "se", "s", "sw", "w"];

/** @type {Record<string, number>} */
const gridSteps = { mm: 1, cm: 0.1, in: 0.05, pt: 3, mil: 50, dots: 8 };

/** The label as the printer would print it, under a frame for each element. @param {import("./page.js").Workbench} bench */
export function canvas(bench) {
  const { design, geometry, commands } = bench;
  const image = h("img", { alt: "", draggable: "false", hidden: true });
  const frames = h("div", { class: "frames" });
  const label = h("div", { class: "label", ondragover: (/** @type {Event} */ event) => event.preventDefault(), ondrop }, image, frames);
  const [across, along] = ["across", "along"].map((name) => h("div", { class: `ruler ${name}`, "aria-hidden": "true" }));
  const stage = h("div", { class: "stage", tabindex: 0, role: "group", "aria-label": "Canvas" }, h("div", { class: "board" }, across, along, label));
  const unit = select(Object.keys(units), { onchange: changeUnit });
  const grid = h("input", { type: "number", min: 0, step: "any", value: 1, oninput: draw });
  const snapping = h("input", { type: "checkbox", checked: true });
  const percent = h("output", { "aria-label": "Zoom" });
  /** @type {number | undefined} Without it the label fits the stage. */
  let zoom;
  let scale = lifeSize;
  let isDragging = false;

  const step = () => Math.max(0, Number(grid.value)) * units[unit.value] || 1;
  /** @param {number} millimetres */
  const snap = (millimetres) => (snapping.checked ? Math.round(millimetres / step()) * step() : Math.round(millimetres * 10) / 10);
  /** @param {MouseEvent} event */
  const pointOf = ({ clientX, clientY }) => ({
    x: (clientX - label.getBoundingClientRect().x) / scale, y: (clientY - label.getBoundingClientRect().y) / scale,
  });
  /** @param {import("./geometry.js").Box} box */
  const styleOf = ({ x, y, width, height }) => ({
    left: `${x * scale}px`, top: `${y * scale}px`, width: `${width * scale}px`, height: `${height * scale}px`,
  });

  function changeUnit() {
    grid.value = String(gridSteps[unit.value]);
    draw();
  }

  /** @param {number} [factor] */
  function zoomBy(factor) {
    zoom = factor && Math.min(60, Math.max(0.5, scale * factor));
    draw();
  }

  /** @param {DragEvent} event */
  function ondrop(event) {
    event.preventDefault();
    const dragged = event.dataTransfer?.getData(dragType);
    if (dragged) {
      const { x, y } = pointOf(event);
      const { type, keys } = JSON.parse(dragged);
      commands.add(type, keys, { x: snap(x), y: snap(y) });
    }
  }

  /** @param {number} index */
  function frame(index) {
    const box = geometry.box(index);
    const isSelected = design.selection.includes(index);
    const type = design.typeOf(index);
    const grips = type !== "line" ? handles.map((handle) => h("i", { "data-handle": handle })) : ["", "2"].map((end) => {
      const [x = 0, y = 0] = ["x", "y"].map((axis) => geometry.length(["elements", index, axis + end]));
      return h("i", { "data-handle": `end${end}`, style: { left: `${(x - box.x) * scale}px`, top: `${(y - box.y) * scale}px` } });
    });
    // Smaller frames lie on top, so that a border round the label does not catch every click.
    const style = { ...styleOf(box), zIndex: Math.max(1, 5000 - Math.round(Math.sqrt(box.width * box.height) * 5)) };
    return h("div", { class: `frame is-${severityOf(design, index)}${isSelected ? " selected" : ""}`, "data-index": index, style },
      image.hidden && h("span", {}, describe(design, index)), isSelected && design.selection.length === 1 && grips);
  }

  function draw() {
    const { width, height } = geometry.size;
    scale = zoom ?? Math.max(0.5, Math.min((stage.offsetWidth - 64) / width, (stage.offsetHeight - 56) / height));
    percent.value = `${Math.round((scale / lifeSize) * 100)} %`;
    Object.assign(label.style, { width: `${width * scale}px`, height: `${height * scale}px` });
    const pitch = step() * scale;
    frames.style.backgroundSize = `${pitch < 8 ? pitch * 5 : pitch}px `.repeat(2);
    fill(across, rulerMarks("left", width / units[unit.value], scale * units[unit.value]));
    fill(along, rulerMarks("top", height / units[unit.value], scale * units[unit.value]));
    if (!isDragging) {
      fill(frames,
        design.elements.map((_, index) => frame(index)),
        design.elements.length === 0 && h("p", { class: "empty" }, "Add a text or a barcode from the left, or drag one here."));
    }
  }

  followPointer(bench, { stage, frames, pointOf, snap, styleOf, setDragging: (value) => (isDragging = value) || draw() });
  design.on("change select result", draw);
  const watcher = new ResizeObserver(draw);
  watcher.observe(stage);
  bench.signal.addEventListener("abort", () => watcher.disconnect());

  const view = h("div", { class: "row view" }, field("Rulers", unit), field("Grid", grid), field("Snap", snapping), h("span", { class: "grow" }),
    button("−", () => zoomBy(0.8), { "aria-label": "Zoom out" }), percent, button("+", () => zoomBy(1.25), { "aria-label": "Zoom in" }),
    button("Fit", () => zoomBy()));
  return {
    element: h("div", { class: "canvas" }, stage, view),
    step,
    /** @param {string | null} source */
    showImage: (source) => Object.assign(image, source ? { src: source, hidden: false } : { hidden: true }),
  };
}
