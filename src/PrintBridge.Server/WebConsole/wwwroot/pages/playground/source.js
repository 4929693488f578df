import { h } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";

/** Unicode has a picture for each control character, from here on. */
const controlPictures = 0x2400;

/** The text of a file that can be edited without harm; null for one with binary data. @param {Uint8Array} bytes */
function textOf(bytes) {
  try {
    return bytes.some((byte) => byte < 32 && !"\t\r\n".includes(String.fromCharCode(byte)))
      ? null
      : new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** @param {string} text Base64. */
export const fromBase64 = (text) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

/** @param {Uint8Array} bytes @param {(byte: number) => number} [shown] */
const characterPerByte = (bytes, shown = (byte) => byte) => Array.from(bytes, (byte) => String.fromCharCode(shown(byte))).join("");

/** The job, as a text area. A file keeps its exact bytes until it is edited, and a binary one cannot be edited. @param {() => void} onChange */
export function jobSource(onChange) {
  /** @type {ReturnType<typeof draft<string>>} */
  const kept = draft("playground");
  const element = h("textarea", { class: "mono", spellcheck: "false", placeholder: "^XA^FO50,50^A0N,40^FDHello^FS^XZ", oninput });
  const note = h("p", { class: "muted" },
    "This file is not plain UTF-8 text, so it is shown a byte at a time and cannot be edited. Clear it to type.");
  let bytes = fromBase64(kept.load() ?? "");
  display();

  function display() {
    const text = textOf(bytes);
    element.value = text ?? characterPerByte(bytes, (byte) => (byte < 32 && byte !== 10 ? controlPictures + byte : byte));
    element.readOnly = text === null;
    note.hidden = text !== null;
  }

  function oninput() {
    bytes = new TextEncoder().encode(element.value);
    keep();
  }

  function keep() {
    kept.clear();
    kept.save(btoa(characterPerByte(bytes)));
    onChange();
  }

  return {
    element,
    note,
    content: () => new Blob([bytes]),

    /** @param {Blob} file */
    async load(file) {
      bytes = new Uint8Array(await file.arrayBuffer());
      display();
      keep();
    },

    /** Selects the command that starts at a byte. @param {number} offset */
    select(offset) {
      // A text area has one character for each line end, whatever the file has.
      const start =
        element.readOnly ? offset : new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(0, offset)).replaceAll("\r\n", "\n").length;
      const length = /^.?[^\n^~␛]{0,60}/s.exec(element.value.slice(start, start + 61))?.[0].length ?? 0;

      // Focusing scrolls to a caret, but not to a selection.
      element.blur();
      element.setSelectionRange(start, start);
      element.focus();
      element.setSelectionRange(start, start + length);
    },
  };
}
