import { follow } from "../../lib/api.js";
import { findings } from "../../lib/dom.js";

/**
 * Keeps a page in step with the server. Events that arrive during a listing are applied after it, so an older list never hides a newer event.
 * @param {object} page
 * @param {() => Promise<void>} page.list Fetches everything afresh.
 * @param {(job: any) => void} page.job
 * @param {(printer: any) => void} [page.printer]
 * @param {() => void} page.paint Called at most once a frame.
 * @param {AbortSignal} signal
 */
export function keepLive({ list, job, printer, paint }, signal) {
  const faults = findings();
  /** @type {(() => void)[] | null} */
  let postponed = null;
  let turn = Promise.resolve();
  let frame = 0;

  function repaint() {
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      paint();
    });
  }

  /** @param {((data: any) => void) | undefined} apply */
  const handler = (apply) => apply && ((/** @type {any} */ data) => {
    if (postponed) {
      postponed.push(() => apply(data));
    } else {
      apply(data);
      repaint();
    }
  });

  const refresh = (listing = list) => (turn = turn.then(async () => {
    postponed = [];
    await listing().then(() => faults.show(), faults.show);
    postponed.forEach((apply) => apply());
    postponed = null;
    repaint();
  }));

  const lost = () =>
    faults.show([{ severity: "warning", message: "The connection to the server is lost, so this may be out of date. Trying again…" }]);
  follow({ open: refresh, lost, job: handler(job), printer: handler(printer) }, signal);
  return { faults: faults.element, refresh, repaint };
}

/**
 * Makes the children exactly these, and leaves alone those that are in place, so they keep the focus.
 * @param {Element} parent @param {Element[]} children
 */
export function arrange(parent, children) {
  const wanted = new Set(children);
  [...parent.children].filter((child) => !wanted.has(child)).forEach((child) => child.remove());
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) {
      next = next.nextElementSibling;
    } else {
      parent.insertBefore(child, next);
    }
  }
}

/** Touches the element only where it differs. @param {Element} element @param {string} text @param {string} [classes] */
export function setText(element, text, classes = element.className) {
  if (element.textContent !== text) {
    element.textContent = text;
  }

  if (element.className !== classes) {
    element.className = classes;
  }
}
