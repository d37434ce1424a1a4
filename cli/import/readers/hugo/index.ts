import path from "node:path";
import { isMap, isYes, listOf, textOf } from "../../../../core/content/files/front-matter/values.ts";
import type { Meta } from "../../../../index.ts";
import { CONTENT, MEDIA } from "../../../../plugins/migrate/engines/shared/conventions.ts";
import { escapePattern } from "../../../../plugins/migrate/engines/shared/text.ts";
import type { Found, Reader } from "../../found.ts";
import { pagesUrl } from "../../site-url.ts";
import {
  filesBelow,
  firstOf,
  isFolder,
  mapOf,
  staticFolders,
  textAt,
  unreadKeys,
  urlOf,
  withoutEmpty,
} from "../shared/files.ts";
import { permalinksIn, uglyUrlsIn, unknownAddressSettings } from "./addresses.ts";
import { configAt, hugoSettings } from "./config.ts";
import { hiddenPosts, unreadPatterns } from "./hidden.ts";
import { withPhrases } from "./phrases.ts";
import { sectionRedirects } from "./sections.ts";

const READ =
  /^(title|description|baseurl|languagecode|locale|languages|defaultcontentlanguage(insubdir)?|disablelanguages|timezone|permalinks|taxonomies|(content|static|asset|layout)dir|uglyurls|disablepathtolower|removepathaccents|ignorefiles|frontmatter|build(future|drafts)|cascade|outputformats|module|theme|paginate|pagination)$/;

/** The default one first. */
function languagesIn(given: Meta): [tag: string, own: Meta][] {
  const usual = textOf(given.defaultcontentlanguage)?.toLowerCase() ?? "en";
  return Object.entries(mapOf(given.languages))
    .map(([tag, own]): [string, Meta] => [tag, mapOf(own)])
    .filter(([tag, own]) => !isYes(own.disabled) && !listOf(given.disablelanguages).includes(tag))
    .sort(
      ([a, one], [b, other]) =>
        Number(b === usual) - Number(a === usual) || Number(one.weight ?? 0) - Number(other.weight ?? 0),
    );
}

/** The folders that `module.mounts` puts below one of Hugo's own, each with its place there. */
function mountsAt(
  kind: string,
  { module }: Meta,
): [source: string, at: string, language: string | undefined][] {
  return [mapOf(module).mounts ?? []]
    .flat()
    .map(mapOf)
    .flatMap(({ source, target, lang }) => {
      const [first, ...rest] = textOf(target)?.split("/") ?? [];
      return first === kind && !textOf(source)?.startsWith("node_modules")
        ? [[textOf(source) ?? "", rest.join("/"), textOf(lang)]]
        : [];
    });
}

function settingsFrom(given: Meta, languages: readonly [string, Meta][], root: string): Found["settings"] {
  const first = { ...given, ...languages[0]?.[1] };
  const describe = (own: Meta): string | undefined =>
    textOf(own.description ?? mapOf(own.params).description);
  const all = languages.map(([tag, own], i) => [
    tag,
    withoutEmpty({
      name: textOf(own.languagename ?? own.label),
      ...(i > 0 && { title: textOf(own.title), description: describe(own) }),
    }),
  ]);
  return {
    title: textOf(first.title),
    description: describe(first) ?? describe(given),
    ...(all.length > 1
      ? { languages: Object.fromEntries(all) }
      : {
          language:
            textOf(first.languagecode ?? first.locale) ??
            languages[0]?.[0] ??
            textOf(given.defaultcontentlanguage),
        }),
    url: urlOf(first.baseurl, root, path.join(root, "static")),
    timezone: textOf(first.timezone),
    // So that each old page of a list is there.
    numEntries: Number(mapOf(given.pagination).pagersize ?? given.paginate) || undefined,
  };
}

/** The themes' folders of static files that have a picture which a post names. */
function themePictures(themes: readonly string[], entries: string): string[] {
  const folders = themes.map((theme) => path.join(theme, "static")).filter(isFolder);
  if (folders.length === 0) return [];
  const posts = filesBelow(entries).filter((name) => CONTENT.test(name));
  const text = posts.map((name) => textAt(path.join(entries, name))).join();
  return folders.filter((folder) =>
    filesBelow(folder).some((name) => MEDIA.test(name) && text.includes(`/${name}`)),
  );
}

