import { ApiError, session } from "./api.js";

/** @typedef {Node | string | number | false | null | undefined} Child */

let lastId = 0;

/**
 * Makes an element. Children that are text stay text: nothing in the console is ever parsed as HTML.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, any>} [attributes] onclick and the like are listeners, style is an object, and false or null leaves one out.
 * @param {(Child | Child[])[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  element.append(...nodes(children));
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      element.addEventListener(name.slice(2), value);
    } else if (name === "style") {
      Object.assign(element.style, value);
    } else if (name === "value") {
      Object.assign(element, { value: value ?? "" });
    } else if (value !== false && value != null) {
      element.setAttribute(name, value === true ? "" : value);
    }
  }

  return element;
}

/** Replaces an element's children. @param {Element} element @param {(Child | Child[])[]} children */
export const fill = (element, ...children) => element.replaceChildren(...nodes(children));

/** @param {(Child | Child[])[]} children */
const nodes = (children) =>
  children.flat().flatMap((child) => (child === false || child == null ? [] : [child instanceof Node ? child : String(child)]));

/** Loads a page's style sheet, once. @param {string} url */
export function useStyles(url) {
  const isLoaded = [...document.querySelectorAll("link")].some((link) => link.href === url);
  return isLoaded
    ? Promise.resolve()
    : new Promise((resolve) => document.head.append(h("link", { rel: "stylesheet", href: url, onload: resolve, onerror: resolve })));
}

/** A control under its label. @param {string} label @param {HTMLElement} control @param {string} [hint] */
export function field(label, control, hint) {
  control.id ||= `control-${++lastId}`;
  if (hint) {
    control.setAttribute("aria-describedby", `${control.id}-hint`);
  }

  return h("div", { class: "field" },
    h("label", { for: control.id }, label), control, hint && h("span", { class: "hint", id: `${control.id}-hint` }, hint));
}

/** @param {(string | [string, string])[]} choices Values, or values with their texts. @param {Record<string, any>} [attributes] */
export const select = (choices, attributes) =>
  h("select", attributes,
    choices.map((choice) => (Array.isArray(choice) ? h("option", { value: choice[0] }, choice[1]) : h("option", { value: choice }, choice))));

/** The style of a finding. @param {string} severity */
export const classOf = (severity) => (severity === "error" ? "bad" : severity === "warning" ? "warn" : "muted");

/** The encodings in which a data file may come. @param {Record<string, any>} [attributes] */
export const encodingSelect = (attributes) => select([["", "Unicode"], "windows-1252", "windows-1250", "windows-1251", "shift_jis"], attributes);

/** A list of errors and warnings, to stand beside what causes them. */
export function findings() {
  const element = h("ul", { class: "findings", role: "alert" });

  /** @param {unknown} [what] A list of findings, anything thrown, or nothing. */
  function show(what = []) {
    /** @type {import("./api.js").Finding[]} */
    const list = Array.isArray(what) ? what
      : what instanceof ApiError ? what.findings
      : [{ message: what instanceof Error ? what.message : String(what) }];
    if (!(what instanceof DOMException && what.name === "AbortError")) {
      fill(element, list.map(({ severity = "error", message, record, offset }) =>
        h("li", { class: classOf(severity) },
          record != null && `Record ${record}: `, offset != null && `Byte ${offset}: `, message)));
    }
  }

  return { element, show };
}

/**
 * A button that cannot be pressed again while its action runs.
 * @param {string} text @param {() => unknown} action
 * @param {Record<string, any> & { faults?: ReturnType<typeof findings>, needsAdmin?:
 *   boolean }} [options] Attributes, where a failure shows, and the role it needs.
 */
export function button(text, action, { faults, needsAdmin = false, ...attributes } = {}) {
  let isBusy = false;
  const forbidden = needsAdmin && !session.isAdmin ? { disabled: true, title: "Needs an admin key" } : {};
  return h("button", { type: "button", ...attributes, ...forbidden, onclick: run }, text);

  async function run() {
    if (!isBusy) {
      isBusy = true;
      try {
        faults?.show();
        await action();
      } catch (error) {
        (faults?.show ?? ((/** @type {any} */ thrown) => toast(thrown.message)))(error);
      } finally {
        isBusy = false;
      }
    }
  }
}

/**
 * A modal form. A failure of `submit` shows in it and keeps it open. It gives whether it was confirmed.
 * @param {string} title @param {Child[]} content
 * @param {{ confirm?: string, submit?: () => unknown, isWide?: boolean, isModalOnly?: boolean }} [options] Without `confirm` it can only be closed.
 * @returns {Promise<boolean>}
 */
export function openDialog(title, content, { confirm, submit, isWide, isModalOnly } = {}) {
  const faults = findings();
  const confirming = h("button", { class: "primary" }, confirm);
  const closing = !isModalOnly && button(confirm ? "Cancel" : "Close", () => dialog.close());
  const form = h("form", { class: "stack", onsubmit },
    h("h2", {}, title), content, faults.element, h("footer", { class: "row" }, closing, confirm !== undefined && confirming));
  /** @type {HTMLDialogElement} */
  const dialog = h("dialog", { class: isWide && "wide", "aria-label": title, closedby: isModalOnly && "none" }, form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => {
    dialog.remove();
    resolve(dialog.returnValue === "confirmed");
  }));

  /** @param {Event} event */
  async function onsubmit(event) {
    event.preventDefault();
    confirming.disabled = true;
    try {
      await submit?.();
      dialog.close("confirmed");
    } catch (error) {
      faults.show(error);
    } finally {
      confirming.disabled = false;
    }
  }
}

/** A passing confirmation. @param {string} text */
export function toast(text) {
  const note = h("p", {}, text);
  document.querySelector("#toasts")?.append(note);
  setTimeout(() => note.remove(), 4000);
}

/** Shows an image that was fetched with the key. @param {HTMLImageElement} image @param {Blob} content */
export function showImage(image, content) {
  URL.revokeObjectURL(image.src);
  image.src = URL.createObjectURL(content);
}

/** @param {string} name @param {Blob} content */
export function download(name, content) {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
