import { field, h, select } from "../../lib/dom.js";

/**
 * Controls that each edit one key of an object. An empty control leaves its key out, so that the server's default holds.
 * @param {Record<string, any>} target @param {(key: string) => void} changed
 */
export function controlsFor(target, changed) {
  /** @param {string} key @param {unknown} value */
  function set(key, value) {
    target[key] = value === "" ? undefined : value;
    changed(key);
  }

  return {
    /** @param {string} label @param {string} key @param {Record<string, any>} [attributes] @param {string} [hint] */
    text(label, key, attributes = {}, hint) {
      const input = h("input", { autocomplete: "off", ...attributes, value: target[key] });
      input.addEventListener("input", () => set(key, input.type === "number" && input.value !== "" ? input.valueAsNumber : input.value));
      return field(label, input, hint);
    },

    /**
     * @param {string} label
     * @param {string} key
     * @param {[unknown, string][]} choices Values with their texts. A present value that is not among them is added.
     */
    choice(label, key, choices) {
      const present = target[key] ?? "";
      const all = choices.some(([value]) => value === present) ? choices : [...choices, [present, String(present)]];
      const list = select(
        all.map(([value, text]) => [String(value), String(text)]), { value: String(present), onchange: () => set(key, all[list.selectedIndex][0]) });
      return field(label, list);
    },
  };
}

export const number = { type: "number", step: "any" };

/** @param {string[]} names @returns {[string, string][]} */
export const named = (names) => names.map((name) => [name, name]);

/** @param {(import("../../lib/dom.js").Child | import("../../lib/dom.js").Child[])[]} children */
export const fields = (...children) => h("div", { class: "capture-fields" }, ...children);
