// Prints the time from an edit in the designer to the frame that shows its new preview, on loopback: node benchmarks/console/preview.js
import { openConsole } from "../../tests/console/harness.js";

const [warmUps, edits] = [10, 40];
const endings = [];
try {
  const { page, url } = await openConsole({ after: (ending) => endings.push(ending) });
  await page.goto(`${url}/#/designer/pallet`);
  await page.locator(".label > img").waitFor();
  await page.getByRole("group", { name: "Elements" }).getByRole("button").first().click();
  const times = [];
  for (let edit = 0; edit < warmUps + edits; edit++) {
    times.push(await page.getByLabel("Text", { exact: true }).evaluate(async (input, text) => {
      const loaded = new Promise((resolve) => document.querySelector(".label > img").addEventListener("load", resolve, { once: true }));
      const start = performance.now();
      input.value = text;
      input.dispatchEvent(new Event("input"));
      await loaded;
      await new Promise(requestAnimationFrame);
      return performance.now() - start;
    }, `Edit ${edit}`));
  }

  const sorted = times.slice(warmUps).sort((a, b) => a - b);
  const [median, slow] = [sorted[edits / 2].toFixed(0), sorted[edits * 0.9].toFixed(0)];
  console.log(`Edit to preview, pallet label: median ${median} ms, 90th percentile ${slow} ms (${edits} edits)`);
} finally {
  for (const ending of endings) {
    await ending();
  }
}
