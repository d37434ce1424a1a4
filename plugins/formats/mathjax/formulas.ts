// The formulas of one post. While its format renders it, a placeholder stands for each.
import { type BodyContext, type Entry, escapeHtml, htmlToText } from "blosxom-ts";
import { Placeholders, replaceInProse } from "blosxom-ts/kit";
import { SYNONYMS, toMathml } from "./mathml.ts";

/** Within one paragraph. */
const inline = (until: string): string => `((?:(?!${until}|\\n[ \\t]*\\n)[^\`]){1,2000})`;
const block = (until: string): string => `((?:(?!${until}|\`\`\`)[^]){1,8000})`;

const FORMULA = new RegExp(
  [
    "\\\\\\$",
    "<script type=[\"']math/tex(; ?mode=display)?[\"']>([^]{0,8000}?)</script>",
    "`(\\$\\$?[^`$]{1,8000}\\$\\$?|\\\\\\([^`]{1,2000}\\\\\\))`",
    `\\$\\$${block("\\$\\$")}\\$\\$`,
    `\\\\{1,2}\\[${block("\\\\{1,2}\\]|\\n[ \\t]*\\n")}\\\\{1,2}\\]`,
    `\\\\{1,2}\\(${inline("\\\\{1,2}\\)")}\\\\{1,2}\\)`,
    "\\\\{1,2}begin\\{(?<name>[a-z]+\\*?)\\}[^]{0,8000}?\\\\{1,2}end\\{\\k<name>\\}",
    `\\$${inline("(?<!\\\\)\\$")}\\$(?!\\d)`,
  ].join("|"),
);
const LOOKS_LIKE_TEX = /\\[a-z]{2}|[\^_=]/i;
/** MathJax draws these within a line too, and Temml does not. */
const ONLY_AS_BLOCK = /\\begin\{(align|alignat|equation|gather|multline)\*?\}|\\tag\b/;
const PLACEHOLDERS = new Placeholders("tex");

interface Formula {
  typed: string;
  /** The likeliest reading first. */
  readings: string[];
  isBlock: boolean;
}

