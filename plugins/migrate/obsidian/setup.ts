import fs from "node:fs";
import path from "node:path";
import { BlogError, type BodyContext, escapePath, type PendingEntry, type Setup } from "blosxom-ts";
import { groupBy, hideListFiles, isNoPost, textOf } from "blosxom-ts/kit";
import { giveReadableAddresses } from "./addresses.ts";
import { Conversion } from "./conversion.ts";
import { FILE_KEYS, loadReader } from "./note.ts";
import { TARGETS_KEY, type Targets, targetsOf } from "./targets.ts";
import { isNote, Vault } from "./vault.ts";

function withTargets(entry: PendingEntry, targets: Targets): void {
  const files = FILE_KEYS.flatMap((key) => {
    const name = textOf(entry.meta[key]) ?? "";
    const file = Object.hasOwn(targets, name) ? targets[name] : undefined;
    return file === undefined ? [] : [[key, file && !isNote(file) ? escapePath(`/${file}`) : ""]];
  });
  entry.meta = { ...entry.meta, ...Object.fromEntries(files), [TARGETS_KEY]: targets };
}

/** Nothing stands for everybody. */
function audiencesOf(users: readonly PendingEntry[], { isPast, settings }: Setup): string[] | undefined {
  const shown = users.filter(
    ({ status, date }) =>
      status === "page" || (status === "published" && (settings.showFutureEntries || isPast(date))),
  );
  return shown.every(({ visibleTo }) => visibleTo)
    ? shown.flatMap(({ visibleTo }) => visibleTo ?? [])
    : undefined;
}

function addFormat(setup: Setup, vault: Vault): void {
  const markdown = setup.formatFor("md");
  if (!markdown?.render)
    throw new BlogError("obsidian() needs Markdown. Add defaultPlugins() or markdown().");
  const { render } = markdown;
  setup.format({
    extensions: ["md"],
    parse: (text, file) =>
      // Another plugin may add posts from outside the vault.
      isNoPost(file) || !fs.existsSync(path.join(setup.settings.entries, file))
        ? markdown.parse(text, file)
        : vault.read(text, file).parsed,
    // With this, a heading that repeats the file's name is not shown twice.
    render: (body, entry, blog) =>
      render(
        body,
        targetsOf(entry) ? { ...entry, meta: { ...entry.meta, title: entry.title } } : entry,
        blog,
      ),
  });
}

export async function setUp(
  setup: Setup,
  folder: string | undefined,
  readableAddresses: boolean,
): Promise<void> {
  const { entries: root } = setup.settings;
  if (folder && (folder.split("/").includes("..") || !fs.existsSync(path.join(root, folder))))
    throw new BlogError(
      `The vault has no folder "${folder}". Give obsidian() its path from the vault's top.`,
    );
  await loadReader();
  const vault = new Vault(setup.settings, folder, readableAddresses);
  addFormat(setup, vault);
  hideListFiles(setup);
  setup.mount({ folder: root, place: (file) => vault.place(file) });

  setup.amend((entries, report, _others, hideFolder) => {
    const { placed, targets } = vault.survey;
    const notes = entries.filter(targetsOf);
    for (const entry of notes) withTargets(entry, targets.get(entry.file) ?? {});
    if (readableAddresses) giveReadableAddresses(notes, entries, report);
    const users = groupBy(notes, (entry) => new Set(Object.values(targetsOf(entry) ?? {})));
    for (const name of placed.values()) {
      const audiences = isNote(name) ? undefined : audiencesOf(users.get(name) ?? [], setup);
      if (audiences) hideFolder(path.posix.dirname(name), audiences);
    }
  });

  /** Both stages of one body get the same `blog`. */
  const underWay = new WeakMap<BodyContext, Conversion>();
  setup.transform({
    stage: "source",
    // First, so that no other transform meets a comment.
    order: {
      when: "early",
      before: [
        "classicEntries",
        "mathjax",
        "eleventy",
        "hexo",
        "hugo",
        "jekyll",
        "markdownSite",
        "pelican",
        "zola",
      ],
    },
    apply(text, entry, blog) {
      if (!targetsOf(entry)) return text;
      const conversion = new Conversion(entry, blog, vault);
      underWay.set(blog, conversion);
      return conversion.start(text);
    },
  });
  setup.transform({
    stage: "html",
    order: { when: "early", after: "shortcodes" },
    apply: (text, _, blog) => underWay.get(blog)?.finish(text) ?? text,
  });
}
