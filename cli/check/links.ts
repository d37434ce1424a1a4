import { dirname } from "node:path";
import { unescape as decode } from "node:querystring";
import { Parser } from "htmlparser2";
import { isRouted, resolveLink } from "../../core/content/body/links.ts";
import type { Snapshot } from "../../core/content/snapshot.ts";
import { audiencesOf, mayView } from "../../core/content/visibility/audiences.ts";
import type { Entry, Problem, Settings } from "../../core/plugin/api.ts";
import { escapePath } from "../../core/util/escape.ts";
import { causeFinder } from "./causes.ts";
import type { Visitor } from "./visitor.ts";

/** A file that a link on a page may have been typed in. */
export interface SourceText {
  file: string;
  text: string;
  /** `links` are as the post's body or front matter has them. */
  post?: { entry: Entry; links: readonly string[] };
}

/** Its cause depends on all the blog's files, so a build caches it without, and `withCauses` adds that. */
export interface LinkProblem extends Problem {
  link?: { path: string; typed: string };
}

export function withCauses(
  problems: readonly LinkProblem[],
  snapshot: Snapshot,
  settings: Settings,
): Problem[] {
  const causes = new Map<string, string>();
  let causeOf: ReturnType<typeof causeFinder> | undefined;
  return problems.map(({ link, ...problem }) => {
    if (!link) return problem;
    causeOf ??= causeFinder(snapshot, settings);
    const folder = dirname(problem.file);
    const key = `${link.path} ${link.typed} ${folder}`;
    if (!causes.has(key)) causes.set(key, causeOf(link.path, link.typed, folder));
    return { ...problem, message: `${problem.message} ${causes.get(key)}` };
  });
}

const MAX_REDIRECTS = 5;

export function linksIn(html: string): Set<string> {
  const links = new Set<string>();
  const parser = new Parser({
    onattribute(name, value) {
      if (name === "href" || name === "src" || name === "poster") links.add(value);
    },
    onopentag(_, { property, content }) {
      if (property === "og:image" && content) links.add(content);
    },
  });
  parser.end(html);
  return links;
}

