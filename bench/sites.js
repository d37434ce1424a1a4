// The same blog, set up for each engine.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { writeCorpus } from "./corpus.js";
import { ROOT, write } from "./measure.js";
import { realBodies } from "./real-posts.js";

const URL = "https://example.org";

/** POSTS names folders of real Markdown posts, as PATH does folders of programs. Without it, posts are generated. */
export function corpus(work, count, format = "md", isGenerated = false) {
  const folders = isGenerated ? undefined : process.env.POSTS?.split(path.delimiter);
  const dir = path.join(work, `${format}-${count}${isGenerated ? "-generated" : ""}`);
  if (!fs.existsSync(dir)) writeCorpus(dir, count, format, folders && realBodies(folders));
  return dir;
}

/** With the default plugins, and those named in `more`. Hugo has no date archives, so there are none. */
export function ourSite(work, name, entries, more = []) {
  const dir = path.join(work, name);
  const config = { title: "Bench", url: URL, timezone: "UTC", entries, build: { dateArchives: false } };
  const names = ["defaultPlugins", ...more];
  write(dir, {
    "blosxom.config.ts":
      more.length === 0
        ? `export default ${JSON.stringify(config)};`
        : `import { ${names} } from "blosxom-ts/plugins";
          export default { ...${JSON.stringify(config)}, plugins: [${names.map((each) => `${each}()`)}] };`,
  });
  return dir;
}

const STORY = `<article><h2><a href="{{ .Permalink }}">{{ .Title }}</a></h2><time>{{ .Date.Format "January 2, 2006" }}</time>{{ .Content }}`;
const TAGS = `<ul>{{ range .GetTerms "tags" }}<li><a href="{{ .Permalink }}">{{ .Title }}</a></li>{{ end }}</ul>`;
const frame = (content, head = "") =>
  `<!doctype html><html lang="en"><head><title>{{ .Title }}</title>${head}</head><body><header>{{ site.Title }}</header><main>${content}</main></body></html>`;

const POSTS = "(cond .IsHome site.RegularPages .Pages)";
const OPEN_GRAPH = `<link rel="canonical" href="{{ .Permalink }}">{{ template "_internal/opengraph.html" . }}`;

/** A page for each post, every page of every list, three feeds for each list, and a sitemap. */
const HUGO = {
  "config.toml": `baseURL = "${URL}"\ntitle = "Bench"\n[pagination]\npagerSize = 40\n[taxonomies]\ntag = "tags"
    [markup.goldmark.renderer]\nunsafe = true\n[markup.highlight]\nnoClasses = false
    [mediaTypes."application/atom+xml"]\nsuffixes = ["atom"]\n[outputFormats.Atom]\nmediaType = "application/atom+xml"\nisPlainText = true
    [outputs]\n${["home", "section", "term"].map((kind) => `${kind} = ["HTML", "RSS", "Atom", "JSON"]`).join("\n")}\ntaxonomy = ["HTML"]\n`,
  "layouts/_default/single.html": frame(
    `${STORY}${TAGS}</article>{{ with .Prev }}<a href="{{ .Permalink }}">{{ .Title }}</a>{{ end }}{{ with .Next }}<a href="{{ .Permalink }}">{{ .Title }}</a>{{ end }}`,
    OPEN_GRAPH,
  ),
  "layouts/_default/list.html": frame(
    `{{ range (.Paginate ${POSTS}).Pages }}${STORY}${TAGS}</article>{{ end }}{{ with .Paginator.Next }}<a href="{{ .URL }}">Older</a>{{ end }}`,
    OPEN_GRAPH,
  ),
  "layouts/_default/terms.html": frame(
    `{{ range .Pages }}<a href="{{ .Permalink }}">{{ .Title }}</a>{{ end }}`,
  ),
  "layouts/_default/rss.xml": `<rss version="2.0"><channel>{{ range first 40 ${POSTS} }}<item><title>{{ .Title }}</title><link>{{ .Permalink }}</link><description>{{ .Content | html }}</description></item>{{ end }}</channel></rss>`,
  "layouts/_default/list.atom": `<feed>{{ range first 40 ${POSTS} }}<entry><title>{{ .Title }}</title><id>{{ .Permalink }}</id><content type="html">{{ .Content | html }}</content></entry>{{ end }}</feed>`,
  "layouts/_default/list.json": `{"items": [{{ range $i, $post := first 40 ${POSTS} }}{{ if $i }},{{ end }}{{ dict "id" .Permalink "title" .Title "content_html" .Content | jsonify }}{{ end }}]}`,
};

/** With `uglyURLs` Hugo writes `post.html` as we do, and not a folder for each post. */
export function hugoSite(work, entries) {
  const dir = path.join(work, "hugo");
  write(dir, {
    ...HUGO,
    "config.toml": `contentDir = ${JSON.stringify(entries)}
uglyURLs = true
${HUGO["config.toml"]}`,
  });
  return dir;
}

export function eleventySite(work, entries) {
  const dir = path.join(work, "eleventy");
  const list = `<!doctype html><title>Bench</title>{% for post in posts | reverse %}{% if loop.index <= 40 %}<article><h2>{{ post.data.title }}</h2>{{ post.content | safe }}</article>{% endif %}{% endfor %}`;
  write(dir, {
    "eleventy.config.mjs": `export default (eleventy) => {
      eleventy.addGlobalData("layout", "post.njk");
      eleventy.addGlobalData("permalink", () => ({ page }) => page.filePathStem + ".html");
      return { markdownTemplateEngine: false, dir: { input: "posts", output: "site" } };
    };`,
    "posts/_includes/post.njk":
      "<!doctype html><title>{{ title }}</title><article><h2>{{ title }}</h2>{{ content | safe }}</article>",
    "posts/index.njk": `---\nlayout: false\neleventyExcludeFromCollections: true\n---\n{% set posts = collections.all %}${list}`,
  });
  fs.cpSync(entries, path.join(dir, "posts"), { recursive: true });
  return dir;
}

/** Two Koa apps: one that only sends these bytes, and one with the blog in `dir` as its middleware. */
export function koaApps(work, dir, body) {
  const start = `import fs from "node:fs";
    import { createRequire } from "node:module";
    const app = new (createRequire(${JSON.stringify(ROOT)})("koa"))();`;
  const listen = '.listen(process.argv[2], "127.0.0.1");';
  const built = (name) => JSON.stringify(pathToFileURL(path.join(ROOT, "dist", name)));
  write(work, {
    "koa/index.html": body,
    "koa/bare.mjs": `${start} const body = fs.readFileSync("index.html");
      app.use((ctx) => { ctx.type = "html"; ctx.body = body; })${listen}`,
    "koa/middleware.mjs": `${start} import { createBlog } from ${built("index.js")};
      import { blogMiddleware } from ${built("koa.js")};
      app.use(blogMiddleware(await createBlog(${JSON.stringify(path.join(dir, "blosxom.config.ts"))})))${listen}`,
  });
  return path.join(work, "koa");
}
