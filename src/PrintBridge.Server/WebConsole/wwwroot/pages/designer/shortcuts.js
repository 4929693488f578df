/** @type {Record<string, number[] | undefined>} */
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Keys that are typed into a control or a dialog stay theirs.
 * @param {import("./design.js").Design} design @param {import("./commands.js").Commands} commands
 * @param {{ save: () => void, step: () => number, signal: AbortSignal }} page
 */
export function listenForShortcuts(design, commands, { save, step, signal }) {
  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    "ctrl+z": design.undo,
    "ctrl+shift+z": design.redo,
    "ctrl+y": design.redo,
    "ctrl+c": commands.copy,
    "ctrl+x": commands.cut,
    "ctrl+v": commands.paste,
    "ctrl+d": commands.duplicate,
    "ctrl+a": () => design.select(design.elements.map((_, index) => index)),
    "delete": commands.remove,
    "backspace": commands.remove,
    "escape": () => design.select([]),
    "r": commands.rotate,
    "]": () => commands.reorder(1),
    "[": () => commands.reorder(-1),
  };

  document.addEventListener("keydown", (event) => {
    const target = /** @type {Element} */ (event.target);
    const name = `${event.ctrlKey || event.metaKey ? "ctrl+" : ""}${event.shiftKey ? "shift+" : ""}${event.key?.toLowerCase()}`;
    const distance = event.altKey ? 0.1 : step() * (event.shiftKey ? 10 : 1);
    const arrow = design.selection.length > 0 ? arrows[event.key] : undefined;
    const isTheirs = target.closest("input, textarea, select") || (name === "ctrl+c" && String(getSelection()) !== "");
    const action =
      name === "ctrl+s" ? save : isTheirs ? undefined : arrow ? () => commands.move(arrow[0] * distance, arrow[1] * distance, "arrows") : keys[name];
    if (action && !target.closest("dialog")) {
      event.preventDefault();
      action();
    }
  }, { signal });
}
