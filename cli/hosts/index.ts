import type { Built } from "../../core/build/page-builder.ts";
import type { Settings, StaticHost } from "../../core/config/types.ts";
import { groupBy } from "../../core/util/group-by.ts";
import { apacheFile } from "./apache.ts";
import { headersFile, redirectsFile } from "./netlify.ts";
import { nginxFile } from "./nginx.ts";
import { type HostFile, type Plan, planOf } from "./plan.ts";
import { redirectPages } from "./redirect-pages.ts";

const FILES: readonly (readonly [
  name: string,
  hosts: readonly StaticHost[],
  make: (plan: Plan) => string,
])[] = [
  ["_headers", ["netlify", "cloudflare"], headersFile],
  ["_redirects", ["netlify", "cloudflare"], redirectsFile],
  ["nginx.conf", ["nginx"], nginxFile],
  [".htaccess", ["apache"], apacheFile],
  // Without it, GitHub Pages runs Jekyll, which drops every name that starts with an underscore.
  [".nojekyll", ["github"], () => ""],
];

function lostOn(pages: readonly Built[]): string[] {
  const byLoss = groupBy(pages, ({ status, lost = [] }) =>
    status > 200 && status < 300 ? [...lost, `the status ${status}`] : lost,
  );
  return [...byLoss].map(
    ([what, [first, ...more]]) =>
      `${what}, at ${first?.url}${more.length > 0 ? ` and ${more.length} more` : ""}. That needs a server or CGI.`,
  );
}

/** What GitHub Pages loses, since it reads no file of rules. */
function lostOnGitHub({ folders, errors, languages }: Plan, redirects: readonly string[]): string[] {
  const lists: [what: string, paths: readonly string[]][] = [
    ["the redirect", redirects],
    ["the answer for all below a folder", folders.map(({ path }) => path)],
    ["a status of its own, so it answers 404", errors.map(({ path }) => path)],
    ["a language's own 404 page", languages],
  ];
  return lists.flatMap(([what, paths]) => {
    const more = paths.length > 10 ? ` and ${paths.length - 10} more` : "";
    return paths.length > 0
      ? `${what}, at ${paths.slice(0, 10).join(", ")}${more}, on GitHub Pages. That needs another host.`
      : [];
  });
}

/** The files that tell static hosts what plugins put in the header, and what none of them can be told. */
export function hostFiles(
  pages: readonly Built[],
  settings: Settings,
  out: string,
): { files: HostFile[]; notices: string[] } {
  const notices = new Set(lostOn(pages));
  const named = settings.build.hosts;
  const hosts = new Set(named ?? FILES.flatMap(([, readers]) => readers));
  const plan = planOf(pages, settings, hosts, (text) => void notices.add(text));
  const moved = hosts.has("github") || hosts.size === 0 ? redirectPages(plan, out) : undefined;
  if (moved && named?.includes("github"))
    for (const text of lostOnGitHub(plan, moved.lost)) notices.add(text);
  const wanted = FILES.filter(([, readers]) => readers.some((host) => hosts.has(host)));
  return {
    files: [
      ...wanted.map(([name, , make]) => ({ name, text: make(plan), isMarker: name === ".nojekyll" })),
      ...(moved?.pages ?? []).map((page) => ({ ...page, isMarker: true })),
    ],
    notices: [...notices],
  };
}
