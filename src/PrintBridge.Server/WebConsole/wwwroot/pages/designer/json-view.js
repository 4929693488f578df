import { findings, h } from "../../lib/dom.js";

/**
 * The label's text. While what is typed is no JSON, the design stays at the last text that was.
 * @param {import("./design.js").Design} design @param {() => void} onTyped
 */
export function jsonView(design, onTyped) {
  const faults = findings();
  const editor =
    h("textarea", { class: "mono grow", "aria-label": "Label JSON", spellcheck: "false", wrap: "off", oninput: () => type(editor.value, "json") });
  const element = h("div", { class: "json stack", hidden: true }, editor, faults.element);
  /** @type {string | undefined} */
  let broken;

  /** @param {string} text @param {string} [run] */
  function type(text, run) {
    if (run === undefined) {
      editor.value = text;
    }

    try {
      broken = undefined;
      design.replace(text, run);
      faults.show();
    } catch (error) {
      broken = text;
      element.hidden = false;
      faults.show(error);
    }

    onTyped();
  }

  design.on("change", () => {
    broken = undefined;
    faults.show();
    if (editor.value !== design.text) {
      editor.value = design.text;
    }
  });
  return { element, type, broken: () => broken };
}
