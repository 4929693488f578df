import { find, meaningOf, parse, splice, write } from "./json-text.js";

/** @typedef {import("./json-text.js").Path} Path */
/** @typedef {{ severity?: string, code?: string, message: string, element?: number | null, key?: string | null }} LabelFinding */

export const blankLabel = '{\n  "version": 1,\n  "width": 100,\n  "height": 60,\n  "elements": []\n}\n';

const undoSteps = 200;

/** The label being designed: its text, its history and what is selected. It fires "change", "select" and "result". */
export class Design extends EventTarget {
  /** @type {string[]} */ past = [];
  /** @type {string[]} */ future = [];
  /** @type {number[]} */ selection = [];
  /** @type {LabelFinding[]} */ findings = [];
  /** @type {Record<string, string> | undefined} The table row that is shown in place of the samples. */ record;
  /** @type {string | undefined} */ #lastRun;
  text = blankLabel;
  root = parse(blankLabel);
  /** The text as it was last opened or typed. Edits that cancel out return to it. */
  #written = { text: this.text, meaning: meaningOf(this.root) };

  get elements() {
    return this.node(["elements"])?.children ?? [];
  }

  /** @param {string} events Separated by spaces. @param {() => void} listener */
  on(events, listener) {
    events.split(" ").forEach((event) => this.addEventListener(event, listener));
  }

  /** @param {string} event */
  tell(event) {
    this.dispatchEvent(new Event(event));
  }

  /** @param {Path} path */
  node(path) {
    return find(this.root, path);
  }

  /** A value as a person would type it; empty if there is none. @param {Path} path @returns {string} */
  read(...path) {
    const raw = this.node(path)?.raw ?? "";
    return raw.startsWith('"') ? JSON.parse(raw) : raw;
  }

  /** @param {number} index */
  typeOf(index) {
    return this.read("elements", index, "type").toLowerCase();
  }

  /** Takes a whole text, or throws if it is no JSON object. @param {string} text @param {string} [run] */
  replace(text, run) {
    const root = parse(text);
    if (root.kind !== "object") {
      throw new Error("A label is a JSON object, in { and }.");
    }

    this.#written = { text, meaning: meaningOf(root) };
    this.#commit(text, run);
  }

  /**
   * One step of undo.
   * @param {[Path, string | undefined][]} changes JSON texts by place.
   * @param {string} [run] Steps in a row with the same run, such as typing, are one.
   */
  edit(changes, run) {
    const text = changes.reduce((edited, [path, raw]) => splice(edited, path, raw), this.text);
    this.#commit(meaningOf(parse(text)) === this.#written.meaning ? this.#written.text : text, run);
  }

  /** @param {Path} path @param {Record<string, unknown>} keys Null removes one. */
  set(path, keys) {
    this.edit(Object.entries(keys).map(([key, value]) => [[...path, key], value == null ? undefined : write(value)]));
  }

  /** @param {number[]} indexes */
  select(indexes) {
    this.selection = [...new Set(indexes)].sort((a, b) => a - b);
    this.#lastRun = undefined;
    this.tell("select");
  }

  /** @param {number} index */
  toggle(index) {
    this.select(this.selection.includes(index) ? this.selection.filter((other) => other !== index) : [...this.selection, index]);
  }

  undo = () => this.#travel(this.past, this.future);

  redo = () => this.#travel(this.future, this.past);

  /** @param {string[]} from @param {string[]} to */
  #travel(from, to) {
    const text = from.pop();
    if (text !== undefined) {
      to.push(this.text);
      this.#lastRun = undefined;
      this.#show(text);
    }
  }

  /** @param {string} text @param {string} [run] */
  #commit(text, run) {
    if (text !== this.text) {
      if (run === undefined || run !== this.#lastRun) {
        this.past = [...this.past.slice(1 - undoSteps), this.text];
      }

      this.#lastRun = run;
      this.future = [];
      this.#show(text);
    }
  }

  /** @param {string} text */
  #show(text) {
    this.root = parse(text);
    this.text = text;
    this.selection = this.selection.filter((index) => index < this.elements.length);
    this.tell("change");
  }
}
