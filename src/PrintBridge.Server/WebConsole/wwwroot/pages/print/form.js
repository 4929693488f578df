import { field, findings, h, select } from "../../lib/dom.js";

/**
 * @typedef {{ name: string, type?: string, sample?: string, default?: string, description?: string, required?: boolean, isCounter?:
 *   boolean }} TemplateField
 */

/**
 * One record, typed into a control for each of a template's fields. A sample is only ever a hint.
 * @param {TemplateField[]} fields @param {Record<string, string>} saved @param {() => void} changed
 */
export function recordForm(fields, saved, changed) {
  const entries = fields.filter((one) => !one.isCounter)
    .map((one) => ({ ...one, control: controlFor(one, saved[one.name], changed), faults: findings() }));
  const counters = fields.filter((one) => one.isCounter).map((one) => one.name);
  return {
    element: h("div", { class: "print-fields" },
      entries.map(({ name, description, control, faults }) => h("div", {}, field(name, control, description), faults.element)),
      counters.length > 0 && h("p", { class: "muted" }, `Numbered when printed: ${counters.join(", ")}.`),
      fields.length === 0 && h("p", { class: "muted" }, "This template has nothing to fill in.")),

    /** @returns {Record<string, string>} */
    values: () => Object.fromEntries(entries.filter(({ control }) => control.value !== "").map(({ name, control }) => [name, control.value])),

    /** Puts each finding under the filled-in field that it names, and gives the rest. @param {import("../../lib/api.js").Finding[]} list */
    place(list) {
      const ownerOf = (/** @type {{ message: string }} */ { message }) =>
        entries.find(({ name, control }) => control.value !== "" && message.includes(`"${name}"`));
      for (const entry of entries) {
        const own = list.filter((finding) => ownerOf(finding) === entry);
        entry.faults.show(own);
        entry.control.ariaInvalid = String(own.some((finding) => finding.severity === "error"));
      }

      return list.filter((finding) => !ownerOf(finding));
    },
  };
}

/** @param {TemplateField} one @param {string | undefined} value @param {() => void} oninput */
function controlFor(one, value, oninput) {
  if (one.type === "boolean") {
    return select([["", one.default ? `Default: ${one.default}` : ""], ["true", "Yes"], ["false", "No"]], { value, oninput });
  }

  return h("input", {
    type: one.type === "date" ? "date" : "text",
    inputmode: one.type === "integer" ? "numeric" : one.type === "number" && "decimal",
    placeholder: one.default ? `Default: ${one.default}` : one.sample && `e.g. ${one.sample}`,
    required: Boolean(one.required) && one.default == null,
    autocomplete: "off",
    value,
    oninput,
  });
}
