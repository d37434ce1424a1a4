import assert from "node:assert/strict";
import { post } from "../helpers/blog.js";
import { assertAnswers, importOf, SVG } from "../helpers/import.js";

const dated = (more = "", body = undefined) => post(`title: Green Tea\ndate: 2020-01-02\n${more}`, body);
/** `#{` stands for the start of an expression in a template. */
const script = (text) => text.replaceAll("#{", "${");
const astro = (route, text = 'await render((await getCollection("blog"))[0]);') => ({
  "astro.config.mjs": "",
  [`src/pages/${route}.astro`]: text,
});
const collections = (loaders) =>
  Object.entries(loaders)
    .map(
      ([name, [base, pattern = '"**/*.md"']]) =>
        `const ${name} = defineCollection({ loader: glob({ pattern: ${pattern}, base: "./${base}" }) });`,
    )
    .join("\n");
const next = (route, text = "<MDXRemote />") => ({ "next.config.js": "", [`app/${route}/page.tsx`]: text });
const gatsby = (folder, code) => ({
  "gatsby-config.js": script(
    `[{ resolve: "gatsby-source-filesystem", options: {\npath: \`#{__dirname}/${folder}\`,\n} }]`,
  ),
  "gatsby-node.js": script(code),
});
const BY_FILE = 'createNodeField({ name: "slug", value: createFilePath({ node, getNode }) });';

