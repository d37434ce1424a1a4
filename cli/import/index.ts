import fs from "node:fs";
import path from "node:path";
import { readText } from "../../core/content/files/decode.ts";
import type { Snapshot } from "../../core/content/snapshot.ts";
import { isInside } from "../../core/util/disk-paths.ts";
import { BlogError } from "../../core/util/errors.ts";
import { decoded } from "../../plugins/migrate/engines/shared/text.ts";
import { appendDates, DATES_FILE } from "../../plugins/site/stable-dates/record.ts";
import { oldAddresses } from "../check/old-site.ts";
import { defineCommand, plural } from "../command.ts";
import { shortPath } from "../problems.ts";
import { configText, create, machineZone, STARTING_FILES } from "../scaffold.ts";
import { ALIASES_FILE, aliasLines, type Match } from "./aliases.ts";
import { carriedDates, dateOrderOf } from "./dates.ts";
import type { Found, ImportRequest } from "./found.ts";
import {
  markedDraftNotes,
  overruledNotes,
  scheduledNotes,
  undatedNotes,
  unpublishedNotes,
  zoneOf,
} from "./from-posts.ts";
import { lossesIn } from "./losses.ts";
import { mathsOf } from "./maths.ts";
import { checkAddresses } from "./old-addresses.ts";
import { findSites } from "./readers/index.ts";
import { reportOf, someOf } from "./report.ts";
import { carryShortcodes } from "./shortcodes.ts";
import { completeUrl } from "./site-url.ts";
import { declareTaxonomies } from "./taxonomies.ts";
import { tryOut } from "./trial.ts";

