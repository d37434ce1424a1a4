// What Temml's MathML needs to be drawn right: its style sheet and font, and the numbers that its script would add.
import fs from "node:fs";
import { createRequire } from "node:module";
import { Header } from "../core/header/index.ts";
import { htmlToText, type Setup } from "../core/plugin/api.ts";
import { packageFile } from "./package-file.ts";
import { perBlog } from "./per-blog.ts";

const STYLE_SHEET = "/math/temml.css";
const ofTemml = (name: string): string => createRequire(import.meta.url).resolve(`temml/dist/${name}`);
const FONTS: Readonly<Record<string, () => string>> = {
  "/math/Temml.woff2": () => ofTemml("Temml.woff2"),
  "/math/stix.woff2": () => packageFile("dist/stix-two-math.woff2"),
};

/** Brackets stretch only in a maths font. Windows and Apple's systems have one, and so never ask for this. */
const FALLBACK_FONT = `
@font-face { font-family: "Blog Math"; src: local("STIX Two Math"), url("stix.woff2"); font-display: swap; }
math { font-family: "Cambria Math", "STIXTwoMath-Regular", "Blog Math", math; }
`;

/** An equation's row with its label, its number or tag, and a reference. */
const ROW = /<mtr id="([^"]*)"|<span class="tml-eqn"><\/span>|<mtext class="tml-tag">(.*?)<\/mtext>/g;
const REFERENCE = /<a href='#([^']*)' class="tml-ref( tml-eqref)?"><\/a>/g;

/** Each post counts from 1, on a list too. */
function numbered(markup: string, onUnknown: (label: string) => void): string {
  const numbers = new Map<string, string>();
  let [count, label] = [0, ""];
  const withNumbers = markup.replace(ROW, (typed, id?: string, tag?: string) => {
    if (id !== undefined) label = id;
    if (id !== undefined) return typed;
    const number = tag ?? `(${++count})`;
    numbers.set(label, number);
    label = "";
    return tag === undefined ? number : typed;
  });
  return withNumbers.replace(REFERENCE, (_, id: string, inBrackets: string | undefined, at: number) => {
    if (!numbers.has(id)) onUnknown(id);
    const bare = (numbers.get(id) ?? "?").replace(/^\((.*)\)$/, "$1");
    const link = `<a href="#${id}">${inBrackets ? `(${bare})` : bare}</a>`;
    // Temml leaves a reference that stands alone out of any formula.
    const isInside = withNumbers.lastIndexOf("<math", at) > withNumbers.lastIndexOf("</math>", at);
    return isInside ? `<mtext>${link}</mtext>` : link;
  });
}

const STYLED = /<m(?!ain|ap|ark|enu|eter)[a-z]+\b[^<>]*? style="([^"]*)"/g;
/** Each takes room in the header. */
const MOST_STYLES = 40;

/** Temml aligns with style attributes, which a strict policy allows by their hashes. Gives each hash with its first use. */
function stylesIn(markup: string): [hash: string, near: string][] {
  const styles = [...new Set(Array.from(markup.matchAll(STYLED), ([, style = ""]) => style))].slice(
    0,
    MOST_STYLES,
  );
  const { hash } = process.getBuiltinModule("node:crypto");
  return styles.map((style) => [
    `'sha256-${hash("sha256", htmlToText(style), "base64")}'`,
    `style="${style}"`,
  ]);
}

const added = perBlog(() => ({ isAdded: false }));

/**
 * For a plugin that writes MathML with Temml. Pages with maths, and no others, get its style sheet.
 * @example setup: (setup) => addMathStyles(setup)
 */
export function addMathStyles({ settings, route, transform }: Setup): void {
  if (added(settings).isAdded) return;
  added(settings).isAdded = true;
  transform({
    stage: "html",
    apply(text, _, { need, report }) {
      if (!text.includes("<math") && !text.includes("tml-ref")) return text;
      need({ stylesheet: STYLE_SHEET }, { near: "<math" });
      for (const [style, near] of stylesIn(text))
        need({ csp: { "style-src-attr": `'unsafe-hashes' ${style}` } }, { near });
      return numbered(text, (label) =>
        report(`No numbered equation has the label "${label}". Correct it, or add \\label to one.`, {
          near: "ref{",
        }),
      );
    },
  });
  for (const path of [STYLE_SHEET, ...Object.keys(FONTS)])
    route({
      match: path,
      // A page that needs it asks the build for it.
      urls: () => [],
      answer(ctx) {
        const header = new Header(ctx.header);
        if (!header.exists("cache-control")) header.set("cache-control", "public, max-age=86400");
        for (const font of Object.keys(FONTS)) ctx.include(font);
        const font = FONTS[path]?.();
        ctx.output = font
          ? fs.readFileSync(font)
          : fs.readFileSync(ofTemml("Temml-Local.css"), "utf8") + FALLBACK_FONT;
      },
    });
}