/** The line that holds the link's last part, as far up its path as any line does. */
function blame(
  path: string,
  sources: readonly SourceText[],
): { file: string; line: number; typed: string } | undefined {
  const segments = decode(path)
    .replace(/\.html$/, ".")
    .split("/")
    .filter(Boolean);
  for (const tail of segments.map((_, i) => segments.slice(i).join("/"))) {
    for (const { file, text } of sources) {
      const lines = text.split("\n").map((line) =>
        decode(line)
          .split(/["'()<>]|\]: *|^\w+: +/)
          .find((word) => word.includes(tail) && (tail.includes(" ") || !word.trim().includes(" "))),
      );
      const at = lines.findIndex(Boolean);
      if (at >= 0) return { file, line: at + 1, typed: lines[at]?.trim() ?? "" };
    }
  }
  return undefined;
}

/** A post's own link to a path, as it was typed and where. */
function typedInPost(
  path: string,
  { file, text, post }: SourceText,
  pathOf: (entry: Entry, href: string) => string | undefined,
): ReturnType<typeof blame> {
  const href = post?.links.find((link) => pathOf(post.entry, link) === path);
  if (!href) return undefined;
  // Markdown has encoded it, and the parser has decoded its entities.
  const spellings = [href, decode(href), href.replaceAll("&", "&amp;")];
  const lines = text.split("\n");
  for (const before of [/(\]\( *<?|=["']?|\]: *<?|<)$/, /(^|[^\w/.-])$/]) {
    for (const [i, line] of lines.entries()) {
      const typed = spellings.find((each) => isTypedIn(line, each, before));
      if (typed) return { file, line: i + 1, typed };
    }
  }
  return undefined;
}

function isTypedIn(line: string, href: string, before: RegExp): boolean {
  if (!line.includes(href)) return false;
  const parts = line.split(href);
  return parts.some((part, i) => before.test(part.slice(-20)) && /^($|[\s"')>])/.test(parts[i + 1] ?? "x"));
}

export class LinkChecker {
  readonly #snapshot: Snapshot;
  readonly #settings: Settings;
  readonly #visitor: Visitor;
  readonly #statuses = new Map<string, number>();
  readonly #unattributed = new Set<string>();

  constructor(visitor: Visitor, snapshot: Snapshot, settings: Settings) {
    this.#settings = settings;
    this.#snapshot = snapshot;
    this.#visitor = visitor;
  }

  /**
   * `hrefs` are on the page at `url`. One that none of the `sources` has is put down to the file `fallback`.
   * `answering` gets the paths that answer, as a build spells them.
   */
  async check(
    url: string,
    hrefs: Iterable<string>,
    sources: readonly SourceText[],
    fallback: string,
    audiences: readonly string[] = [],
    answering?: Set<string>,
  ): Promise<LinkProblem[]> {
    const problems: LinkProblem[] = [];
    for (const href of hrefs) {
      // Liquid is reported by itself.
      if (/^#|\{[{%]|%7B(%7B|%25)/.test(href)) continue;
      const path = this.#pathOf(href, url);
      if (path === undefined && /^\/(?!\/)/.test(href)) problems.push(...this.#outside(href, sources));
      // An error page, or a post that is gone, still links to itself.
      if (path === undefined || path === url) continue;
      // Asked for the record, so that a build checks the page again when something comes or goes there.
      isRouted(this.#snapshot.publicView.content, path);
      const isHidden = this.#isHidden(path, sources[0], audiences);
      const status = isHidden ? 404 : await this.#statusOf(path, audiences, 0);
      // A host adds a folder's slash, and finds its index.html, by itself.
      if (status === 200 && /\/$|(?<!\/index)\.html$|\.(?!html$)\w+$/.test(path))
        answering?.add(escapePath(decode(path).normalize()));
      if (status !== 404 && status !== 400 && status !== 410) continue;
      const typed = sources[0] && typedInPost(path, sources[0], this.#pathOfTyped);
      // Only a preview has the theme's links to hidden posts, such as Next.
      if (isHidden && !typed && this.#snapshot.index.byUrl(path)) continue;
      const found = typed ?? blame(path, sources);
      if (!found && this.#unattributed.has(path)) continue;
      this.#unattributed.add(path);
      problems.push({
        file: found?.file ?? fallback,
        line: found?.line,
        // Something else on the same host may answer a path from its root.
        severity: found && !/^(\/|https?:)/.test(found.typed) ? "error" : "warning",
        kind: "Broken links",
        message: `The link to ${found?.typed ?? `${path}, on ${url},`} is broken (${status}).`,
        link: { path, typed: found?.typed ?? "" },
      });
    }
    return problems;
  }

  /** A preview shows hidden posts and files, which the readers of a published one will not find. */
  #isHidden(path: string, source: SourceText | undefined, audiences: readonly string[]): boolean {
    if (!this.#settings.dev || (source?.post && audiencesOf(source.post.entry)?.length === 0)) return false;
    const target = this.#snapshot.index.byUrl(path);
    const readers = target
      ? audiencesOf(target)
      : this.#snapshot.built.hiddenFiles.get(decode(path).slice(1));
    return !mayView(audiences, readers);
  }

  /** A path from the host's root that the blog, which is below a sub-path, has nothing at. */
  #outside(href: string, sources: readonly SourceText[]): Problem[] {
    for (const { file, text, post } of sources) {
      const at = text
        .split("\n")
        .findIndex((line) => isTypedIn(line, href, /(\]\( *<?|=["']?|\]: *<?|: +)$/));
      const cure = post ? "Correct it" : "Start it with the blog's address, as in $url/";
      const message = `The link to ${href} leads out of the blog, which is at ${this.#visitor.base}/. ${cure}, or if that is meant, write it with its host.`;
      if (at >= 0)
        return [{ file, line: at + 1, severity: "warning", kind: "Links out of the blog", message }];
    }
    return [];
  }

  /** Says that a path was fetched already. */
  know(path: string, audiences: readonly string[], status: number): void {
    if (status < 300 || status >= 400) this.#statuses.set(`${audiences} ${path}`, status);
  }

  readonly #pathOfTyped = (entry: Entry, href: string): string | undefined => {
    const blog = { ...this.#snapshot.viewOf(entry).content, request: this.#visitor };
    return this.#pathOf(resolveLink(blog, entry, href), entry.url);
  };

  #pathOf(href: string, from: string): string | undefined {
    const { base } = this.#visitor;
    if (!URL.canParse(href, base + from)) return undefined;
    const { origin, pathname } = new URL(href, base + from);
    return `${origin}${pathname}/`.startsWith(`${base}/`)
      ? (origin + pathname).slice(base.length) || "/"
      : undefined;
  }

  async #statusOf(path: string, audiences: readonly string[], hops: number): Promise<number> {
    let status = this.#statuses.get(`${audiences} ${path}`);
    if (status === undefined) {
      const visit = await this.#visitor.visit(path, audiences);
      const next = visit.location && hops < MAX_REDIRECTS ? this.#pathOf(visit.location, path) : undefined;
      status = next === undefined ? visit.status : await this.#statusOf(next, audiences, hops + 1);
      this.#statuses.set(`${audiences} ${path}`, status);
    }
    return status;
  }
}
