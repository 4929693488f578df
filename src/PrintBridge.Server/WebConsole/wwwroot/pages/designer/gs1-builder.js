import { post } from "../../lib/api.js";
import { button, fill, findings, h } from "../../lib/dom.js";
import { askForField } from "./fields.js";

/** @typedef {{ ai: string, value: string }} Pair */

/** The AIs and values of data in brackets, or nothing for any other form. @param {string} data @returns {Pair[] | undefined} */
function split(data) {
  const [head, ...parts] = data.split(data.startsWith("[") ? /\[(\d*|\{\{[^}]*\}\})\]/ : /\((\d+|\{\{[^}]*\}\})\)/);
  return head === "" ? parts.flatMap((ai, i) => (i % 2 === 0 ? [{ ai, value: parts[i + 1] }] : [])) : undefined;
}

/** Square brackets let a value hold round ones. @param {Pair[]} pairs */
function join(pairs) {
  const [open, close] = pairs.some(({ value }) => /\((\d|\{\{)/.test(value)) ? "[]" : "()";
  return pairs.filter(({ ai }) => ai !== "").map(({ ai, value }) => open + ai + close + value).join("");
}

/**
 * A barcode's data as rows of AI and value, each checked by the server as it is typed.
 * @param {import("./page.js").Workbench} bench @param {number} index @returns {import("./key-control.js").Control}
 */
export function gs1Builder({ design, catalog }, index) {
  const path = ["elements", index, "data"];
  const list = h("div", { class: "stack" });
  const faults = findings();
  const adding = button("Add an AI", () => {
    pairs.push({ ai: "", value: "" });
    draw();
    list.lastElementChild?.querySelector("input")?.focus();
  });
  const identifiers = h("datalist", { id: "gs1-identifiers" },
    catalog.identifiers.map((/** @type {any} */ { ai, title }) => h("option", { value: ai }, title)));
  /** @type {Pair[]} */
  let pairs = [];
  /** @type {string | undefined} */
  let shown;
  let checking = new AbortController();

  function store() {
    shown = join(pairs);
    design.edit([[path, JSON.stringify(shown)]], "gs1");
    check();
  }

  /** Placeholders are filled from the record or the samples. One with a filter is left to the preview. @param {string} text */
  const filled = (text) =>
    text.replace(/\{\{([^}|]*)\}\}/g, (whole, name) => design.record?.[name.trim()] ?? (design.read("fields", name.trim(), "sample") || whole));

  async function check() {
    checking.abort();
    checking = new AbortController();
    const elements = pairs.map(({ ai, value }) => ({ ai, value: filled(value) }));
    try {
      const answer = elements.length > 0 ? await post("/gs1/check", { elements }, { signal: checking.signal }) : undefined;
      faults.show();
      elements.forEach(({ ai, value }, i) => {
        const { title, error } = answer.elements[i];
        const format = catalog.identifiers.find((/** @type {any} */ known) => known.ai === ai)?.format;
        const fault = ai !== "" && !(ai + value).includes("{{") && error;
        list.children[i].querySelector(".value")?.setAttribute("aria-invalid", String(Boolean(fault)));
        fill(/** @type {Element} */ (list.children[i].lastElementChild),
          [title, format].filter(Boolean).join(" · "), fault && h("p", { class: "bad" }, fault.message ?? fault));
      });
    } catch (error) {
      faults.show(error);
    }
  }

  /** @param {Pair} pair @param {number} i */
  function row(pair, i) {
    /** @param {"ai" | "value"} key @param {string} name */
    const input = (key, name) => h("input", {
      class: key, "aria-label": `${name} ${i + 1}`, placeholder: name, list: key === "ai" && identifiers.id, value: pair[key],
      oninput(/** @type {any} */ event) {
        pair[key] = event.target.value;
        store();
      },
    });
    const value = input("value", "Value");
    const fromField = button("{ }", async () => {
      const name = await askForField(design);
      if (name) {
        value.value = pair.value = `{{${name}}}`;
        store();
      }
    }, { "aria-label": `Take value ${i + 1} from a field`, title: "Take it from a field" });
    const removing = button("×", () => {
      pairs.splice(i, 1);
      draw();
      store();
      adding.focus();
    }, { "aria-label": `Remove AI ${i + 1}` });
    return h("div", { class: "pair" }, input("ai", "AI"), value, fromField, removing, h("div", { class: "verdict muted", "aria-live": "polite" }));
  }

  const draw = () => fill(list, pairs.map(row));

  return {
    element: h("fieldset", { class: "whole stack" }, h("legend", {}, "GS1 data"), list, faults.element, adding, identifiers),
    refresh() {
      const data = design.read(...path);
      if (data !== shown) {
        const found = split((shown = data));
        pairs = found ?? [];
        adding.disabled = !found;
        draw();
        if (found) {
          check();
        } else {
          faults.show([{ severity: "note", message: "This data is not in brackets. Edit it below, or empty it to build it here." }]);
        }
      }
    },
  };
}
