// A post, as a template sees it.
import { type Body, type Entry, type EntryText, escapeHtml, type TemplateScope } from "blosxom-ts";
import {
  absoluteLink,
  authorsOf,
  categoryOf,
  coverOf,
  directionOf,
  fitPictures,
  languageOf,
  readingTimeOf,
  relatedTo,
  translationsOf,
  updatedOf,
} from "blosxom-ts/kit";
import type { Brief } from "./lists.ts";
import type { State } from "./state.ts";
import { asEscaped, asHtml, fromMeta, fromPlugin, Lazy } from "./values.ts";

interface Subject {
  state: State;
  brief: Brief;
  /** Set if it is one of the page's own stories, whose hooks have run. */
  scope: TemplateScope | undefined;
}

type Table<Source> = Readonly<Record<string, (source: Source, subject: Subject) => unknown>>;

const requested = ({ blog, base }: State): Parameters<typeof absoluteLink>[0] => ({
  ...blog,
  request: { base },
});

export const pluginsIn = (scope: TemplateScope | undefined): Lazy =>
  new Lazy((plugin) => new Lazy((name) => fromPlugin(scope?.value(plugin, name))));

const langOf = (brief: Brief | Entry, { blog }: State): string =>
  ("meta" in brief ? languageOf(brief) : brief.lang) ?? blog.settings.language;

const OF_BRIEF: Table<Brief> = {
  title({ title }, { scope }) {
    const markup = scope?.story?.title;
    return markup === undefined || markup === escapeHtml(title) ? title : asHtml(markup);
  },
  url: ({ url }, { state, scope }) => scope?.story?.url ?? state.base + url,
  date: ({ date }, { state }) => state.blog.isoDate(date),
  tags: ({ tags }) => [...tags],
  file: ({ file }) => file,
  lang: (brief, { state }) => langOf(brief, state),
  direction: (brief, { state }) => directionOf(langOf(brief, state)),
  translations: ({ file }, { state }) =>
    translationsOf(state.blog, file).map((each) => ({ ...each, url: state.base + each.url })),
  related: ({ file }, { state }) =>
    relatedTo(state.blog, file, state.options.related).map((brief) => postOf(state, brief)),
  plugins: (_, { scope }) => pluginsIn(scope),
};

const OF_ENTRY: Table<Entry> = {
  name: ({ name }) => name,
  folder: (entry) => categoryOf(entry) || undefined,
  status: ({ status }) => status,
  updated: (entry, { state: { blog } }) => blog.isoDate(updatedOf(entry, blog.parseDate)),
  authors: authorsOf,
  meta: ({ meta }) => new Lazy((key) => metaOf(meta, key)),
};

function metaOf(meta: Entry["meta"], key: string): unknown {
  return Object.hasOwn(meta, key.toLowerCase()) ? fromMeta(meta[key.toLowerCase()]) : undefined;
}

interface Read {
  entry: Entry;
  text: Body | EntryText;
}

async function placed(
  { text }: Read,
  { state: { kind, page } }: Subject,
  markup: string | undefined,
): Promise<unknown> {
  if (!markup || !page || !("html" in text)) return asHtml(markup);
  const place = kind !== "html" ? "feed" : markup === text.body ? "page" : "list";
  return asHtml(await fitPictures(page.ctx, text.html(place, markup)));
}

const OF_BODY: Table<Read> = {
  async content(read, subject) {
    const { scope, state } = subject;
    if (!scope?.story) return placed(read, subject, read.text.body);
    // In a layout, what hooks add to the story's template goes with its content.
    const { template, body } = scope.story;
    return state.page?.stories && template !== "$body" ? asEscaped(await scope.fill(template)) : asHtml(body);
  },
  body: (read, subject) => placed(read, subject, read.text.body),
  excerpt: (read, subject) => placed(read, subject, read.text.excerpt),
  summary: ({ text }) => text.summary || undefined,
  text: ({ text }) => text.text,
  word_count: ({ text }) => text.wordCount,
  reading_time: ({ text }) => readingTimeOf(text),
  cover: ({ entry, text }, { state }) => coverOf(requested(state), entry, text),
  headings: ({ text }) => text.headings,
  links: ({ entry, text }, { state }) =>
    text.links.map(({ href, text }) => ({ url: absoluteLink(requested(state), entry, href), text })),
  pictures: ({ entry, text }, { state }) =>
    text.pictures.map(({ src, alt }) => ({ url: absoluteLink(requested(state), entry, src), alt })),
};

export const POST_MEMBERS: readonly string[] = [OF_BRIEF, OF_ENTRY, OF_BODY].flatMap(Object.keys);

function memberOf(subject: Subject, key: string): unknown {
  const { state, brief, scope } = subject;
  if (Object.hasOwn(OF_BRIEF, key)) return OF_BRIEF[key]?.(brief, subject);
  const entry = state.blog.index.byFile(brief.file);
  if (!entry) return undefined;
  if (Object.hasOwn(OF_ENTRY, key)) return OF_ENTRY[key]?.(entry, subject);
  if (!Object.hasOwn(OF_BODY, key)) return metaOf(entry.meta, key);
  const from = (text: Body | undefined): unknown => text && OF_BODY[key]?.({ entry, text }, subject);
  return scope?.story ? from(scope.story.text) : (state.page?.ctx ?? state.blog).read(entry).then(from);
}

const never = (): boolean => false;

/** Two of these are equal if they are the same post. Liquid wants all five comparisons. */
class Post extends Lazy {
  equals(other: unknown): boolean {
    return other instanceof Post && other.liquidMethodMissing("file") === this.liquidMethodMissing("file");
  }
  readonly gt = never;
  readonly geq = never;
  readonly lt = never;
  readonly leq = never;
}

export function postOf(state: State, brief: Brief, scope?: TemplateScope): Lazy {
  return new Post((key) => memberOf({ state, brief, scope }, key), ["title", "url", "date", "tags"]);
}
