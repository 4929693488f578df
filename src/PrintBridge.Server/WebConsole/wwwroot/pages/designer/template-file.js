import { ApiError, get, path, post } from "../../lib/api.js";
import { button, download, field, fill, findings, h, openDialog, toast } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";
import { blankLabel } from "./design.js";
import { jsonView } from "./json-view.js";
import { choiceButton, pickFrom } from "./pickers.js";

/**
 * @typedef {{ text: string, version: any, typed?:
 *   string }} Draft With the version that it started from, so that a save after a reload still meets a conflict.
 */

/**
 * Opens and saves the design as a template, and keeps what is unsaved as a draft.
 * @param {import("./design.js").Design} design @param {string} name Empty for a new label.
 */
export async function templateFile(design, name) {
  const faults = findings();
  const title = h("h1");
  const status = h("span", { role: "status" });
  const conflict = h("div", { class: "row", hidden: true });
  const json = jsonView(design, keep);
  /** @returns {ReturnType<typeof draft<Draft>>} */
  const drafts = () => draft(`designer.${name}`);
  const fetchTemplate = (/** @type {unknown} */ version = null) => get(path`/templates/${name}`, { query: { version } });
  const isStatus = (/** @type {unknown} */ error, /** @type {number} */ code) => error instanceof ApiError && error.status === code;

  const unsaved = drafts().load();
  const absent = { text: blankLabel, version: null };
  /** @type {{ text: string, version: any }} */
  let saved = name ? await fetchTemplate().catch((error) => (isStatus(error, 404) ? absent : Promise.reject(error))) : absent;
  let base = unsaved ? unsaved.version : saved.version;

  function keep() {
    const typed = json.broken();
    const isChanged = design.text !== saved.text || typed !== undefined;
    title.textContent = name || "New label";
    status.textContent = isChanged ? "Unsaved changes" : saved.version === null ? "Not saved yet" : `Saved, version ${saved.version}`;
    status.className = `badge ${isChanged ? "warn" : ""}`;
    if (isChanged) {
      drafts().save({ text: design.text, version: base, typed });
    } else {
      base = saved.version;
      drafts().clear();
    }
  }

  /** @param {string} target @param {unknown} version */
  async function store(target, version) {
    const { text } = design;
    if (json.broken() !== undefined) {
      throw new Error("The JSON has a fault. Mend it before you save.");
    }

    const answer = await post(path`/templates/${target}`, { text, version });
    drafts().clear();
    [name, base, saved] = [target, answer.version, { text, version: answer.version }];
    history.replaceState(null, "", path`#/designer/${name}`);
    settle();
    toast(`Saved ${name}.`);
  }

  function settle() {
    conflict.hidden = true;
    faults.show();
    keep();
  }

  async function saveAs() {
    const input = h("input", { required: true });
    await openDialog(
      "Save as", [field("Template name", input, "Jobs name the template by it.")],
      { confirm: "Save template", submit: () => store(input.value.trim(), null) });
  }

  async function save() {
    try {
      await (name ? store(name, base) : saveAs());
    } catch (error) {
      conflict.hidden = !isStatus(error, 409);
      throw conflict.hidden ? error : new Error("Not saved: somebody else has changed this template since you opened it. Your work is still here.");
    }
  }

  /** Undo brings back what it replaces. */
  async function revert() {
    saved = name ? await fetchTemplate() : absent;
    base = saved.version;
    json.type(saved.text);
    settle();
  }

  async function pickTemplate() {
    /** @type {{ templates: { name: string, title?: string }[] }} */
    const { templates } = await get("/templates");
    pickFrom("Open a template", templates.map((template) => {
      const choice = choiceButton(template.name, () => (location.hash = path`#/designer/${template.name}`));
      choice.append(h("span", { class: "muted" }, ` ${template.title ?? ""}`));
      return choice;
    }), "There are no templates yet. Design one and save it.");
  }

  async function pickVersion() {
    /** @type {{ version: any, saved: string }[]} */
    const versions = saved.version === null ? [] : (await fetchTemplate()).versions;
    pickFrom("Open a version", versions.map(({ version, saved: time }) =>
      choiceButton(`Version ${version}, ${new Date(time).toLocaleString()}`, async () => json.type((await fetchTemplate(version)).text))),
        "This label has not been saved yet.");
  }

  /** A new label has one draft, which must not be lost unasked. */
  async function startNew() {
    if (name) {
      location.hash = "#/designer";
    } else if (design.text === blankLabel
      || (await openDialog("Start again?", ["This label has not been saved. Undo brings it back."], { confirm: "Start again" }))) {
      await revert();
    }
  }

  const saving = button("Save", save, { class: "primary", faults, needsAdmin: true });
  fill(conflict,
    button("Save mine under another name…", saveAs, { faults }),
    button("Save mine as the next version", async () => store(name, (await fetchTemplate()).version), { faults }),
    button("Open theirs", revert, { faults, title: "Undo brings yours back" }));

  return {
    json,
    save: () => saving.click(),
    heading: [title, status],
    notices: h("div", { class: "notices" }, faults.element, conflict),
    buttons: [
      button("New", startNew, { faults }), button("Open…", pickTemplate, { faults }), button("Versions…", pickVersion, { faults }),
      button("Revert", revert, { faults }), button("Download", () => download(`${name || "new"}.label.json`, new Blob([design.text]))),
      button("Save as…", saveAs, { faults, needsAdmin: true }), saving,
    ],

    /** Shows the draft or the template, once the rest of the page listens. */
    open() {
      json.type(unsaved?.text ?? saved.text);
      design.past = [];
      if (json.broken() === undefined) {
        design.tell("change");
      }

      design.on("change", keep);
      if (unsaved?.typed !== undefined) {
        json.type(unsaved.typed);
      }
    },
  };
}
