import { createRequire } from "node:module";
import path from "node:path";
import { BlogError, html, type Plugin } from "blosxom-ts";
import { addShortcodes, onDemand, onlyWords, type WordsOptions } from "blosxom-ts/kit";

/** The blog's own copy, or else one beside this package. */
function findLibrary(root: string): string {
  for (const from of [path.join(root, "package.json"), import.meta.url]) {
    try {
      const require = createRequire(from);
      if (Number.parseInt(require("mermaid/package.json").version, 10) >= 13)
        return require.resolve("mermaid");
    } catch {
      // It may be at the next place.
    }
  }
  throw new BlogError(
    'mermaid() needs version 13 or later of the package "mermaid". Run: npm install mermaid@13',
  );
}

/**
 * Draws each `mermaid` code block as a picture, when the post is made. Readers get no script.
 * @example plugins: [defaultPlugins(), mermaid()]
 */
export function mermaid(options: WordsOptions = {}): Plugin {
  const wordsOf = onlyWords("mermaid()", options);
  return {
    name: "mermaid",
    cacheable: true,
    pure: true,
    setup(setup) {
      const library = findLibrary(setup.settings.root);
      setup.watch(library);
      const withDrawer = onDemand(async () => (await import("./draw.ts")).drawerWith(library, wordsOf));
      // As Hugo's themes have it.
      addShortcodes(setup, {
        mermaid: {
          encloses: "code",
          render: ({ content }) => html`<pre class="mermaid">${String(content).trim()}</pre>`,
        },
      });
      setup.transform({
        stage: "html",
        apply: (text, entry, blog) =>
          /class="(language-)?mermaid"/.test(text) ? withDrawer((draw) => draw(text, entry, blog)) : text,
      });
    },
  };
}
