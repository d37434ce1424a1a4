// Whether the old site's addresses still answer, where its repository shows what they were.
import fs from "node:fs";
import path from "node:path";
import { messageOf } from "../../core/util/errors.ts";
import { siteFromFlags } from "../blog-flags.ts";
import { compareWith } from "../check/against.ts";
import { shortPath } from "../problems.ts";
import type { Found } from "./found.ts";
import { lostLinks } from "./own-links.ts";
import { someOf } from "./report.ts";
import { openTrial } from "./trial.ts";

const BUILT = ["public", "_site", "output", "docs", "dist", "out"];

/** A built site has its home page and a sitemap or a feed. A folder of static files seldom has both. */
function findOldSite(root: string): string | undefined {
  const has = (folder: string, ...names: string[]): boolean =>
    names.some((name) => fs.existsSync(path.join(root, folder, name)));
  const built = BUILT.find(
    (folder) =>
      has(folder, "index.html") && has(folder, "sitemap.xml", "index.xml", "atom.xml", "feed.xml", "feeds"),
  );
  const sitemap = [".", "static", ...BUILT]
    .map((folder) => path.join(root, folder, "sitemap.xml"))
    // Jekyll's may be a template.
    .find((file) => fs.existsSync(file) && !/\{[{%]/.test(fs.readFileSync(file, "utf8")));
  return built ? path.join(root, built) : sitemap;
}

/** What the owner must know first. */
export async function addressWarnings(found: Found, root: string, config: string): Promise<string[]> {
  const warnings = (found.unknownSettings ?? []).map((setting) => `This is not followed: ${setting}.`);
  const cure = "Give each post its old address as an alias, or add rules that redirect.";
  const old = fs.statSync(root).isDirectory() ? findOldSite(root) : undefined;
  if (!old) {
    // A trial writes nothing, but it lacks the recorded dates, of which addresses may be made.
    const lost = found.dates?.size ? [] : await lostLinks(await openTrial(found, path.dirname(config)));
    if (lost.length > 0)
      warnings.push(`Most links between the posts no longer answer, such as ${lost.slice(0, 3).join(", ")}.`);
    const advice = `To see which, build the old site and run: npx blosxom check --against ITS-FOLDER. ${cure}`;
    return warnings.length > 0 ? [...warnings, advice] : [];
  }
  try {
    const site = await siteFromFlags({ config }, { log: () => undefined });
    const { addresses, problems } = await compareWith(old, site, await site.store.current());
    const lost = problems.flatMap(({ severity, message }) =>
      severity === "error" ? message.replace(/ no longer answers.*/s, "") : [],
    );
    if (lost.length === 0)
      found.carried.push(`Every page among the ${addresses} addresses in ${shortPath(old)}.`);
    else
      warnings.push(
        `${lost.length} of the pages in ${shortPath(old)} no longer answer: ${someOf(lost, 5)}.`,
        `npx blosxom check --against ${shortPath(old)} lists them. ${cure}`,
      );
  } catch (error) {
    found.notes.push(`The addresses in ${shortPath(old)} could not be checked: ${messageOf(error)}`);
  }
  return warnings;
}
