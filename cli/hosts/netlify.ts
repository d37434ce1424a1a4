// _headers and _redirects, which Netlify and Cloudflare Pages both read. The limits are Cloudflare's.

import { MANIFEST } from "../../core/build/manifest.ts";
import { escapePath } from "../../core/util/escape.ts";
import { narrowed } from "./narrow.ts";
import { type Plan, REST } from "./plan.ts";

const MAX_HEADER_RULES = 100;
const MAX_HEADER_LINE = 2000;
const MAX_REDIRECTS = 2000;
const MAX_WILDCARDS = 100;
const MAX_REDIRECT_LINE = 1000;

/** Says what one of the two cannot do, unless the site is not for it. */
function noticesOf({ hosts, notice }: Plan): Record<"netlify" | "cloudflare", Plan["notice"]> {
  return {
    netlify: (text) => void (hosts.has("netlify") && notice(text)),
    cloudflare: (text) => void (hosts.has("cloudflare") && notice(text)),
  };
}

/**
 * These hosts compare the path as it was sent. Our links encode every mark, a browser leaves most as they are, and
 * WordPress wrote its escapes in lower case. `*` and `:name` stay encoded, since they would be wildcards.
 */
function spellingsOf(path: string): string[] {
  const ours = escapePath(path);
  const browsers = ours.replace(/%(2[146-9BC]|3[BD]|40|5[BD]|7C|3A(?![a-z]))/gi, decodeURIComponent);
  return [...new Set([ours, browsers, browsers.replace(/%\w\w/g, (code) => code.toLowerCase())])];
}

/** Neither host has a way to leave a file out. Netlify obeys the first line, and Cloudflare only the second. */
function hidingLines({ base, hosts, hasNotFound }: Plan): string[] {
  const names = [hosts.has("nginx") && "nginx.conf", hosts.has("apache") && ".htaccess", MANIFEST];
  const page = escapePath(base + (hasNotFound ? "/404.html" : "/"));
  return names.flatMap((name) =>
    name
      ? [
          ...(hosts.has("netlify") ? [`${escapePath(base)}/${name} ${page} 404!`] : []),
          ...(hosts.has("cloudflare") ? [`${escapePath(base)}/${name} ${page} 302`] : []),
        ]
      : [],
  );
}

function withinLimit(lines: string[], limit: number, file: string, plan: Plan): string {
  const long = lines.filter((line) => line.length > limit);
  for (const line of long)
    noticesOf(plan).cloudflare(
      `${file} has a line of over ${limit} characters, which Cloudflare Pages ignores: ${line.trim().slice(0, 60)}…`,
    );
  return lines.map((line) => `${line}\n`).join("");
}

export function headersFile(plan: Plan): string {
  const { base, addresses } = plan;
  const notice = noticesOf(plan);
  // Cloudflare serves `/a.html` at `/a`.
  const byAddress = plan.byAddress
    .flatMap((rule) => narrowed(rule, addresses))
    .flatMap((rule) =>
      rule.suffix === undefined && rule.prefix.endsWith(".html")
        ? [rule, { ...rule, prefix: rule.prefix.slice(0, -5) }]
        : rule,
    )
    .flatMap((rule) =>
      spellingsOf(base + rule.prefix)
        .filter((start) => !/%[a-f]|%\d[a-f]/.test(start))
        .map((start) => ({ ...rule, start })),
    );
  if (byAddress.length > MAX_HEADER_RULES) {
    notice.cloudflare(
      `_headers has ${byAddress.length} rules, and Cloudflare Pages reads the first ${MAX_HEADER_RULES}. Set headers by folder instead of by post.`,
    );
  }
  const lines = byAddress.flatMap(({ start, suffix, fields }) => [
    start + (suffix === undefined ? "" : `*${suffix}`),
    // Cloudflare would join the two values, unless the wider rule's is taken off first.
    ...fields.flatMap(({ name, value, replaces }) => [
      ...(replaces ? [`  ! ${name}`] : []),
      ...(value ? [`  ${name}: ${value}`] : []),
    ]),
  ]);
  const removed = byAddress.flatMap(({ prefix, fields }) =>
    fields.flatMap(({ name, value }) =>
      value || name === "Content-Type" ? [] : `${name} at ${escapePath(prefix)}`,
    ),
  );
  if (removed[0])
    notice.netlify(`Netlify cannot take a field away below a wider rule, as with ${removed[0]}.`);
  return withinLimit(lines, MAX_HEADER_LINE, "_headers", plan);
}

