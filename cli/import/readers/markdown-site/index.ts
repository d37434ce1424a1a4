// Sites whose own code turns Markdown into pages. None of it is run, so the addresses are a proposal.
import path from "node:path";
import { startOf } from "../../../../plugins/migrate/engines/markdown-site/files.ts";
import { plural } from "../../../command.ts";
import { shortPath } from "../../../problems.ts";
import type { Found, ImportRequest, Reader } from "../../found.ts";
import { someOf } from "../../report.ts";
import { staticFolders, textAt, withoutEmpty } from "../shared/files.ts";
import { linksOf } from "../shared/links.ts";
import { groupingFolders } from "./astro.ts";
import { markdownFolder } from "./folders.ts";
import { FRAMEWORKS, type Framework, UNKNOWN } from "./frameworks.ts";
import { languagesOf } from "./languages.ts";
import { type Proposal, proposalsFor } from "./patterns.ts";
import { pictureFolders } from "./pictures.ts";
import { bareFiles, type Folders, foldersOf, ignoredPaths, publishingKey } from "./published.ts";
import { gatsbyRedirects, redirectsIn } from "./redirects.ts";
import { baseOf, endingOf, feedsOf, listsIn, settingsOf } from "./settings.ts";
import { configOf, type SiteSource, sourceFiles, sourceOf } from "./source.ts";

/** The links that show the old addresses. Those of a sitemap or a feed are the site's own, whatever host they name. */
const linkingTexts = (source: SiteSource, { all }: Folders): string[] => [
  ...listsIn(source).map((text) => text.replace(/(?<=<loc>|<link>)https?:\/\/[^/<]*/g, "")),
  ...all.flatMap(({ posts }) => posts.map(({ text }) => text)),
];

function notesOn(
  { root, files }: SiteSource,
  { main, beside }: Folders,
  published: readonly Proposal[],
  ignore: readonly string[],
): string[] {
  const left = beside.flatMap(({ folder }) =>
    published.some((each) => each.folder === folder) ? [] : shortPath(path.join(root, folder)),
  );
  const skipped = files.filter((file) => {
    const { folder = "" } = published.findLast((each) => file.startsWith(each.folder)) ?? {};
    return file.startsWith(main?.folder ?? "") && /\/_.*\.mdx?$/.test(file.slice(folder.length));
  });
  return [
    ignore.length > 0 && `These are in ignore, since the old site did not publish them: ${someOf(ignore)}.`,
    left.length > 0 &&
      `Nothing shows that these folders of Markdown were published, so they are not: ${someOf(left)}. To publish one, add it to posts or pages of markdownSite().`,
    "Pages that are written as code do not move, and nor do the code's rules for hiding posts. Compare `blosxom list` with the old site.",
    skipped.length > 0 &&
      `These are left out for the _ in their paths: ${someOf(skipped, 4)}. Rename any that was published.`,
  ].flatMap((note) => note || []);
}

