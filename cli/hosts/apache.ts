// An .htaccess for Apache 2.4 with mod_headers and mod_rewrite.

import { quote } from "../../core/header/format.ts";
import { escapePath } from "../../core/util/escape.ts";
import { toRegex } from "./patterns.ts";
import { allBelow, eitherWay, HOST_FILES, type Plan, REST, restBelow } from "./plan.ts";

/** Any other status in the file would make Apache refuse the whole site. */
const KNOWN_ERRORS = /^(40\d|41[0-7]|42[1-4689]|431|451|50[0-8]|51[01])$/;

const when = (regex: string, lines: readonly string[]): string[] => [
  `<If "%{REQUEST_URI} =~ m#${regex}#">`,
  ...lines.map((line) => `  ${line}`),
  "</If>",
];

function fieldLine(name: string, value: string | undefined, { notice }: Plan): string {
  // Apache would put a variable of its own there, or read the value as an expression.
  if (value && /\$\{|^expr=/.test(value)) notice(`Apache has no way to quote ${name}: ${value}`);
  const sendable = value && !/\$\{|^expr=/.test(value);
  if (name === "Content-Type") return `ForceType ${sendable ? quote(value) : "None"}`;
  return sendable
    ? `Header always set ${quote(name)} ${quote(value.replace(/[%\\]/g, "$&$&"))}`
    : `Header always unset ${quote(name)}`;
}

export function apacheFile(plan: Plan): string {
  const { base, byFile, redirects, hasNotFound, notice } = plan;
  const isKnown = ({ status, path }: { status: number; path: string }): boolean => {
    const known = status < 400 || KNOWN_ERRORS.test(String(status));
    if (!known) notice(`Apache does not know the status ${status} of ${escapePath(path)}.`);
    return known;
  };
  const [errors, folders] = [plan.errors.filter(isKnown), plan.folders.filter(isKnown)];
  const target = (location: string): string => location.replace(/[%$]/g, "\\$&");
  const at = (prefix: string): string => eitherWay(toRegex({ prefix }, base));
  const rewrite = (regex: string, action: string): string[] => [
    `RewriteCond %{REQUEST_URI} "${regex}"`,
    `RewriteRule ^ ${action}`,
  ];
  return [
    "# Written by blosxom build. It needs mod_headers, mod_rewrite and AllowOverride FileInfo.",
    ...(hasNotFound ? [`ErrorDocument 404 ${escapePath(base)}/404.html`] : []),
    ...plan.languages.flatMap((path) =>
      when(allBelow(path, base), [`ErrorDocument 404 ${escapePath(base + path)}404.html`]),
    ),
    ...byFile.flatMap((rule) =>
      when(
        toRegex(rule, base),
        rule.fields.map(({ name, value }) => fieldLine(name, value, plan)),
      ),
    ),
    // The last that matches wins.
    ...folders
      .toReversed()
      .flatMap((folder) =>
        "file" in folder
          ? when(allBelow(folder.path, base), [
              `ErrorDocument ${folder.status} ${escapePath(base + folder.file)}`,
            ])
          : [],
      ),
    ...errors.flatMap(({ path, status, file }) =>
      when(at(path), [`ErrorDocument ${status} ${escapePath(base + file)}`]),
    ),
    "RewriteEngine On",
    ...rewrite(
      `${toRegex({ prefix: "/", suffix: "" }, base)}([.]blosxom-.*|${HOST_FILES.join("|").replaceAll(".", "[.]")})$`,
      "- [R=404,L]",
    ),
    ...redirects.flatMap(({ path, status, location }) =>
      rewrite(at(path), `${target(location)} [R=${status},NE,L]`),
    ),
    ...errors.flatMap(({ path, status }) => rewrite(at(path), `- [R=${status},L]`)),
    ...folders.flatMap((folder) =>
      "file" in folder
        ? rewrite(allBelow(folder.path, base), `- [R=${folder.status},L]`)
        : [
            `RewriteCond %{REQUEST_URI} "${allBelow(folder.path, base)}"`,
            `RewriteCond %{THE_REQUEST} "^[A-Z]+ ${restBelow(folder.path, base)}"`,
            `RewriteRule ^ ${folder.location.split(REST).map(target).join("%1")} [R=${folder.status},NE,L]`,
          ],
    ),
    "",
  ].join("\n");
}
