import { field, findings, h, select } from "../../lib/dom.js";

/** @typedef {{ element: HTMLElement, key?: string, refresh: () => void, show?: (findings: unknown) => void }} Control */

const jsonNumber = /^-?(0|[1-9]\d*)(\.\d+)?$/;

/** The JSON for what was typed. Digits are passed on as they are, so none is lost. @param {import("./keys.js").Key} key @param {string} typed */
function jsonOf({ kind, choices, isRequired }, typed) {
  if (typed === "" && !isRequired) {
    return undefined;
  }

  if (["length", "number", "integer"].includes(kind)) {
    const plain = typed.trim().replace(/^(-?)\./, "$10.").replace(/\.$/, "");
    return jsonNumber.test(plain) ? plain : JSON.stringify(typed);
  }

  return JSON.stringify((kind === "choice" ? choices?.find((choice) => String(choice) === typed) : undefined) ?? typed);
}

/**
 * The control for one key, with room for its findings.
 * @param {import("./design.js").Design} design @param {import("./json-text.js").Path} owner @param {import("./keys.js").Key} key @returns {Control}
 */
export function keyControl(design, owner, key) {
  const path = [...owner, key.key];
  const choices = (key.choices ?? []).map(String);
  const usual = String(key.default ?? "");
  const input = /** @type {HTMLInputElement} */ (
    key.kind === "flag" ? h("input", { type: "checkbox" })
    : key.kind === "choice" ? select([["", usual ? `(${usual})` : "(default)"], ...choices])
    : h(key.kind === "lines" ? "textarea" : "input", { placeholder: usual, spellcheck: "false", autocomplete: "off" }));
  const faults = findings();
  const title = key.title ?? key.key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^./, (letter) => letter.toUpperCase());
  const element = field(title, input);
  element.title = key.description ?? "";
  element.classList.toggle("whole", key.kind === "lines");
  element.append(faults.element);
  if (key.kind === "text" && choices.length > 0) {
    input.setAttribute("list", `${input.id}-list`);
    element.append(h("datalist", { id: `${input.id}-list` }, choices.map((value) => h("option", { value }))));
  }

  let isTyping = false;
  input.addEventListener("input", () => {
    isTyping = true;
    design.edit(
      [[path, key.kind !== "flag" ? jsonOf(key, input.value) : input.checked === (usual === "true") ? undefined : String(input.checked)]],
      path.join("/"));
    isTyping = false;
  });

  return {
    element,
    key: key.key.toLowerCase(),
    refresh() {
      const value = design.read(...path);
      if (key.kind === "flag") {
        input.checked = (value || usual) === "true";
      } else if (key.kind === "choice") {
        const known = ["", ...choices].find((choice) => choice.toLowerCase() === value.toLowerCase());
        if (known === undefined) {
          choices.push(value);
          input.append(h("option", { value }, value));
        }

        input.value = known ?? value;
      } else if (!isTyping) {
        input.value = value;
      }
    },
    show(list) {
      faults.show(list);
      input.setAttribute("aria-invalid", String(faults.element.querySelector(".bad") !== null));
    },
  };
}
