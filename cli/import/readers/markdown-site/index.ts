// Sites whose own code turns Markdown into pages. None of it is run, so the addresses are a proposal.
import path from "node:path";
import { plural } from "../../../command.ts";
import { shortPath } from "../../../problems.ts";
import type { Found, ImportRequest, Reader } from "../../found.ts";
import { someOf } from "../../report.ts";
import {
  filesBelow,
  firstOf,
  isFolder,
  staticFolders,
  textAt,
  urlOf,
  withoutEmpty,
} from "../shared/files.ts";
import { literalAt, withoutComments } from "../shared/javascript.ts";
import { ownLinks, patternFromLinks } from "../shared/links.ts";
import { type MarkdownFolder, markdownFolder, markdownFolders } from "./folders.ts";
import { redirectsIn } from "./redirects.ts";
import { routeOf } from "./routes.ts";

interface Framework {
  name: string;
  /** The start of its config's name, and its package. */
  config?: [file: string, dependency: string];
  staticFolder: string;
  /** The token that its usual code makes addresses of. */
  token: string;
  hasSlash: boolean;
}

const NOT_SOURCE = /(^|\/)(node_modules|vendor)$|^(dist|out|build|_site)$/;
const SETTINGS =
  /^(src\/)?((data|lib|config|utils?)\/)?(site[\w.-]*|consts|constants|config|meta(data)?)\.([cm]?[jt]s|json)$/i;