const usesFancyTemplates = ({ index, flavours }: Snapshot): boolean =>
  [...index.others.keys()].some((name) => /^themes\/[^/]+\/page$/.test(name)) ||
  [...flavours.files.values()].some((template) =>
    /(<\??|\?\{)!?\$\w/.test(readText(template.path, undefined) ?? ""),
  );

async function readOldBlog(
  given: string,
  request: Omit<ImportRequest, "root">,
): Promise<[engine: string, Found, root: string]> {
  const [site, ...others] = fs.existsSync(given) ? findSites(given) : [];
  if (!site)
    throw new BlogError(
      `There is no blog at ${given}, so name a site's root, a folder of posts, a blosxom.cgi or an export of WordPress, Ghost or Substack.`,
    );
  const found = await site.reader.read({ ...request, root: site.root });
  for (const { reader, root } of others)
    found.notes.push(
      `${shortPath(root)} is another site, of ${reader.name}. Import it into a folder of its own.`,
    );
  return [found.engine ?? site.reader.name, found, site.root];
}

/** Only a blog that has such a post gives up scheduling for it. */
async function withFuturePosts(found: Found, open: () => Promise<Snapshot>): Promise<Snapshot> {
  const snapshot = await open();
  const files = snapshot.index.all.flatMap(({ status, file }) => (status === "scheduled" ? file : []));
  if (!found.servesFuture || files.length === 0) return snapshot;
  found.settings.showFutureEntries = true;
  found.notes.push(
    `showFutureEntries is on, since the old site showed these before their dates: ${someOf(files, 4)}. Remove it to schedule posts.`,
  );
  return open();
}

function addAliases(aliases: readonly Match[], found: Found, file: string): void {
  create(file, "# An old address, and the file of the post that it leads to.\n");
  fs.appendFileSync(file, (/[^\n]$/.test(readText(file, undefined) ?? "") ? "\n" : "") + aliasLines(aliases));
  found.plugins.aliasList = true;
  found.carried.push(
    `${plural(aliases.length, "old page")} that would have been lost, as aliases in ${shortPath(file)}. Each leads to the post of its name or title, so look through them.`,
  );
}

export const command = defineCommand({
  usage: "PATH",
  flags: {
    out: { value: "DIR", help: "Where to write blosxom.config.ts and state/ (default: here)" },
    entries: { value: "DIR", help: "The folder of posts, if the old settings name another place" },
    against: { value: "PATH", help: "The old built site or its sitemap, whose addresses are kept" },
  },
  async run(values, [given = ""]) {
    const out = path.resolve(values.out ?? ".");
    const file = path.join(out, "blosxom.config.ts");
    if (fs.existsSync(file))
      throw new BlogError(
        `${shortPath(file)} is there already, so move it or choose another folder with --out.`,
      );
    // With slashes, so that the config works on any platform.
    const fromOut = (target: string): string => path.relative(out, target).replaceAll(path.sep, "/") || ".";
    const entries = values.entries && path.resolve(values.entries);
    const { against } = values;
    const old = against === undefined ? [] : oldAddresses(against, "");
    const addresses = old.map(({ address }) => decoded(address));
    const [engine, found, root] = await readOldBlog(path.resolve(given), {
      entries,
      addresses,
      out,
      fromOut,
    });
    completeUrl(found, root, old);
    if (isInside(out, found.entries))
      throw new BlogError("That would write among the posts, so choose another folder with --out.");

    const snapshot = await withFuturePosts(found, () => tryOut(found, out));
    const { index } = snapshot;
    if (index.all.length === 0)
      throw new BlogError(
        `This looks like ${engine}, but ${shortPath(found.entries)} has no post that can be read, so name their folder with --entries. ${found.notes.join(" ")}`.trim(),
      );
    found.settings.timezone ??= zoneOf(index.all, machineZone());
    const maths = !found.plugins.obsidian && mathsOf(found, snapshot);
    if (maths) {
      found.plugins.mathjax = maths;
      found.carried.push("The TeX in the posts, through the plugin mathjax.");
    }
    declareTaxonomies(found, snapshot);
    found.notes.push(
      ...unpublishedNotes(snapshot),
      ...overruledNotes(snapshot),
      ...(found.ignoresDrafts ? markedDraftNotes(snapshot) : []),
    );
    const isOfGenerator = found.templates !== undefined;
    if (isOfGenerator)
      found.notes.push(
        ...undatedNotes(snapshot),
        ...(found.servesFuture === undefined ? scheduledNotes(snapshot) : []),
        "The old theme and layouts do not move. Choose a theme, or write layouts in Liquid.",
      );
    await carryShortcodes(found, snapshot, out);
    const dateOrder = dateOrderOf(index.all, found);
    if (dateOrder) found.carried.push(`The dates show that dateOrder is "${dateOrder}".`);
    // A folder of that name may hold the old site's code, which must never run.
    const pluginDir = fs.existsSync(path.join(out, "plugins")) ? undefined : "plugins";
    for (const [name, text] of Object.entries(STARTING_FILES))
      if (pluginDir || !name.startsWith("plugins/")) create(path.join(out, name), text);
    if (isOfGenerator) found.plugins.guessAddresses = true;
    const aliasFile = path.join(out, ALIASES_FILE);
    // An earlier import's may have the owner's own lines.
    if (fs.existsSync(aliasFile)) found.plugins.aliasList = true;
    const configOf = (): string =>
      configText({
        settings: { ...found.settings, entries: fromOut(found.entries), dateOrder, pluginDir },
        plugins: {
          defaultPlugins: found.options,
          ...found.plugins,
          stableDates: true,
          ...(usesFancyTemplates(snapshot) && { classicTemplates: true }),
        },
      });
    create(file, configOf());

    const dates = carriedDates(found.dates ?? new Map(), index.all);
    const record = path.join(out, "state", DATES_FILE);
    if (dates.size > 0) {
      appendDates(record, readText(record, undefined), dates);
      found.carried.push(`${plural(dates.size, "date")}, into ${shortPath(record)}.`);
    }
    await found.finish?.(index, path.join(out, "state"));
    const losses = isOfGenerator ? lossesIn(snapshot, found) : [];
    const check = await checkAddresses(found, { root, config: file, against, losses });
    if (check.aliases.length > 0) {
      addAliases(check.aliases, found, aliasFile);
      fs.writeFileSync(file, configOf());
    }
    // The old site's own addresses have settled them.
    if (against && check.warnings.length === 0)
      found.carried.push(...(found.proposals?.splice(0) ?? []).map((each) => `The pattern ${each}`));
    console.log(reportOf(engine, found, index, file, check));
    return 0;
  },
});