async function read(framework: Framework, request: ImportRequest): Promise<Found> {
  const { root, entries, fromOut } = request;
  const at = (file: string): string => path.join(root, file);
  const source = sourceOf(framework, root);
  const { files, config, code, manifest } = source;
  const [settings, base, folders] = [settingsOf(source), baseOf(source), await foldersOf(source, entries)];
  const { main } = folders;
  const basePath = base.isSure ? base.path : undefined;

  const links = linksOf(linkingTexts(source, folders), request.addresses, settings.url, basePath);
  const { published, mainRoutes } = main
    ? proposalsFor(main, folders.read, { framework, code, config, links })
    : { published: [], mainRoutes: [] };
  const [first] = published;
  if (first)
    for (const folder of groupingFolders(first.folder, files, code))
      published.push({
        ...first,
        ...(await markdownFolder(root, folder, sourceFiles(at(folder)))),
        grounds: undefined,
      });
  const languages = main && languagesOf(main, mainRoutes, code);
  const patternOf = ({ pattern, isWhole }: Proposal): string =>
    ((!isWhole && languages?.start) || "") + pattern + (pattern.endsWith(".html") ? "" : endingOf(source));
  const patternsOf = (arePosts: boolean): Record<string, string> =>
    Object.fromEntries(
      published
        .slice(1)
        .filter(({ isDated, folder }) => (isDated && folder !== "src/pages") === arePosts)
        .map((each) => [fromOut(at(each.folder)), patternOf(each)]),
    );

  const isFlat = framework.name === "Next.js" && mainRoutes[0]?.isFlat === true;
  const further = published.slice(1).map(({ folder }) => at(folder));
  const ignore = published.flatMap((each, i) =>
    ignoredPaths(each, code, config, isFlat && i === 0).map(
      (glob) => (i === 0 ? "" : startOf(at(each.folder), further)) + glob,
    ),
  );
  const [notes, carried] = [notesOn(source, folders, published, ignore), [] as string[]];
  const bare =
    main && /Astro|Gatsby/.test(framework.name) && !main.folder.startsWith("src/pages")
      ? bareFiles(main)
      : [];
  if (bare.length > 0)
    notes.push(
      `These have no front matter, so they are in ignore: ${someOf(bare)}. Take out any that was published.`,
    );
  const pictures = main?.folder ? pictureFolders(published, files, framework.staticFolder).map(at) : [];
  if (pictures.length > 0)
    carried.push(`All pictures in ${someOf(pictures.map(shortPath))}, even those that no post uses.`);
  const isGatsby = framework.name === "Gatsby";
  const { rules, isWhole } = isGatsby ? gatsbyRedirects([...code.values()].join("\n")) : redirectsIn(config);
  if (rules.length > 0) carried.push(`${plural(rules.length, "redirect")}, as rules.`);
  // It would cover the addresses that the old site's own list has shown.
  const ofPrefix = published[0]?.isWhole ? [] : (languages?.rules ?? []);
  rules.push(...ofPrefix.filter((rule) => !rules.some(({ path }) => path === rule.path)));
  // Posts may lie in the folder of static files, whose drafts must not be published with it.
  const statics = main?.folder === framework.staticFolder ? [] : [[at(framework.staticFolder), "/"] as const];
  const hasComponents = main?.posts.some(
    ({ file, text }) => /\.md$/.test(file) && /^<[A-Z][a-z]\w*[\s/>]/m.test(text),
  );
  const where = shortPath(source.configFile);
  return {
    entries: entries ?? at(main?.folder ?? ""),
    settings: { ...settings, ...languages?.settings },
    options: { ...staticFolders(statics, request, { carried, notes }), ...(rules.length > 0 && { rules }) },
    unknownSettings: [
      ...(isWhole ? [] : [`the redirects in ${isGatsby ? "gatsby-node" : where} that are not plain paths`]),
      ...(base.path && !base.isSure && !settings.url?.endsWith(base.path)
        ? [`the path ${base.path} in ${where}. If the site was below it, end url in the config with it`]
        : []),
    ],
    plugins: {
      markdownSite: withoutEmpty({
        permalink: published[0] && patternOf(published[0]),
        posts: patternsOf(true),
        pages: patternsOf(false),
        pictures: pictures.map(fromOut),
        ignore: [...ignore, ...bare],
        publishedBy: main && publishingKey(main, code),
        slugKey: folders.slugKey,
        mdx: framework.name !== "Astro" && manifest.includes("mdx") && hasComponents,
        feeds: feedsOf(source),
      }),
    },
    proposals: published.flatMap((each) =>
      each.grounds ? `${patternOf(each)} for ${shortPath(at(each.folder))}, ${each.grounds}.` : [],
    ),
    taxonomies: { categories: "/categories/" },
    ...{ basePath, carried, notes, ignoresDrafts: true },
    templates: [at("package.json"), source.configFile],
  };
}

function readerOf(framework: Framework): Reader {
  const { name, config } = framework;
  return {
    name,
    recognises(root) {
      const manifest = textAt(path.join(root, "package.json"));
      const isIt = config
        ? configOf(root, framework) !== undefined || new RegExp(`"${config[1]}"\\s*:`).test(manifest)
        : manifest !== "" && !manifest.includes('"blosxom-ts"');
      const files = isIt ? sourceFiles(root) : [];
      const count = (pattern: RegExp): number => files.filter((file) => pattern.test(file)).length;
      // Its posts may be in a submodule that is not checked out, which the owner must be told.
      if (isIt && !config && /"(astro|next|gatsby)"\s*:/.test(manifest)) return true;
      // A repository of classic entries, or with its posts at the top, is a plain folder of posts.
      return count(/\/.*\.(mdx?|mdoc|markdown)$/) > (config ? 0 : count(/\.txt$|^[^/]+(?<!README)\.md$/));
    },
    read: (request) => read(framework, request),
  };
}

export const frameworks: readonly Reader[] = FRAMEWORKS.map(readerOf);

/** Any other repository with folders of Markdown. */
export const markdownRepository: Reader = readerOf(UNKNOWN);
