import { path, request } from "../../lib/api.js";
import { field, findings, h, showImage } from "../../lib/dom.js";

/** The job's labels, emulated from its bytes, one at a time. @param {import("./job.js").Job} job */
export function sentImage(job) {
  const faults = findings();
  const image = h("img", { class: "label-image", hidden: true });
  const number = h("input", { type: "number", min: 1, max: job.labels, value: 1, required: true, oninput: () => number.validity.valid && load() });
  let loading = new AbortController();

  async function load() {
    loading.abort();
    const { signal } = (loading = new AbortController());
    try {
      showImage(image, await (await request("GET", path`/jobs/${job.id}/labels/${number.valueAsNumber}/image`, undefined, { signal })).blob());
      Object.assign(image, { hidden: false, alt: `Label ${number.value} as the printer gets it` });
      faults.show();
    } catch (error) {
      image.hidden ||= !signal.aborted;
      faults.show(error);
    }
  }

  load();
  return h("div", { class: "stack sent-image" },
    job.labels !== 1 && field(job.labels ? `Show label (1 to ${job.labels})` : "Show label", number), faults.element, image);
}
