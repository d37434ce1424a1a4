import path from "node:path";
import { BlogError } from "../../../../core/util/errors.ts";
import { statOf } from "../../../../core/util/stamp.ts";
import { plural } from "../../../command.ts";
import { shortPath } from "../../../problems.ts";
import type { Found, ImportRequest, Reader } from "../../found.ts";
import { someOf } from "../../report.ts";
import {
  addClassicOptions,
  ignore,
  type OldBlog,
  oldBlog,
  redirectScript,
  withoutDefaults,
} from "../classic/blog.ts";
import { carryBodies, carryRst, guessMarkup, ignoreNonPosts, type Markup } from "../classic/bodies.ts";
import { engineAt, isPyblosxomSettings } from "../classic/detection.ts";
import { legacyEncodingOf } from "../classic/encoding.ts";
import { optInsFor } from "../classic/equivalents.ts";
import { carryLanguage } from "../classic/language.ts";
import { carryComments } from "../classic/old-comments.ts";
import { stampedDates } from "../classic/old-dates.ts";
import { carryOtherFiles } from "../classic/other-files.ts";
import { guessFolder, isChunk } from "../classic/posts.ts";
import { below, extensionOf, Tree, textOf } from "../classic/tree.ts";
import { carryWebRoot } from "../classic/web-root.ts";
import { carryPyblosxomFeeds } from "./feeds.ts";
import { type PythonSetting, readConfig } from "./python.ts";

type Config = ReadonlyMap<string, PythonSetting>;

const CARRIED =
  /^(blog_(title|description|language|encoding|author)|base_url|depth|num_entries|default_flavour|parser)$/;
const NOT_NEEDED =
  /^((data|flavour|pages|static)dir|ignore_directories|plugin_dirs|load_plugins|comment_(dir|(draft_)?ext)|(pages|tags)_trigger|\w+_count_from)$/;
const MARKDOWN = ["md", "markdown", "mkd"];

function settingsOf(config: Config): Found["settings"] {
  const text = (key: string): string | undefined => config.get(key)?.value || undefined;
  return {
    title: text("blog_title"),
    description: text("blog_description"),
    language: text("blog_language"),
    url: text("base_url"),
    depth: Number(text("depth")) || undefined,
    numEntries: Number(text("num_entries")) || undefined,
    defaultFlavour: text("default_flavour"),
  };
}

function notesOn(config: Config, file: string): string[] {
  const others = [...config.keys()].filter((key) => !CARRIED.test(key) && !NOT_NEEDED.test(key));
  if (config.get("num_entries")?.value === "0") others.push("num_entries = 0");
  return [
    ...[...config].flatMap(([key, { value, line }]) =>
      CARRIED.test(key) && value === undefined
        ? `${file}:${line}: only Python can work out ${key}. Set it in the config yourself.`
        : [],
    ),
    ...(others.length > 0
      ? [
          `These settings are not carried over: ${someOf(others, others.length)}. Look for each in the config's keys and the plugins' options.`,
        ]
      : []),
  ];
}

/** `parser` names the preformatter of `.txt` entries. */
function markupOf(blog: OldBlog, config: Config): Markup {
  const parser = config.get("parser")?.value ?? "plain";
  if (config.size === 0) return guessMarkup(blog);
  if (/markdown/i.test(parser)) return "markdown";
  if (parser === "linebreaks") return "lines";
  if (/^re?st$/i.test(parser)) return "rst";
  if (parser !== "plain")
    blog.found.notes.push(
      `The parser ${parser} is not run, so entries are read as HTML. Convert those that are not to Markdown.`,
    );
  return /textile|txtl|wiki|moin/i.test(parser) ? "paragraphs" : "html";
}

/** Gives the old templates. Their variables are not ours, so those among the entries must not be used. */
function leaveFlavoursOut(blog: OldBlog, folder: string | undefined): string[] {
  const { tree, found } = blog;
  const own = tree
    .filesIn(found.entries)
    .filter((file) => isChunk(file, "txt") && !MARKDOWN.includes(extensionOf(file)));
  ignore(
    blog,
    own.map((file) => below(found.entries, file)),
  );
  const all = [
    ...own,
    ...tree.filesIn(folder).filter((file) => isChunk(file, "txt")),
    ...tree.filesIn(folder ?? tree.root).filter((file) => /\.flav[/\\][\w-]+$/.test(file)),
  ];
  if (all.length > 0) found.templates = all;
  return all;
}

function carryLists(blog: OldBlog, config: Config, uses: (names: RegExp) => boolean): void {
  const text = (key: string): string | undefined => config.get(key)?.value;
  if (uses(/^tags$/)) addClassicOptions(blog, { tagPath: `/${text("tags_trigger") ?? "tag"}/` });
  if (!uses(/^(paginate|wbgpager)$/)) return;
  const typed = uses(/^paginate$/) ? (text("paginate_count_from") ?? 1) : (text("wbgpager_count_from") ?? 0);
  addClassicOptions(blog, { pageQuery: { name: "page", ...(Number(typed) === 0 && { first: 0 }) } });
}

