// Reads a label's JSON with the place of every value, so that an edit replaces only those characters.
// Comments, the order and case of keys, and numbers too long for JavaScript all stay as they were written.

/**
 * @typedef {object} JsonNode
 * @property {"object" | "array" | "value"} kind
 * @property {number} from Where its key starts, or else its value.
 * @property {number} start
 * @property {number} end
 * @property {string} key
 * @property {string} raw
 * @property {JsonNode[]} children
 * @property {number} [comma] Where the comma after it stands.
 */

/** @typedef {(string | number)[]} Path */

const blank = /(?:\s+|\/\/[^\n]*|\/\*[^]*?\*\/)*/y;
const quoted = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y;
const bare = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
const deepest = 32;

/** @param {string} text @returns {JsonNode} */
export function parse(text) {
  let at = 0;
  const root = read(0);
  return next() === undefined ? root : fail("the end of the text");

  /** @param {RegExp} pattern */
  function take(pattern) {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  }

  function next() {
    take(blank);
    return text.at(at);
  }

  /** @param {string} expected @returns {never} */
  function fail(expected) {
    const lines = text.slice(0, at).split("\n");
    throw new Error(`Line ${lines.length}, column ${lines[lines.length - 1].length + 1}: expected ${expected}.`);
  }

  /** @param {number} depth @returns {JsonNode} */
  function read(depth) {
    const first = next();
    const start = at;
    const kind = first === "{" ? "object" : first === "[" ? "array" : "value";
    const children = [];
    if (kind === "value") {
      JSON.parse(take(quoted) ?? take(bare) ?? fail("a value"));
    } else {
      const closer = kind === "object" ? "}" : "]";
      for (at++; next() !== closer; ) {
        const from = at;
        const key = kind === "object" ? readKey() : "";
        const child = depth < deepest ? read(depth + 1) : fail(`at most ${deepest} levels`);
        children.push({ ...child, from, key, comma: next() === "," ? at++ : next() === closer ? undefined : fail(`a comma or ${closer}`) });
      }

      at++;
    }

    return { kind, from: start, start, end: at, key: "", raw: text.slice(start, at), children };
  }

  function readKey() {
    const key = JSON.parse(take(quoted) ?? fail("a key in quotes"));
    at += next() === ":" ? 1 : fail("a colon");
    return key;
  }
}

/** Keys match in any letter case, as they do for the server. @param {JsonNode | undefined} node @param {Path} path @returns {JsonNode | undefined} */
export const find = (node, path) =>
  path.reduce((parent, step) => (typeof step === "number"
    ? parent?.children[step]
    : parent?.children.find(({ key }) => key.toLowerCase() === step.toLowerCase())), node);

/** The value to send: JSON.stringify writes each of its numbers as it was written. @param {JsonNode} node @returns {any} */
export function valueOf({ kind, children, raw }) {
  if (kind !== "value") {
    return kind === "array" ? children.map(valueOf) : Object.fromEntries(children.map((child) => [child.key, valueOf(child)]));
  }

  const value = JSON.parse(raw);
  return typeof value === "number" && String(value) !== raw ? (/** @type {any} */ (JSON).rawJSON?.(raw) ?? raw) : value;
}

/** Equal for two nodes that differ only in layout, comments and the order of keys. @param {JsonNode} node @returns {string} */
export function meaningOf({ kind, children, raw }) {
  const parts = children.map((child) => `${JSON.stringify(child.key)}:${meaningOf(child)}`);
  return kind === "value" ? raw : kind === "array" ? `[${parts}]` : `{${parts.sort()}}`;
}

/** JSON on one line, spaced as the examples are. @param {unknown} value */
export const write = (value) => JSON.stringify(value, null, 1).replace(/\n */g, " ");

/** Replaces, adds or (without `raw`) removes one value. @param {string} text @param {Path} path @param {string} [raw] @returns {string} */
export function splice(text, path, raw) {
  const parent = find(parse(text), path.slice(0, -1));
  const step = path[path.length - 1];
  const node = find(parent, [step]);
  if (raw === undefined) {
    return parent && node ? remove(text, parent, node) : text;
  }

  if (node) {
    return text.slice(0, node.start) + raw + text.slice(node.end);
  }

  const entry = typeof step === "number" ? raw : `${JSON.stringify(step)}: ${raw}`;
  if (!parent || parent.kind === "value") {
    return splice(text, path.slice(0, -1), typeof step === "number" ? `[${entry}]` : `{ ${entry} }`);
  }

  const last = parent.children.at(-1);
  if (last) {
    return `${text.slice(0, last.end)},${spaceBefore(text, last.from) || " "}${entry}${text.slice(last.end)}`;
  }

  return text.slice(0, parent.start + 1) + (path.length === 2 ? `\n    ${entry}\n  ` : ` ${entry} `) + text.slice(parent.start + 1).trimStart();
}

/** @param {string} text @param {number} at */
const spaceBefore = (text, at) => text.slice(text.slice(0, at).trimEnd().length, at);

/** @param {string} text @param {JsonNode} parent @param {JsonNode} node */
function remove(text, parent, node) {
  const head = text.slice(0, node.from);
  if (node.comma !== undefined) {
    return head + text.slice(node.comma + 1).trimStart();
  }

  const comma = parent.children.at(-2)?.comma;
  const gap = comma === undefined ? "" : head.slice(comma + 1);
  return (comma === undefined ? head : head.slice(0, comma) + (gap.trim() ? gap : "")) + text.slice(node.end);
}
