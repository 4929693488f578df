import { path, request } from "../../lib/api.js";
import { button, download, fill, findings, h } from "../../lib/dom.js";
import { actionButtons } from "./actions.js";
import { doubtOf, isWaiting, labelsOf, stateOf, timeOf, titleOf } from "./job.js";
import { sentImage } from "./sent-image.js";

/** @typedef {import("./job.js").Job} Job */

/** The chosen job: its facts, what can be done with it, and what was sent. */
export function jobDetail() {
  const [faults, remarks] = [findings(), findings()];
  const [facts, actions, picture] = [h("div", { class: "stack" }), h("div", { class: "row" }), h("div")];
  const element = h("section", { class: "card stack job-detail", "aria-label": "The chosen job", tabindex: -1 },
    facts, actions, faults.element, remarks.element, picture);
  const drawn = { actions: "", picture: "" };
  facts.append(h("p", { class: "empty" }, "Choose a job to see what was sent."));

  /** @param {Job} job */
  function show(job) {
    const [state, colour] = stateOf(job);
    const rows = Object.entries({
      Printer: job.destination ? `${job.printer}, sent to ${job.destination}` : job.printer,
      Labels: labelsOf(job),
      Accepted: timeOf(job.accepted),
      Finished: job.finished && timeOf(job.finished),
      Id: job.id,
      Key: job.key,
      "Reprint of": job.reprintOf && h("a", { href: path`#/jobs?job=${job.reprintOf}` }, job.reprintOf),
    });
    fill(facts,
      h("div", { class: "row" }, h("h2", { class: "grow" }, titleOf(job)), h("span", { class: `badge ${colour}` }, state)),
      job.state === "unknown" && h("strong", {}, doubtOf(job)),
      job.detail && h("p", {}, job.detail),
      h("dl", {}, rows.flatMap(([name, value]) => (value ? [h("dt", {}, name), h("dd", {}, value)] : []))));

    // A long batch has many events, which must not replace a button while it is being pressed.
    const next = { actions: `${job.id} ${job.printer} ${isWaiting(job) || job.state} ${job.held}`, picture: `${job.id} ${job.printer}` };
    if (next.actions !== drawn.actions) {
      const hadFocus = actions.contains(document.activeElement);
      const save = async () => download(`${job.id}.prn`, await (await request("GET", path`/jobs/${job.id}/bytes`)).blob());
      fill(actions, actionButtons(job, faults), button("Download", save, { faults, title: "The bytes for the printer" }));
      faults.show();
      if (hadFocus) {
        element.focus();
      }
    }

    if (next.picture !== drawn.picture) {
      remarks.show(job.findings);
      fill(picture, sentImage(job));
    }

    Object.assign(drawn, next);
  }

  return { element, show };
}
