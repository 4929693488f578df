import { path, post } from "../../lib/api.js";
import { button, h } from "../../lib/dom.js";
import { setText } from "../jobs/live.js";
import { printTestLabel } from "./test-label.js";

/** @typedef {{ name: string, profile?: string, status: string, detail?: string, paused: boolean, up: boolean, queued: number }} Printer */
/** @typedef {{ name: string, members: string[], balances: boolean }} Pool */

/** @type {Record<string, [string, string]>} */
const healths = {
  unknown: ["No status yet", "muted"],
  ready: ["Ready", "good"],
  offline: ["Offline", "bad"],
  "paper-out": ["Out of paper", "bad"],
  "ribbon-out": ["Out of ribbon", "bad"],
  "head-open": ["Head open", "bad"],
  paused: ["Paused at the printer", "warn"],
  fault: ["Fault", "bad"],
};

/** @param {string} title @param {string} second The second column's name. @param {HTMLElement} body */
export function table(title, second, body) {
  const names = [title, second, "Status", "Queue", h("span", { class: "unseen" }, "Actions")];
  return h("table", { class: "fleet-table", "aria-label": `${title}s` },
    h("thead", {}, h("tr", {}, names.map((name) => h("th", { scope: "col" }, name)))), body);
}

/** For text that may be cut short. @param {HTMLElement} cell @param {string} text */
function setTip(cell, text) {
  if (cell.title !== text) {
    cell.title = text;
  }
}

/**
 * What printers and pools have in common. Cells are made once, and `show` touches only those that differ.
 * @param {string} name @param {HTMLElement[]} actions
 */
function row(name, actions) {
  let isPaused = false;
  const [second, badge, detail, queue] = [h("td", { class: "muted" }), h("span"), h("span", { class: "muted" }), h("td")];
  const status = h("td", {}, badge, detail);
  const pause = button("Pause", () => post(path`/printers/${name}/${isPaused ? "resume" : "pause"}`), { needsAdmin: true, class: "pause" });
  const link = h("a", { href: path`#/jobs?printer=${name}`, title: `The jobs of ${name}` }, name);
  return {
    element: h("tr", {}, h("th", { scope: "row" }, link), second, status, queue, h("td", {}, pause, actions)),

    /** @param {{ about: string, state: string[], note: string, queued: number, paused: boolean }} view */
    show({ about, state: [text, colour], note, queued, paused }) {
      isPaused = paused;
      setText(second, about);
      setText(badge, text, `badge ${colour}`);
      setText(detail, note);
      setText(queue, `${queued}`);
      setText(pause, paused ? "Resume" : "Pause");
      setTip(second, about);
      setTip(status, note);
      this.words = `${name} ${about} ${text} ${note}`.toLowerCase();
    },
    words: "",
  };
}

/** @param {Printer} printer */
export const printerRow = ({ name, profile }) => row(name, profile === undefined ? [] : [
  button("Test label", () => printTestLabel(name)),
  button("Set up", () => (location.hash = path`#/fleet/${name}`), { needsAdmin: true }),
]);

/** @param {Pool} pool */
export const poolRow = ({ name }) => row(name, []);

/** @param {Printer} printer */
export function printerView({ profile, status, detail = "", paused, queued }) {
  const health = healths[status];
  const about = profile ?? "No longer configured: move its jobs";
  return { about, state: paused ? ["Paused", "warn"] : health, note: paused && health[1] === "bad" ? health[0] : detail, queued, paused };
}

/** Pools have no events of their own. @param {Pool} pool @param {Map<string, Printer>} printers */
export function poolView(pool, printers) {
  const members = pool.members.flatMap((name) => printers.get(name) ?? []);
  const up = members.filter((member) => member.up).length;
  return {
    about: pool.members.join(", "),
    state: [`${up} of ${members.length} up`, up === members.length ? "good" : up > 0 ? "warn" : "bad"],
    note: pool.balances ? "Shortest queue" : "First that is up",
    queued: members.reduce((sum, member) => sum + member.queued, 0),
    paused: members.every((member) => member.paused),
  };
}
