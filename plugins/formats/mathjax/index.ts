import { type BodyContext, checkOptions, must, type Plugin } from "blosxom-ts";
import { addMathStyles, isNo, onDemand } from "blosxom-ts/kit";
import type { Formulas } from "./formulas.ts";

export interface MathjaxOptions {
  /** TeX's macros for every post, such as `{ "\\R": "\\mathbb{R}" }`. */
  macros?: Readonly<Record<string, string>>;
}

/**
 * Turns the TeX that MathJax or KaTeX found in a page into MathML, in posts of any format.
 * @example mathjax({ macros: { "\\R": "\\mathbb{R}" } })
 */
export function mathjax(options: MathjaxOptions = {}): Plugin {
  const { macros = {} } = checkOptions("mathjax()", options, { macros: must.object });
  const withCode = onDemand(() => import("./formulas.ts"));
  /** Both stages of one body get the same `blog`. */
  const underWay = new WeakMap<BodyContext, Formulas>();
  return {
    name: "mathjax",
    cacheable: true,
    pure: true,
    setup(setup) {
      const { transform } = setup;
      addMathStyles(setup);
      // After an old engine's tags have become TeX, and outside shortcodes, whose content may have some.
      transform({
        stage: "source",
        order: { when: "early" },
        apply: (text, entry, blog) =>
          isNo(entry.meta.math) || !/\$|\\[([]|\\begin|math\/tex/.test(text)
            ? text
            : withCode(({ Formulas }) => {
                const formulas = new Formulas(blog, macros);
                underWay.set(blog, formulas);
                return formulas.takeOut(text, entry);
              }),
      });
      transform({
        stage: "html",
        order: { when: "early", after: ["shortcodes", "obsidian"] },
        apply: (text, _, blog) => underWay.get(blog)?.putBack(text) ?? text,
      });
    },
  };
}
