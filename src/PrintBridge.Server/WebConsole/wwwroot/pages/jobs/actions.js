import { get, newKey, path, post } from "../../lib/api.js";
import { button, field, h, openDialog, select, toast } from "../../lib/dom.js";
import { isWaiting, titleOf } from "./job.js";

/** @typedef {import("./job.js").Job} Job */
/** @typedef {ReturnType<typeof import("../../lib/dom.js").findings>} Faults */

/** @param {Job} job @param {Faults} faults */
export const settleButtons = (job, faults) => [["It printed", "printed"], ["Send again", "resend"]].map(([text, outcome]) =>
  button(text, () => post(path`/jobs/${job.id}/settle`, { outcome }), { needsAdmin: true, faults }));

/** What can be done with the job as it is now. The page learns of the outcome from the events. @param {Job} job @param {Faults} faults */
export function actionButtons(job, faults) {
  const options = { needsAdmin: true, faults };
  return [
    ...(job.state === "unknown" ? settleButtons(job, faults) : []),
    isWaiting(job) && button(job.held ? "Release" : "Hold", () => post(path`/jobs/${job.id}/${job.held ? "release" : "hold"}`), options),
    isWaiting(job) && button("Move…", () => move(job), options),
    button("Reprint…", () => reprint(job), options),
    (isWaiting(job) || job.state === "unknown") && button("Cancel job…", () => cancel(job), { ...options, class: "danger" }),
  ];
}

/** The names to which a job can go. @returns {Promise<string[]>} */
export async function destinations() {
  const { printers, pools } = await get("/printers");
  return [...printers, ...pools].map(({ name }) => name);
}

/** @param {Job} job */
function cancel(job) {
  const warning = h("p", {}, `What is left of “${titleOf(job)}” will not print. Labels that are already on their way still do.`);
  return openDialog("Cancel this job?", [warning], { confirm: "Cancel the job", submit: () => post(path`/jobs/${job.id}/cancel`) });
}

/** @param {Job} job */
async function move(job) {
  const others = (await destinations()).filter((name) => name !== job.printer);
  if (others.length === 0) {
    throw new Error("There is no other printer. Add one on the Fleet page.");
  }

  const printer = select(others);
  await openDialog("Move the job", [field("To printer", printer, "The labels that have not been sent are made again for it.")], {
    confirm: "Move",
    submit: () => post(path`/jobs/${job.id}/move`, { printer: printer.value }),
  });
}

/** @param {Job} job */
async function reprint(job) {
  const printer = select(await destinations(), { value: job.printer, required: true });
  const [first, last] = ["1", job.labels ?? "the last"].map((placeholder) => h("input", { type: "number", min: 1, max: job.labels, placeholder }));
  const range = job.labels !== 1
    && h("div", { class: "pair" }, field("First label", first, "Leave both empty for the whole job."), field("Last label", last));

  // One key for the dialog: pressing again after a lost answer must not print twice.
  const key = newKey();
  const submit = () => post(
    path`/jobs/${job.id}/reprint`, { printer: printer.value, first: Number(first.value) || undefined, last: Number(last.value) || undefined, key });
  if (await openDialog("Reprint", [field("On printer", printer), range], { confirm: "Reprint", submit })) {
    toast(`Queued again for ${printer.value}.`);
  }
}
