// MathJax's TeX, in the spelling that Temml knows.
import { createRequire } from "node:module";

export const SYNONYMS = {
  "\\mbox": "\\text",
  "\\hbox": "\\text",
  "\\textsc": "\\text",
  "\\require": "\\phantom{\\text{}}\\@firstoftwo{}",
  "\\bm": "\\boldsymbol",
  "\\and": "\\land",
  "\\or": "\\lor",
  "\\textless": "<",
  "\\textgreater": ">",
  "\\KaTeX": "\\text{KaTeX}",
  "\\nicefrac": "{}^{#1}/{}_{#2}",
  "\\cases": "\\begin{cases}#1\\end{cases}",
  "\\matrix": "\\begin{matrix}#1\\end{matrix}",
  "\\pmatrix": "\\begin{pmatrix}#1\\end{pmatrix}",
  "\\displaylines": "\\begin{gathered}#1\\end{gathered}",
  "\\eqalign": "\\begin{aligned}#1\\end{aligned}",
};

/** Throws for TeX that cannot be read. What the formula defines is added to `macros`. */
export function toMathml(tex: string, isBlock: boolean, macros: Record<string, string>): string {
  const temml = createRequire(import.meta.url)("temml") as typeof import("temml").default;
  const known = tex
    .replace(/\\(begin|end)\{eqnarray(\*?)\}/g, "\\$1{align$2}")
    // MathJax takes a whole command for an index, and a delimiter in braces.
    .replace(
      /(?<=[\^_])\\(?:(?:vec|hat|bar|tilde|dot)(?:\{[^{}]*\}| \w)|(?:max|min|inf|sup|log|exp)\b)/g,
      "{$&}",
    )
    .replace(/(\\bigg?[lr]?)\{([()[\]|]|\\[{}|])\}/gi, "$1$2")
    .replace(/\\text\w*\{[^{}$]*\}/g, (words) => words.replace(/(?<!\\)[_&#]/g, "\\$&"))
    .replace(
      /\\(?:re)?newcommand\*?\s*\{?(\\[a-z]+)\}?\s*(?:\[(\d)\])?/gi,
      (_, name: string, count = "0") => `\\gdef${name}${"#1#2#3#4#5#6#7#8#9".slice(0, 2 * Number(count))}`,
    )
    .replace(/\\DeclareMathOperator(\*?)\{?(\\[a-z]+)\}?\{([^{}]*)\}/gi, "\\gdef$2{\\operatorname$1{$3}}");
  return temml.renderToString(known, { displayMode: isBlock, throwOnError: true, macros });
}
