// Sites whose own code turns Markdown into pages. None of it is run, so the addresses are a proposal.
import path from "node:path";
import { plural } from "../../../command.ts";
import { shortPath } from "../../../problems.ts";
import type { Found, ImportRequest, Reader } from "../../found.ts";
import { someOf } from "../../report.ts";
import {
  basePathOf,
  filesBelow,
  firstOf,
  isFolder,
  staticFolders,
  textAt,
  urlOf,
  withoutEmpty,
} from "../shared/files.ts";
import { literalAt, withoutComments, zoneIn } from "../shared/javascript.ts";
import { linksOf } from "../shared/links.ts";
import { type MarkdownFolder, markdownFolder, markdownFolders } from "./folders.ts";
import { FRAMEWORKS, type Framework, UNKNOWN } from "./frameworks.ts";
import { languagesOf } from "./languages.ts";
import { proposalsFor } from "./patterns.ts";
import { pictureFolders } from "./pictures.ts";
import { gatsbyRedirects, redirectsIn } from "./redirects.ts";
import { feedsOf, SETTINGS, settingsOf } from "./settings.ts";
import { foldersInUse, ignoredPaths, publishingKey } from "./sources.ts";

const NOT_SOURCE = /(^|\/)(node_modules|vendor)$|^(dist|out|build|_site)$/;
const CODE = /^(?!public\/|static\/)(?!.*\.(test|spec|min|d)\.).*\.(astro|[cm]?[jt]sx?)$/;
const configOf = (root: string, { config }: Framework): string | undefined =>
  config &&
  firstOf(
    root,
    ["js", "mjs", "cjs", "ts", "mts"].map((ending) => `${config[0]}.${ending}`),
  );

const sourceFiles = (root: string): string[] => filesBelow(root, (folder) => NOT_SOURCE.test(folder));

