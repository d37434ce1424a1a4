import { posix } from "node:path";
import { derive, type Entry, escapePath, type Meta, type Plugin, type Report } from "blosxom-ts";
import { Header, type HeaderObject } from "blosxom-ts/header";
import { absoluteLink, decodePath, isMap, listOf, REDIRECTS, responseIn, statusOf } from "blosxom-ts/kit";

function addFields(header: Header, { headers }: Meta): void {
  if (!isMap(headers)) return;
  for (const [name, value] of Object.entries(headers as HeaderObject)) {
    // A post's cookie joins those of the plugins.
    header.add({ [name]: /cookie/i.test(name) && typeof value === "string" ? [value] : value });
  }
}

const CHECKS: Readonly<Record<string, (meta: Meta) => void>> = {
  headers(meta) {
    if (!isMap(meta.headers) && listOf(meta.headers).length > 0)
      throw new Error("Write each header on an indented line, as `Name: value`.");
    addFields(new Header({}), meta);
  },
  status(meta) {
    const code = new Header({}).status(responseIn(meta).status ?? 200).statusCode;
    if (code < 200) throw new Error("Use a status of 200 or above.");
    if (responseIn(meta).status && REDIRECTS.includes(code) !== Boolean(responseIn(meta).redirect)) {
      throw new Error(
        "A status of 301, 302, 303, 307 or 308 goes with `redirect: URL`, and no other does. Correct one.",
      );
    }
  },
  redirect: (meta) => void new Header({}).location(responseIn(meta).redirect ?? ""),
};

/** Without the keys that cannot be sent, so that the post is still served. */
function checked({ meta, file }: Entry, report: Report): Meta {
  let kept = meta;
  for (const [key, check] of Object.entries(CHECKS)) {
    try {
      if (meta[key] !== undefined) check(meta);
    } catch (error) {
      report({
        file,
        key,
        severity: "error",
        message: `${(error as Error).message} Until then, "${key}" is ignored.`,
      });
      kept = { ...kept, [key]: undefined };
    }
  }
  return kept;
}

/** An old address as a decoded path. As in Hugo, one without a first slash starts at the entry's folder. */
function aliasesOf({ meta, folder }: Entry): string[] {
  if (meta.aliases === undefined && meta.redirect_from === undefined) return [];
  // A classic entry's header line has its list on one line.
  const typed = [...listOf(meta.aliases), ...listOf(meta.redirect_from)].flatMap((list) =>
    list.split(/, (?=\/)/),
  );
  return typed
    .map((alias) => decodePath(alias.replace(/^https?:\/\/[^/]+|[?#].*/g, "")))
    .map((alias) => posix.join("/", alias.startsWith("/") ? "" : folder, alias));
}

const keyOf = (path: string): string => path.replace(/\/(index\.html?)?$/, "");

const aliasTable = derive(
  "aliases",
  ({ index }) =>
    new Map(
      index.allLanguages.flatMap((entry) =>
        aliasesOf(entry).map((path) => [keyOf(path), { path, to: entry.url }] as const),
      ),
    ),
);

function reportClashes(entries: readonly Entry[], report: Report): void {
  const aliased = entries.filter((entry) => aliasesOf(entry).length > 0);
  const holders = new Map(
    aliased.length > 0 ? entries.map((entry) => [keyOf(decodePath(entry.url)), entry]) : [],
  );
  for (const entry of aliased) {
    for (const alias of aliasesOf(entry)) {
      const holder = holders.get(keyOf(alias)) ?? entry;
      holders.set(keyOf(alias), holder);
      const key = entry.meta.aliases ? "aliases" : "redirect_from";
      if (holder !== entry)
        report({
          file: entry.file,
          key,
          severity: "warning",
          message: `${holder.file} also has the address ${alias}. Remove it from one.`,
        });
    }
  }
}

/**
 * Lets an entry set its own `headers`, `status` and `redirect`, and answers its `aliases` and
 * `redirect_from` with 301.
 * @example plugins: [markdown(), entryResponse()]
 */
export function entryResponse(): Plugin {
  return {
    name: "entryResponse",
    cacheable: true,
    pure: true,
    order: { last: { when: "early" } },
    setup(setup) {
      setup.amend((entries, report) => {
        for (const entry of entries) {
          const { headers, status, redirect } = entry.meta;
          if (headers ?? status ?? redirect) entry.meta = checked(entry, report);
        }
        reportClashes(entries, report);
      });
      setup.route({
        match({ path, index }) {
          const found = aliasTable(index).get(keyOf(path));
          return found && { kind: "alias", params: { to: found.to } };
        },
        answer: (ctx) =>
          ctx.redirect(ctx.url(ctx.route.params.to, { keep: [...ctx.request.query.keys()] }), 301),
        urls: (index) => [...aliasTable(index).values()].map(({ path }) => escapePath(path)),
      });
    },
    skip(ctx) {
      const { entry } = ctx.route;
      const { redirect, status = "301" } = entry ? responseIn(entry.meta) : {};
      if (!entry || !redirect) return;
      // Another post's file is named as it is in a link.
      const isFile = /\.(md|markdown)($|#)/.test(redirect);
      ctx.redirect(isFile ? absoluteLink(ctx, entry, redirect) : redirect, Number.parseInt(status, 10));
    },
    last(ctx) {
      const meta = ctx.route.entry?.meta;
      if (!meta) return;
      const header = new Header(ctx.header);
      const status = responseIn(meta).status;
      if (status && statusOf(ctx) === 200) header.status(status);
      addFields(header, meta);
    },
  };
}
