import { get, path, request } from "../../lib/api.js";
import { button, fill, h, openDialog } from "../../lib/dom.js";
import { roleNote } from "../jobs/job.js";
import { calibration } from "./calibration.js";

/** One printer: calibrate it, undo that, or remove it. @param {HTMLElement} root @param {string} wanted */
export async function mount(root, wanted) {
  const [{ name, profile }, { added, calibrated }] = await Promise.all([get(path`/printers/${wanted}`), get("/fleet/changes")]);
  const reload = () => mount(root, name);

  /** @param {string} text @param {string} warning @param {string} address @param {() => unknown} then */
  const deleting = (text, warning, address, then) => button(`${text}…`, async () =>
    (await openDialog(`${text}?`, [h("p", {}, warning)], { confirm: text, submit: () => request("DELETE", address) })) && then(),
      { needsAdmin: true, class: "danger" });

  const isCalibrated = calibrated.includes(name);
  fill(root, h("div", { class: "calibration stack" },
    h("a", { href: "#/fleet" }, "← All printers"),
    h("div", { class: "row" },
      h("h1", {}, name), isCalibrated && h("span", { class: "badge good" }, "Calibrated"), h("span", { class: "muted grow" }, profile),
      isCalibrated && deleting("Reset calibration", `${name} goes back to the figures of its model.`, path`/printers/${name}/calibration`, reload),
      added.includes(name) && deleting(
        "Remove printer", `${name} will take no more jobs. Its history stays.`, path`/printers/${name}`, () => (location.hash = "#/fleet"))),
    roleNote(),
    calibration(name, reload)));
}
