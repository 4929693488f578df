import { session, signIn, signOut } from "./lib/api.js";
import { button, field, findings, h, openDialog } from "./lib/dom.js";

/**
 * What a page's `mount(root, visit)` is told. Its address is #/PAGE/PART…?QUERY.
 * @typedef {object} Visit
 * @property {string[]} parts
 * @property {URLSearchParams} query
 * @property {AbortSignal} signal Fires when the page is left.
 */

/** Each is the module pages/NAME/page.js. */
const pages = { fleet: "Fleet", jobs: "Jobs", print: "Print", designer: "Designer", data: "Data", capture: "Capture", playground: "Playground" };

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
let leaving = new AbortController();

async function show() {
  const [path, query] = location.hash.replace(/^#\/?/, "").split("?");
  const [wanted, ...parts] = path.split("/").map(decodeURIComponent);
  const [name, title] = Object.entries(pages).find(([known]) => known === wanted) ?? ["fleet", pages.fleet];
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  document.title = `${title} · PrintBridge`;
  document.querySelector("nav")?.replaceChildren(
    ...Object.entries(pages).map(([page, text]) => h("a", { href: `#/${page}`, "aria-current": page === name && "page" }, text)),
  );
  const root = h("div", { class: `page ${name}-page` });
  main.replaceChildren(root);
  try {
    const page = await import(`./pages/${name}/page.js`);
    await page.mount(root, { parts, query: new URLSearchParams(query), signal });
  } catch (error) {
    const faults = findings();
    faults.show(error);
    root.append(faults.element);
  }
}

/** Shows whose key is in use, once there is one that the server takes. */
async function enter() {
  if (!(await signIn())) {
    const key = h("input", { type: "password", required: true, autocomplete: "current-password" });
    await openDialog("Sign in", [field("API key", key, "This server needs a key. It is kept until this tab is closed.")], {
      confirm: "Sign in",
      isModalOnly: true,
      submit: async () => {
        if (!(await signIn(key.value))) {
          throw new Error("The server does not know this key.");
        }
      },
    });
  }

  if (session.hasKey) {
    document.querySelector("#session")?.replaceChildren(h("span", { class: "row" },
      h("span", { class: "badge" }, session.role), button("Sign out", signOut)));
  }
}

await enter();
addEventListener("hashchange", () => show().then(() => main.contains(document.activeElement) || main.focus()));
await show();
