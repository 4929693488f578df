import { get, session } from "../../lib/api.js";
import { button, fill, findings, h, useStyles } from "../../lib/dom.js";
import { captureCard, idleCard } from "./card.js";
import { mountSetup } from "./setup.js";

const pollMilliseconds = 250;

/**
 * #/capture lists the captures, #/capture/setup makes one, and #/capture/setup/NAME changes one.
 * @param {HTMLElement} root @param {import("../../app.js").Visit} visit
 */
export async function mount(root, { parts, signal }) {
  await useStyles(new URL("page.css", import.meta.url).href);
  if (parts[0] === "setup") {
    return mountSetup(root, parts[1], signal);
  }

  const faults = findings();
  const list = h("div", { class: "capture-list" });
  root.append(
    h("div", { class: "row" },
      h("h1", { class: "grow" }, "Capture"),
      button("New capture", () => (location.hash = "#/capture/setup"), { class: "primary", needsAdmin: true })),
    faults.element, list);
  /** @type {Map<string, ReturnType<typeof captureCard>>} */
  let cards = new Map();
  /** @type {string | undefined} */
  let listed;
  poll();

  async function poll() {
    while (!signal.aborted) {
      try {
        await refresh();
        faults.show();
      } catch (error) {
        cards.forEach((card) => card.blank());
        faults.show(error);
      }

      await new Promise((resolve) => setTimeout(resolve, pollMilliseconds));
    }
  }

  async function refresh() {
    /** @type {{ captures: any[] }} */
    const { captures } = await get("/captures", { signal });
    const names = JSON.stringify(captures.map((capture) => [capture.name, capture.source, capture.table, capture.products]));
    if (names !== listed) {
      /** @type {any[]} */
      const added = session.isAdmin ? (await get("/added-captures", { signal })).captures : [];
      const idle = added.filter((entry) => entry.findings.some((/** @type {any} */ finding) => finding.severity === "error"));
      cards = new Map(
        captures.map((capture) => [capture.name, captureCard(capture, added.some((entry) => entry.name === capture.name && !idle.includes(entry)))]));
      fill(list, [...cards.values()].map((card) => card.element), idle.map((entry) => idleCard(entry, () => (listed = undefined))),
        captures.length + idle.length === 0 && h("p", { class: "card empty" },
          "A capture stores each weighing of a scale and prints its label. Make one; a simulated scale is there to try."));
      listed = names;
    }

    captures.forEach((capture) => cards.get(capture.name)?.update(capture));
  }
}
