// A plugin's mistake is told in its name, at the call that brings it, and not where it would do harm.

import path from "node:path";
import { withFrontMatter } from "../content/files/front-matter/format.ts";
import type {
  BodyContext,
  Entry,
  EntryFormat,
  FileFinder,
  FormatDefinition,
  Mount,
  ParsedEntry,
  PendingEntry,
  Report,
  Transform,
} from "../content/types.ts";
import { audienceNames } from "../content/visibility/audiences.ts";
import { BlogError, HttpError, messageOf } from "../util/errors.ts";
import { Markup } from "../util/escape.ts";
import { checkOptions, must, type OptionRules } from "../util/options.ts";
import { ORDER_RULE } from "../util/order.ts";
import { type Awaitable, bounded, isThenable } from "../util/timeout.ts";
import type { RouteDefinition } from "./context.ts";
import type { TemplateLanguage } from "./templates.ts";
import type { Plugin, PostCheck } from "./types.ts";

const FORMAT_RULES: OptionRules<FormatDefinition> = {
  extensions: must.strings,
  parse: must.function,
  render: must.function,
  datedByName: must.boolean,
};
const TRANSFORM_RULES: OptionRules<Transform> = {
  stage: must.oneOf("source", "html"),
  apply: must.function,
  order: ORDER_RULE,
};
const MOUNT_RULES: OptionRules<Mount> = { folder: must.string, skips: must.function, place: must.function };
const LANGUAGE_RULES: OptionRules<TemplateLanguage> = {
  extension: must.string,
  fill: must.function,
  layout: must.function,
  check: must.function,
};
const ROUTE_RULES: OptionRules<RouteDefinition> = {
  match: [
    (value) =>
      typeof value === "string"
        ? value.startsWith("/") && !/\/:|\*/.test(value)
        : typeof value === "function" && value.constructor.name !== "AsyncFunction",
    'one path such as "/hello", or for several a function that is not async',
  ],
  title: must.string,
  sitemap: must.boolean,
  methods: must.strings,
  answer: must.function,
  cacheable: must.boolean,
  urls: must.function,
};

function blame(plugin: Plugin, hook: string, error: unknown): Error {
  const message = `The plugin "${plugin.name}" failed in ${hook}: ${messageOf(error)}`;
  if (error instanceof HttpError && typeof error.cause === "string")
    return new HttpError(error.status, undefined, { cause: message });
  return error instanceof BlogError ? new BlogError(message, error) : new Error(message, { cause: error });
}

/** Names the plugin in an error from work that belongs to no single request. */
export async function blamed<Result>(
  plugin: Plugin,
  hook: string,
  seconds: number,
  work: () => Awaitable<Result>,
): Promise<Result> {
  try {
    return await bounded(seconds, work());
  } catch (error) {
    throw blame(plugin, hook, error);
  }
}

type Step = Transform["apply"];

/** A step in the making of a body, which must give text, and in time. */
function guardStep(plugin: Plugin, name: string, seconds: number, step: Step): Step {
  const checked = (result: unknown): string => {
    if (typeof result === "string" || result instanceof Markup) return String(result);
    throw new BlogError(
      `It must return the new text, and gave ${result === undefined ? "nothing" : typeof result}.`,
    );
  };
  return (text: string, entry: Entry, blog: BodyContext) => {
    const fail = (error: unknown): never => {
      throw blame(plugin, `${name}, on ${entry.file}`, error);
    };
    try {
      const result = bounded(seconds, step(text, entry, blog));
      return isThenable(result) ? result.then(checked).then(undefined, fail) : checked(result);
    } catch (error) {
      return fail(error);
    }
  };
}

export function guardFormat(plugin: Plugin, format: FormatDefinition, seconds: number): EntryFormat {
  checkOptions("A format", format, FORMAT_RULES);
  if (!format.extensions) throw new BlogError('A format needs "extensions", such as ["adoc"].');
  const checked = (parsed: ParsedEntry | undefined): ParsedEntry | undefined => {
    if (!parsed || typeof parsed.body === "string") return parsed;
    throw blame(plugin, "parse", 'It must give a "body" that is a string.');
  };
  const parse: EntryFormat["parse"] = (text, file) => {
    const parsed = format.parse?.(text, file);
    return isThenable(parsed) ? parsed.then(checked) : checked(parsed);
  };
  return {
    extensions: format.extensions,
    datedByName: format.datedByName,
    parse: withFrontMatter(format.parse && parse),
    render: format.render && guardStep(plugin, "render", seconds, format.render.bind(format)),
  };
}

