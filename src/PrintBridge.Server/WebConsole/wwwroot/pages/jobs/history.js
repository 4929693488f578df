import { get } from "../../lib/api.js";
import { button, h } from "../../lib/dom.js";
import { labelsOf, stateOf, timeOf, titleOf } from "./job.js";
import { arrange, setText } from "./live.js";

/** @typedef {import("./job.js").Job} Job */
/** @typedef {{ search: string, printer: string, state: string }} Filter */

const pageSize = 50;

/** @param {Job} job @param {Filter} filter */
const matches = (job, { search, printer, state }) => (!state || job.state === state) && (!printer || [job.printer, job.destination].includes(printer))
  && `${job.id} ${job.key ?? ""} ${job.name ?? ""}`.toLowerCase().includes(search.toLowerCase());

/** One page of jobs, newest first. @param {() => Filter} filter @param {() => unknown} refresh @param {(job: Job) => void} choose */
export function jobHistory(filter, refresh, choose) {
  /** @type {Map<string, ReturnType<typeof rowOf>>} */
  let rows = new Map();
  /** Where each page up to this one begins. @type {number[]} */
  const starts = [];
  /** @type {number | null} */
  let next = null;
  const body = h("tbody");
  const empty = h("p", { class: "empty", hidden: true });
  const place = h("span", { class: "muted grow" });
  const newer = button("Newer", () => starts.pop() && refresh());
  const older = button("Older", () => next && starts.push(next) && refresh());
  const head = h("thead", {}, h("tr", {}, ["Job", "Printer", "State", "Labels", "Accepted"].map((text) => h("th", { scope: "col" }, text))));
  const element = h("section", { class: "card stack" },
    h("table", { class: "history", "aria-label": "Jobs" }, head, body), empty, h("div", { class: "row" }, place, newer, older));

  /** @param {Job} job */
  function rowOf(job) {
    const [printer, badge, labels] = [h("td"), h("span"), h("td")];
    const name = h("th", { scope: "row" }, h("button", { class: "link", title: titleOf(job) }, titleOf(job)));

    /** @param {string | undefined} chosen */
    function paint(chosen) {
      const [state, colour] = stateOf(row.job);
      setText(printer, row.job.printer);
      setText(badge, state, `badge ${colour}`);
      setText(labels, labelsOf(row.job));
      row.element.classList.toggle("in-doubt", row.job.state === "unknown");
      row.element.ariaCurrent = job.id === chosen ? "true" : null;
    }

    /** @type {{ job: Job, element: HTMLElement, paint: typeof paint }} */
    const row = {
      job, paint, element: h("tr", { onclick: () => choose(row.job) }, name, printer, h("td", {}, badge), labels, h("td", {}, timeOf(job.accepted))),
    };
    return row;
  }

  async function list() {
    /** @type {{ jobs: Job[], next: number | null }} */
    const page = await get("/jobs", { query: { ...filter(), limit: pageSize, before: starts.at(-1) } });
    rows = new Map(page.jobs.map((job) => [job.id, Object.assign(rows.get(job.id) ?? rowOf(job), { job })]));
    next = page.next;
  }

  /** Gives whether the page must be listed again, as only the server knows a job's place in the order. @param {Job} job */
  function update(job) {
    const row = rows.get(job.id);
    Object.assign(row ?? {}, { job });
    return row ? !matches(job, filter()) : starts.length === 0 && matches(job, filter());
  }

  /** @param {string | undefined} chosen */
  function paint(chosen) {
    rows.forEach((row) => row.paint(chosen));
    arrange(body, [...rows.values()].map((row) => row.element));
    empty.hidden = rows.size > 0;
    setText(empty, starts.length > 0 ? "There are no older jobs."
      : Object.values(filter()).some(Boolean) ? "No job matches. Try fewer words, or another printer or state."
      : "No jobs yet. Print a label on the Print page, or a test label on the Fleet page.");
    setText(place, `Page ${starts.length + 1}`);
    [newer.disabled, older.disabled] = [starts.length === 0, next === null];
  }

  return { element, list, update, paint, rewind: () => starts.splice(0) };
}
