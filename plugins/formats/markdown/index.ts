import { checkOptions, must, type ParsedEntry, type Plugin } from "blosxom-ts";
import {
  addMathStyles,
  isNoPost,
  languageOf,
  onDemand,
  parseFrontMatter,
  type WordsOptions,
  wordsFor,
} from "blosxom-ts/kit";
import type { MarkdownIt } from "markdown-it";

export interface MarkdownOptions extends WordsOptions {
  /** Highlights fenced code that names its language. Default `true`. */
  highlight?: boolean;
  /** Turns `$x$` and `$$x$$` into MathML in every post. A post can ask with `math: true`. Default `false`. */
  math?: boolean;
  /** Curly quotes and dashes. Default `false`. */
  typographer?: boolean;
  /** Makes a link of a bare URL, a `www.` address or a mail address. Default `true`. */
  linkify?: boolean;
  /** Makes `<br>` of a single line break. Default `false`. */
  breaks?: boolean;
  /** Sets off a quotation that starts with a mark such as `[!WARNING]`. Default `true`. */
  callouts?: boolean;
  /** Gets the parser once, to add markdown-it plugins. */
  configure?(parser: MarkdownIt): void;
}

const MARKDOWN_DEFAULTS = {
  highlight: true,
  math: false,
  typographer: false,
  linkify: true,
  breaks: false,
  callouts: true,
};

/**
 * Reads `.md` and `.markdown` files, with front matter or without.
 * @example plugins: [markdown({ math: true })]
 */
export function markdown(options: MarkdownOptions = {}): Plugin {
  const { boolean } = must;
  const rules = {
    highlight: boolean,
    math: boolean,
    typographer: boolean,
    linkify: boolean,
    breaks: boolean,
    callouts: boolean,
    words: must.object,
    configure: must.function,
  };
  const chosen = { ...MARKDOWN_DEFAULTS, ...checkOptions("markdown()", options, rules) };
  const wordsOf = wordsFor(chosen.words);
  const withEngine = onDemand(async () => new (await import("./engine.ts")).Engine(chosen));
  const titled = (parsed: ParsedEntry): ParsedEntry | Promise<ParsedEntry> =>
    parsed.title ? parsed : withEngine((engine) => ({ ...parsed, ...engine.takeHeading(parsed.body) }));

  return {
    name: "markdown",
    cacheable: true,
    pure: true,
    setup(setup) {
      const withCheck = onDemand(() => import("./near-misses.ts"));
      setup.checkPost(({ entry, source, body }, report) =>
        withCheck(({ nearMisses }) => nearMisses(entry.file, source, body).forEach(report)),
      );
      addMathStyles(setup);
      setup.format({
        extensions: ["md", "markdown"],
        parse: (text, file) => (isNoPost(file) ? undefined : parseFrontMatter(text, file, titled)),
        render: (body, entry, blog) =>
          withEngine((engine) =>
            engine.render(body, entry, () => wordsOf(blog, languageOf(entry)), blog.report),
          ),
      });
    },
  };
}
