// Puts a finished body on a page, a list or a feed, by joining the pieces between its links and ids.
import { BodyReading, type Finished, type ReadingView } from "../content/body/body.ts";
import { absoluteLink, resolveLink } from "../content/body/links.ts";
import { ParsedHtml } from "../content/body/parse-html.ts";
import type { Attribute } from "../content/body/scan-html.ts";
import type { Entry, EntryText } from "../content/types.ts";
import type { Context } from "../plugin/context.ts";
import { escapeHtml, escapeUrl, percentEncode } from "../util/escape.ts";
import { meetNeed } from "./needs.ts";
import type { PageIds } from "./page-ids.ts";

type Place = Parameters<EntryText["html"]>[0];

function fragmentOf(href: string): string {
  try {
    return href.includes("%") ? decodeURIComponent(href.slice(1)) : href.slice(1);
  } catch {
    return href.slice(1);
  }
}

const CSS_URL = /(\burl\(\s*|@import\s+(?=["']))(?:"([^"\n]*)"|'([^'\n]*)'|([^\s"'()]+))/gi;
/** All that comes before a rule's opening brace. */
const SELECTORS = /(?<=^|[{};])[^{};]*\{/g;

function withUrls(css: string, change: (href: string) => string): string {
  return css.replace(CSS_URL, (typed, lead: string, double?: string, single?: string, bare?: string) => {
    const href = double ?? single ?? bare ?? "";
    const changed = change(href);
    const quote = bare === undefined ? typed.slice(-1) : "";
    return changed === href ? typed : lead + quote + changed.replace(/[\s"'()<\\]/g, percentEncode) + quote;
  });
}

export class PlacedBody extends BodyReading implements EntryText {
  readonly #finished: Finished;
  readonly #entry: Entry;
  readonly #ctx: Context & { readonly ids: PageIds };
  #isPlaced = false;

  constructor(finished: Finished, entry: Entry, view: ReadingView, ctx: Context & { readonly ids: PageIds }) {
    super(finished, entry, view);
    this.#finished = finished;
    this.#entry = entry;
    this.#ctx = ctx;
  }

  html(place: Place, markup: string = (place === "list" ? this.excerpt : undefined) ?? this.body): string {
    if (place !== "page" && place !== "list" && place !== "feed")
      throw new TypeError(`There is no place ${JSON.stringify(place)}. Use "page", "list" or "feed".`);
    if (place !== "feed") this.#meetNeeds(markup);
    const { attributes } = markup === this.body ? this.#finished.parsed : new ParsedHtml(markup);
    if (attributes.length === 0) return markup;
    // In a feed, links lead to the post's own page. Ids that nothing else refers to stay, whatever the other items have.
    const isAlone =
      place === "feed" &&
      attributes.every(({ kind }) => kind === "id" || kind === "url" || kind === "srcset");
    const ids = isAlone ? [] : attributes.filter(({ kind }) => kind === "id").map(({ value }) => value);
    const change = this.#changer(place, new Set(ids));
    let [result, copied] = ["", 0];
    for (const attribute of attributes) {
      const changed = change(attribute);
      if (changed === attribute.value) continue;
      const escaped = attribute.kind === "style-sheet" ? changed : escapeHtml(changed);
      result += markup.slice(copied, attribute.start) + (attribute.quoted ? escaped : `"${escaped}"`);
      copied = attribute.end;
    }
    return result + markup.slice(copied);
  }

  /** For a story that goes on its page, whether or not any plugin has asked for its `html`. */
  shownAs(markup: string): void {
    if (!this.#isPlaced) this.#meetNeeds(markup);
  }

  #meetNeeds(markup: string): void {
    this.#isPlaced = true;
    for (const need of this.#finished.needs)
      if (!need.near || markup === this.body || markup.includes(need.near)) meetNeed(this.#ctx, need);
  }

  #changer(place: Place, ids: ReadonlySet<string>): (attribute: Attribute) => string {
    const [ctx, entry] = [this.#ctx, this.#entry];
    const names = ctx.ids.claim(entry, ids);
    const resolved = new Map<string, string>();
    const link = (href: string): string => {
      if (!href.startsWith("#")) {
        const url = resolved.get(href) ?? (place === "feed" ? absoluteLink : resolveLink)(ctx, entry, href);
        resolved.set(href, url);
        return url;
      }
      const id = fragmentOf(href);
      // What an excerpt has lost is on the post's own page.
      if (place === "feed" || (place === "list" && id !== "" && !ids.has(id)))
        return ctx.url(entry.url) + href;
      return (names.get(id) ?? id) === id ? href : `#${escapeUrl(names.get(id) ?? id)}`;
    };
    // A drawing's reference to its own part stays on the page, in a feed too.
    const part = (href: string): string =>
      href.startsWith("#") ? `#${names.get(href.slice(1)) ?? href.slice(1)}` : link(href);
    return ({ kind, value }) => {
      if (kind === "svg-url") return part(value);
      if (kind === "css") return withUrls(value, part);
      if (kind === "style-sheet")
        return withUrls(
          value.replace(SELECTORS, (selectors) => selectors.replace(/#[\w-]+/g, part)),
          part,
        );
      if (kind === "url") return link(value);
      if (kind === "id") return names.get(value) ?? value;
      if (kind === "ids") return value.replace(/\S+/g, (id) => names.get(id) ?? id);
      return value.includes("data:")
        ? value
        : value.replace(/(^\s*|,\s*)(\S*[^\s,])/g, (_, lead: string, href: string) => lead + link(href));
    };
  }
}
