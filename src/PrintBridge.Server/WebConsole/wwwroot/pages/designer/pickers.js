import { get, path, request, session } from "../../lib/api.js";
import { button, field, fill, findings, h, openDialog, showImage } from "../../lib/dom.js";

/** @typedef {{ id?: string, width: number, height: number, aliases?: string[], paper?: string, columns?: number, rows?: number }} Stock */

/** @type {Stock[]} Common sizes of single labels, in millimetres. */
const rolls = [[101.6, 152.4], [105, 148], [100, 150], [101.6, 76.2], [100, 50], [76.2, 50.8], [57, 32], [50.8, 25.4]]
  .map(([width, height]) => ({ width, height }));

/**
 * A button in a dialog that closes it once its action has succeeded.
 * @param {string} text @param {() => unknown} action @param {Parameters<typeof button>[2]} [options]
 */
export function choiceButton(text, action, options) {
  const choice = button(text, async () => {
    await action();
    choice.closest("dialog")?.close();
  }, options);
  return choice;
}

/** A dialog of choices that can be searched. @param {string} title @param {HTMLElement[]} choices @param {string} whenEmpty */
export function pickFrom(title, choices, whenEmpty) {
  const list = h("div", { class: "designer-choices" });
  const search = h("input", { type: "search", oninput: show, onkeydown(/** @type {KeyboardEvent} */ event) {
    if (event.key === "Enter") {
      event.preventDefault();
      list.querySelector("button")?.click();
    }
  } });
  function show() {
    const found = choices.filter((choice) => choice.textContent?.toLowerCase().includes(search.value.trim().toLowerCase()));
    fill(list, found, found.length === 0 && h("p", { class: "empty" }, choices.length === 0 ? whenEmpty : "Nothing matches."));
  }

  show();
  openDialog(title, [field("Search", search), list]);
}

/** @param {(stock: Stock) => void} choose */
export async function pickStock(choose) {
  /** @type {Stock[]} */
  const stocks = [...rolls, ...(await get("/sheets")).sheets];
  pickFrom("Choose a stock", stocks.map((stock) => {
    const { id, aliases = [], width, height, columns, rows, paper } = stock;
    const size = `${Number(width.toFixed(1))} × ${Number(height.toFixed(1))} mm`;
    const choice = choiceButton(id ?? size, () => choose(stock));
    choice.append(h("span", { class: "muted" }, id ? ` ${[size, `${columns} × ${rows} on ${paper}`, ...aliases].join(" · ")}` : " single labels"));
    return choice;
  }), "");
}

/** The server's images, with a way to add one. @param {(name: string) => void} choose */
export async function pickImage(choose) {
  const faults = findings();
  const gallery = h("div", { class: "designer-gallery" });
  const file =
    h("input", { type: "file", accept: ".png,.jpg,.jpeg,.gif,.bmp,.webp", disabled: !session.isAdmin, onchange: () => upload().catch(faults.show) });

  async function upload() {
    faults.show();
    for (const content of file.files ?? []) {
      const isTaken = (await get("/images")).images.some((/** @type {any} */ { name }) => name.toLowerCase() === content.name.toLowerCase());
      if (!isTaken
        || (await openDialog(`Replace ${content.name}?`, ["Every label that uses it will print the new image."], { confirm: "Replace" }))) {
        await request("POST", path`/images/${content.name}`, content);
      }
    }

    await list();
  }

  async function list() {
    /** @type {{ images: { name: string }[] }} */
    const { images } = await get("/images");
    fill(gallery, images.length === 0 && h("p", { class: "empty" }, "There are no images yet. Upload one below."), images.map(({ name }) => {
      const thumbnail = h("img", { alt: "" });
      request("GET", path`/images/${name}`).then(async (response) => showImage(thumbnail, await response.blob())).catch(faults.show);
      const choice = choiceButton(name, () => choose(name));
      choice.prepend(thumbnail);
      return choice;
    }));
  }

  await list();
  openDialog("Images", [
    gallery, field("Upload an image", file, session.isAdmin ? "PNG, JPEG, GIF, BMP or WebP." : "Needs an admin key."), faults.element,
  ]);
}