const SITES = {
  "Astro: folders with an underscore that the code drops from addresses": [
    {
      ...astro("posts/[...slug]"),
      "src/content.config.ts": collections({ blog: ["src/data/blog", '"**/[^_]*.md"'] }),
      "src/utils/getPath.ts": 'filePath.split("/").filter(part => !part.startsWith("_"));',
      ...Object.fromEntries(
        ["a", "_2023/b", "_2023/_c", "_drafts/d"].map((name) => [`src/data/blog/${name}.md`, dated()]),
      ),
    },
    ["/posts/a/", "/posts/b/"],
  ],
  "Next.js: a larger folder that the code never names is not the posts": [
    {
      ...next("blog/[slug]", 'read("content/blog"); <MDXRemote />'),
      "content/blog/a.md": dated(),
      ...Object.fromEntries([..."bcdef"].map((name) => [`thoughts/${name}.md`, dated()])),
    },
    ["/blog/a"],
  ],
  "Next.js: a route named after the posts' key id": [
    { ...next("posts/[id]"), "posts/a.md": dated("id: 150") },
    ["/posts/150"],
  ],
  "Gatsby: a post whose front matter is commented out stays hidden": [
    { ...gatsby("blog", BY_FILE), "blog/a.md": dated(), "blog/b.md": `<!-- ${dated()} -->` },
    ["/a/"],
  ],
  "Astro: a route names the key of its parameter, which can be called page": [
    {
      ...astro(
        "read/[page]",
        '(await getCollection("blog")).map((post) => ({ params: { page: post.data.id } })); <Content />',
      ),
      ...astro("read/[...page]", 'paginate(await getCollection("blog"))'),
      "src/content/blog/a.md": dated("id: own"),
    },
    ["/read/own/"],
  ],
  "Astro: a collection that no code asks for is not the posts": [
    {
      ...astro("writing/[...slug]", 'render((await getCollection("writing"))[0]);'),
      "src/content.config.ts": collections({
        writing: ["src/content/writing"],
        posts: ["src/content/posts"],
        ideas: ["src/content/writing/ideas"],
      }).replace("**/", ""),
      "src/content/writing/a.md": dated(),
      "src/content/writing/ideas/b.md": dated(),
      "src/content/posts/c.md": dated(),
      "src/content/posts/d.md": dated(),
    },
    ["/writing/a/"],
  ],
  "Astro: nor is it published for sharing their base": [
    {
      ...astro("[...slug]"),
      "src/content.config.ts": collections({
        blog: ["src/content", '"blog/*.md"'],
        journal: ["src/content", '"journal/*.md"'],
      }),
      "src/content/blog/a.md": dated(),
      "src/content/journal/b.md": dated(),
    },
    ["/blog/a/"],
  ],
  "Astro: a second collection has its exported name and its own pattern": [
    {
      ...astro("blog/[...slug]"),
      ...astro("learned/[...slug]", 'render((await getCollection("to-know"))[0]);'),
      "src/content.config.ts": `${collections({
        blog: ["src/content/blog"],
        tips: ["src/content/today", '["**/*.md", "!old/**"]'],
      })}\nexport const collections = { blog, "to-know": tips };`,
      "src/content/blog/a.md": dated(),
      "src/content/today/b.md": dated(),
      "src/content/today/old/c.md": dated(),
    },
    ["/blog/a/", "/learned/b/"],
  ],
  "Astro: a base can be a constant, and a schema can start posts as drafts": [
    {
      ...astro("blog/[...slug]", 'render((await getCollection("blog", ({ data }) => !data.draft))[0]);'),
      "src/content.config.ts": script(`const PATH = "src/content/blog";
        const blog = defineCollection({ loader: glob({ pattern: "*.md", base: \`./#{PATH}\` }),
          schema: z.object({ draft: z.boolean().default(true) }) });`),
      "src/content/blog/a.md": dated("draft: false"),
      "src/content/blog/b.md": dated(),
      "src/content/blog/notes/c.md": dated("draft: false"),
    },
    ["/blog/a/"],
  ],
  "Astro: no component is a route": [
    {
      ...astro("[...slug]"),
      "src/pages/posts/[...slug]/_parts/Edit.astro": "post",
      "src/content/posts/a.md": dated(),
    },
    ["/a/"],
  ],
  "Astro: the route of pages is not that of posts": [
    {
      ...astro("[slug]", 'render(await getEntry("pages", slug))'),
      ...astro("archives/[slug]", "render(post)"),
      "src/posts/a.md": dated(),
    },
    ["/archives/a/"],
  ],
  "Astro: one route reads two collections": [
    {
      ...astro(
        "articles/[...slug]",
        'render(getCollection("blog"), getCollection("old"), getCollection("authors"))',
      ),
      "src/content/blog/a.md": dated(),
      "src/content/old/b.md": dated(),
      "src/content/authors/ann.md": post("title: Ann"),
    },
    ["/articles/a/", "/articles/b/"],
  ],
  "Astro: a folder that no collection reads is an old copy": [
    {
      ...astro("blog/[id]", "render(post)"),
      "src/content.config.ts": 'const cms = defineCollection({ loader: glob({ base: "./src/data/new" }) });',
      "src/data/new/a.md": dated("", "[B](/blog/b/) [C](/blog/c/)"),
      "src/data/blog/b.md": dated(),
      "src/data/blog/c.md": dated(),
    },
    ["/blog/a/"],
  ],
  "Astro: a route that is named after its collection shows no other": [
    {
      ...astro("[year]/[month]/[slug]"),
      ...astro("projects/[slug]", script('render(getCollection("projects")); <a href={`/projects/#{id}`}>')),
      "src/content/blog/a.md": dated(),
    },
    ["/2020/01/a/"],
  ],
  "Astro: collections side by side, in a folder of any name": [
    {
      ...astro("essays/[id]", 'render(getCollection("essays"))'),
      ...astro("til/[...id]", 'render(getCollection("til"))'),
      "src/content.config.ts": collections({ essays: ["src/all/essays"], til: ["src/all/til"] }),
      "src/all/essays/a.md": dated(),
      "src/all/essays/b.md": dated(),
      "src/all/til/2020/c.md": dated(),
    },
    ["/essays/a/", "/essays/b/", "/til/2020/c/"],
  ],
  ...Object.fromEntries(
    [
      ['"**/*.md"', ["/a/", "/old/c/"]],
      ['"*.{md,mdx}"', ["/a/", "/b/"]],
      ['"**/[^_]*.(md|mdx)"', ["/a/", "/b/", "/old/c/"]],
      ['["**/*.md{,x}", "!old/**"]', ["/a/", "/b/"]],
      ['"**/*." + ENDINGS', ["/a/", "/b/", "/old/c/"]],
    ].map(([pattern, expected]) => [
      `Astro: only what the pattern ${pattern} loads`,
      [
        {
          ...astro("[...id]"),
          "src/content.config.ts": collections({ blog: ["src/content/blog", pattern] }),
          "src/content/blog/a.md": dated(),
          "src/content/blog/b.mdx": dated(),
          "src/content/blog/old/c.md": dated(),
        },
        expected,
      ],
    ]),
  ),
  "Astro: one collection loads what another leaves out": [
    {
      ...astro("[...id]", 'render([...(await getCollection("blog")), ...(await getCollection("more"))][0]);'),
      "src/content.config.ts": collections({
        blog: ["src/content/blog", '["**/*.md", "!more/**"]'],
        more: ["src/content/blog", '"more/*.md"'],
      }),
      "src/content/blog/a.md": dated(),
      "src/content/blog/more/b.md": dated(),
    },
    ["/a/", "/more/b/"],
  ],
  "Astro: a permalink with no slash is a slug": [
    { ...astro("[slug]"), "src/content/blog/a.md": dated("permalink: own") },
    ["/own/"],
  ],
  "Astro: the site's own marks hide a post": [
    {
      ...astro("[slug]"),
      "src/content/blog/a.md": dated("visible: true\ndisabled: false"),
      "src/content/blog/b.md": dated("visible: false"),
      "src/content/blog/c.md": dated("disabled: true"),
      "src/content/blog/private/d.md": dated(),
      "src/content/blog/_assets/e.md": dated(),
    },
    ["/a/"],
  ],
  "Astro: a translation has its language in front": [
    {
      ...astro("blog/[slug]"),
      ...astro("en/blog/[slug]"),
      "src/content/blog/a.md": dated("lang: pt"),
      "src/content/blog/a.en.md": dated(),
    },
    ["/blog/a/", "/en/blog/a/"],
  ],
  "Next.js: languages in folders": [
    {
      ...next("[lang]/[year]/[month]/[slug]"),
      "app/[lang]/archive/page.tsx": "posts",
      "lib/i18n.ts": 'export default { defaultLocale: "zh", locales: ["zh", "en"] };',
      "posts/zh/a.md": dated(),
      "posts/en/a.md": dated(),
    },
    ["/2020/01/a", "/en/2020/01/a"],
  ],
  "Next.js: a folder of posts for each language": [
    {
      ...next("[lang]/posts/[slug]"),
      "content/posts/a.md": dated(),
      "content/posts/b.md": dated(),
      "content/en-posts/a.md": dated(),
    },
    ["/en/posts/a", "/posts/a", "/posts/b"],
  ],
  "Next.js: the code wants a post to say that it is published": [
    {
      ...next("[slug]", "posts.filter((post) => post.published); <MDXRemote />"),
      "posts/a.md": dated("published: true"),
      "posts/b.md": dated("published: true"),
      "posts/c.md": dated(),
    },
    ["/a", "/b"],
  ],
  "Next.js: the code takes a post for published": [
    {
      ...next("[slug]", "posts.filter((post) => post.published); <MDXRemote />"),
      "contentlayer.config.js": 'published: { type: "boolean", default: true }',
      "posts/a.md": dated("published: true"),
      "posts/b.md": dated("published: true"),
      "posts/c.md": dated(),
    },
    ["/a", "/b", "/c"],
  ],
  "Next.js: a folder named as a language is a subject": [
    { ...next("blog/[...slug]"), "posts/ml/a.md": dated(), "posts/cs/b.md": dated() },
    ["/blog/cs/b", "/blog/ml/a"],
  ],
  "Next.js: the folders of content are categories": [
    {
      ...next("post/[...slug]"),
      "content/tea/a.md": dated(),
      "content/cake/b.md": dated(),
      "content/private/c.md": dated(),
    },
    ["/post/cake/b", "/post/tea/a"],
  ],
  "Next.js: Nextra publishes all its content": [
    {
      ...next("[[...mdxPath]]"),
      "package.json": '{ "dependencies": { "nextra": "4" } }',
      "content/Archives/a.mdx": "# A",
      "content/job/b.mdx": "# B",
    },
    ["/Archives/a", "/job/b"],
  ],
  "Next.js: a category in the route": [
    { ...next("blog/[category]/[slug]"), "posts/a.md": dated("category: Hot Drinks") },
    ["/blog/hot-drinks/a"],
  ],
  "Next.js: a route of one part, for posts in folders": [
    { ...next("blog/[slug]"), "posts/2020/a.md": dated() },
    ["/blog/a"],
  ],
  "Next.js: the code takes the date off, and links to one of two routes": [
    {
      ...next("blog/[slug]"),
      ...next("articles/[slug]"),
      "lib/posts.ts": script(
        'const slug = name.replace(/^\\d{4}-\\d{2}-\\d{2}-/, ""); href = `/articles/#{slug}`;',
      ),
      "_posts/2020-01-02-a.md": dated(),
      "_posts/2020-01-02-b.md": dated(),
      "_posts/2020-01-02-c.md": dated(),
      "_posts/2020-01-d.md": dated(),
      "_posts/2020-01-03.md": dated(),
    },
    ["/articles/2020-01-03", "/articles/a", "/articles/b", "/articles/c", "/articles/d"],
  ],
  "Gatsby: a start that the code adds": [
    {
      ...gatsby("content/blog", BY_FILE.replace("createFilePath", '"/post" + createFilePath')),
      "content/blog/a.md": dated(),
    },
    ["/post/a/"],
  ],
  "Gatsby: the path from the sourced folder on, and no folder outside it": [
    {
      ...gatsby("content", BY_FILE),
      "content/posts/a.md": dated("slug: unused"),
      "content/projects/b.md": dated(),
      "old/c.md": dated(),
    },
    ["/posts/a/", "/projects/b/"],
  ],
  "Gatsby: without its basePath": [
    { ...gatsby("src", BY_FILE.replace("getNode", 'getNode, basePath: "posts"')), "src/posts/a.md": dated() },
    ["/a/"],
  ],
  "Gatsby: a template for each folder": [
    {
      ...gatsby(
        "src",
        "createPage({ path: `blog/#{node.frontmatter.slug}` }); createPage({ path: `/tags/#{slug}` }); createPage({ path: `talks/#{node.frontmatter.slug}` });",
      ),
      "src/blog/a.md": dated("slug: one"),
      "src/talks/b.md": dated("slug: two"),
      "src/diary/c.md": dated("slug: three"),
    },
    ["/blog/one/", "/talks/two/"],
  ],
  "Gatsby: links with dates are from an older site": [
    { ...gatsby("posts", BY_FILE), "posts/2020-01-02-a.md": dated("", "[A](/2020/01/a/)") },
    ["/2020-01-02-a/"],
  ],
  "Gatsby: what its config ignores": [
    {
      ...gatsby("posts", BY_FILE),
      "gatsby-config.js": '[{ resolve: "gatsby-source-filesystem", options: { ignore: ["**/ideas/**"] } }]',
      "posts/a.md": dated(),
      "posts/ideas/b.md": dated(),
    },
    ["/a/"],
  ],
  "Next.js: a folder that the route cannot reach": [
    { ...next("[slug]"), "posts/a.md": dated(), "posts/b/index.md": dated(), "posts/old/c.md": dated() },
    ["/a", "/b"],
  ],
  "Next.js: folders of one name for three languages": [
    {
      ...next("[lang]/blog/[slug]"),
      ...Object.fromEntries(
        ["en/blog/a", "en/blog/b", "de/blog/a", "fr/blog/a"].map((name) => [`content/${name}.md`, dated()]),
      ),
    },
    ["/blog/a", "/blog/b", "/de/blog/a", "/fr/blog/a"],
  ],
  "Gatsby: a file that names the fields of its addresses": [
    {
      ...gatsby("posts", ""),
      "src/pages/on/{mdx.frontmatter__topic}/{mdx.frontmatter__slug}.js": "",
      "posts/a.md": dated("slug: one\ntopic: cups"),
    },
    ["/on/cups/one/"],
  ],
  "Gatsby: a key of the front matter, and a constant that is made of the title": [
    {
      ...gatsby(
        "posts",
        'const slug = node.frontmatter.title\n.replace(/[!.]/g, "");\ncreatePage({ path: `/#{node.frontmatter.kind}s/#{slug}` });',
      ),
      "posts/a.md": post("title: Node.js - why\ndate: 2020-01-02\nkind: note"),
    },
    ["/notes/nodejs---why/"],
  ],
  "Astro: the title, unless a post has a slug under another name": [
    {
      ...astro("posts/[slug]", "params: { slug: slugify(post.data) }; render(post)"),
      "src/content/blog/a.md": dated(),
      "src/utils/slugify.ts": "export default (post) => slug(post.postSlug ? post.postSlug : post.title);",
      "src/content/blog/b.md": dated("postSlug: own"),
    },
    ["/posts/green-tea/", "/posts/own/"],
  ],
  "Astro: a key tells a translation, which has its original's slug": [
    {
      ...astro("[...lang]/[slug]", "render(post); slug = post.data.abbrlink || post.id;"),
      "src/content/blog/a.md": dated("lang: zh\nabbrlink: cha"),
      "src/content/blog/a-en.md": dated("lang: en\nabbrlink: cha"),
    },
    ["/cha/", "/en/cha/"],
  ],
  "Astro: a collection has posts beside its folders, whose slugs stand alone": [
    {
      ...astro("[...slug]"),
      "src/content.config.ts":
        'const all = defineCollection({ loader: glob({ base: "./src/content/all" }) });',
      "src/content/all/blog/a.md": dated("slug: own"),
      "src/content/all/b.md": dated(),
    },
    ["/b/", "/own/"],
  ],
  "Astro: the code wants pub to be true": [
    {
      ...astro("[slug]", "render(posts.filter((post) => (post.data.pub ?? false) || import.meta.env.DEV))"),
      "src/content/blog/a.md": "+++\npubDate = 2020-01-02\npub = true\n+++\n",
      "src/content/blog/b.md": dated("pub: true"),
      "src/content/blog/c.md": dated(),
    },
    ["/a/", "/b/"],
  ],
  "Next.js: a language's folder has each section again": [
    {
      ...next("[lang]/notes/[slug]"),
      ...next("[lang]/trips/[slug]"),
      ...Object.fromEntries(
        ["notes/a", "notes/b", "trips/c", "en/notes/a", "en/trips/c"].map((name) => [
          `content/${name}.md`,
          dated(name.startsWith("en") ? "lang: en" : ""),
        ]),
      ),
      "content/notes/d.md": dated("lang: en"),
      "lib/i18n.ts": 'export const defaultLocale = "zh";',
    },
    ["/en/notes/a", "/en/notes/d", "/en/trips/c", "/notes/a", "/notes/b", "/trips/c"],
  ],
  "Astro: a slug that is only the last resort, and a note with no front matter": [
    {
      ...astro("[slug]", "render(post); slug = post.id || post.data.abbrlink;"),
      ...Object.fromEntries(
        [..."abcd"].map((name) => [`src/content/blog/${name}.md`, dated(`abbrlink: x${name}`)]),
      ),
      "src/content/blog/ideas.md": "# To write",
    },
    ["/a/", "/b/", "/c/", "/d/"],
  ],
  "Next.js: files in the app folder that are no pages": [
    { ...next("blog/[slug]"), "app/blog/posts/1.mdx": dated() },
    ["/blog/1"],
  ],
  "Gatsby: each folder whose files have slugs": [
    {
      ...gatsby("content", "createPage({ path: node.frontmatter.slug });"),
      "content/posts/a.md": dated("slug: /one"),
      "content/snippets/b.md": dated("slug: /snippets/two"),
      "content/jobs/c.md": dated(),
    },
    ["/one/", "/snippets/two/"],
  ],
  "Astro: a route that is only a date, beside that of the blog": [
    {
      ...astro("blog/[id]", script('render(post); link("/diary/"); link(`/blog/#{post.id}`)')),
      ...astro("diary/[year]/[month]/[day]", 'render(await getCollection("diary"))'),
      "src/content/diary/2020-01-02.md": dated(),
    },
    ["/diary/2020/01/02/"],
  ],
  "Next.js: a folder in brackets is no part of an address": [
    { ...next("posts/[...slug]"), "posts/(code)/a.md": dated() },
    ["/posts/a"],
  ],
  "Gatsby: a file among its pages, whose slug no code reads": [
    { "gatsby-config.js": "", "src/pages/Tea.mdx": dated("slug: unused") },
    ["/Tea/"],
  ],
  "Gatsby: a title in another field": [
    {
      ...gatsby("posts", `${BY_FILE} createNodeField({ name: "next", value: next.frontmatter.title });`),
      "posts/a.md": dated(),
    },
    ["/a/"],
  ],
  "Gatsby: the title": [
    { ...gatsby("posts", "createPage({ path: kebabCase(node.frontmatter.title) });"), "posts/a.md": dated() },
    ["/green-tea/"],
  ],
};

