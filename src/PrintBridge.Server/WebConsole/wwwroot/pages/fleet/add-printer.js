import { get, post } from "../../lib/api.js";
import { field, h, openDialog, select, toast } from "../../lib/dom.js";
import { draft } from "../../lib/drafts.js";

/** @type {Record<string, { text: string, hint: string }>} */
const connections = {
  "tcp://": { text: "Network", hint: "Its IP address or host name. Add :PORT if that is not 9100." },
  "serial:": { text: "Serial port", hint: "Such as COM3 or /dev/ttyUSB0, on the server's computer." },
  "ipp://": { text: "IPP or CUPS queue", hint: "Such as 192.0.2.20:631/printers/dock." },
  "virtual:": { text: "Virtual: makes images only", hint: "" },
};

/** Gives whether one was added. @param {import("./rows.js").Printer[]} printers */
export async function addPrinter(printers) {
  /** @type {[{ profiles: { id: string, name: string }[] }, { calibrated: string[] }]} */
  const [{ profiles }, { calibrated }] = await Promise.all([get("/catalog"), get("/fleet/changes")]);
  const models = profiles.flatMap(({ id, name }) => /** @type {[string, string][]} */ ([
    [id, name],
    ...printers.filter((printer) => printer.profile === id && calibrated.includes(printer.name))
      .map((twin) => [`${id} ${twin.name}`, `${name}, calibrated as ${twin.name}`]),
  ]));
  /** @type {ReturnType<typeof draft<Record<string, string>>>} */
  const saved = draft("new-printer");
  const before = saved.load() ?? {};
  const controls = {
    name: h("input", { required: true, maxlength: 64, value: before.name }),
    model: select([["", "Choose…"], ...models], { required: true, value: before.model }),
    connection: select(
      Object.entries(connections).map(([scheme, { text }]) => /** @type {[string, string]} */ ([scheme, text])),
      { value: before.connection ?? "tcp://" }),
    address: h("input", { value: before.address }),
    status: select([["off", "Do not ask"], ["on", "Ask the printer"]], { value: before.status ?? "off" }),
    listen: h("input", { type: "number", min: 1, max: 65535, value: before.listen }),
    allow: h("input", { value: before.allow }),
  };
  const values = () => Object.fromEntries(Object.entries(controls).map(([key, control]) => [key, control.value.trim()]));
  const address = field("Address", controls.address, " ");
  const status = field("Status", controls.status, "Asking shows paper-outs and confirms each job. Not every model can answer.");
  const form = h("div", { class: "stack", oninput: () => (saved.save(values()), adapt()) },
    field("Name", controls.name, "Letters, digits and hyphens, such as dock-3."), field("Model", controls.model),
    field("Connection", controls.connection), address, status,
    h("div", { class: "pair" },
      field("Raw port (optional)", controls.listen, "For programs that print to a TCP port."),
      field("Allowed senders (optional)", controls.allow, "Addresses or networks. Without any, only the server's computer may use the port.")));

  function adapt() {
    const { hint } = connections[controls.connection.value];
    address.hidden = status.hidden = hint === "";
    controls.address.required = hint !== "";
    address.lastChild?.replaceWith(h("span", { class: "hint", id: `${controls.address.id}-hint` }, hint));
  }

  async function submit() {
    const { name, model, connection, address: place, status: asks, listen, allow } = values();
    const [profile, calibrationOf] = model.split(" ");
    const link = connection === "virtual:"
      ? { uri: connection }
      : { uri: /^(serial:|\w+:\/\/)/i.test(place) ? place : connection + place, status: asks };
    const port = listen && (allow ? { listen: `0.0.0.0:${listen}`, allow: allow.split(/[\s,;]+/).filter(Boolean) } : { listen });
    await post("/printers", { name, profile, calibrationOf, ...link, ...port });
    saved.clear();
    toast(`${name} is added. Print a test label to try it.`);
  }

  adapt();
  return openDialog("Add a printer", [form], { confirm: "Add", submit });
}
