// Shows a gallery's pictures one at a time, over the page.
/// <reference lib="dom" />
import { all, make, words } from "./page.ts";

const GROUPS = ".gallery, .wp-block-gallery, [data-viewer]";
const PICTURE = /\.(a?png|avif|gif|hei[cf]|jpe?g|svg|tiff?|webp)($|[?#])/i;
const SWIPE_PIXELS = 50;

interface Item {
  link: HTMLAnchorElement;
  image: HTMLImageElement;
}

/** The outermost, so that all the pictures of a post that asks for it are seen together. */
const groupOf = (image: Element): Element | null => image.closest("[data-viewer]") ?? image.closest(GROUPS);

function open(items: readonly Item[], first: number): void {
  let at = first;
  const forward = document.dir === "rtl" ? -1 : 1;
  const [frame, caption, count] = [make("div"), make("span"), make("span", { dir: "ltr" })];
  const show = (step: number): void => {
    at = (at + step + items.length) % items.length;
    const { link, image } = items[at] as Item;
    const text = image.closest("figure")?.querySelector("figcaption")?.textContent ?? "";
    // The copies are far smaller than a camera's file, and any browser reads them.
    const copies = image.srcset ? { sizes: "100vw", srcset: image.srcset } : {};
    frame.replaceChildren(make("img", { ...copies, src: link.href, alt: image.alt, draggable: false }));
    caption.textContent = text || image.alt;
    count.textContent = items.length > 1 ? `${at + 1} / ${items.length}` : "";
  };
  const button = (name: "previous" | "next" | "close", sign: string, onclick: () => void): HTMLElement =>
    make("button", { type: "button", className: name, ariaLabel: words[name], onclick }, sign);
  const steps =
    items.length > 1 ? [button("previous", "‹", () => show(-1)), button("next", "›", () => show(1))] : [];
  const dialog = make(
    "dialog",
    { className: "viewer", ariaLabel: document.title },
    button("close", "×", () => dialog.close()),
    frame,
    make("p", { ariaLive: "polite" }, caption, count),
    ...steps,
  );
  dialog.onkeydown = (event) => {
    const step = { ArrowRight: forward, ArrowLeft: -forward, Home: -at, End: -at - 1 }[event.key];
    if (step === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    show(step);
  };
  let start = 0;
  frame.onpointerdown = ({ clientX }) => {
    start = clientX;
  };
  frame.onpointerup = ({ clientX }) => {
    if (Math.abs(clientX - start) > SWIPE_PIXELS) show(clientX < start ? forward : -forward);
  };
  frame.onclick = ({ target, clientX }) =>
    target === frame && Math.abs(clientX - start) <= SWIPE_PIXELS && dialog.close();
  dialog.onclose = () => {
    dialog.remove();
    items[at]?.link.focus();
  };
  show(0);
  document.body.append(dialog);
  dialog.showModal();
}

function linkOf(image: HTMLImageElement): HTMLAnchorElement {
  const found = image.closest("a");
  if (found) return found;
  const [link, whole] = [make("a", { href: image.src }), image.closest("picture") ?? image];
  if (!image.alt)
    link.ariaLabel =
      image.closest("figure")?.textContent?.trim() || image.src.replace(/.*\//, "").slice(0, 80);
  whole.replaceWith(link);
  link.append(whole);
  return link;
}

export function addViewer(): void {
  const items = all<HTMLImageElement>(`:is(${GROUPS}) img`)
    .filter((image) => PICTURE.test(image.closest("a")?.href ?? image.src))
    .map((image) => ({ image, link: linkOf(image) }));
  for (const item of items)
    item.link.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      const group = items.filter(({ image }) => groupOf(image) === groupOf(item.image));
      open(group, group.indexOf(item));
    });
}
