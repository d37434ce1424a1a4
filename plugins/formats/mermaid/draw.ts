import { pathToFileURL } from "node:url";
import { type BodyContext, type Entry, html, htmlToText } from "blosxom-ts";
import { languageOf, type WordsOf } from "blosxom-ts/kit";
import type { MermaidError } from "mermaid";

/** A fence, or the element that Mermaid's own script looks for. */
const BLOCK =
  /<pre\b[^<>]*>\s*<code class="(?:language-)?mermaid"[^<>]*>(.*?)<\/code>\s*<\/pre>|<(pre|div) class="mermaid">(.*?)<\/\2>/gs;

/** A diagram's source may have tags of its own, such as `<br>`. */
const decoded = (markup: string): string => htmlToText(markup.replaceAll("<", "&lt;"));

/** A diagram that is wider than a column of text is made smaller, as far as its labels can still be read. */
const [COLUMN, SMALLEST] = [640, 0.75];

type Drawer = (text: string, entry: Entry, blog: BodyContext) => Promise<string>;

export async function drawerWith(library: string, wordsOf: WordsOf): Promise<Drawer> {
  const { createMermaid }: typeof import("mermaid") = await import(pathToFileURL(library).href);
  const mermaid = createMermaid();

  /** As a picture, its styles need no exception in a Content-Security-Policy, and its ids meet no others. */
  async function draw(source: string, entry: Entry, blog: BodyContext): Promise<string> {
    // With the clock, a Gantt chart's "today" would stay at the day that it was first drawn.
    const { svg, width, height } = await mermaid.render("diagram", source, {
      now: 0,
      availableWidth: COLUMN,
    });
    const scale = Math.min(1, Math.max(SMALLEST, COLUMN / width));
    const named = [...svg.matchAll(/<(title|desc) id="diagram-\1">([^<]*)/g)].map(([, , text = ""]) =>
      htmlToText(text),
    );
    const labels = [...svg.matchAll(/<text\b[^>]*>(.*?)<\/text>/gs)].map(([, text = ""]) =>
      htmlToText(text.replaceAll("<tspan", " <tspan")).trim(),
    );
    const alt =
      named.join(". ") ||
      `${wordsOf(blog, languageOf(entry)).diagram}: ${[...new Set(labels)].filter(Boolean).join(", ")}`.slice(
        0,
        400,
      );
    const src = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
    blog.need({ csp: { "img-src": "data:" } }, { near: '<figure class="diagram">' });
    return String(
      html`<figure class="diagram"><img src="${src}" alt="${alt}" width="${Math.round(width * scale)}" height="${Math.round(height * scale)}"></figure>`,
    );
  }

  return async (text, entry, blog) => {
    let [result, copied] = ["", 0];
    for (const { 0: block, 1: fenced, 3: inElement = "", index } of text.matchAll(BLOCK)) {
      const source = decoded(fenced ?? inElement);
      const drawn = await draw(source, entry, blog).catch((error: MermaidError) => {
        const near = source.split("\n")[(error.line ?? 1) - 1]?.trim() || "mermaid";
        const why = (error.shortMessage ?? error.message).replace(/\.$/, "");
        blog.report(`Mermaid says: ${why}. Correct the diagram, which is shown as code until then.`, {
          near,
          kind: "Diagrams",
        });
        return block;
      });
      result += text.slice(copied, index) + drawn;
      copied = index + block.length;
    }
    return result + text.slice(copied);
  };
}
