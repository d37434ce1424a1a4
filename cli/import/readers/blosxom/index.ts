import path from "node:path";
import { isInside } from "../../../../core/util/disk-paths.ts";
import { BlogError } from "../../../../core/util/errors.ts";
import { statOf } from "../../../../core/util/stamp.ts";
import { shortPath } from "../../../problems.ts";
import type { Found, ImportRequest, Reader } from "../../found.ts";
import { someOf } from "../../report.ts";
import { oldBlog, redirectScript, withoutDefaults } from "../classic/blog.ts";
import { carryBodies, ignoreNonPosts } from "../classic/bodies.ts";
import { engineAt, isBlosxomSettings } from "../classic/detection.ts";
import { legacyEncodingOf } from "../classic/encoding.ts";
import { optInsFor } from "../classic/equivalents.ts";
import { carryLanguage } from "../classic/language.ts";
import { carryComments } from "../classic/old-comments.ts";
import { indexedDates } from "../classic/old-dates.ts";
import { carryOtherFiles } from "../classic/other-files.ts";
import { guessExtension, guessFolder, postsAmong } from "../classic/posts.ts";
import { extensionOf, Tree, textOf } from "../classic/tree.ts";
import { carryWebRoot } from "../classic/web-root.ts";
import { urlOf } from "../shared/files.ts";
import { carryBlosxomFeeds } from "./feeds.ts";
import { carryFlavours } from "./flavours.ts";
import { carryPlugins, fileOf, markupOf, prefsFiles } from "./plugins.ts";
import { type PerlSettings, pathIn, pluginsOf, readSettings, settingsFiles } from "./settings.ts";

const CARRIED =
  /^(blog_(title|description|language|encoding)|url|depth|num_entries|file_extension|default_flavour|show_future_entries|ENV\{TZ\})$/;
/** Places on the old server, and what Blosxom needed for itself. */
const NOT_NEEDED =
  /^(datadir|plugin_(dir|list|state_dir)|static_\w+|base_?dir|version|encode_\w+|url_escape_re|atomfeed::id_domain)$/;

function settingsOf({ values }: PerlSettings, folders: readonly string[]): Found["settings"] {
  const text = (name: string): string | undefined => values.get(name) || undefined;
  const count = (name: string): number | undefined =>
    /^\d+$/.test(text(name) ?? "") ? Number(text(name)) : undefined;
  return {
    title: text("blog_title"),
    description: text("blog_description"),
    language: text("blog_language"),
    url: (text("url") !== "/" && text("url")) || urlOf(undefined, ...folders),
    timezone: text("ENV{TZ}"),
    depth: count("depth"),
    numEntries: count("num_entries"),
    defaultFlavour: text("default_flavour"),
    showFutureEntries: values.has("show_future_entries") ? Boolean(count("show_future_entries")) : undefined,
  };
}

function notesOn({ values, computed }: PerlSettings): string[] {
  const others = [...values.keys(), ...computed.keys()].filter(
    (name) => values.get(name) !== "" && !CARRIED.test(name) && !NOT_NEEDED.test(name),
  );
  return [
    ...[...computed].flatMap(([name, { file, line }]) =>
      CARRIED.test(name)
        ? `${file}:${line}: only Perl can work out $${name}. Set it in the config yourself.`
        : [],
    ),
    ...(values.get("blog_title") === "My Weblog"
      ? [
          "The settings are Blosxom's samples, so the blog's own blosxom.conf is missing. Set title, description and url in the config.",
        ]
      : []),
    ...(values.get("static_password")
      ? ["The static_ settings are not carried over. Set build.out and build.flavours in the config."]
      : []),
    ...(others.length > 0
      ? [
          `These settings are not carried over: ${someOf(others, others.length)}. Look for each among the options of its plugin's equivalent.`,
        ]
      : []),
  ];
}

function findPosts(
  tree: Tree,
  perl: PerlSettings,
  file: string | undefined,
  given: string | undefined,
): [folder: string, extension: string] {
  const near = file ? path.dirname(file) : tree.root;
  const stated = perl.values.get("file_extension");
  const extensionIn = (folder: string): string => stated || (guessExtension(tree.filesIn(folder)) ?? "txt");
  const hasPosts = (folder: string): boolean =>
    postsAmong(tree.filesIn(folder), extensionIn(folder)).length > 0;
  const old = pathIn(perl, "datadir");
  const guessed = guessFolder(tree, extensionIn(tree.root));
  // The old path may end in the name of a category, as Blosxom's sample does in a blog about Blosxom.
  const isCategory = (folder: string): boolean =>
    guessed !== undefined &&
    folder !== path.resolve(near, old ?? "") &&
    isInside(folder, guessed) &&
    tree.filesIn(folder).length < tree.filesIn(guessed).length / 2;
  // Where the settings name another place, the text files around the script are no posts.
  const folder =
    given ??
    tree.locate(old, near, (each) => hasPosts(each) && !isCategory(each)) ??
    guessed ??
    (old ? undefined : [tree.root].find(hasPosts));
  if (folder) return [folder, extensionIn(folder)];
  const why = old
    ? `Its $datadir, ${old}, is not on this machine, or has no posts.`
    : "No posts lie near it.";
  throw new BlogError(`${why} Name the folder of posts with --entries.`, { file: file ?? tree.root });
}