export function guardTransform(plugin: Plugin, transform: Transform, seconds: number): Transform {
  const { stage, apply, order } = checkOptions("A transform", transform, TRANSFORM_RULES);
  if (!stage || !apply)
    throw new BlogError('A transform needs "stage", which is "source" or "html", and "apply".');
  return { stage, order, apply: guardStep(plugin, "its transform", seconds, apply.bind(transform)) };
}

export function guardMount(plugin: Plugin, mount: Mount, root: string): Mount {
  const { folder, skips, place } = checkOptions("A mount", mount, MOUNT_RULES);
  if (folder === undefined) throw new BlogError('A mount needs "folder", such as "../static".');
  const checked: Mount["place"] = (file, text) => {
    try {
      const placed = place ? place(file, text) : {};
      if (/(^|\/)(?!\.well-known\/)[./]|^$/.test(placed?.name ?? file))
        throw new BlogError(`"${placed?.name}" is no name among the entries. Write it as folder/name.ext.`);
      return placed;
    } catch (error) {
      throw blame(plugin, `its mount, on ${file}`, error);
    }
  };
  return { folder: path.resolve(root, folder), ...(skips && { skips }), place: checked };
}

export function guardFinder(plugin: Plugin, find: FileFinder): FileFinder {
  if (typeof find !== "function") throw new BlogError("uses() takes a function that lists a text's files.");
  return (source) => {
    try {
      const files: unknown = find(source);
      if (typeof files === "string" || typeof Object(files)[Symbol.iterator] !== "function")
        throw new BlogError("It must return a list of files, and cannot be async.");
      // At the top, `folder` is empty, so a path that is joined to it starts with a slash.
      return Array.from(files as Iterable<string>, (file) => path.posix.join("/", file).slice(1).normalize());
    } catch (error) {
      throw blame(plugin, "uses", error);
    }
  };
}

export function guardPostCheck(plugin: Plugin, check: PostCheck, seconds: number): PostCheck {
  return (post, report) =>
    blamed(plugin, `checkPost, on ${post.entry.file}`, seconds, () =>
      check(post, (problem) => {
        if (typeof problem?.file !== "string" || typeof problem.message !== "string")
          throw new BlogError('report() takes { file: entry.file, severity: "warning", message }.');
        report(problem);
      }),
    );
}

/** Relative to the config. */
export function pathFor(method: string, root: string, file: string): string {
  if (typeof file === "string") return path.resolve(root, file);
  throw new BlogError(`${method}() takes the path of one file, such as "data/menu.json".`);
}

export function checkLanguage(language: TemplateLanguage): TemplateLanguage {
  const { extension, fill } = checkOptions("A template language", language, LANGUAGE_RULES);
  if (extension && fill !== undefined) return language;
  throw new BlogError('A template language needs "extension", such as "liquid", and "fill".');
}

export function guardRoute(plugin: Plugin, definition: RouteDefinition): RouteDefinition {
  checkOptions("A route", definition, ROUTE_RULES);
  if (!definition.match) throw new BlogError('A route needs "match": a path, or a function.');
  if (!definition.urls) return definition;
  return {
    ...definition,
    urls(index) {
      const urls = [...(definition.urls?.(index) ?? [])];
      const odd = urls.find((url) => !url.startsWith("/"));
      if (odd === undefined) return urls;
      throw blame(plugin, "urls", new BlogError(`"${odd}" is no path. Start it with a slash.`));
    },
  };
}

function faultIn({ url, date, visibleTo }: PendingEntry): string | undefined {
  if (typeof url !== "string" || url[0] !== "/") return `the url "${url}". Start it with a slash.`;
  if (Number.isNaN(date?.getTime?.() ?? Number.NaN))
    return `the date "${date}". Use a valid Date, as from setup.parseDate().`;
  return visibleTo === undefined || must.strings[0]([visibleTo].flat())
    ? undefined
    : `the audience "${visibleTo}". Use a list of names.`;
}

/** Takes out the entries that an amendment has spoilt, so that one mistake costs one post. */
export function checkAmended(plugin: Plugin, entries: PendingEntry[], report: Report): void {
  let kept = 0;
  for (const entry of entries) {
    const fault = faultIn(entry);
    if (fault) {
      const { message } = blame(plugin, "amend", `It gave ${entry.file} ${fault} The file is held back.`);
      report({ file: entry.file, severity: "error", message });
      continue;
    }
    entry.visibleTo &&= audienceNames([entry.visibleTo].flat());
    entries[kept++] = entry;
  }
  entries.length = kept;
}