function isUrlFromBuild(root: string): boolean {
  const workflows = path.join(root, ".github/workflows");
  return filesBelow(workflows).some((name) => /--baseURL\b/i.test(textAt(path.join(workflows, name))));
}

export const hugo: Reader = {
  name: "Hugo",
  recognises(root) {
    const config = configAt(root);
    if (config === undefined || /hugo\.\w+$|_default$/.test(config)) return config !== undefined;
    // Other engines' sites have a file of that name too.
    const [hasContent, isJson] = [isFolder(path.join(root, "content")), config.endsWith(".json")];
    if (isJson) return hasContent && /"(baseurl|languagecode|theme)"/i.test(textAt(config));
    return (
      hasContent ||
      (/^\W*(baseurl|contentdir)\b/im.test(textAt(config)) && !isFolder(path.join(root, "_posts")))
    );
  },
  async read(request) {
    const { root, fromOut } = request;
    const [notes, carried, unknownSettings] = [[] as string[], [] as string[], [] as string[]];
    const given = hugoSettings(root, unknownSettings);
    const at = (folder: string): string => path.resolve(root, folder);
    const languages = languagesIn(given);
    const [firstTag, first = {}] = languages[0] ?? [];
    const contents = [
      ...mountsAt("content", given).map(
        ([source, place, tag]) =>
          [
            at(source),
            path.posix.join(tag === firstTag ? "" : (tag ?? ""), place).replace(/^\.$/, ""),
          ] as const,
      ),
      [at(textOf(first.contentdir ?? given.contentdir) ?? "content"), ""] as const,
      ...languages
        .slice(1)
        .flatMap(([tag, own]) => listOf(own.contentdir).map((folder) => [at(folder), tag] as const)),
    ].filter(([folder]) => isFolder(folder));
    const entries = request.entries ?? contents.find(([, place]) => place === "")?.[0] ?? at("content");
    const themes = listOf(given.theme).map((name) =>
      at(path.join(textOf(given.themesdir) ?? "themes", name)),
    );
    const layouts = [
      at(textOf(given.layoutdir) ?? "layouts"),
      ...themes.map((theme) => path.join(theme, "layouts")),
    ];
    const assets = at(textOf(given.assetdir) ?? "assets");
    const taxonomies = isMap(given.taxonomies)
      ? Object.values(given.taxonomies).flatMap(listOf)
      : ["tags", "categories"];
    const others = taxonomies.filter((name) => name !== "tags");
    const terms = new Map(
      permalinksIn(given, "term").flatMap(([key, pattern]) =>
        taxonomies.flatMap((name) =>
          key.split(/[^\p{L}\p{N}_-]+/u).includes(name) ? [[name, pattern] as const] : [],
        ),
      ),
    );
    const rss = textOf(mapOf(mapOf(given.outputformats).rss).basename);
    const feeds = Object.entries(mapOf(given.outputformats)).flatMap(([name, format]) =>
      /atom/.test(name) ? [[`/:list/${textOf(mapOf(format).basename) ?? "index"}.xml`, "atom"]] : [],
    );
    const own = textOf(given.rssuri) ?? `${rss ?? "index"}.xml`;
    const statics = [
      ...(given.staticdir ? listOf(given.staticdir) : ["static"]).map((folder) => [folder, ""]),
      ...mountsAt("static", given),
    ];
    const settings = settingsFrom(given, languages, root);
    const ofLanguages = languages.map(([, own]) => own);
    unknownSettings.push(...unknownAddressSettings(given, ofLanguages));
    if (
      /^$|\/\/(example\.|[\d.]+(?![^:/]))|\.local(?![^:/])/.test(settings.url ?? "") &&
      isUrlFromBuild(root)
    ) {
      settings.url = urlOf(undefined, root, at("static")) ?? pagesUrl(root)?.href.replace(/\/$/, "");
      unknownSettings.push("the baseURL that GitHub's workflow gave to Hugo, so check url in the config");
    }
    const tags = firstTag ? languages.map(([tag]) => tag) : [textOf(given.defaultcontentlanguage) ?? "en"];
    const suffix = new RegExp(`\\.${escapePattern(tags[0] ?? "")}\\.(md|markdown|html)$`);
    // With one language too, Hugo takes it off a name such as `index.en.md`.
    if (!settings.languages && filesBelow(entries).some((name) => suffix.test(name)))
      Object.assign(settings, { language: undefined, languages: { [tags[0] ?? ""]: {} } });
    const folders = new Map([...contents, [entries, ""]]);
    const hidden = await hiddenPosts(given, entries, folders, tags, { carried, notes, unknownSettings });
    return {
      entries,
      settings,
      options: {
        ...staticFolders(
          statics.map(([folder = "", place]) => [at(folder), `/${place}`]),
          request,
          { carried, notes },
        ),
        ...withoutEmpty({ rules: await sectionRedirects(entries) }),
        ...(hidden.folders.length > 0 && { drafts: { folders: hidden.folders } }),
      },
      plugins: {
        hugo: withoutEmpty({
          exactAddresses: true,
          hideComments: !isYes(mapOf(mapOf(mapOf(given.markup).goldmark).renderer).unsafe),
          permalinks: Object.fromEntries(
            [
              ...permalinksIn(given, "page"),
              ...languages.flatMap(([tag, each]) =>
                permalinksIn(each, "page", languages.length > 1 ? `${tag}/` : ""),
              ),
            ].filter(([section]) => !taxonomies.includes(section)),
          ),
          folders: Object.fromEntries(
            contents
              .filter(([folder]) => folder !== entries)
              .map(([folder, place]) => [fromOut(folder), place]),
          ),
          ...(filesBelow(assets).some((name) => /\.(png|jpe?g|gif|webp|svg)$/i.test(name)) && {
            assets: fromOut(assets),
          }),
          pictures: themePictures(themes, entries).map(fromOut),
          ...(others.join() !== "categories" && { taxonomies: others }),
          ...(taxonomies.some((name) => terms.has(name)) && {
            tagPaths: taxonomies.map((name) => terms.get(name)?.replace(/:\w+/, ":tag") ?? `/${name}/:tag/`),
          }),
          ...((own !== "index.xml" || feeds.length > 0) && {
            feeds: Object.fromEntries([[`/:list/${own}`, "rss"], ...feeds]),
          }),
          prefix: isYes(given.defaultcontentlanguageinsubdir)
            ? `/${firstTag ?? textOf(given.defaultcontentlanguage) ?? "en"}`
            : "",
          dates: listOf(mapOf(given.frontmatter).date),
          ignoreFiles: [
            ...listOf(given.ignorefiles),
            ...unreadPatterns(given),
            ...hidden.files.map((file) => `^/content/${escapePattern(file)}$`),
          ],
          uglyURLs: uglyUrlsIn(given),
          disablePathToLower: isYes(given.disablepathtolower),
          removePathAccents: isYes(given.removepathaccents),
        }),
      },
      taxonomies: Object.fromEntries(
        others.map((name) => [name, terms.get(name)?.replace(/:.*/, "") ?? `/${name}/`]),
      ),
      unknownSettings,
      ignoresDrafts: isYes(given.builddrafts),
      servesFuture: isYes(given.buildfuture),
      carried,
      notes: [...notes, ...unreadKeys(configAt(root), Object.keys(given), READ)],
      templates: [configAt(root) ?? "", at("config"), layouts[0] ?? ""],
      shortcode(name) {
        const file = layouts
          .map((folder) =>
            firstOf(
              folder,
              ["shortcodes", "_shortcodes"].flatMap((each) => [`${each}/${name}.html`, `${each}/${name}.md`]),
            ),
          )
          .find(Boolean);
        return file
          ? { file, language: "go", prepare: (source) => withPhrases(source, [root, ...themes], tags) }
          : undefined;
      },
    };
  },
};
