import { fill, h } from "../../lib/dom.js";
import { controlsFor, fields, named } from "./controls.js";

const escapes = { "\r": "\\r", "\n": "\\n" };

/** Where the device is, and what makes it speak. @param {Record<string, any>} definition @param {() => void} changed */
export function sourceStep(definition, changed) {
  const [, kind, place, settings] = /^(\w+):(?:\/\/)?([^?]*)\??(.*)$/.exec(definition.source) ?? [];
  /** @type {Record<string, string | undefined>} */
  const line = Object.fromEntries(new URLSearchParams(settings));
  const request = definition.request?.replace(/[\r\n]/g, (/** @type {"\r" | "\n"} */ mark) => escapes[mark]);
  const address = { kind: kind?.toLowerCase(), place, request };
  const [own, serial] = [controlsFor(address, compose), controlsFor(line, compose)];
  const rest = h("div", { class: "capture-contents" });
  draw();
  return fields(own.choice("Source", "kind", [["simulated", "Simulated scale"], ["serial", "Serial port"], ["tcp", "Device on the network"]]), rest);

  /** @param {string} key */
  function compose(key) {
    const query = Object.entries(line).filter(([, value]) => value).map((pair) => pair.join("=")).join("&");
    const where = address.place?.trim() ?? "";
    definition.source = address.kind === "tcp" ? `tcp://${where}`
      : address.kind === "serial" ? `serial:${where}${query && `?${query}`}`
      : "simulated:";
    if (key === "request") {
      definition.request = address.request?.replaceAll("\\r", "\r").replaceAll("\\n", "\n");
    } else if (key === "kind") {
      draw();
    }

    changed();
  }

  function draw() {
    const usual = (/** @type {string[]} */ ...values) => /** @type {[string, string][]} */ ([["", "Default"], ...named(values)]);
    fill(rest,
      address.kind === "tcp" && own.text("Host and port", "place", { required: true, placeholder: "192.0.2.20:4001" }),
      address.kind === "serial" && [
        own.text("Port", "place", { required: true, placeholder: "COM3 or /dev/ttyUSB0" }),
        serial.choice("Baud", "baud", usual("1200", "2400", "4800", "9600", "19200", "38400", "57600", "115200")),
        serial.choice("Data bits", "bits", usual("7", "8")), serial.choice("Parity", "parity", usual("none", "even", "odd")),
        serial.choice("Stop bits", "stop", usual("1", "2")),
      ],
      address.kind !== "simulated"
        && own.text("Request", "request", { placeholder: "As the preset" }, "For a device that must be asked, such as SI\\r\\n."));
  }
}
