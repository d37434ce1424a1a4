// Liquid in a post's body, as Jekyll and Eleventy run it. A tag that Liquid lacks is marked, for `convertTags`.
import type { BodyContext } from "blosxom-ts";
import { replaceTags, type TemplateTag } from "blosxom-ts/kit";
import { type Context, type Emitter, evalToken, Hash, Liquid, Tag, Tokenizer } from "liquidjs";
import { markTag } from "./tags.ts";

const OWN_TAGS =
  /^(end)?(assign|capture|case|when|comment|cycle|decrement|increment|for|break|continue|if|elsif|else|unless|tablerow|echo|liquid|include|include_relative|include_cached|render)$/;
export const RAW_TAGS = ["raw", "verbatim"];
const MAX_DEPTH = 20;
/** So that a loop in a post cannot hold the server. */
const LIMITS = { renderLimit: 10_000, memoryLimit: 1e8 };

export interface Dialect {
  filters: Readonly<Record<string, (value: never, ...given: never[]) => unknown>>;
  /** Whether the arguments of the site's own tags are expressions, and not plain words. */
  hasExpressions?: boolean;
  /** Gives the Liquid for a tag of another language, such as Nunjucks's `set`. */
  translate?(source: string): string;
  /** The same for one output or `assign`. What cannot be run is still shown as it was typed. */
  translateValue?(typed: string): string;
}

/** What one post's Liquid can reach. */
export interface PostScope {
  globals: object;
  /** An included file's text. */
  include(name: string, isRelative: boolean): string | undefined;
}

const asRaw = (text: string): string => `{% raw %}${text}{% endraw %}`;

/** `"a.jpg", alt, width=3` as words, with each expression as an output. */
function withValues(args: string): string {
  const parts = args.matchAll(/([\w-]+ ?= ?)?("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^\s,{}[\]()]+)(:)?/g);
  return [...parts]
    .map(([, key = "", value = "", colon]) => {
      if (colon) return `${value.replace(/["']/g, "")}=`;
      const [, name, rest] = /^([\w-]+):(.*)$/.exec(value) ?? [];
      if (name) return `${name}=${rest && `"${rest}" `}`;
      return /^["']/.test(value)
        ? `${key}${asRaw(`"${value.slice(1, -1).replace(/\\?"/g, '\\"').replaceAll("\\'", "'")}"`)} `
        : /^[a-z_][\w.]*$/i.test(value)
          ? `${key}"{{ ${value} }}" `
          : `${key}${value} `;
    })
    .join("");
}

export class PostLiquid {
  readonly #liquid: Liquid;
  readonly #dialect: Dialect;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
    this.#liquid = new Liquid({
      ...LIMITS,
      ownPropertyOnly: true,
      jekyllWhere: true,
      timezoneOffset: 0,
      preserveTimezones: true,
      templates: {},
    });
    for (const [name, filter] of Object.entries(dialect.filters))
      this.#liquid.registerFilter(name, filter as () => unknown);
    const include = this.#include.bind(this);
    class Include extends Tag {
      *render(context: Context, emitter: Emitter): Generator<unknown, void, unknown> {
        emitter.write(yield* include(this.token.name, this.token.args, context));
      }
    }
    for (const name of ["include", "include_relative", "include_cached", "render"])
      this.#liquid.registerTag(name, Include);
  }

  /** A mistake is reported, and leaves the text as it was typed. */
  async render(
    source: string,
    { globals, include }: PostScope,
    blog: Pick<BodyContext, "report">,
  ): Promise<string> {
    if (!/\{[{%]/.test(source)) return source;
    try {
      return await this.#liquid.parseAndRender(
        this.#prepared(source),
        {},
        { globals: Object.assign(globals, { "\0": { include, depth: 0 } }) },
      );
    } catch (error) {
      const { message, token } = error as Error & { token?: { getText(): string } };
      blog.report(
        `This Liquid cannot be run, so the post's tags are shown as typed: ${message.replace(/, line:.*/s, "").slice(0, 200)}. Correct it, or put it in {% raw %}.`,
        {
          kind: "Liquid in posts",
          ...(token && { near: token.getText() }),
        },
      );
      return source;
    }
  }

  #prepared(source: string): string {
    let isLeftOpen = false;
    const prepare = (tag: TemplateTag, raw: string | undefined): string | undefined => {
      if (isLeftOpen || tag.opening === "{#") return undefined;
      if (raw !== undefined) return asRaw(raw);
      isLeftOpen = tag.opening === "{%" && RAW_TAGS.includes(tag.name);
      return isLeftOpen ? "{% raw %}" : this.#preparedTag(tag);
    };
    const text = replaceTags(this.#dialect.translate?.(source) ?? source, prepare, { verbatim: RAW_TAGS });
    return isLeftOpen ? `${text}{% endraw %}` : text;
  }

  #preparedTag({ opening, typed, name, rest }: TemplateTag): string {
    const value = this.#dialect.translateValue?.(typed) ?? typed;
    // Ruby's Liquid passes over an output that it cannot read. It is more likely meant as text.
    if (opening !== "{%") return this.#isValid(value) ? value : asRaw(typed);
    if (name === "") return /^\s*#/.test(rest) ? typed : asRaw(typed);
    if (OWN_TAGS.test(name)) return name === "assign" ? value : typed;
    const [left, right] = [typed.startsWith("{%-") ? "-" : "", typed.endsWith("-%}") ? "-" : ""];
    return `{%${left} # %}${markTag(name, this.#dialect.hasExpressions ? withValues(rest) : rest)}{% # ${right}%}`;
  }

  #isValid(output: string): boolean {
    try {
      return /^\{\{-?\s*[\w"'(]/.test(output) && this.#liquid.parse(output).length > 0;
    } catch {
      return false;
    }
  }

  *#include(tag: string, args: string, context: Context): Generator<unknown, unknown, unknown> {
    const state = (context.globals as Record<string, Pick<PostScope, "include"> & { depth: number }>)["\0"];
    const [, typed = "", rest = ""] = /^\s*((?:\{\{.*?\}\}|[^\s,])*),?(.*)$/s.exec(args) ?? [];
    const isValue = /^["']/.test(typed) || (this.#dialect.hasExpressions && !/[./]/.test(typed));
    const name = String(
      (isValue && (yield evalToken(new Tokenizer(typed).readValue(), context))) ||
        (yield this.#liquid.parseAndRender(typed, context.getAll(), { globals: context.globals })),
    );
    const given = (yield new Hash(rest, /^\s*[\w-]+\s*=/.test(rest) ? "=" : ":").render(context)) as Record<
      string,
      unknown
    >;
    const text = state?.include(name, tag === "include_relative");
    // It was the theme's. As a shortcode, it can be given a file of its own.
    if (text === undefined || !state) {
      const named = Object.entries(given).map(
        ([key, value]) => `${key}="${String(value ?? "").replaceAll('"', '\\"')}"`,
      );
      return markTag(name.replace(/.*\/|\.\w+$/g, ""), named.join(" "));
    }
    if (++state.depth > MAX_DEPTH) throw new Error(`${name} includes itself`);
    context.push({ ...(this.#dialect.hasExpressions && given), include: given });
    const output = yield this.#liquid.renderer.renderTemplates(
      this.#liquid.parse(this.#prepared(text)),
      context,
    );
    context.pop();
    state.depth--;
    return output;
  }
}
