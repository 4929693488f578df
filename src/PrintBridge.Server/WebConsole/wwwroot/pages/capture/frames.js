import { post } from "../../lib/api.js";
import { button, field, fill, findings, h, select } from "../../lib/dom.js";
import { fields } from "./controls.js";
import { fieldMarker } from "./marker.js";

/** @typedef {{ raw: string, hex: string, fields: Record<string, string>, stable: boolean, fault: string | null, reason: string | null }} Frame */

const mostShown = 8;
const lookSeconds = 3;

const bytesOf = (/** @type {Frame} */ { hex }) => hex.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)));

/** A damaged frame would put the marks in the wrong columns, and seldom comes twice. @param {Frame[]} frames */
function commonest(frames) {
  const countOf = (/** @type {Frame} */ frame) => frames.filter((other) => other.hex === frame.hex).length;
  return frames.filter((frame) => !frame.fault).reverse().sort((one, other) => countOf(other) - countOf(one)).at(0);
}

/**
 * Chooses a preset or marks fields, beside the device's frames as that definition reads them.
 * @param {Record<string, any>} definition @param {string[]} presets @param {() => void} changed @param {AbortSignal} signal
 */
export function frameStep(definition, presets, changed, signal) {
  /** @type {Frame[]} */
  let seen = [];
  /** @type {ReturnType<typeof fieldMarker> | undefined} */
  let marker;
  /** @type {AbortController | undefined} */
  let watching;
  let [turn, hasSample] = [0, false];
  const [lineFaults, frameFaults] = [findings(), findings()];
  const written = typeof definition.frame === "string" || definition.frame.fields ? undefined : definition.frame;
  const kind = select(
    [...presets, ["marked", "Another: mark its fields"], ...(written ? [/** @type {[string, string]} */ (["written", "As it was defined"])] : [])], {
      value: written ? "written" : definition.frame.fields ? "marked" : definition.frame,
      onchange() {
        definition.frame = kind.value === "marked" ? { fields: {} } : kind.value === "written" ? written : kind.value;
        changed();
        reset();
      },
    });
  const marking = h("div");
  const list = h("div", { class: "capture-frames" });
  const toggle = button("Watch", () => (watching ? stop() : void watch()));
  reset();
  return {
    element: h("div", { class: "stack" }, fields(field("Kind of device", kind)), marking),
    monitor: h("section", { class: "card stack" },
      h("div", { class: "row" }, h("h2", { class: "grow" }, "Live frames"), toggle), lineFaults.element, frameFaults.element, list),
    stop,
    reset,
  };

  /** Another source or kind makes the frames so far worthless. */
  function reset() {
    stop();
    [seen, hasSample] = [[], false];
    marker = kind.value === "marked" ? fieldMarker(definition.frame, () => (changed(), parse())) : undefined;
    fill(marking, marker?.element);
    parse();
  }

  function stop() {
    watching?.abort();
    watching = undefined;
    fill(toggle, "Watch");
  }

  async function watch() {
    const look = AbortSignal.any([(watching = new AbortController()).signal, signal]);
    fill(toggle, "Stop watching");
    lineFaults.show();
    parse();
    try {
      while (!look.aborted) {
        const frame = marker ? { pattern: "(?<any>)", end: definition.frame.end } : definition.frame;
        const { frames } =
          await post("/frames/watch", { source: definition.source, request: definition.request, frame, seconds: lookSeconds }, { signal: look });
        seen = [...new Map([...seen, ...frames].map((one) => [one.hex, one])).values()].slice(-mostShown);
        lineFaults.show(seen.length > 0 ? [] : [
          { severity: "warning", message: "Nothing has come yet. Press the device's print key, or check the line settings." },
        ]);
        const whole = commonest(frames);
        if (marker && whole && !hasSample) {
          useSample(whole);
        }

        await parse();
      }
    } catch (error) {
      if (!look.aborted) {
        stop();
        lineFaults.show(error);
      }
    }
  }

  /** @param {Frame} frame */
  function useSample(frame) {
    hasSample = true;
    marker?.use(bytesOf(frame));
    changed();
  }

  async function parse() {
    const mine = ++turn;
    const isMarked = marker && Object.values(definition.frame.fields).some(Boolean);
    const answer = isMarked && seen.length > 0
      ? await post("/frames/try", { frame: definition.frame, hex: seen.map((one) => one.hex).join("") }).catch((error) => error)
      : undefined;
    if (mine === turn) {
      frameFaults.show(answer instanceof Error ? answer : []);
      draw(answer?.frames ?? (marker ? seen.map((one) => ({ ...one, fields: {} })) : seen));
    }
  }

  /** @param {Frame[]} frames */
  function draw(frames) {
    const resultOf = (/** @type {Frame} */ frame) => (frame.fault ? [h("span", { class: "muted" }, frame.reason)]
      : Object.entries(frame.fields).map(([name, value]) => h("span", { class: `badge ${frame.stable ? "good" : "warn"}` }, `${name} ${value}`)));
    fill(list, frames.length === 0 ? h("p", { class: "empty" }, watching ? "Listening…" : "Press Watch to see what the device sends.")
      : h("table", {}, h("thead", {}, h("tr", {}, h("th", {}, "Received"), h("th", {}, "Read as"))), h("tbody", {}, frames.map((frame) => h("tr", {},
        h("td", { class: "mono" }, marker ? button(frame.raw, () => useSample(frame), { title: "Mark fields in this frame" }) : frame.raw),
        h("td", {}, h("div", { class: "row" }, resultOf(frame))))))));
  }
}
