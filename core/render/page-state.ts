import { note } from "../cache/recorder.ts";
import type { Settings } from "../config/types.ts";
import type { Entry } from "../content/types.ts";
import type { Route, View } from "../plugin/context.ts";
import type { Page, PageOrder } from "../plugin/page.ts";
import { Markup } from "../util/escape.ts";
import { shownQuestion, TOTAL, WHOLE_LIST } from "./list-reads.ts";
import { inOrder } from "./order.ts";

/** Such a list follows from the rest of the route, on which every page depends. */
const isImplied = ({ entries, entry, kind }: View): boolean =>
  entries.length === 1 ? entries[0] === entry : kind === "missing";

/** `ctx.route`. It notes when a plugin looks at the whole list. */
export function routeOf(view: View, methods: string[]): Route {
  const { kind, flavour, folder, entries, entry, year, month, day, title, pageNumber, pagedByQuery } = view;
  const { params } = view;
  const route = { kind, flavour, folder, entry, year, month, day, title, pageNumber, pagedByQuery, params };
  if (isImplied(view)) return Object.assign(route, { methods, entries, total: entries.length });
  const noted = <Value>(question: string, value: Value): PropertyDescriptor => ({
    enumerable: true,
    get() {
      note(question);
      return value;
    },
  });
  return Object.defineProperties(Object.assign(route as Route, { methods }), {
    entries: noted(WHOLE_LIST, entries),
    total: noted(TOTAL, entries.length),
  });
}

/** `ctx.page`. It notes how much of the list a page uses. */
export class PageState implements Page {
  order: PageOrder = "newest";
  offset = 0;
  numEntries: number;
  blogTitle: string;
  cacheable = true;
  title: string | undefined = undefined;
  author: string | undefined = undefined;
  meta: Record<string, string> = {};
  stylesheets: string[] = [];
  css: string[] = [];
  head: string[] = [];
  bodyAttributes: Record<string, string> = {};
  before: string[] = [];
  after: string[] = [];
  menu: string[] = [];
  footer: string[] = [];
  readonly #routed: readonly Entry[];
  #entries: readonly Entry[];
  #content: string | undefined;
  #sortedBy: PageOrder = "newest";
  readonly #note: (question: string) => void;

  constructor(view: View, settings: Settings) {
    const { entries, entry, year } = view;
    this.#note = isImplied(view) ? () => undefined : note;
    // As in Blosxom, a date archive is never cut short.
    this.numEntries = entry || year ? Number.POSITIVE_INFINITY : settings.numEntries;
    this.blogTitle = settings.title;
    this.#routed = entries;
    this.#entries = entries;
    Object.defineProperty(this, "entries", PAGE_ENTRIES);
    Object.defineProperty(this, "content", PAGE_CONTENT);
    Object.seal(this);
  }

  get entries(): readonly Entry[] {
    this.#note(WHOLE_LIST);
    return this.#entries;
  }

  set entries(entries: readonly Entry[]) {
    this.#entries = entries;
  }

  get content(): string | undefined {
    return this.#content;
  }

  set content(markup: string | Markup | undefined) {
    this.#content = markup instanceof Markup ? markup.source : markup;
  }

  get total(): number {
    this.#note(TOTAL);
    return this.#entries.length;
  }

  get shown(): readonly Entry[] {
    const shown = this.#entries.slice(this.offset, this.offset + this.numEntries);
    this.#note(shownQuestion(this.#sortedBy, this.offset, this.numEntries));
    for (const { file } of shown) note(`entry:${file}`);
    return shown;
  }

  /** Whether the entries are still the route's own. */
  get isAsRouted(): boolean {
    return this.#entries === this.#routed;
  }

  /** All but the entries, as text. */
  describe(): string {
    return JSON.stringify(Object.keys(this).map((key) => key !== "entries" && this[key as keyof Page]));
  }

  sort(language: string): void {
    this.#entries = inOrder(this.#entries, this.order, language);
    this.#sortedBy = this.order;
  }
}

/** As properties of its own, so that a copy such as `{ ...ctx.page }` has them. */
const [PAGE_ENTRIES = {}, PAGE_CONTENT = {}] = ["entries", "content"].map((name) => ({
  ...Object.getOwnPropertyDescriptor(PageState.prototype, name),
  enumerable: true,
}));