async function read(framework: Framework, request: ImportRequest): Promise<Found> {
  const { root, entries, fromOut } = request;
  const [notes, carried] = [[] as string[], [] as string[]];
  const at = (file: string): string => path.join(root, file);
  const files = sourceFiles(root);
  const config = withoutComments(textAt(configOf(root, framework) ?? ""));
  const more = files.filter((file) => SETTINGS.test(file)).map((file) => withoutComments(textAt(at(file))));
  const settings = settingsOf(root, [...more, config], framework.staticFolder);
  const manifest = textAt(at("package.json"));
  const isGatsby = framework.name === "Gatsby";
  const base = basePathOf(literalAt(config, isGatsby ? "pathPrefix" : "base(?:Path)?"));
  // Gatsby uses it only if the build is told to.
  const isBelow = !isGatsby || manifest.includes("--prefix-paths");
  const slash = /trailingSlash["']?\s*:\s*["'`]?(\w+)/.exec(config)?.[1] ?? String(framework.hasSlash);
  const ending = /^(false|never)$/.test(slash) || /format:\s*["']file/.test(config) ? "" : "/";

  const code = new Map(
    files.filter((file) => CODE.test(file)).map((file) => [file, withoutComments(textAt(at(file)))]),
  );
  const found = await markdownFolders(root, files);
  const inUse = foldersInUse(found, code, config);
  // Nextra publishes all of this folder.
  const whole = manifest.includes('"nextra"') && isFolder(at("content")) ? "content" : undefined;
  const named = entries ? path.relative(root, entries).replaceAll(path.sep, "/") : whole;
  const main = named === undefined ? inUse[0] : await markdownFolder(root, named, sourceFiles(at(named)));
  const isBeside = ({ folder }: MarkdownFolder): boolean =>
    !`${folder}/`.startsWith(`${main?.folder}/`) && main?.folder !== "";
  const listed = files.flatMap((file) =>
    /(sitemap|rss|feed|atom)[^/]*\.xml$/.test(file) ? textAt(at(file)) : [],
  );
  settings.url ??= urlOf(/<loc>(https?:\/\/(?!localhost)[^/<]+)/.exec(listed.join())?.[1], root);
  const texts = [
    // Whatever host they name, they are the site's own.
    ...listed.map((text) => text.replace(/(?<=<loc>|<link>)https?:\/\/[^/<]*/g, "")),
    ...found.flatMap(({ posts }) => posts.map(({ text }) => text)),
  ];
  const links = linksOf(texts, request.addresses, settings.url, isBelow ? base : undefined);

  const evidence = { framework, code, config, links };
  const beside = found.filter((each) => each.folder && isBeside(each));
  const { published, mainRoutes } = main
    ? proposalsFor(
        main,
        beside.filter((each) => inUse.includes(each)),
        evidence,
      )
    : { published: [], mainRoutes: [] };
  const languages = main && languagesOf(main, mainRoutes, code);
  const [first, ...others] = published.map((each) => ({
    ...each,
    pattern: (languages?.start ?? "") + each.pattern + (each.pattern.endsWith(".html") ? "" : ending),
  }));
  const proposals = [first ?? [], ...others]
    .flat()
    .flatMap(({ pattern, folder, grounds }) =>
      grounds ? `${pattern} for ${shortPath(at(folder))}, ${grounds}.` : [],
    );
  const patternsOf = (isDated: boolean): Record<string, string> =>
    Object.fromEntries(
      others.flatMap((each) =>
        (each.isDated && each.folder !== "src/pages") === isDated
          ? [[fromOut(at(each.folder)), each.pattern]]
          : [],
      ),
    );
  const ignore = main
    ? ignoredPaths(main, code, config, framework.name === "Next.js" && mainRoutes[0]?.isFlat === true)
    : [];
  if (ignore.length > 0)
    notes.push(`These are in ignore, since the old site did not read them: ${someOf(ignore)}.`);
  const pictures = main?.folder ? pictureFolders(published, files, framework.staticFolder).map(at) : [];
  if (pictures.length > 0)
    carried.push(`All pictures in ${someOf(pictures.map(shortPath))}, even those that no post uses.`);
  const left = beside.flatMap(({ folder }) =>
    others.some((each) => each.folder === folder) ? [] : shortPath(at(folder)),
  );
  if (left.length > 0)
    notes.push(
      `Nothing shows that these folders of Markdown were published, so they are not: ${someOf(left)}. To publish one, add it to posts or pages of markdownSite().`,
    );
  notes.push(
    "Pages that are written as code do not move, and nor do the code's rules for hiding posts. Compare `blosxom list` with the old site.",
  );
  const skipped = files.filter(
    (file) => file.startsWith(main?.folder ?? "") && /\/_.*\.mdx?$/.test(file.slice(main?.folder.length)),
  );
  if (skipped.length > 0)
    notes.push(
      `These are left out for the _ in their paths: ${someOf(skipped, 4)}. Rename any that was published.`,
    );
  const { rules, isWhole } = isGatsby ? gatsbyRedirects([...code.values()].join("\n")) : redirectsIn(config);
  const where = shortPath(configOf(root, framework) ?? "");
  if (rules.length > 0) carried.push(`${plural(rules.length, "redirect")}, as rules.`);
  rules.push(...(languages?.rules ?? []).filter((rule) => !rules.some(({ path }) => path === rule.path)));
  // Posts may lie in the folder of static files, whose drafts must not be published with it.
  const statics = at(framework.staticFolder);
  const isShared = main?.folder === framework.staticFolder;
  const hasComponents = main?.posts.some(
    ({ file, text }) => /\.md$/.test(file) && /^<[A-Z][a-z]\w*[\s/>]/m.test(text),
  );
  return {
    entries: entries ?? at(main?.folder ?? ""),
    settings: { ...settings, ...languages?.settings, timezone: zoneIn([...more, config, ...code.values()]) },
    basePath: isBelow ? base : undefined,
    ignoresDrafts: true,
    options: {
      ...(!isShared && staticFolders([[statics, "/"]], request, { carried, notes })),
      ...(rules.length > 0 && { rules }),
    },
    unknownSettings: [
      ...(isWhole ? [] : [`the redirects in ${isGatsby ? "gatsby-node" : where} that are not plain paths`]),
      ...(base && !isBelow && !settings.url?.endsWith(base)
        ? [`the path ${base} in ${where}. If the site was below it, end url in the config with it`]
        : []),
    ],
    plugins: {
      markdownSite: withoutEmpty({
        permalink: first?.pattern,
        posts: patternsOf(true),
        pages: patternsOf(false),
        pictures: pictures.map(fromOut),
        ignore,
        publishedBy: main && publishingKey(main, code),
        mdx: framework.name !== "Astro" && manifest.includes("mdx") && hasComponents,
        feeds: feedsOf(root, files, config),
      }),
    },
    taxonomies: { categories: "/categories/" },
    ...{ carried, notes, proposals },
    templates: [at("package.json"), configOf(root, framework) ?? ""],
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
