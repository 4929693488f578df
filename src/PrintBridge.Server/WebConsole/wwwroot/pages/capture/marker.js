import { button, field, fill, findings, h, select } from "../../lib/dom.js";
import { controlsFor, fields, number } from "./controls.js";

const [startOfText, endOfText] = ["\x02", "\x03"];

/** A control character as its picture, so that each byte takes one column. @param {string} text */
const visible = (text) => [...text].map((letter) => (letter < " " ? String.fromCharCode(0x2400 + letter.charCodeAt(0)) : letter)).join("");

/**
 * Lets the user mark fields in a sample frame, by columns or by delimited parts, and writes them into the frame's definition.
 * @param {Record<string, any>} frame @param {() => void} changed
 */
export function fieldMarker(frame, changed) {
  let text = "";
  const faults = findings();
  const sample =
    h("input", { class: "capture-sample mono", spellcheck: "false", onbeforeinput: (/** @type {Event} */ event) => event.preventDefault() });
  const name = h("input", { list: "capture-field-names", value: "weight", autocomplete: "off" });
  const names = h("datalist", { id: "capture-field-names" }, ["weight", "unit", "status", "tare", "lot"].map((value) => h("option", { value })));
  const layout = select(
    [["", "Fixed columns"], [",", "Commas"], [";", "Semicolons"], [" ", "Spaces"], ["\t", "Tabs"], ["|", "Bars"]],
    { value: frame.separator, onchange: relayout });
  const marks = h("div", { class: "stack" });
  const options = controlsFor(frame, changed);
  draw();
  return {
    element: h("div", { class: "stack" },
      fields(field("Fields are set apart by", layout), options.choice("A frame ends with", "end", [["", "A line end"], [endOfText, "ETX"]])),
      marks, names, faults.element,
      fields(
        options.text("Status when stable", "stable", {}, "Needs a field named status."),
        options.text("Implied decimals", "decimals", { ...number, min: 0, max: 9 }),
        options.choice("Decimal sign", "decimal", [["", "Point"], [",", "Comma"]]))),

    /** @param {string} raw The frame's bytes, a character each. */
    use(raw) {
      const line = raw.replace(/^[\r\n]+|[\r\n]+$/g, "");
      frame.start = line.startsWith(startOfText) ? startOfText : undefined;
      text = line.slice(frame.start ? 1 : 0, line.endsWith(endOfText) ? -1 : undefined);
      draw();
    },
  };

  function relayout() {
    Object.assign(frame, { separator: layout.value || undefined, fields: layout.value ? [] : {} });
    draw();
    changed();
  }

  function draw() {
    sample.value = visible(text);
    fill(marks, text === "" ? h("p", { class: "muted" }, "Watch the device to get a frame to mark.") : frame.separator ? parts() : columns());
  }

  function parts() {
    const values = frame.separator === " " ? text.split(" ").filter(Boolean) : text.split(frame.separator);
    const inputs = values.map((_, index) => h("input", { list: names.id, placeholder: "Not used", value: frame.fields[index], oninput: rename }));
    return fields(inputs.map((input, index) => field(`Part ${index + 1}: ${visible(values[index])}`, input)));

    function rename() {
      frame.fields = inputs.map((input) => input.value.trim());
      changed();
    }
  }

  function columns() {
    const marked = Object.entries(frame.fields).map(([known, [first, last]]) =>
      button(`${known}: ${first}–${last} ×`, () => mark(known, undefined), { "aria-label": `Remove the field ${known}` }));
    return [
      field("Sample frame", sample, "Select a field's characters, with the room that a longer value needs, and name it."),
      h("div", { class: "row capture-product" }, field("Field name", name), button("Mark field", markSelection, { faults }), marked),
    ];
  }

  function markSelection() {
    const [from, to] = [sample.selectionStart ?? 0, sample.selectionEnd ?? 0];
    if (from === to || name.value.trim() === "") {
      throw new Error("Select some characters of the sample frame, and give them a name.");
    }

    mark(name.value.trim(), [from + 1, to]);
  }

  /** @param {string} known @param {[number, number] | undefined} span Its first and last column; undefined removes it. */
  function mark(known, span) {
    frame.fields = Object.fromEntries(Object.entries({ ...frame.fields, [known]: span }).filter(([, columnsOf]) => columnsOf));
    draw();
    sample.focus();
    changed();
  }
}
