import { get, path, post } from "../../lib/api.js";
import { button, findings, h } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";
import { controlsFor, fields } from "./controls.js";
import { frameStep } from "./frames.js";
import { filterStep, outputStep } from "./output.js";
import { sourceStep } from "./source.js";

const namesOf = (/** @type {{ name: string }[]} */ list) => list.map((one) => one.name);

/** @param {HTMLElement} root @param {string | undefined} editing The name of an added capture. @param {AbortSignal} signal */
export async function mountSetup(root, editing, signal) {
  const [{ presets }, added, { templates }, fleet, { tables }] =
    await Promise.all(["/captures", "/added-captures", "/templates", "/printers", "/tables"].map((route) => get(route)));
  const stored = added.captures.find((/** @type {{ name: string }} */ entry) => entry.name === editing);
  if (editing && !stored) {
    throw new Error(`No capture "${editing}" was set up here.`);
  }

  const kept = draft(`capture.${editing ?? ""}`);
  const work = kept.load()
    ?? { name: editing, definition: stored?.definition ?? { source: "simulated:", frame: presets[0], filter: { zero: 0.02 } } };
  const definition = (work.definition = { filter: {}, products: {}, data: {}, ...work.definition });
  const changed = () => kept.save(work);
  const faults = findings();
  const frames = frameStep(definition, presets, changed, signal);
  const known = { templates: namesOf(templates), printers: namesOf([...fleet.printers, ...fleet.pools]), tables };
  const step = (/** @type {string} */ title, /** @type {HTMLElement[]} */ ...content) =>
    h("section", { class: "card stack" }, h("h2", {}, title), content);
  root.append(
    h("h1", {}, editing ? `Capture ${editing}` : "New capture"),
    h("div", { class: "capture-setup" },
      step(
        "1. Device",
        fields(controlsFor(work, changed).text("Name", "name", { required: true, readonly: Boolean(editing), placeholder: "e.g. scale-1" })),
        sourceStep(definition, () => (changed(), frames.reset())), frames.element),
      frames.monitor,
      step("2. What counts as a reading", filterStep(definition.filter, changed)),
      step("3. Table and label", outputStep(definition, known, changed))),
    faults.element,
    h("div", { class: "row" },
      button(editing ? "Save" : "Save and start", save, { class: "primary", faults, needsAdmin: true }), button("Discard", leave)));

  async function save() {
    if (![...root.querySelectorAll("input")].every((input) => input.reportValidity())) {
      return;
    }

    const name = work.name.trim();
    if (!editing && namesOf((await get("/added-captures")).captures).some((other) => other.toLowerCase() === name.toLowerCase())) {
      throw new Error(`There is a capture "${name}" already. Choose another name.`);
    }

    frames.stop();
    await post(path`/captures/${name}`, { ...definition, products: definition.products.table ? definition.products : undefined });
    leave();
  }

  function leave() {
    kept.clear();
    location.hash = "#/capture";
  }
}
