// One page, in Blosxom's order: filter, sort, head, a date and a story for each entry, foot.

import { CHUNKS, type ChunkTemplate } from "../content/files/flavours.ts";
import type { Entry, TemplateFile } from "../content/types.ts";
import type { Actor } from "../plugin/hook-runner.ts";
import type { Chunk, Story, Variables } from "../plugin/page.ts";
import type { Layout, TemplateScope } from "../plugin/templates.ts";
import { HttpError } from "../util/errors.ts";
import { escapeHtml } from "../util/escape.ts";
import { splitName } from "../util/paths.ts";
import { type Awaitable, andThen, isThenable } from "../util/timeout.ts";
import { presetContentType, readContentType } from "./content-type.ts";
import type { RenderContext, RenderedStory } from "./context.ts";
import { dialectOf } from "./dialect.ts";
import { HTML_CHUNKS } from "./fallbacks.ts";
import { fill, findChunk, templateScope } from "./fill.ts";
import type { Piece } from "./output.ts";
import type { PageScope } from "./page-variables.ts";
import { applyParts } from "./parts.ts";
import { type RunAs, Scope } from "./scope.ts";
import { SharedStories } from "./story-cache.ts";

/** The type that the page is written in. A `template` hook may have changed it since the request began. */
async function pageType(ctx: RenderContext): Promise<string> {
  const { flavour, folder } = ctx.route;
  const { flavours } = ctx.view;
  if (!flavours.has(flavour, folder)) {
    const chunks = [];
    for (const chunk of CHUNKS) chunks.push(await findChunk(ctx, chunk, folder));
    if (chunks.every((chunk) => chunk === undefined)) throw new HttpError(404);
  }
  const template = (await findChunk(ctx, "content_type", folder))?.text;
  const contentType = readContentType(ctx, template);
  if (template !== flavours.find("content_type", flavour, folder)?.text) presetContentType(ctx, contentType);
  return contentType;
}

const hasPromise = ({ template, title, body, url }: Partial<Story>): boolean =>
  isThenable(template) || isThenable(title) || isThenable(body) || isThenable(url);

class Renderer {
  readonly #ctx: RenderContext;
  readonly #facts: PageScope;
  readonly #scope: Scope;

  constructor(ctx: RenderContext, contentType: string) {
    this.#ctx = ctx;
    this.#facts = { ctx, contentType, dialect: dialectOf(contentType) };
    this.#scope = new Scope(this.#facts, ctx.scope);
  }

