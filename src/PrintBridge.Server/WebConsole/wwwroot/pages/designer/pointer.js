import { h } from "../../lib/dom.js";

/** @typedef {import("./geometry.js").Box} Box */

export const dragType = "application/x-printbridge-element";

/** The attributes of a button that can also be dragged onto the canvas. @param {string} type @param {object} [keys] */
export const draggable = (type, keys) => ({
  draggable: "true",
  ondragstart: (/** @type {DragEvent} */ event) => event.dataTransfer?.setData(dragType, JSON.stringify({ type, keys })),
});

/**
 * Selects, moves and resizes with a mouse, pen or finger. Only frames move during a drag; the label changes once, at its end.
 * @param {import("./page.js").Workbench} bench
 * @param {{ stage: HTMLElement, frames: HTMLElement, pointOf: (event: MouseEvent) => { x: number, y: number }, snap: (length: number) => number,
 *   styleOf: (box: Box) => object, setDragging: (value: boolean) => unknown }} view
 */
export function followPointer({ design, geometry, commands, symbologyOf }, { stage, frames, pointOf, snap, styleOf, setDragging }) {
  /** @typedef {(across: number, along: number) => () => void} Gesture Shows a drag so far, and gives what ends it there. */

  /** @param {number} index @param {Box} box */
  const place = (index, box) => Object.assign(/** @type {HTMLElement} */ (frames.children[index]).style, styleOf(box));

  /** @param {number} grabbed @returns {Gesture} */
  const moving = (grabbed) => (across, along) => {
    const { x, y } = geometry.box(grabbed);
    const [right, down] = [snap(x + across) - x, snap(y + along) - y];
    for (const index of design.selection) {
      const box = geometry.box(index);
      place(index, { ...box, x: box.x + right, y: box.y + down });
    }

    return () => commands.move(right, down);
  };

  /** @param {number} index @param {string} handle @returns {Gesture} */
  const resizing = (index, handle) => (across, along) => {
    const box = geometry.box(index);
    const [right, bottom] = [box.x + box.width, box.y + box.height];
    const x = handle.includes("w") ? Math.min(snap(box.x + across), right - 1) : box.x;
    const y = handle.includes("n") ? Math.min(snap(box.y + along), bottom - 1) : box.y;
    const width = handle.includes("e") ? Math.max(1, snap(right + across) - x) : box.width + (box.x - x);
    const height = handle.includes("s") ? Math.max(1, snap(bottom + along) - y) : box.height + (box.y - y);
    place(index, { x, y, width, height });
    return () => design.edit(geometry.resize(index, { x, y, width, height }, symbologyOf(index)?.isMatrix ?? false));
  };

  /** @param {number} index @param {string} end @returns {Gesture} */
  const movingEnd = (index, end) => (across, along) => {
    const [x = 0, y = 0, otherX = 0, otherY = 0] = [end, end ? "" : "2"]
      .flatMap((which) => ["x", "y"].map((axis) => geometry.length(["elements", index, axis + which])));
    const [toX, toY] = [snap(x + across), snap(y + along)];
    place(index, between(otherX, otherY, toX, toY));
    return () => design.edit(geometry.move(index, toX - x, toY - y, [end]));
  };

  /** @param {{ x: number, y: number }} start @returns {Gesture} */
  function enclosing({ x, y }) {
    const band = h("div", { class: "band" });
    return (across, along) => {
      const area = between(x, y, x + across, y + along);
      frames.append(band);
      Object.assign(band.style, styleOf(area));
      /** @param {Box} box */
      const isInside = (box) =>
        box.x >= area.x && box.y >= area.y && box.x + box.width <= area.x + area.width && box.y + box.height <= area.y + area.height;
      return () => design.select([...design.selection, ...design.elements.map((_, index) => index).filter((index) => isInside(geometry.box(index)))]);
    };
  }

  stage.addEventListener("pointerdown", (down) => {
    const target = /** @type {HTMLElement} */ (down.target);
    const frame = /** @type {HTMLElement | null} */ (target.closest(".frame"));
    const index = Number(frame?.dataset.index);
    const isAdding = down.shiftKey || down.ctrlKey || down.metaKey;
    if (down.button !== 0 || target === stage) {
      return;
    }

    down.preventDefault();
    stage.focus({ preventScroll: true });
    stage.setPointerCapture(down.pointerId);
    if (frame && isAdding) {
      return design.toggle(index);
    }

    if (!isAdding && !design.selection.includes(index)) {
      design.select(frame ? [index] : []);
    }

    const { handle } = target.dataset;
    const start = pointOf(down);
    const gesture =
      !frame ? enclosing(start) : !handle ? moving(index) : handle.startsWith("end") ? movingEnd(index, handle.slice(3)) : resizing(index, handle);
    const drag = new AbortController();
    /** @type {(() => void) | undefined} */
    let finish;
    setDragging(true);
    stage.addEventListener("pointermove", (event) => {
      if (finish || Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > 3) {
        finish = gesture(pointOf(event).x - start.x, pointOf(event).y - start.y);
      }
    }, { signal: drag.signal });
    for (const name of ["pointerup", "pointercancel"]) {
      stage.addEventListener(name, () => {
        drag.abort();
        setDragging(false);
        if (name === "pointerup") {
          finish?.();
        }
      }, { signal: drag.signal });
    }
  });
}

/** @param {number} x @param {number} y @param {number} x2 @param {number} y2 */
const between = (x, y, x2, y2) => ({ x: Math.min(x, x2), y: Math.min(y, y2), width: Math.abs(x2 - x), height: Math.abs(y2 - y) });
