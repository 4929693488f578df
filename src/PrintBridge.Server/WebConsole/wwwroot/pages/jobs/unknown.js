import { get, path } from "../../lib/api.js";
import { findings, h } from "../../lib/dom.js";
import { settleButtons } from "./actions.js";
import { doubtOf, timeOf, titleOf } from "./job.js";
import { arrange, setText } from "./live.js";

/** @typedef {import("./job.js").Job} Job */

const mostShown = 3;

/** The jobs that wait for a person to look at the printer. */
export function unknownJobs() {
  /** @type {Map<string, { job: Job, row?: HTMLElement }>} */
  let entries = new Map();
  let isStale = false;
  const faults = findings();
  const [title, rows] = [h("h2", { "aria-live": "polite" }), h("ul")];
  const more = h("a", { href: "#/jobs?state=unknown" }, "Show them all");
  const advice = h("p", {}, "Sending was cut off. Look at the printer, then say what happened. Only the labels in doubt are sent again.");
  const element = h("section", { class: "card stack unknown-jobs", "aria-label": "Unknown jobs", hidden: true },
    title, advice, rows, faults.element, more);

  async function list() {
    /** @type {Job[]} */
    const jobs = [];
    for (let before; before !== null;) {
      const page = await get("/jobs", { query: { state: "unknown", limit: 1000, before } });
      jobs.push(...page.jobs);
      before = page.next;
    }

    entries = new Map(jobs.reverse().map((job) => [job.id, { job }]));
    isStale = true;
  }

  /** @param {Job} job */
  function update(job) {
    if (job.state === "unknown") {
      entries.set(job.id, { job });
    }

    isStale = job.state === "unknown" || entries.delete(job.id) || isStale;
  }

  /** @param {Job} job */
  function rowOf(job) {
    const link = h("a", { href: path`#/jobs?job=${job.id}` }, titleOf(job));
    const text = h("span", { class: "grow" }, link, " on ", h("strong", {}, job.printer), `, ${timeOf(job.accepted)}. ${doubtOf(job)}`);
    return h("li", { class: "row" }, text, settleButtons(job, faults));
  }

  function paint() {
    if (isStale) {
      isStale = false;
      element.hidden = entries.size === 0;
      more.hidden = entries.size <= mostShown;
      setText(title, entries.size === 1 ? "1 job needs a look" : `${entries.size} jobs need a look`);

      // The oldest first, so that a new one never slides under the pointer.
      arrange(rows, [...entries.values()].slice(0, mostShown).map((entry) => (entry.row ??= rowOf(entry.job))));
    }
  }

  return { element, list, update, paint };
}