function read({ root, entries: given, fromOut }: ImportRequest): Found {
  const isFile = statOf(root)?.isFile();
  const tree = new Tree(isFile ? path.dirname(root) : root);
  const { own, others } = settingsFiles(tree, isFile ? root : undefined);
  const near = own[0] ? path.dirname(own[0]) : tree.root;
  const unencoded = readSettings(own);
  const contentType = tree.files.find((file) => path.basename(file) === "content_type.html");
  const legacyEncoding = legacyEncodingOf(
    unencoded.values.get("blog_encoding") ?? /charset="?([\w-]+)/i.exec(textOf(contentType ?? ""))?.[1],
  );
  const script = readSettings(own, legacyEncoding);
  const [entries, extension] = findPosts(tree, script, own[0], given);

  const locate = (name: string): string | undefined => tree.locate(pathIn(script, name), near);
  const usual = (name: string, pattern: RegExp, among: readonly string[]): string | undefined =>
    script.values.get(name) === "" && own.length === 1
      ? undefined
      : among.find((each) => pattern.test(path.basename(each)));
  const holdsPlugins = (folder: string): boolean =>
    tree.filesIn(folder).some((file) => /^sub start\b/m.test(textOf(file)));
  const pluginDir =
    locate("plugin_dir") ??
    tree.folders.find((folder) => /^plugins?$/.test(path.basename(folder)) && holdsPlugins(folder));
  const plugins = pluginsOf(
    tree,
    pluginDir,
    locate("plugin_list") ?? usual("plugin_list", /^plugins?(_list)?\.conf$/, tree.files),
  );
  const settingOf = (names: RegExp, name: string): string | undefined =>
    pathIn(readSettings([fileOf(plugins, names) ?? ""]), name);
  const flavourDir = tree.locate(settingOf(/^flavou?r_?dir$/, "flavour_dir"), near);
  const prefs = prefsFiles(tree, plugins, [entries, flavourDir]);
  const perl = readSettings([...own, ...prefs.top], legacyEncoding);
  const stateDir = locate("plugin_state_dir");
  const beside = ["state", "plugins/state"].map((name) => path.join(path.dirname(entries), name));
  const files = [
    ...new Set([
      ...tree.files,
      ...[stateDir, pluginDir, entries, ...beside].flatMap((folder) => tree.filesIn(folder)),
    ]),
  ];
  const found: Found = {
    entries,
    settings: withoutDefaults({
      ...settingsOf(perl, [entries, tree.root]),
      legacyEncoding,
      fileExtension: extension,
    }),
    options: {
      feeds: { blosxomIds: true },
      // To Blosxom it is a category like any other.
      ...(statOf(path.join(entries, "pages"))?.isDirectory() && { pages: { folder: false } }),
    },
    plugins: Object.fromEntries(optInsFor([...plugins.keys()]).map((name) => [name, true])),
    oldPlugins: [...plugins.keys()],
    carried: [],
    notes: [
      ...notesOn(perl),
      ...(prefs.others.length > 0
        ? [
            `The settings for single folders and flavours are not read: ${someOf(prefs.others.map(shortPath), 4)}. Write a rule for each that you miss.`,
          ]
        : []),
      ...others.map((file) => `${shortPath(file)} is another script. Import it into a folder of its own.`),
    ],
    dates: indexedDates(files),
  };

  const blog = oldBlog(tree, found, fromOut);
  const templates = carryFlavours(blog, flavourDir, pluginDir);
  ignoreNonPosts(blog, [pluginDir, stateDir]);
  carryBodies(blog, markupOf(blog, plugins));
  carryLanguage(blog, templates);
  carryBlosxomFeeds(blog, templates, plugins, perl.values);
  carryPlugins(blog, plugins, flavourDir);
  carryWebRoot(blog, templates, [pluginDir, stateDir, locate("static_dir")]);
  const commenting = /^(writeback(plus)?|feedback)$/;
  const commentDir = tree.locate(
    settingOf(commenting, "writeback_dir") ?? settingOf(commenting, "fb_dir"),
    near,
  );
  const kept = [...new Set([...files, ...tree.filesIn(commentDir)])];
  const ofComments = settingOf(commenting, "file_extension") ?? "wb";
  carryComments(
    blog,
    kept.filter((file) => extensionOf(file) === ofComments && !blog.posts.has(file)),
    "writeback",
  );
  carryOtherFiles(blog, [...prefs.top, ...prefs.others, ...own]);
  const name = path.basename(own[0] ?? "");
  redirectScript(blog, /\.(f?cgi|pl)$/.test(name) && !name.startsWith("config") ? name : "blosxom.cgi");
  return found;
}

export const blosxom: Reader = {
  name: "Blosxom",
  recognises: (root) =>
    statOf(root)?.isFile()
      ? isBlosxomSettings(root) ||
        (/^[ \t]*(our )?\$datadir\s*=/m.test(textOf(root)) && !root.endsWith(".xml"))
      : statOf(root)?.isDirectory() === true && engineAt(root) === "blosxom",
  read,
};