  async page(): Promise<Piece[]> {
    const { page, route, request } = this.#ctx;
    this.#ctx.scope = this.#scope;
    await this.#run("filter", this.#scope);
    if (route.entry && !page.entries.includes(route.entry)) throw new HttpError(404);
    await this.#sort();

    const [head, content, foot] = await this.#pieces(await this.#layout());
    if (!this.#facts.dialect.isHtml) return [head, ...content, foot];
    return [
      applyParts(head, page, request.base),
      page.before.join(""),
      ...content,
      page.after.join(""),
      foot,
    ];
  }

  chunk(template: ChunkTemplate, actor: Actor, variables: Variables | undefined): Awaitable<string> {
    this.#scope.add(actor.plugin, variables, this.#runAs(actor.plugin, actor.hook));
    return fill(this.#ctx, template, template.text, this.#scope);
  }

  /** The first layout that a template language has for this page. */
  async #layout(): Promise<Layout | undefined> {
    const ctx = this.#ctx;
    const chunk = (name: string): TemplateFile | undefined =>
      ctx.view.template(name, ctx.route.flavour, ctx.route.folder)?.file;
    for (const { plugin, language } of ctx.site.registry.languages.values()) {
      if (!language.layout || ctx.plugins.isDisabled(plugin)) continue;
      const layout = await ctx.plugins.as(plugin.name, "layout", () => language.layout?.(ctx, chunk), false);
      if (layout)
        return {
          ...layout,
          render: (...given) => ctx.plugins.as(plugin.name, "layout", () => layout.render(...given)),
        };
    }
    return undefined;
  }

  async #pieces(layout: Layout | undefined): Promise<[head: string, content: Piece[], foot: string]> {
    const head = await this.#frame("head", layout);
    const stories: TemplateScope[] = [];
    const own = await this.#ctx.page.content;
    const showsPosts = own === undefined && layout?.showsPosts;
    const content =
      own === undefined || own === null
        ? await this.#stories(showsPosts ? stories : undefined)
        : [String(own)];
    const foot = await this.#frame("foot", layout);
    if (!layout) return [head, content, foot];
    const pieces = { head, content: showsPosts ? undefined : content.join(""), foot };
    const laidOut = await layout.render(pieces, templateScope(this.#ctx, this.#scope), stories);
    return [laidOut.head, [laidOut.content ?? ""], laidOut.foot];
  }

  async #sort(): Promise<void> {
    const { page, plugins, settings } = this.#ctx;
    const plugin = plugins.with("sort")[0];
    if (!plugin) return page.sort(settings.language);
    const copy = [...page.entries];
    page.entries = (await plugins.call(plugin, "sort", copy)) ?? copy;
  }

  async #frame(name: "head" | "foot", layout: Layout | undefined): Promise<string> {
    const found = layout?.frame
      ? { text: layout.frame[name] }
      : await this.#template(name, this.#ctx.route.folder);
    const chunk = { template: found.text };
    await this.#run(name, this.#scope, chunk);
    return layout?.frame ? chunk.template : await fill(this.#ctx, found, chunk.template, this.#scope);
  }

  /** With `forLayout`, the hooks run and each story goes on that list. */
  async #stories(forLayout?: TemplateScope[]): Promise<Piece[]> {
    const shared = forLayout ? undefined : SharedStories.of(this.#ctx, this.#facts.contentType);
    const output: Piece[] = [];
    let lastDate = "";
    for (const entry of this.#ctx.page.shown) {
      const isFirst = output.length === 0;
      const render = (): Promise<RenderedStory | undefined> => this.#story(entry, isFirst, forLayout);
      const found = shared ? shared.get(entry, isFirst, render) : render();
      const story = isThenable(found) ? await found : found;
      if (!story) continue;
      if (story.date !== "" && story.date !== lastDate) {
        output.push(story.date);
        lastDate = story.date;
      }
      output.push(story.text);
    }
    return output;
  }

  async #story(
    entry: Entry,
    isFirst: boolean,
    forLayout?: TemplateScope[],
  ): Promise<RenderedStory | undefined> {
    const ctx = this.#ctx;
    const { contentType, dialect } = this.#facts;
    ctx.storyFile = entry.file;
    const text = await ctx.read(entry);
    if (!text && entry === ctx.route.entry) throw new HttpError(404);
    if (!text) return undefined;
    const title = text.titleHtml ?? escapeHtml(entry.title);
    const storyChunk = forLayout ? { text: "$body" } : await this.#template("story", entry.folder);
    const story: Story = {
      entry,
      text,
      isFirst,
      pageAuthor: ctx.startedPage?.author,
      title,
      body: text.body,
      url: ctx.request.base + entry.url,
      byline: [],
      footer: [],
      template: storyChunk.text,
    };
    const scope = new Scope({ ctx, contentType, dialect, story, iso: ctx.isoDate(entry.date) }, this.#scope);

    const dateChunk = forLayout ? { text: "" } : await this.#template("date", entry.folder);
    const heading = { entry, template: dateChunk.text };
    await this.#run("date", scope, heading);
    const date = await fill(ctx, dateChunk, heading.template, scope);

    await this.#run("story", scope, story);
    if (dialect.isHtml) text.shownAs(story.body);
    forLayout?.push(templateScope(ctx, scope));
    const filled = forLayout ? "" : String(await fill(ctx, storyChunk, story.template, scope));
    return { date, text: filled, problems: text.problems };
  }

  /** An HTML flavour that lacks a chunk borrows the fallback's; any other does without. */
  #template(chunk: string, folder: string): Awaitable<ChunkTemplate> {
    const text = this.#facts.dialect.isHtml ? (HTML_CHUNKS[chunk] ?? "") : "";
    return andThen(findChunk(this.#ctx, chunk, folder), (found) => found ?? { text });
  }

  async #run(
    hook: "filter" | "head" | "date" | "story" | "foot",
    scope: Scope,
    chunk?: Chunk,
  ): Promise<void> {
    const { plugins } = this.#ctx;
    for (const plugin of plugins.with(hook)) {
      const variables = plugins.call(plugin, hook, chunk as Story);
      scope.add(
        plugin.name,
        isThenable(variables) ? await variables : variables,
        this.#runAs(plugin.name, hook),
      );
      if (chunk && hasPromise(chunk))
        plugins.as(plugin.name, hook, () => {
          throw new TypeError("It put a promise where text belongs. Await it first.");
        });
    }
  }

  /** A variable that is worked out late is still its plugin's doing. */
  #runAs(plugin: string, hook: string): RunAs {
    return (work) => this.#ctx.plugins.as(plugin, hook, work, false);
  }
}

export async function renderPage(ctx: RenderContext): Promise<Piece[]> {
  return await new Renderer(ctx, await pageType(ctx)).page();
}

export async function renderChunk(
  ctx: RenderContext,
  file: string,
  variables?: Variables,
): Promise<string | undefined> {
  const { actor } = ctx.plugins;
  const { name, extension } = splitName(file);
  const { folder } = ctx.route;
  const flavour = extension || ctx.route.flavour;
  const template = await findChunk(ctx, name, folder, flavour);
  if (template === undefined) return undefined;
  const contentType = readContentType(ctx, (await findChunk(ctx, "content_type", folder, flavour))?.text);
  return await new Renderer(ctx, contentType).chunk(template, actor, variables);
}
