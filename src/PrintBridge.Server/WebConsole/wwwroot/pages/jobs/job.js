import { session } from "../../lib/api.js";
import { h } from "../../lib/dom.js";

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} state
 * @property {string} printer
 * @property {string} accepted
 * @property {string} [destination]
 * @property {string} [name]
 * @property {string} [key]
 * @property {boolean} [held]
 * @property {number} [labels]
 * @property {number} [labelsSent]
 * @property {{ first: number, last: number }[]} [inDoubt]
 * @property {string} [reprintOf]
 * @property {string} [finished]
 * @property {string} [detail]
 * @property {import("../../lib/api.js").Finding[]} [findings]
 */

/** The text and the colour of each state. @type {Record<string, [string, string]>} */
export const states = {
  queued: ["Queued", ""],
  sending: ["Sending", "warn"],
  sent: ["Sent", "good"],
  printed: ["Printed", "good"],
  unknown: ["Unknown", "bad"],
  failed: ["Failed", "bad"],
  canceled: ["Canceled", "muted"],
};

const times = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit", second: "2-digit" });

/** @param {string} time */
export const timeOf = (time) => times.format(new Date(time));

/** @param {Job} job */
export const titleOf = (job) => job.name ?? job.key ?? job.id;

/** @param {Job} job */
export const isWaiting = (job) => job.state === "queued" || job.state === "sending";

/** @param {Job} job */
export const stateOf = (job) => (job.held && isWaiting(job) ? ["Held", "warn"] : states[job.state]);

/** @param {Job} job */
export const labelsOf = ({ labels, labelsSent }) =>
  (labels == null ? "–" : labelsSent && labelsSent < labels ? `${labelsSent} of ${labels}` : `${labels}`);

/** @param {Job} job */
export function doubtOf({ inDoubt = [] }) {
  const ranges = inDoubt.map(({ first, last }) => (first === last ? `${first}` : `${first}–${last}`)).join(", ");
  return ranges === "" ? "It may not have printed." : `${/\D/.test(ranges) ? "Labels" : "Label"} ${ranges} may not have printed.`;
}

export const roleNote = () =>
  !session.isAdmin && h("p", { class: "muted" }, "This key can print and look. Changing printers and jobs needs an admin key.");
