import { follow, get, newKey, path, post } from "../../lib/api.js";
import { fill, h, toast } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";
import { withFile } from "./sources.js";

/** Milliseconds after an answer within which the same request is a double click, not a wish for more labels. */
const repeatWindow = 2500;
const mostShown = 5;

/** @type {Record<string, [string, string]>} */
const states = {
  queued: ["Waiting", ""], sending: ["Sending", ""], sent: ["Sent", "good"], printed: ["Printed", "good"],
  unknown: ["May have printed", "warn"], failed: ["Failed", "bad"], canceled: ["Canceled", ""],
};

/**
 * Sends jobs and follows them. A request that got no answer keeps its key, even over a reload, so a retry cannot print twice.
 * @param {AbortSignal} signal
 */
export function submitter(signal) {
  const attempt = draft("print-attempt");
  /** @type {Map<string, any>} */
  const jobs = new Map();
  const list = h("ul", { class: "print-jobs", "aria-live": "polite" });
  const element = h("section", { class: "card stack", hidden: true }, h("h2", {}, "Jobs"), list);
  follow({ job: (job) => jobs.has(job.id) && show(job), open: () => [...jobs.keys()].forEach(refresh) }, signal);
  return { element, submit };

  /** @param {string} printer @param {object} keys @param {File} [file] */
  async function submit(printer, keys, file) {
    const content = JSON.stringify([printer, keys, file?.name, file?.size, file?.lastModified]);
    const before = attempt.load();
    const isRepeat = before?.content === content && (!before.answered || Date.now() - before.answered < repeatWindow);
    const key = isRepeat ? before.key : newKey();
    attempt.save({ content, key });
    const job = await post(path`/printers/${printer}/jobs`, withFile(keys, file), { headers: { "Idempotency-Key": key } });
    attempt.save({ content, key, answered: Date.now() });

    // A new job is always answered as queued. Any other state is that of a try whose answer was lost, perhaps long ago.
    if (jobs.has(job.id) || job.state !== "queued") {
      toast("That job had already been sent, so it was not sent twice.");
    }

    show(job);
    element.scrollIntoView({ block: "nearest" });

    // Its first events may have come before its id was known.
    refresh(job.id);
  }

  /** An event that comes meanwhile is newer. After a failure, the stream's next connection asks again. @param {string} id */
  function refresh(id) {
    const known = jobs.get(id);
    get(path`/jobs/${id}`).then((job) => jobs.get(id) === known && show(job), () => undefined);
  }

  /** @param {any} changed */
  function show(changed) {
    jobs.set(changed.id, changed);
    element.hidden = false;
    fill(list, [...jobs.values()].slice(-mostShown).reverse().map((job) => h("li", { class: "row" },
      h("span", { class: `badge ${states[job.state][1]}` }, states[job.state][0]),
      h("span", { class: "grow" }, `${job.labelsSent} of ${job.labels} to ${job.printer}`, job.detail && `: ${job.detail}`),
      h("a", { href: path`#/jobs?job=${job.id}` }, new Date(job.accepted).toLocaleTimeString()))));
  }
}
