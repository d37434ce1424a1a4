// `serve --dev`. Each page asks a few times a second whether anything has changed, and that is when we look.
import fs from "node:fs";
import path from "node:path";
import type { Middleware } from "koa";
import { blogMiddleware } from "../core/adapters/koa.ts";
import type { Snapshot } from "../core/content/snapshot.ts";
import type { Exchange } from "../core/request/exchange.ts";
import { blogOf } from "../core/request/open.ts";
import type { Site } from "../core/request/site.ts";
import { BlogError } from "../core/util/errors.ts";
import { createLog, describe, type Log } from "../core/util/log.ts";
import { digest, stampOfFile, statOf } from "../core/util/stamp.ts";
import { html, type Markup, type Plugin } from "../index.ts";
import { isHtml, statusOf } from "../kit/response.ts";
import { type BlogValues, findConfig, siteFromFlags } from "./blog-flags.ts";
import { checkBlog } from "./check/blog.ts";
import { type LinkProblem, withCauses } from "./check/links.ts";
import { PostChecker } from "./check/post.ts";
import { formatProblems } from "./problems.ts";

const SCRIPT = `const seen = document.currentScript.dataset.version;
(async function ask() {
  const now = await fetch("/.blosxom/version").then((response) => response.text(), () => seen);
  if (now === seen) setTimeout(ask, 200);
  else location.reload();
})();
`;

const BANNER =
  "margin:0 0 1rem;padding:1rem;background:#7a1212;color:#fff;font:14px/1.5 monospace;white-space:pre-wrap";

function additions(version: string, trouble: string): Markup {
  return html`${trouble && html`<pre role="alert" style="${BANNER}">${trouble}</pre>`}<script src="/.blosxom/reload.js" data-version="${version}"></script>`;
}

const checked = new WeakMap<Snapshot, Promise<LinkProblem[]>>();

/** The blog's own problems, and those of this page. */
async function problemsOn(ctx: Exchange): Promise<string> {
  const { site, snapshot, settings } = ctx;
  const { entry } = ctx.route;
  if (!checked.has(snapshot)) checked.set(snapshot, checkBlog(site, snapshot));
  const found = [
    ...((await checked.get(snapshot)) ?? []),
    ...(entry ? await new PostChecker(site, snapshot).checkFile(entry) : []),
  ];
  const own = entry && (await ctx.read(entry));
  return formatProblems(
    [
      ...ctx.index.problems,
      ...(own?.problems ?? []),
      ...ctx.problems,
      ...withCauses(found, snapshot, settings),
    ],
    settings,
    snapshot.scanned.entries.files,
  );
}

class Preview {
  readonly log: Log = createLog("info");
  readonly #values: BlogValues;
  #site: Site | undefined;
  #serve: Middleware | undefined;
  #failure: { text: string; file: string | undefined } | undefined;
  #codeVersion = "";
  #checking: Promise<void> | undefined;

  constructor(values: BlogValues) {
    this.#values = values;
  }

  readonly middleware: Middleware = async (ctx, next) => {
    await this.refresh();
    if (!ctx.path.startsWith("/.blosxom/") && this.#serve && !this.#failure) return this.#serve(ctx, next);
    ctx.set("Cache-Control", "no-store");
    if (ctx.path === "/.blosxom/reload.js") Object.assign(ctx, { type: "js", body: SCRIPT });
    else if (ctx.path === "/.blosxom/version")
      Object.assign(ctx, { type: "text", body: await this.#version() });
    else if (this.#failure) {
      const body = `<!doctype html><html lang="en"><title>The blog cannot start</title>${additions(await this.#version(), this.#failure.text)}</html>`;
      Object.assign(ctx, { status: 500, type: "html", body });
    }
  };

  /** Opens the blog again if its config or a plugin has changed. */
  refresh(): Promise<void> {
    this.#checking ??= this.#reopen().finally(() => {
      this.#checking = undefined;
    });
    return this.#checking;
  }

  /** A missing folder at the start is a mistake on the command line, and no save will mend it. */
  async start(): Promise<void> {
    await this.refresh();
    if (this.#failure && this.#failure.file === undefined) throw new BlogError(this.#failure.text);
  }

  #stamps(): string {
    const config = findConfig(this.#values);
    const folder = this.#site?.settings.pluginDir;
    const dropIns =
      folder && statOf(folder)?.isDirectory()
        ? fs.readdirSync(folder).map((name) => path.join(folder, name))
        : [];
    const files = [
      ...(typeof config === "string" ? [config] : []),
      ...dropIns,
      ...(this.#site?.codeFiles ?? []),
    ];
    return digest(
      ...[...new Set(files.map((file) => path.resolve(file)))].sort().map((file) => file + stampOfFile(file)),
    );
  }

  async #reopen(): Promise<void> {
    // After a failure we cannot know which files matter, so each look tries again.
    if (!this.#failure && this.#stamps() === this.#codeVersion) return;
    try {
      const site = await siteFromFlags(this.#values, {
        dev: true,
        watch: true,
        extraPlugins: [this.#plugin],
      });
      this.#site?.store.close();
      this.#site = site;
      this.#serve = blogMiddleware(blogOf(site));
      await site.store.current();
      this.#failure = undefined;
    } catch (error) {
      const text = describe(error);
      const file = error instanceof BlogError ? error.file : "";
      if (text !== this.#failure?.text && (file !== undefined || this.#site)) this.log.error(text);
      this.#failure = { text, file };
    }
    this.#codeVersion = this.#stamps();
  }

  async #version(): Promise<string> {
    return digest(
      this.#failure?.text ??
        this.#codeVersion + process.pid + (await this.#site?.store.current())?.publicView.id,
    );
  }

  readonly #plugin: Plugin = {
    name: "preview",
    order: { last: { after: "rules", before: ["compress", "conditionalGet"] } },
    last: async (ctx) => {
      if (typeof ctx.output !== "string" || ctx.output === "" || !isHtml(ctx) || statusOf(ctx) === undefined)
        return;
      const exchange = ctx as Exchange;
      if (exchange.probe) return;
      const added = String(additions(await this.#version(), await problemsOn(exchange)));
      const body = /<body\b[^>]*>/i;
      ctx.output = body.test(ctx.output)
        ? ctx.output.replace(body, (tag) => tag + added)
        : ctx.output + added;
    },
  };
}

export async function preview(values: BlogValues): Promise<{ middleware: Middleware; log: Log }> {
  const running = new Preview(values);
  await running.start();
  return running;
}
