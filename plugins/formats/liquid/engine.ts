// liquidjs, set up for one blog. It reads templates through the engine alone, which records each one.
import {
  BlogError,
  escapeHtml,
  type Markup,
  raw,
  type Settings,
  type TemplateFile,
  type TemplateLanguage,
} from "blosxom-ts";
import type { ShortcodeCall } from "blosxom-ts/kit";
import { Context, Liquid, LiquidError, type Template } from "liquidjs";
import { addBlogFilters } from "./blog-filters.ts";
import { addEditFilter, withEdits } from "./edits.ts";
import { globalsOf } from "./globals.ts";
import { FRONT_MATTER } from "./layouts.ts";
import { misspeltVariables } from "./misspellings.ts";
import { current, type Options, type PageState, type State, states } from "./state.ts";
import { addTags } from "./tags.ts";
import { addTextFilters } from "./text-filters.ts";
import { asHtml, print } from "./values.ts";
import { withinWorkLimit } from "./work-limit.ts";

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^memory alloc limit/, "A template can make 500 million items and characters in all. Shorten its ranges."],
  [/^undefined filter|^tag "(?!end|els|when)\w*" not found/, "Correct its name."],
  [/^tag .* not found/, "Remove it, or add the tag that opens it."],
  [/not closed/, "Close it."],
];

/** Liquid's error, with its file and line. */
function explained(error: unknown): unknown {
  if (!LiquidError.is(error)) return error;
  const { originalError: cause, token } = error;
  const place = { file: token.file, line: token.getPosition()[0] };
  if (cause instanceof BlogError) return cause.file ? cause : new BlogError(cause.message, place);
  if (cause?.name === "HttpError") return cause;
  const what = error.message.replace(/(, file:.*)?, line:\d+, col:\d+$/s, "").slice(0, 300);
  const advice = ADVICE.find(([pattern]) => pattern.test(what))?.[1] ?? "Correct this line.";
  return new BlogError(`Liquid says: ${what}. ${advice}`, place);
}

export class Engine {
  readonly #liquid: Liquid;
  readonly #options: Options;
  /** Each file as it is, and as hooks last edited it. */
  readonly #parsed = new WeakMap<TemplateFile, Map<string, Template[]>>();

  constructor({ language, timeout }: Settings, options: Options) {
    this.#options = options;
    this.#liquid = new Liquid({
      // With no files of its own, it finds an include only in this cache.
      templates: {},
      cache: { read: (key: string) => this.#included(key), write: () => undefined, remove: () => undefined },
      outputEscape: print,
      strictFilters: true,
      jekyllWhere: true,
      locale: language.replaceAll("_", "-"),
      preserveTimezones: true,
      renderLimit: timeout * 1000,
      memoryLimit: 5e8,
    });
    for (const add of [addTextFilters, addBlogFilters, addEditFilter, addTags]) add(this.#liquid);
  }

  renderPage(page: PageState, file: TemplateFile, text: string): Promise<string> {
    const { ctx, scope } = page;
    const state = { blog: ctx.blog, base: ctx.request.base, kind: scope.kind, escape: scope.escape, page };
    return this.#render(state, file, text, {});
  }

  async renderShortcode(call: ShortcodeCall, file: TemplateFile): Promise<Markup> {
    const { blog, args, positional, content } = call;
    const state = { blog, base: blog.settings.url ?? "", kind: "html", escape: escapeHtml, call } as const;
    const variables = { args: positional, ...args, ...(content && { content: asHtml(String(content)) }) };
    return raw(await this.#render(state, file, file.text(), variables));
  }

  check(...[file, text, blog]: Parameters<NonNullable<TemplateLanguage["check"]>>): void {
    const { globals } = this.#liquid.analyzeSync(this.#parse(file, text), { partials: false });
    misspeltVariables(file, text, Object.values(globals).flat(), blog.entries).forEach(blog.report);
  }

  async #render(
    given: Omit<State, "options" | "depth">,
    file: TemplateFile,
    text: string,
    variables: object,
  ): Promise<string> {
    const state = { ...given, options: this.#options, depth: 0 };
    try {
      const liquid = this.#liquid;
      return await states.run(state, async () => {
        const context = new Context(variables, liquid.options, { globals: globalsOf(state) }, { liquid });
        return String(
          await withinWorkLimit(liquid.renderer.renderTemplates(this.#templatesOf(file, text), context)),
        );
      });
    } catch (error) {
      throw explained(error);
    }
  }

  #parse(file: string, text: string): Template[] {
    // As a comment, so that the lines keep their numbers.
    const source = text.replace(
      FRONT_MATTER,
      (matter) => `{% comment %}${matter.replace(/[^\n]/g, "")}{% endcomment %}`,
    );
    try {
      return this.#liquid.parse(source, file);
    } catch (error) {
      throw explained(error);
    }
  }

  #templatesOf(file: TemplateFile, text: string): Template[] {
    const versions = this.#parsed.get(file) ?? new Map<string, Template[]>();
    this.#parsed.set(file, versions);
    const templates =
      versions.get(text) ??
      this.#parse(file.path, text === file.text() ? text : withEdits(file.text(), text));
    if (versions.size > 8) versions.clear();
    versions.set(text, templates);
    return templates;
  }

  /** The key is `partials:NAME` or `layouts:NAME`, or for a relative name, `FILE,NAME`. */
  #included(key: string): Template[] {
    const [, kind, name = key.replace(/^.*,(?=\.)/s, "")] = /^(partials|layouts):(.*)$/s.exec(key) ?? [];
    const folder = kind === "layouts" ? "layouts" : "includes";
    const plain = name.replace(/^\.\//, "");
    for (const path of [`${folder}/${plain}`, plain])
      for (const candidate of [`${path}.liquid`, path]) {
        const file = current().blog.template(candidate);
        if (file) return this.#templatesOf(file, file.text());
      }
    throw new BlogError(
      `There is no template "${name}" inside the flavours folder or the theme. Put it in ${folder}/ there.`,
    );
  }
}
