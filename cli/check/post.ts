import { unescape as decode } from "node:querystring";
import type { Inspect } from "../../core/build/page-builder.ts";
import type { Finished } from "../../core/content/body/body.ts";
import { pathOfLink, resolveLink } from "../../core/content/body/links.ts";
import type { Snapshot } from "../../core/content/snapshot.ts";
import { audiencesOf } from "../../core/content/visibility/audiences.ts";
import { BlogError, type Entry, type Problem } from "../../core/plugin/api.ts";
import type { Site } from "../../core/request/site.ts";
import { enclosureOf } from "../../kit/enclosure.ts";
import { coverOf } from "../../kit/post-facts.ts";
import { diskLinks } from "./disk-links.ts";
import { LinkChecker, type LinkProblem, linksIn, type SourceText } from "./links.ts";
import { shownComments } from "./obsidian-comments.ts";
import { type Visit, Visitor } from "./visitor.ts";

export function failureOf(url: string, { failure }: Visit, file: string): Problem[] {
  if (!failure) return [];
  const { cause, message } = failure;
  if (cause instanceof BlogError && cause.file)
    return [{ file: cause.file, line: cause.line, severity: "error", message }];
  return [
    {
      file,
      severity: "error",
      message: `${url} cannot be made: ${message}. Run blosxom render ${url} for the stack.`,
    },
  ];
}

/** A post as it was typed, and its finished body if that can be made. Its page reports any failure. */
interface Typed extends SourceText {
  body: Finished | undefined;
}

export class PostChecker {
  readonly visitor: Visitor;
  readonly links: LinkChecker;
  readonly #site: Site;
  readonly #snapshot: Snapshot;

  constructor(site: Site, snapshot: Snapshot) {
    [this.#site, this.#snapshot] = [site, snapshot];
    this.visitor = new Visitor(site, snapshot);
    this.links = new LinkChecker(this.visitor, snapshot, site.settings);
  }

  /** What is wrong with a post's text and its page. A broken link may have been typed in one of the `templates`. */
  async check(entry: Entry, templates: readonly SourceText[] = []): Promise<LinkProblem[]> {
    const { file, url, status, visibleTo: audiences = [] } = entry;
    const typed = await this.#read(entry);
    const inText = await this.#checkText(entry, typed);
    if (status !== "published" && status !== "page" && !this.#site.settings.dev) return inText;
    const visit = await this.visitor.visit(url, audiences);
    this.links.know(url, audiences, visit.status);
    const hrefs = new Set([...linksIn(visit.html), ...this.#placed(entry, typed.post?.links ?? [])]);
    return [
      ...inText,
      ...failureOf(url, visit, file),
      ...(await this.links.check(url, hrefs, [typed, ...templates], file, audiences)),
    ];
  }

  /** The same for what the post's own file has, without making its page. All that it reads is recorded. */
  async checkFile(entry: Entry, linked?: Set<string>): Promise<LinkProblem[]> {
    const typed = await this.#read(entry);
    const { content } = this.#snapshot.viewOf(entry);
    // A link to a plain post needs no visit.
    const doubtful = (typed.post?.links ?? []).filter((href) => {
      const path = pathOfLink(content, entry, href, this.visitor.base);
      const target = path === undefined ? undefined : content.index.at(decode(path));
      return !target || audiencesOf(target) || target.meta.status || target.meta.redirect;
    });
    const hrefs = this.#placed(entry, doubtful);
    return [
      ...(await this.#checkText(entry, typed)),
      ...(await this.links.check(entry.url, hrefs, [typed], entry.file, entry.visibleTo, linked)),
    ];
  }

  async #read(entry: Entry): Promise<Typed> {
    const view = this.#snapshot.viewOf(entry);
    const text = view.rawOf(entry);
    const body = await view.read(entry).catch(() => undefined);
    const ctx = { ...view.content, request: this.visitor };
    const own = (url: string | undefined): string[] =>
      url?.startsWith(`${this.visitor.base}/`) ? [url] : [];
    const links = [
      ...(body?.parsed.attributes ?? []).flatMap(({ kind, value }) => (kind === "url" ? value : [])),
      ...(body?.parsed.markup.includes(this.visitor.base)
        ? [...linksIn(body.parsed.markup)].flatMap(own)
        : []),
      ...own(coverOf(ctx, entry, undefined)),
      ...own(enclosureOf(ctx, { entry, body: "" })?.url),
    ];
    return { file: entry.file, text, body, post: { entry, links: [...new Set(links)] } };
  }

  /** As the post's page has them. */
  #placed(entry: Entry, hrefs: readonly string[]): string[] {
    const blog = { ...this.#snapshot.viewOf(entry).content, request: this.visitor };
    return hrefs.map((href) => resolveLink(blog, entry, href));
  }

  async #checkText(entry: Entry, { file, text, body }: Typed): Promise<Problem[]> {
    const problems = [...diskLinks(file, text), ...shownComments(entry, text, body?.parsed.markup)];
    const post = { entry, source: text, body: body?.parsed.markup, index: this.#snapshot.index };
    for (const check of this.#site.registry.postChecks)
      await check(post, (problem) => void problems.push(problem));
    return problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }
}

export const inspect: Inspect = (site, snapshot) => {
  const checker = new PostChecker(site, snapshot);
  return (entry, linked) => checker.checkFile(entry, linked);
};
