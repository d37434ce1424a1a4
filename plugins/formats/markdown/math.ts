// TeX between dollars, as MathML, for posts whose `env.math` is on.
import { createRequire } from "node:module";
import type { BodyContext } from "blosxom-ts";
import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";

/** Pandoc's rule, which leaves "$5 or $6" alone: no space inside the dollars, and no digit after them. */
const INLINE = /\$\$((?:\\.|[^\\$]){1,2000})\$\$|\$(?!\s)((?:\\.|[^\\$]){1,2000})(?<!\s)\$(?!\d)/sy;
const MAX_BLOCK_LINES = 200;

function inline(state: StateInline, silent: boolean): boolean {
  if (!state.env.math) return false;
  INLINE.lastIndex = state.pos;
  const match = INLINE.exec(state.src);
  if (!match || INLINE.lastIndex > state.posMax) return false;
  if (!silent)
    Object.assign(state.push("math", "math", 0), {
      content: match[1] ?? match[2],
      markup: match[1] ? "$$" : "$",
    });
  state.pos += match[0].length;
  return true;
}

function block(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const lineAt = (line: number): string => state.getLines(line, line + 1, state.blkIndent, false).trim();
  if (!state.env.math || lineAt(start) !== "$$") return false;
  let last = start + 1;
  const limit = Math.min(end, start + MAX_BLOCK_LINES);
  while (last < limit && lineAt(last) !== "$$") last++;
  if (last >= limit) return false;
  if (silent) return true;
  Object.assign(state.push("math", "math", 0), {
    content: state.getLines(start + 1, last, state.blkIndent, false),
    markup: "$$",
  });
  state.line = last + 1;
  return true;
}

export function math(parser: MarkdownIt): void {
  parser.inline.ruler.after("escape", "math", inline);
  parser.block.ruler.before("fence", "math", block, { alt: ["paragraph"] });
  parser.renderer.rules.math = (tokens, i, _, env) => {
    const temml = createRequire(import.meta.url)("temml") as typeof import("temml").default;
    const { content = "", markup = "$" } = tokens[i] ?? {};
    try {
      return temml.renderToString(content, { displayMode: markup === "$$", throwOnError: true });
    } catch (error) {
      const why = (error as Error).message.replace(/ at (position|end of input).*/s, "").trim();
      (env?.report as BodyContext["report"] | undefined)?.(
        `This TeX is shown as typed: ${why}. Correct it, or write a dollar that is no maths as \\$.`,
        { near: content.trim().split("\n")[0] ?? "", kind: "TeX" },
      );
      return parser.utils.escapeHtml(markup + content + markup);
    }
  };
}