describe("import of a framework's routes", () => {
  for (const [name, [files, expected]] of Object.entries(SITES))
    it(name, async () =>
      assert.deepEqual(
        (await importOf(files)).published,
        expected.map((url) => `published ${url}`),
      ),
    );

  it("publishes the folders of the pictures that posts name, and no others", async () => {
    const site = await importOf({
      ...astro("[slug]"),
      "src/content/blog/a.md": dated(
        "",
        "![](../uploads/2020/a b.svg) ![](./_images/b.svg) ![](@/art/c.svg)",
      ),
      "src/content/uploads/2020/a b.svg": SVG,
      "src/content/blog/_images/b.svg": SVG,
      "src/content/blog/_wip/d.svg": SVG,
      "src/art/c.svg": SVG,
      "src/scans/e.svg": SVG,
    });
    const sources = [...(await site.body("/a/")).matchAll(/src="(.*?)"/g)].map(([, src]) => decodeURI(src));
    assert.deepEqual(sources, ["/uploads/2020/a b.svg", "/_images/b.svg", "/art/c.svg"]);
    await assertAnswers(site, {
      ...Object.fromEntries(sources.map((src) => [src, 200])),
      ...{ "/_wip/d.svg": 404, "/scans/e.svg": 404 },
    });
  });

  it("hides the picture of a post whose name starts with _, and sends the old list of posts home", async () => {
    const site = await importOf({
      ...astro("blog/[slug]"),
      "src/content/blog/a.md": dated("", "![](../../assets/a.svg)"),
      "src/content/blog/_b.md": dated("", "![](../../assets/b.svg)"),
      ...{ "src/assets/a.svg": SVG, "src/assets/b.svg": SVG },
    });
    await assertAnswers(site, {
      "/assets/a.svg": 200,
      "/assets/b.svg": 404,
      "/blog/": "/",
      "/archives/": "/archive/",
    });
  });

  it("names the posts that lack the key which publishes them", async () => {
    const [files] = SITES["Next.js: the code wants a post to say that it is published"];
    const site = await importOf(files);
    assert.match(site.report, /These are drafts.*: c\.md\./);
    assert.match((await site.run("check")).stdout, /c\.md.*lacks "published: true"/);
  });

  it("carries Gatsby's redirects, and warns first of a prefix that it may have used", async () => {
    const files = {
      ...gatsby("posts", `${BY_FILE} createRedirect({ fromPath: "/old/", toPath: "/a/" });`),
      "gatsby-config.js": 'export default { pathPrefix: "/notes", siteUrl: "https://tea.example" };',
      "posts/a.md": dated(),
    };
    const site = await importOf(files);
    await assertAnswers(site, { "/old/": "/a/" });
    assert.match(site.report, /^Warning: addresses will change\.\n.*the path \/notes/);
    const below = await importOf({
      ...files,
      "package.json": '{ "scripts": { "build": "gatsby build --prefix-paths" } }',
    });
    assert.match(below.config, /url: "https:\/\/tea.example\/notes"/);
  });

  it("leaves out a redirect that only changes the last slash", async () => {
    const site = await importOf({
      ...next("posts/[slug]"),
      "next.config.js":
        'redirects: () => [{ source: "/posts/a/", destination: "/posts/a", permanent: true }]',
      "posts/a.md": dated(),
    });
    await assertAnswers(site, { "/posts/a": 200, "/posts/a/": "/posts/a" });
  });

  it("keeps a temporary redirect so, and answers where the first language had a prefix", async () => {
    const site = await importOf({
      ...next("[locale]/blog/[slug]"),
      "next.config.js": 'redirects: () => [{ source: "/now", destination: "/blog/a", permanent: false }]',
      "lib/code.ts": 'use(rehypePrettyCode, { defaultLang: "js" })',
      "lib/i18n.ts": 'export const defaultLang = "zh"; export const all = ["zh", "en"];',
      "posts/zh/a/index.md": dated("", "![](./cup.svg)"),
      "posts/zh/a/cup.svg": SVG,
      "posts/zh/b/cup.svg": SVG,
      "posts/en/a/index.md": dated("", "![](./cup.svg)"),
    });
    await assertAnswers(site, { "/blog/a": 200, "/zh/blog/a": "/blog/a", "/en/blog/a": 200 });
    assert.equal((await site.request("/now")).status, 302);
    assert.match(await site.body("/en/blog/a"), /src="[^"]*\/a\/cup.svg"/);
  });

  it("does not take the path of Gatsby's sitemap for that of its feed", async () => {
    const site = await importOf({
      "gatsby-config.js": `[{ resolve: "gatsby-plugin-sitemap", options: { output: "/sitemap.xml" } }, "gatsby-plugin-feed"]`,
      "posts/a.md": dated(),
    });
    assert.match((await site.request("/sitemap.xml")).text, /<urlset/);
    assert.match((await site.request("/rss.xml")).text, /<rss/);
  });

  it("reads Markdoc, with its tags as shortcodes", async () => {
    const body =
      '# Cups {% .wide %}\n\n{% note kind="hot" %}\n*Mind*\n{% /note %}\n\n{% youtube id="abc" /%} `{% a /%}`';
    const site = await importOf({ ...astro("[slug]"), "src/content/blog/a.mdoc": dated("", body) });
    assert.match(
      await site.body("/a/"),
      /^<h\d[^>]*>Cups<.*<em>Mind<\/em>.*watch\?v=abc.*<code>\{% a \/%\}<\/code>/,
    );
  });

  it("shows the day in the site's zone, or else in UTC as its build did", async () => {
    const files = {
      ...astro("[slug]"),
      "src/content/blog/a.md": post("title: A\ndate: 2020-01-02T01:00:00+09:00"),
    };
    const dayWith = async (more) =>
      /datetime="(.{10})/.exec(await (await importOf({ ...files, ...more })).page("/a/"))[1];
    assert.equal(await dayWith({}), "2020-01-01");
    for (const code of ['const SITE = { timezone: "Asia/Tokyo" };', 'dayjs(date).tz("Asia/Seoul")'])
      assert.equal(await dayWith({ "src/lib/dates.ts": code }), "2020-01-02", code);
  });
});
