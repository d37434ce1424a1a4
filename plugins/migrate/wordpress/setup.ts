import path from "node:path";
import type { Context, Setup } from "blosxom-ts";
import { Header } from "blosxom-ts/header";
import { addOldAddresses } from "./addresses.ts";
import { withMaths } from "./latex.ts";
import { parseRecord, RECORD_FILE, UPLOADS } from "./record.ts";

const STYLE_SHEET = "/wordpress.css";
const STYLED = /\b(align(left|right|center)|has-text-align-(center|right)|wp-block-columns)\b/;
const STYLE = `.alignleft { float: left; max-width: 50%; margin: 0.3em 1em 0.5em 0; }
.alignright { float: right; max-width: 50%; margin: 0.3em 0 0.5em 1em; }
.aligncenter { display: block; margin-inline: auto; text-align: center; }
.has-text-align-center { text-align: center; }
.has-text-align-right { text-align: right; }
.wp-block-columns { display: flex; flex-wrap: wrap; gap: 0 2em; }
.wp-block-column { flex: 1 1 12em; min-width: 0; }
article:has(.alignleft, .alignright) { display: flow-root; }
`;

/** Returns what answers `?p=ID` and its like. */
export function addWordpress(setup: Setup, uploads: string | undefined): (ctx: Context) => void {
  const file = path.join(setup.settings.stateDir, RECORD_FILE);
  const text = setup.readText(file);
  const site = parseRecord(file, text);
  setup.dependOn(text ?? "");

  const published = new Set(site.uploads);
  if (uploads !== undefined)
    setup.mount({
      folder: uploads,
      place: (name) =>
        published.has(name.normalize()) ? { name: UPLOADS.slice(1) + name, verbatim: true } : undefined,
    });
  setup.transform({
    stage: "html",
    apply(body, _entry, blog) {
      if (STYLED.test(body)) blog.need({ stylesheet: STYLE_SHEET });
      return body;
    },
  });
  setup.transform({
    stage: "html",
    // Before Markdown's, which gives a page with maths its styles.
    order: { when: "early", after: "shortcodes" },
    apply: (body, _entry, blog) => (body.includes("$latex") ? withMaths(body, blog) : body),
  });
  setup.route({
    match: STYLE_SHEET,
    cacheable: true,
    answer(ctx) {
      new Header(ctx.header).type("text/css");
      ctx.output = STYLE;
    },
  });
  return addOldAddresses(setup, site);
}