function read({ root, entries: given, fromOut }: ImportRequest): Found {
  const isFile = statOf(root)?.isFile();
  const tree = new Tree(isFile ? path.dirname(root) : root);
  const files = isFile ? [root] : tree.files.filter(isPyblosxomSettings);
  const file = files.find((each) => path.basename(each) === "config.py") ?? files[0] ?? "";
  const legacyEncoding = legacyEncodingOf(readConfig(textOf(file)).get("blog_encoding")?.value);
  const config = readConfig(textOf(file, legacyEncoding));
  const locate = (key: string): string | undefined =>
    tree.locate(config.get(key)?.texts.join("/"), file ? path.dirname(file) : tree.root);
  const entries =
    given ??
    locate("datadir") ??
    guessFolder(tree, "txt") ??
    tree.locate("entries", tree.root) ??
    (config.has("datadir") ? undefined : tree.root);
  if (!entries)
    throw new BlogError("Its datadir is not on this machine. Name the folder of posts with --entries.", {
      file,
      line: config.get("datadir")?.line,
    });
  const loaded = config.get("load_plugins")?.texts;
  // Without that list, Pyblosxom loads all that is in the plugins' folder.
  const present = tree
    .filesIn(locate("plugin_dirs"))
    .flatMap((each) => (each.endsWith(".py") ? path.basename(each, ".py") : []));
  const oldPlugins = [...new Set((loaded ?? present).map((name) => name.replace(/.*\./, "")))];
  const uses = (names: RegExp): boolean => oldPlugins.some((name) => names.test(name));

  const names = tree.filesIn(entries).map((each) => below(entries, each));
  // A folder of such a name is ignored at any depth.
  const ignored = (config.get("ignore_directories")?.texts ?? []).map(
    (name) => `/${name.replace(/^\/|\/$/g, "")}/`,
  );
  const folders = names.flatMap((name) =>
    ignored.flatMap((folder) => {
      const at = `/${name}`.indexOf(folder);
      return at < 0 || folder.startsWith("/.") ? [] : name.slice(0, at + folder.length - 2);
    }),
  );
  const timestamps = [entries, tree.root].map((folder) => textOf(path.join(folder, "timestamps"))).join("\n");
  const author = config.get("blog_author")?.value;
  const found: Found = {
    entries,
    settings: withoutDefaults({ ...settingsOf(config), legacyEncoding }),
    options: {
      ...(author && { feeds: { author } }),
      ...(folders.length > 0 && { drafts: { folders: [...new Set(folders)] } }),
    },
    plugins: Object.fromEntries(optInsFor(oldPlugins).map((name) => [name, true])),
    oldPlugins,
    carried: [],
    notes: notesOn(config, file),
    dates: stampedDates(timestamps, !loaded || uses(/filenamemtime/) ? names : []),
  };

  const blog = oldBlog(tree, found, fromOut);
  const markdown =
    !loaded || uses(/markdown/i)
      ? MARKDOWN.filter((each) => names.some((name) => extensionOf(name) === each))
      : [];
  addClassicOptions(blog, {
    shortAddresses: true,
    ...(markdown.length > 0 && { markdownExtensions: markdown }),
  });
  const pages = (uses(/^pages$/) && locate("pagesdir")) || (uses(/^pystaticfile$/) && locate("staticdir"));
  if (pages && pages !== entries) {
    const trigger = config.get("pages_trigger")?.value ?? (uses(/^pages$/) ? "pages" : "static");
    addClassicOptions(blog, { folders: { [fromOut(pages)]: `/${trigger}` } });
    found.options.pages = { folder: trigger };
  } else if (names.some((name) => name.startsWith("pages/"))) found.options.pages = { folder: false };
  const unread = names.filter((name) => /\.(txtl|wiki|moin)$/.test(name));
  if (unread.length > 0)
    found.notes.push(
      `The markup of ${plural(unread.length, "post")} is not read: ${someOf(unread)}. Convert them to Markdown, with pandoc for one.`,
    );

  const [flavourDir, pluginDir] = [locate("flavourdir"), locate("plugin_dirs")];
  const templates = leaveFlavoursOut(blog, flavourDir);
  const markup = markupOf(blog, config);
  const hasRst = !loaded || uses(/^rst/);
  ignoreNonPosts(blog, [flavourDir, pluginDir], ["txt", ...markdown, ...(hasRst ? ["rst"] : [])]);
  carryBodies(blog, markup);
  if (hasRst) carryRst(blog, markup);
  carryLanguage(blog, templates);
  carryPyblosxomFeeds(blog, templates);
  carryLists(blog, config, uses);
  carryOtherFiles(blog, files);
  carryWebRoot(blog, templates, [pluginDir, locate("static_dir")]);
  const kept = [
    ...new Set([...tree.files, ...tree.filesIn(entries), ...tree.filesIn(locate("comment_dir"))]),
  ];
  const approved = config.get("comment_ext")?.value ?? "cmt";
  const withExtension = (extension: string): string[] =>
    kept.filter((each) => extensionOf(each) === extension);
  carryComments(blog, withExtension(approved), "xml");
  const draft = config.get("comment_draft_ext")?.value ?? `${approved}-`;
  const waiting = draft === approved ? [] : withExtension(draft);
  if (waiting.length > 0)
    found.notes.push(
      `These comments were never approved: ${someOf(waiting.map(shortPath), 4)}. To keep one, give it the extension .${approved}, and import again.`,
    );
  redirectScript(blog, "pyblosxom.cgi");
  return found;
}

export const pyblosxom: Reader = {
  name: "Pyblosxom",
  recognises: (root) =>
    statOf(root)?.isFile()
      ? isPyblosxomSettings(root)
      : statOf(root)?.isDirectory() === true && engineAt(root) === "pyblosxom",
  read,
};