const FEED =
  /^(?:(?:src\/)?(?:pages|app)|public|static)(\/[^[]*(?:rss|feed|atom)[^/]*?(?:\.xml)?)(?:\/route)?(?:\.[jt]s|(?<=\.xml))$/;

const configOf = (root: string, { config }: Framework): string | undefined =>
  config &&
  firstOf(
    root,
    ["js", "mjs", "cjs", "ts", "mts"].map((ending) => `${config[0]}.${ending}`),
  );

const sourceFiles = (root: string): string[] => filesBelow(root, (folder) => NOT_SOURCE.test(folder));

function settingsOf(root: string, sources: readonly string[], staticFolder: string): Found["settings"] {
  const find = (keys: string, shape = /./): string | undefined =>
    sources
      .flatMap((source) => [
        ...source.matchAll(new RegExp(`\\b(?:${keys})["']?\\s*[:=]\\s*(["'\`])((?:(?!\\$\\{).)+?)\\1`, "gi")),
      ])
      .map(([, , value = ""]) => value)
      .find((value) => shape.test(value));
  return {
    title: find("site_?title|site_?name|title"),
    description: find("site_?description|description|desc"),
    url: urlOf(
      find("site_?url|site|website|base_?url", /^https?:\/\/(?!localhost)/),
      root,
      path.join(root, staticFolder),
    ),
    timezone: "UTC",
  };
}

function feedsOf(root: string, files: readonly string[], config: string): Record<string, "atom" | "rss"> {
  const feeds = files.flatMap((file) => {
    const at = FEED.exec(file)?.[1]?.replace(/\/\([^/]*\)/g, "");
    return at ? { at, text: textAt(path.join(root, file)) } : [];
  });
  if (config.includes("gatsby-plugin-feed"))
    feeds.push({ at: literalAt(config, "output") ?? "/rss.xml", text: "" });
  return Object.fromEntries(
    feeds.map(({ at, text }) => [
      path.posix.join("/", at),
      /atom/.test(at) || /<feed\b|\batom1?\(/.test(text) ? "atom" : "rss",
    ]),
  );
}

async function read(framework: Framework, request: ImportRequest): Promise<Found> {
  const { root, entries, fromOut } = request;
  const [notes, carried, proposals] = [[] as string[], [] as string[], [] as string[]];
  const at = (file: string): string => path.join(root, file);
  const files = sourceFiles(root);
  const config = withoutComments(textAt(configOf(root, framework) ?? ""));
  const more = files.filter((file) => SETTINGS.test(file)).map((file) => withoutComments(textAt(at(file))));
  const settings = settingsOf(root, [...more, config], framework.staticFolder);
  const base = literalAt(config, "base(?:Path)?")?.replace(/^\/|\/$/g, "");
  if (base && settings.url && !settings.url.endsWith(base)) settings.url += `/${base}`;
  const slash = /trailingSlash["']?\s*:\s*["'`]?(\w+)/.exec(config)?.[1] ?? String(framework.hasSlash);
  const ending = /^(false|never)$/.test(slash) || /format:\s*["']file/.test(config) ? "" : "/";

  const found = await markdownFolders(root, files);
  const named = entries && path.relative(root, entries).replaceAll(path.sep, "/");
  const main = named === undefined ? found[0] : await markdownFolder(root, named, sourceFiles(at(named)));
  const isBeside = ({ folder }: MarkdownFolder): boolean =>
    !`${folder}/`.startsWith(`${main?.folder}/`) && main?.folder !== "";
  const lists = files.filter((file) => /(sitemap|rss|feed|atom)[^/]*\.xml$/.test(file));
  const listed = lists.map((file) => textAt(at(file)));
  settings.url ??= urlOf(/<loc>(https?:\/\/(?!localhost)[^/<]+)/.exec(listed.join())?.[1], root);
  const texts = [
    // Whatever host they name, they are the site's own.
    ...listed.map((text) =>
      text.replace(/(?<=<loc>|<link>)https?:\/\/[^<]*/g, (url) =>
        settings.url && url.startsWith(settings.url) ? url : url.replace(/^\w+:\/\/[^/]*/, ""),
      ),
    ),
    ...found.flatMap(({ posts }) => posts.map(({ text }) => text)),
  ];
  const links = ownLinks(texts, settings.url);

  /** Nothing, unless something shows that the old site published the folder. */
  function patternOf({ folder, posts }: MarkdownFolder, isMain: boolean): string | undefined {
    const own = /^(?:src\/)?(?:pages|app)(\/.*|$)/.exec(framework.config ? folder : "")?.[1];
    if (own !== undefined && framework.name !== "Gatsby")
      return `${own.replace(/\/\([^/]*\)/g, "")}/:path${ending}`;
    const likely = routeOf(root, files, folder);
    // The posts' own route may also read other folders, such as that of the authors.
    const route =
      isMain || (likely?.isNamed && likely.file !== routeOf(root, files, main?.folder ?? "")?.file)
        ? likely
        : undefined;
    const hasSlugs = posts.filter(({ slug }) => slug).length * 2 > posts.length;
    const pathToken = isMain && /:day/.test(route?.pattern ?? "") ? ":undated" : hasSlugs ? ":slug" : ":path";
    const token = framework.token === ":path" ? pathToken : framework.token;
    const usual = (route?.pattern ?? "/:post").replace(":post", token);
    const { pattern, count } = patternFromLinks(posts, links, usual, route !== undefined);
    if (!isMain && !route && count < Math.min(2, posts.length)) return undefined;
    const reasons = [route?.file, count > 0 && `the links to ${plural(count, "post")}`].filter(Boolean);
    proposals.push(
      `${pattern}${ending} for ${shortPath(at(folder))}, ${reasons.length > 0 ? `going by ${reasons.join(" and ")}` : "which is only a guess"}.`,
    );
    return pattern + ending;
  }

  const permalink = main && patternOf(main, true);
  const others = found
    .filter(isBeside)
    .map((each) => ({ ...each, pattern: each.folder && patternOf(each, false) }));
  const patternsOf = (isDated: boolean): Record<string, string> =>
    Object.fromEntries(
      others.flatMap((each) =>
        each.pattern && each.isDated === isDated ? [[fromOut(at(each.folder)), each.pattern]] : [],
      ),
    );
  const left = others.flatMap(({ folder, pattern }) => (pattern || !folder ? [] : shortPath(at(folder))));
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
  const { rules, isWhole } = redirectsIn(config);
  const where = shortPath(configOf(root, framework) ?? "");
  if (rules.length > 0) carried.push(`${plural(rules.length, "redirect")} of ${where}, as rules.`);
  // Posts may lie in the folder of static files, whose drafts must not be published with it.
  const statics = at(framework.staticFolder);
  const isShared = main?.folder === framework.staticFolder;
  const pictures = [
    "src/assets",
    "src/images",
    "src/img",
    "content/assets",
    "content/images",
    "content/thumbnails",
    "assets",
    "images",
  ];
  const manifest = textAt(at("package.json"));
  const hasComponents = main?.posts.some(
    ({ file, text }) => /\.md$/.test(file) && /^<[A-Z][a-z]\w*[\s/>]/m.test(text),
  );
  return {
    entries: entries ?? at(main?.folder ?? ""),
    settings,
    options: {
      ...(!isShared && staticFolders([[statics, "/"]], request, { carried, notes })),
      ...(rules.length > 0 && { rules }),
    },
    unknownSettings: isWhole ? [] : [`the redirects in ${where} that are not plain paths`],
    plugins: {
      markdownSite: withoutEmpty({
        permalink,
        posts: patternsOf(true),
        pages: patternsOf(false),
        pictures: main?.folder ? pictures.map(at).filter(isFolder).map(fromOut) : [],
        mdx: framework.name !== "Astro" && manifest.includes("mdx") && hasComponents,
        feeds: feedsOf(root, files, config),
      }),
    },
    taxonomies: { categories: "/categories/" },
    ...{ carried, notes, proposals },
    templates: [at("package.json")],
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
      return count(/\/.*\.(mdx?|markdown)$/) > (config ? 0 : count(/\.txt$|^[^/]+(?<!README)\.md$/));
    },
    read: (request) => read(framework, request),
  };
}

const USUAL = { staticFolder: "public", token: ":path", hasSlash: true };

export const frameworks: readonly Reader[] = [
  readerOf({ ...USUAL, name: "Astro", config: ["astro.config", "astro"], token: ":id" }),
  readerOf({ ...USUAL, name: "Next.js", config: ["next.config", "next"], hasSlash: false }),
  readerOf({ ...USUAL, name: "Gatsby", config: ["gatsby-config", "gatsby"], staticFolder: "static" }),
];

/** Any other repository with folders of Markdown. */
export const markdownRepository: Reader = readerOf({ ...USUAL, name: "a site in Markdown" });