/** Prices, and a shell's or PHP's variables, have dollars too. */
function isInlineMaths(tex: string, after: string): boolean {
  if (/^\s|\s$/.test(tex))
    return (
      /\\[a-z]{2}|[\^_\\]\{|^ \S{1,12} $|^[a-z]([\^_]\w)? $/i.test(tex) ||
      (/^ .* $/s.test(tex) && (/[\^_=]/.test(tex) || !/\p{L}{2}/u.test(tex)))
    );
  return (
    !/<\/?(a|p|br|td|li|img|code)[\s/>]|\]\((?![^()]*[\s\\])|:\/\//.test(tex) &&
    !(/^[\w{(]/.test(after) && /[^\w})\]|'*]$/.test(tex))
  );
}

/** Whether two dollars in the middle of a line have only met those of another paragraph or list item. */
const isUnpaired = (between: string): boolean =>
  (/^\S.*\n[ \t]*\n/s.test(between) && !between.startsWith("\\begin")) ||
  (/\n[ \t]*[-*] /.test(between) && !LOOKS_LIKE_TEX.test(between));

/** Markdown saw the TeX first, so its writer may have escaped it. */
function unescaped(tex: string, isDoubled: boolean): string {
  if (isDoubled)
    return tex.replace(/\\([\\`*_{}[\]()#+.!|~-])/g, "$1").replace(/(?<!\\)\\(?=\s*\n)/g, "\\\\");
  return tex
    .replace(/\\{3,}(?=\s|$)/g, "\\\\")
    .replace(
      /\\\\(?=[{}])|\\([_*])(?<!\\(?:text|math|operator)\w*\{[^{}]*\\_)/g,
      (_, mark?: string) => mark ?? "\\",
    );
}

function formulaOf(match: RegExpExecArray, isMarkdown: boolean): Formula | undefined {
  const [typed, display, script, code, dollars, brackets, round, name, single] = match;
  const [before, after] = [
    match.input.slice(Math.max(0, match.index - 80), match.index),
    match.input.slice(match.index + typed.length, match.index + typed.length + 80),
  ];
  if (script !== undefined)
    return {
      typed,
      readings: [script.replace(/%? ?<!\[CDATA\[|%? ?\]\]>/g, "")],
      isBlock: display !== undefined,
    };
  if (code !== undefined)
    return isMarkdown && LOOKS_LIKE_TEX.test(code)
      ? { typed, readings: [code.replace(/^(\$+|\\\()|(\$+|\\\))$/g, "")], isBlock: code.startsWith("$$") }
      : undefined;
  const tex = dollars ?? brackets ?? round ?? single ?? (name && typed);
  const isDoubled = typed.startsWith("\\\\");
  // To Markdown, `\[1\]` is a bracket.
  const isEscape =
    isMarkdown &&
    !isDoubled &&
    (brackets ?? round) !== undefined &&
    !/\\[a-z]{2}|[\^=]|_[{\w]\b|^ ?[a-z] ?$/i.test(tex ?? "");
  if (!tex || isEscape || (single !== undefined && !isInlineMaths(single, after))) return undefined;
  // kramdown has two dollars within a line too.
  const isAlone = /(^|\n|>)[ \t]*$/.test(before) && /^[ \t]*($|\n|<)/.test(after);
  if (dollars && /[^\s>:][ \t]*$/.test(before) && isUnpaired(dollars)) return undefined;
  const plain = tex
    .replace(/<br ?\/?>/g, " ")
    .replace(/&(#?\w+);/g, htmlToText)
    .replace(/\n[ \t]*>(?= )/g, "\n");
  const isEscaped = isDoubled || (/(?<!\\)\\\\[a-z]{2}/i.test(tex) && !/(?<!\\)\\[a-z]{2}/i.test(tex));
  return {
    typed,
    readings: isMarkdown ? [unescaped(plain, isEscaped), plain, unescaped(plain, !isEscaped)] : [plain],
    isBlock:
      name !== undefined ||
      brackets !== undefined ||
      ONLY_AS_BLOCK.test(tex) ||
      (dollars !== undefined && (isAlone || /\\(begin|tag)\b/.test(tex))),
  };
}

export class Formulas {
  readonly #blog: BodyContext;
  /** A post's own definitions join them. */
  readonly #macros: Record<string, string>;
  readonly #found: Formula[] = [];

  constructor(blog: BodyContext, macros: Readonly<Record<string, string>>) {
    this.#blog = blog;
    this.#macros = { ...SYNONYMS, ...macros };
  }

  async takeOut(source: string, { file, meta }: Entry): Promise<string> {
    const isMarkdown =
      (await this.#blog.render(file.slice(file.lastIndexOf(".")), "`a`", meta))?.includes("<code>") === true;
    const take = (match: RegExpExecArray): string | undefined => {
      // WordPress's own, which its plugin sets.
      if (/^\$latex[=\s]/.test(match[0])) return match[0];
      const formula = formulaOf(match, isMarkdown);
      if (formula) return PLACEHOLDERS.of(String(this.#found.push(formula) - 1));
      return /^(`|\\\$)/.test(match[0]) ? match[0] : undefined;
    };
    const typed = PLACEHOLDERS.replace(source, () => "\ufffd");
    return replaceInProse(typed, FORMULA, take, isMarkdown);
  }

  /** In a tag or in code, a formula is put back as it was typed. */
  putBack(markup: string): string {
    const fill = (text: string, show: (formula: Formula) => string): string =>
      PLACEHOLDERS.replace(text, (key) => {
        const formula = this.#found[Number(key)];
        return formula ? show(formula) : "";
      });
    return markup
      .split(/(<code\b.*?<\/code>|<[a-z][^<>]*>)/s)
      .map((piece, i) =>
        fill(piece, (formula) => (i % 2 === 1 ? escapeHtml(formula.typed) : this.#render(formula))),
      )
      .join("");
  }

  #render({ typed, readings, isBlock }: Formula): string {
    const errors: Error[] = [];
    for (const tex of readings)
      try {
        return toMathml(tex, isBlock, this.#macros);
      } catch (error) {
        errors.push(error as Error);
      }
    const why = errors[0]?.message.replace(/ at (position|end of input).*/s, "").trim();
    this.#blog.report(`This TeX is shown as typed: ${why}. Correct it, or add a macro to mathjax().`, {
      near: typed.slice(0, 60),
      kind: "TeX",
    });
    return escapeHtml(typed);
  }
}
