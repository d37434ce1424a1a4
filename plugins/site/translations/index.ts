import {
  type Context,
  checkOptions,
  derive,
  escapePath,
  html,
  type Language,
  must,
  type PendingEntry,
  type Plugin,
  type Variables,
} from "blosxom-ts";
import { existsHeader, setHeader } from "blosxom-ts/header";
import {
  directionOf,
  folderPath,
  groupBy,
  isHtml,
  languageOf,
  listPathOf,
  showAfterPosts,
  type Translation,
  textOf,
  translationsOf,
  type Words,
  type WordsOptions,
  wordsFor,
} from "blosxom-ts/kit";
import { firstLanguagePrefix } from "./first-prefix.ts";
import { redirectByLanguage } from "./negotiate.ts";

export interface TranslationsOptions extends WordsOptions {
  /** Sends a reader from the home page to the one in their browser's language. Default `false`. */
  redirect?: boolean;
}

type Alternate = Pick<Translation, "language" | "url">;

/** The key is a decoded path with no language's prefix. */
const languagesAt = derive("a path's languages", ({ resolve, settings }, path: string): Alternate[] =>
  settings.languages.flatMap(({ tag, path: prefix }) => {
    const kind = resolve(prefix + path)?.kind;
    return kind === undefined || kind === "alias" || kind === "redirect"
      ? []
      : { language: tag, url: prefix + escapePath(path) };
  }),
);

/** Where `post.en.md` and `en/post.md` were before the blog had languages. */
const formerAddresses = derive("addresses without languages", ({ index, settings }) => {
  const pairs = index.allLanguages.map(({ file, url, language }) => {
    const former = `/${file.normalize()}`
      .replace(/\/index\.[^./]+$/, "/")
      .replace(/\.[^./]+$/, `.${settings.defaultFlavour}`);
    return [
      former,
      url,
      former
        .toLowerCase()
        .split(/[./]/)
        .includes(language?.toLowerCase() ?? ""),
    ] as const;
  });
  return new Map(
    pairs.flatMap(([former, url, isMarked]) =>
      isMarked && escapePath(former) !== url ? [[former, url]] : [],
    ),
  );
});

/** This page in each language that has it. For a list, that is its first page. */
function alternatesOf(ctx: Context): readonly Alternate[] {
  const { entry } = ctx.route;
  const translations = entry ? translationsOf(ctx, entry.file) : [];
  // A post at a folder's own address stands in for its list.
  if (ctx.error || translations.length > 0 || (entry && entry.name !== "index")) return translations;
  const path = entry ? folderPath(entry.folder) : listPathOf(ctx).slice(ctx.settings.languagePath.length);
  return languagesAt(ctx, decodeURIComponent(path));
}

function nameOf({ name, tag }: Language): string {
  const own = name ?? new Intl.DisplayNames(tag, { type: "language" }).of(tag) ?? tag;
  return name ?? own.charAt(0).toLocaleUpperCase(tag) + own.slice(1);
}

function describePage(ctx: Context, words: Words): Variables {
  const { settings, request, page } = ctx;
  if (!isHtml(ctx)) return {};
  const alternates = alternatesOf(ctx);
  // A build may have this one only because a post links to it.
  if (ctx.route.kind === "archive") for (const { url } of alternates) ctx.include(url);
  const usual = alternates
    .filter(({ language }) => language === settings.languages[0]?.tag)
    .map(({ url }) => ({ language: "x-default", url }));
  const isSamePage = alternates.length > 1 && !ctx.route.pageNumber && !ctx.route.pagedByQuery;
  for (const { language, url } of isSamePage ? [...alternates, ...usual] : [])
    page.head.push(String(html`<link rel="alternate" hreflang="${language}" href="${request.base}${url}">`));

  // A language that does not have this page is offered by its home page.
  const items = settings.languages.map((language) => ({
    language: language.tag,
    name: nameOf(language),
    url:
      request.base + (alternates.find((each) => each.language === language.tag)?.url ?? `${language.path}/`),
    current: language.tag === settings.language,
  }));
  const links = items
    .filter(({ current }) => !current)
    .map(
      ({ language, name, url }) =>
        html` <a href="${url}" hreflang="${language}" lang="${language}" dir="${directionOf(language)}">${name}</a>`,
    );
  const withdraw = showAfterPosts(
    ctx,
    html`\n<nav class="languages" aria-label="${words.languages}">${links}</nav>`,
  );
  return {
    menu: withdraw,
    items() {
      withdraw();
      return items;
    },
  };
}

/** A translation is often written later, and given no date. It takes its original's, and waits with it. */
function inheritDates(entries: readonly PendingEntry[], first: string | undefined): void {
  const keyOf = ({ meta, folder, name }: PendingEntry): string =>
    textOf(meta.translationkey) ?? `/${folder}/${name}`;
  for (const group of groupBy(entries, (entry) => [keyOf(entry)]).values()) {
    const dated = group.filter(({ dateSource }) => dateSource !== "mtime");
    const original = group.find(({ language }) => language === first) ?? dated[0];
    for (const entry of group) {
      if (!original || entry.language === original.language) continue;
      if (entry.dateSource !== "mtime") continue;
      if (original.dateSource !== "mtime")
        Object.assign(entry, { date: original.date, dateSource: original.dateSource });
      if (entry.status === "published" && original.status !== "page") entry.status = original.status;
    }
  }
}

/**
 * For a blog with `languages`: links between a page's translations, `hreflang`, and Content-Language.
 * @example translations({ redirect: true })
 */
export function translations(options: TranslationsOptions = {}): Plugin {
  const { redirect, words } = checkOptions("translations()", options, {
    redirect: must.boolean,
    words: must.object,
  });
  const wordsOf = wordsFor(words);
  return {
    name: "translations",
    cacheable: true,
    pure: true,
    replaceable: true,
    // After drafts, and before the plugins that make pages of entries, or date or place them.
    order: { setup: { when: "early", after: "drafts" } },
    setup(setup) {
      // So that a mistake in a language's words shows at start-up.
      for (const { tag, words } of setup.settings.languages) if (words) wordsOf(setup, tag);
      if (setup.settings.languages.length === 0) return;
      setup.amend((entries) => inheritDates(entries, setup.settings.languages[0]?.tag));
      setup.route({
        match({ path, index }) {
          const to = formerAddresses(index).get(path);
          return to === undefined ? undefined : { kind: "alias", params: { to } };
        },
        answer: (ctx) => ctx.redirect(ctx.route.params.to ?? "/", 301),
        sitemap: false,
        urls: (index) => [...formerAddresses(index).keys()].filter((path) => !index.at(path)).map(escapePath),
      });
      setup.route(firstLanguagePrefix(setup.settings));
    },
    ...(redirect && { skip: redirectByLanguage }),
    head: (ctx) =>
      ctx.settings.languages.length > 1 ? describePage(ctx, wordsOf(ctx)) : { menu: undefined },
    // On files too, so that a static host needs only one rule for each language.
    last({ settings, route, header }) {
      if (settings.languages.length > 1 && !existsHeader(header, "content-language"))
        setHeader(header, "content-language", (route.entry && languageOf(route.entry)) ?? settings.language);
    },
  };
}