export function redirectsFile(plan: Plan): string {
  const { base, origin, redirects, errors, folders, files } = plan;
  const notice = noticesOf(plan);
  const target = (location: string): string => {
    const escaped = location.replace(/(?<=\/[^/]*):(?=[a-z])/gi, "%3A");
    if (!escaped.startsWith("http:")) return escaped;
    if (escaped.startsWith(`${origin}/`)) return escaped.slice(origin?.length);
    notice.cloudflare(`Cloudflare Pages redirects to no http: address, such as ${location}.`);
    return escaped;
  };
  const moved = redirects.flatMap(({ path, status, location, hasFile }) =>
    // Cloudflare tells `/old/` from `/old`. It sends `/a.html` to `/a`, so that must not go back.
    [...new Set([path, path.replace(/(?<=.)\/$/, "")])]
      .filter((each) => !files.has(`${each}.html`))
      .map((each) =>
        spellingsOf(base + each).map((source) => ({
          line: `${source} ${target(location)} ${status}`,
          hasFile,
        })),
      ),
  );
  const hiding = hidingLines(plan);
  // The rarer spellings only as far as they fit.
  const room = Math.max(0, MAX_REDIRECTS - moved.length - hiding.length - errors.length - 3 * folders.length);
  const listed = [
    ...moved.flatMap((spellings) => spellings.slice(0, 1)),
    ...moved.flatMap((spellings) => spellings.slice(1)).slice(0, room),
  ];
  // Netlify serves a file before a line that has no `!`. Cloudflare never does, and passes over a line that has one.
  const forNetlify = (lines: string[]): string[] => (plan.hosts.has("netlify") ? lines : []);
  const forced = forNetlify(listed.flatMap(({ line, hasFile }) => (hasFile ? `${line}!` : [])));
  const lines = [
    ...hiding,
    ...listed.map(({ line }) => line),
    ...errors.map(
      ({ path, status, file }) => `${escapePath(base + path)} ${escapePath(base + file)} ${status}`,
    ),
    ...folders.flatMap((folder) => {
      const to =
        "file" in folder
          ? escapePath(base + folder.file)
          : target(folder.location).replaceAll(REST, ":splat");
      return spellingsOf(base + folder.path).map((source) => `${source}* ${to} ${folder.status}`);
    }),
  ];
  const temporary = redirects.find(({ status }) => status === 307);
  if (temporary) notice.netlify(`Netlify has no 307, as at ${escapePath(temporary.path)}. Use 302.`);
  if (folders.length > MAX_WILDCARDS)
    notice.cloudflare(
      `_redirects has ${folders.length} lines with a wildcard, and Cloudflare Pages reads the first ${MAX_WILDCARDS}.`,
    );
  if (lines.length > MAX_REDIRECTS)
    notice.cloudflare(
      `_redirects has ${lines.length} lines, and Cloudflare Pages reads the first ${MAX_REDIRECTS}.`,
    );
  if (errors[0])
    notice.cloudflare(
      `Cloudflare Pages answers 404 for a status that is no redirect, as at ${escapePath(errors[0].path)}.`,
    );
  // Cloudflare finds the nearest 404.html by itself.
  const notFound = forNetlify(
    plan.languages.map((path) => `${escapePath(base + path)}* ${escapePath(base + path)}404.html 404`),
  );
  return withinLimit([...forced, ...lines, ...notFound], MAX_REDIRECT_LINE, "_redirects", plan);
}
