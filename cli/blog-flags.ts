import fs from "node:fs";
import type { StaticHost } from "../core/config/types.ts";
import type { Config } from "../core/plugin/config.ts";
import type { BlogOptions, CommandOptions } from "../core/plugin/load.ts";
import type { Blog } from "../core/request/blog.ts";
import { blogOf, openSite } from "../core/request/open.ts";
import type { Site } from "../core/request/site.ts";
import { stableDates } from "../plugins/site/stable-dates/index.ts";
import { BUNDLED } from "./bundled.ts";
import type { Values } from "./command.ts";

export const BLOG_FLAGS = {
  config: { value: "FILE", help: "The config (default: blosxom.config.ts, if there is one)" },
  entries: { value: "DIR", help: "The folder of posts, in place of the config's" },
} as const;

/** What a build server or a container says, so that the config can stay as it is. */
export const PUBLISHING_FLAGS = {
  ...BLOG_FLAGS,
  url: { value: "URL", help: "The blog's public address, in place of the config's" },
  "stable-dates": { help: "Date posts as the stableDates plugin does, if the config lacks it" },
} as const;

export type BlogValues = Values<typeof PUBLISHING_FLAGS> & { readonly hosts?: string };

export function findConfig({ config, entries }: BlogValues): string | Config {
  // A writer is often among the posts.
  const above = /^(.*)[\\/]entries(?:[\\/]|$)/.exec(process.cwd())?.[1];
  const usual = [".", ...(above === undefined || entries ? [] : [above])].flatMap((folder) =>
    ["ts", "js", "mts", "mjs"].map((extension) => `${folder}/blosxom.config.${extension}`),
  );
  return config ?? (process.env.BLOSXOM_CONFIG_FILE || usual.find((file) => fs.existsSync(file))) ?? {};
}

export function siteFromFlags(
  values: BlogValues,
  options: BlogOptions & Partial<CommandOptions> = {},
): Promise<Site> {
  const { entries, url } = values;
  const hosts = values.hosts?.split(",").map((host) => host.trim() as StaticHost);
  const extraPlugins = [...(values["stable-dates"] ? [stableDates()] : []), ...(options.extraPlugins ?? [])];
  return openSite(
    findConfig(values),
    { entries, url, hosts, watch: false, ...options, extraPlugins },
    BUNDLED,
  );
}

export async function openFromFlags(values: BlogValues, options?: BlogOptions): Promise<Blog> {
  return blogOf(await siteFromFlags(values, options));
}
