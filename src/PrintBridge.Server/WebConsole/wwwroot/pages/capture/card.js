import { get, path, post } from "../../lib/api.js";
import { button, field, fill, findings, h, openDialog, toast } from "../../lib/dom.js";

/** @type {Record<string, string>} */
const verdicts = {
  accepted: "Stable", empty: "Empty", moving: "Moving", settling: "Settling", outofrange: "Out of range",
  waitsforzero: "Clear the scale for the next", unchanged: "Unchanged", toosoon: "Too soon",
};

/** @type {Record<string, [string, string]>} */
const states = { running: ["Running", "good"], paused: ["Paused", "warn"], stopped: ["Stopped", ""] };

/** The weight with its unit, or else all the fields. @param {Record<string, string>} fields */
const readingOf = (fields) => (fields.weight === undefined ? Object.values(fields).join(" · ") : `${fields.weight} ${fields.unit ?? ""}`.trim());

/** @param {string} name @param {() => unknown} [removed] */
const ownButtons = (name, removed) => [
  button("Edit", () => (location.hash = path`#/capture/setup/${name}`)),
  button("Remove", () => openDialog(`Remove the capture ${name}?`, [h("p", {}, "Its readings stay in their table.")], {
    confirm: "Remove",
    submit: () => post(path`/captures/${name}/delete`).then(removed),
  }), { class: "danger" }),
];

/** An added capture that no longer fits the configuration. @param {{ name: string, findings: unknown[] }} entry @param {() => unknown} removed */
export function idleCard(entry, removed) {
  const faults = findings();
  faults.show(entry.findings);
  return h("section", { class: "card stack" },
    h("div", { class: "row" }, h("h2", { class: "grow" }, entry.name), h("span", { class: "badge bad" }, "Cannot run")), faults.element,
    h("div", { class: "row" }, ownButtons(entry.name, removed)));
}

/** @param {any} capture @param {boolean} isAdded Whether it can be changed here. */
export function captureCard(capture, isAdded) {
  const route = path`/captures/${capture.name}`;
  const faults = findings();
  const [state, weight, remark, last] = [h("span"), h("div", { class: "capture-weight" }), h("div", { class: "muted" }), h("p")];
  const counts = h("dl", { class: "capture-counts" });
  const controls = Object.entries({ running: "Start", paused: "Pause", stopped: "Stop" }).map(([value, text]) =>
    button(text, async () => update(await post(`${route}/${text.toLowerCase()}`)), { value, faults, needsAdmin: true }));
  const keys = h("datalist", { id: `products-${capture.name}` });
  const product = h("input", { list: keys.id, autocomplete: "off", placeholder: "None", value: capture.product, onfocus: suggest, oninput: suggest });
  const choose = button("Set product", async () => {
    update(await post(`${route}/product`, { product: product.value.trim() || undefined }));
    toast(product.value.trim() ? `The next readings are of ${product.value}.` : "The next readings have no product.");
  }, { faults });
  product.addEventListener("keydown", (event) => event.key === "Enter" && choose.click());
  const element = h("section", { class: "card stack", "aria-label": capture.name },
    h("div", { class: "row" }, h("h2", {}, capture.name), h("span", { class: "muted grow" }, capture.source), state),
    h("div", { class: "capture-display" }, weight, remark), counts, last,
    !capture.products?.field && h("div", { class: "row capture-product" }, field("Product", product), keys, choose),
    faults.element,
    h("div", { class: "row" },
      controls, h("a", { class: "grow", href: path`#/data/${capture.table}` }, "Readings"), isAdded ? ownButtons(capture.name) : []));
  return { element, update, blank: () => (fill(weight, "–"), fill(remark, "Not known")) };

  /** @param {any} now */
  function update(now) {
    const { live, last: reading } = now;
    const refused = Object.values(now.faults).reduce((sum, count) => sum + count, 0);
    state.className = `badge ${states[now.state][1]}`;
    fill(state, states[now.state][0]);
    controls.forEach((control) => (control.ariaPressed = String(control.value === now.state)));
    fill(weight, live && !live.fault ? readingOf(live.fields) : "–");
    fill(remark, now.state === "stopped" ? "The port is closed" : !now.connected ? `Not connected. ${now.detail ?? ""}`
      : (live?.reason ?? verdicts[live?.verdict.replaceAll("-", "").toLowerCase()] ?? "Waiting for a frame"));
    fill(counts, Object.entries({ Readings: now.readings, Failed: now.failed, Frames: now.frames, Refused: refused, Gaps: now.gaps })
      .map(([text, count]) => h("div", {}, h("dt", {}, text), h("dd", {}, count.toLocaleString("en")))));
    last.className = reading?.error ? "bad" : "muted";
    fill(last,
      reading ? `Last: ${readingOf(reading.fields)} at ${new Date(reading.time).toLocaleTimeString()}. ${reading.error ?? ""}` : "No reading yet.",
      now.product !== null && ` The product is ${now.product}.`);
  }

  async function suggest() {
    const join = capture.products;
    if (join) {
      const { rows } = await get(path`/tables/${join.table}/rows`, { query: { search: product.value, limit: 20 } })
        .catch((error) => (faults.show(error), { rows: [] }));
      fill(keys, rows.map((/** @type {import("../data/page.js").Row} */ { values }) =>
        h("option", { value: Object.entries(values).find(([column]) => column.toLowerCase() === join.column.toLowerCase())?.[1] },
          Object.values(values).join(" · "))));
    }
  }
}
