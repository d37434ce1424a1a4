// `init --deploy`: looks at the blog, and gives what a host needs for it.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { audiencesOf } from "../../core/content/visibility/audiences.ts";
import { pathBelow } from "../../core/util/disk-paths.ts";
import { BlogError } from "../../core/util/errors.ts";
import { siteFromFlags } from "../blog-flags.ts";
import type { Deployment, Facts } from "./hosts.ts";

function git(cwd: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync("git", args, { cwd, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** For a file that a clone cannot do without. */
export const ignoredNotes = (root: string, file: string): string[] =>
  fs.existsSync(path.join(root, file)) && git(root, "check-ignore", file)
    ? [`git ignores ${file}, which a clone needs. Run git add --force ${file}`]
    : [];

/** It also records the dates of the posts that have only their file's, which a clone would lose. */
export async function deploymentFor(
  config: string,
  make: (facts: Facts) => Deployment,
): Promise<Deployment & { notes: string[] }> {
  const own = await siteFromFlags({ config });
  const site = await siteFromFlags({ config, "stable-dates": true }, { mode: "build" });
  const { all } = (await site.store.current()).index;
  const { root, entries, stateDir, build, url } = site.settings;
  const below = (folder: string): string => {
    const name = pathBelow(root, folder);
    if (name !== undefined) return name || ".";
    throw new BlogError(`${folder} is outside the blog's folder, so no host would get it. Move it inside.`);
  };
  const hasPlugin = own.registry.hooks.setup.some(({ name }) => name === "stableDates");
  const deployment = make({
    ...{ entries: below(entries), state: below(stateDir), out: below(build.out) },
    flags: hasPlugin ? "" : " --stable-dates",
    branch: git(root, "branch", "--show-current") || undefined,
    hasUrl: url !== undefined,
  });
  const lines = fs
    .readFileSync(path.join(root, ".gitignore"), "utf8")
    .split(/\r?\n/)
    .map((line) => line.replace(/^\/|\/\*?$/g, ""));
  const unignored = ["node_modules", ".blosxom", below(build.out)].filter(
    (name) => !lines.includes(name) && !git(root, "check-ignore", `${name}/`),
  );
  const inRepository = git(root, "rev-parse", "--show-prefix");
  const notes = [
    unignored.length > 0 &&
      `Before you commit, add these lines to .gitignore: ${unignored.map((name) => `${name}/`).join(" ")}`,
    ...ignoredNotes(root, `${below(stateDir)}/dates.txt`),
    inRepository &&
      `The blog is in ${inRepository} of its repository, and these files expect it at the top. Correct their paths.`,
    all.some(audiencesOf) &&
      "Your drafts and hidden posts are files like the others. Keep their repository private.",
  ];
  return {
    ...deployment,
    notes: notes.filter((note) => typeof note === "string" && note !== "") as string[],
  };
}
