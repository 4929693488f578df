import { get, path } from "../../lib/api.js";
import { field, h, select, useStyles } from "../../lib/dom.js";
import { destinations } from "./actions.js";
import { jobDetail } from "./detail.js";
import { jobHistory } from "./history.js";
import { roleNote, states } from "./job.js";
import { keepLive } from "./live.js";
import { unknownJobs } from "./unknown.js";

/** Milliseconds. However fast jobs arrive or keys are pressed, the list is fetched no more often. */
const listInterval = 300;

/** @param {HTMLElement} root @param {import("../../app.js").Visit} visit */
export async function mount(root, { query, signal }) {
  const [names] = await Promise.all([destinations(), useStyles(new URL("page.css", import.meta.url).href)]);
  const wanted = query.get("printer") ?? "";
  const search = h("input", { type: "search", placeholder: "Name, key or id", value: query.get("search"), oninput: refilter });
  const printer = select([["", "All"], ...new Set([...names, wanted].filter(Boolean))], { value: wanted, onchange: refilter });
  const stateChoices = Object.entries(states).map(([name, [text]]) => /** @type {[string, string]} */ ([name, text]));
  const state = select([["", "All"], ...stateChoices], { value: query.get("state"), onchange: refilter });
  const filter = () => ({ search: search.value.trim(), printer: printer.value, state: state.value });

  let chosenId = query.get("job") ?? undefined;
  /** The chosen job, until it has been painted. @type {import("./job.js").Job | null} */
  let changed = null;
  let timer = 0;
  const [unknown, detail] = [unknownJobs(), jobDetail()];
  const jobs = jobHistory(filter, relist, choose);
  const live = keepLive({ list, job: update, paint }, signal);
  root.append(
    h("div", { class: "row heading" }, h("h1", { class: "grow" }, "Jobs"), field("Search", search), field("Printer", printer), field("State", state)),
    roleNote() || "", live.faults, unknown.element, h("div", { class: "split" }, jobs.element, detail.element));

  async function list() {
    const id = chosenId;
    await Promise.all([jobs.list(), unknown.list(), id && get(path`/jobs/${id}`).then((job) => (changed = id === chosenId ? job : changed))]);
  }

  /** Lists the page alone: events keep the rest current. @returns {Promise<void>} */
  function relist() {
    return live.refresh(jobs.list);
  }

  function relistSoon() {
    timer ||= setTimeout(() => {
      timer = 0;
      return signal.aborted || relist();
    }, listInterval);
  }

  /** @param {import("./job.js").Job} job */
  function update(job) {
    unknown.update(job);
    changed = job.id === chosenId ? job : changed;
    if (jobs.update(job)) {
      relistSoon();
    }
  }

  function paint() {
    unknown.paint();
    jobs.paint(chosenId);
    if (changed) {
      detail.show(changed);
      changed = null;
    }
  }

  /** @param {import("./job.js").Job} job */
  function choose(job) {
    [chosenId, changed] = [job.id, job];
    paint();
    detail.element.focus();
    remember();
  }

  function refilter() {
    jobs.rewind();
    relistSoon();
    remember();
  }

  /** The address holds the view, for a reload or a link. */
  function remember() {
    history.replaceState(
      null, "", `#/jobs?${new URLSearchParams(Object.entries({ ...filter(), job: chosenId ?? "" }).filter(([, value]) => value))}`);
  }
}
