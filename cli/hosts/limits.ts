// The sizes that hosts take, by their own documentation.
import type { StaticHost } from "../../core/config/types.ts";
import { groupBy } from "../../core/util/group-by.ts";
import { folderOf } from "../../core/util/paths.ts";
import { statOf } from "../../core/util/stamp.ts";

const CLOUDFLARE_FILES = 20_000;
const CLOUDFLARE_FILE_BYTES = 25 * 2 ** 20;
const GITHUB_BYTES = 2 ** 30;
const NETLIFY_FOLDER_FILES = 54_000;

const inMib = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;

/** Sizes are looked at only for a host that the blog names. */
export function limitWarnings(
  files: ReadonlySet<string>,
  out: string,
  hosts?: readonly StaticHost[],
): string[] {
  const named = new Set(hosts);
  const sizes =
    named.has("cloudflare") || named.has("github")
      ? [...files].map((file) => ({ file, size: statOf(`${out}/${file}`)?.size ?? 0 }))
      : [];
  const total = sizes.reduce((sum, { size }) => sum + size, 0);
  const warnings: string[] = [];
  if ((named.has("cloudflare") || !hosts) && files.size > CLOUDFLARE_FILES)
    warnings.push(
      `The site has ${files.size} files, and Cloudflare Pages' free plan takes ${CLOUDFLARE_FILES}. Try build.dateArchives: false.`,
    );
  for (const { file, size } of named.has("cloudflare") ? sizes : [])
    if (size > CLOUDFLARE_FILE_BYTES)
      warnings.push(
        `${file} has ${inMib(size)}, and Cloudflare Pages takes 25 MiB a file. Shrink it, or keep it elsewhere.`,
      );
  if (named.has("github") && total > GITHUB_BYTES)
    warnings.push(`The site has ${inMib(total)}, and GitHub Pages takes 1 GB. Keep large files elsewhere.`);
  for (const [folder, { length }] of named.has("netlify") ? groupBy(files, (file) => [folderOf(file)]) : [])
    if (length > NETLIFY_FOLDER_FILES)
      warnings.push(
        `/${folder} has ${length} files, and Netlify takes ${NETLIFY_FOLDER_FILES} in a folder. Divide it.`,
      );
  return warnings;
}
