import assert from "node:assert/strict";
import { post } from "../../../helpers/blog.js";
import { assertAnswers, eachBody, importOf, numbered, SVG } from "../../../helpers/import.js";

const DATED = "title: Tea & Cake\ndate: 2020-01-02";

describe("an imported Eleventy site", () => {
  describe("from its root", () => {
    let site;
    before(async () => {
      site = await importOf({
        "eleventy.config.js": `throw new Error("It ran");\nexport default (config) => {
          config.addPassthroughCopy({ public: "/", "src/keys": ".well-known" });\n config.addPassthroughCopy("src/files");
          return { dir: { input: "src" } };\n};`,
        "src/_data/site.json": '{\n  "title": "Notes",\n  "url": "https://e.example"\n}',
        "src/posts/posts.json": `{ "tags": "post", "permalink": "/{{ page.date | date: '%Y' }}/{{ title | slugify }}/" }`,
        "src/posts/a.md": post(`${DATED}\ntags: cup\nauthor: "[Ann](https://a.example)"`),
        "src/posts/b.md": post(`${DATED}\npermalink: false`),
        "src/posts/c.md": post(`${DATED}\ndraft: true`),
        "src/notes/notes.11tydata.js":
          "export default { permalink: (data) => `/n/$" + "{slugify(data.slug || data.page.fileSlug)}/` };",
        "src/notes/2020-03-04-short.md": post("title: Short"),
        "src/now.njk": post("title: Now", "<p>{{ site.title }}</p>"),
        "src/posts/drafts/idea.md": post(DATED.replace("Tea", "Idea")),
        "src/posts/d.md": post(DATED.replace("Tea", "Own")),
        "src/posts/d.11tydata.js": "export default { draft: true };",
        "src/people/people.11tydata.js": "module.exports = { permalink: false };",
        "src/people/ann.md": post(DATED),
        "src/about.md": post("title: About"),
        "src/feed.njk": post(
          "permalink: /feed.xml",
          "<feed>{% for post in collections.post %}{% endfor %}</feed>",
        ),
        "src/_includes/note.md": post(DATED),
        "src/files/a.csv": "a,b",
        "src/keys/key.txt": "Key",
        "public/a.svg": SVG,
        "README.md": "Read me.",
      });
    });

    it("publishes what Eleventy did, where it did, and nothing else", () =>
      assert.deepEqual(site.published, [
        "page /about/",
        "page /now/",
        "published /2020/tea-and-cake/",
        "published /n/short/",
      ]));

    it("answers the old site's other addresses", () =>
      assertAnswers(site, {
        "/a.svg": 200,
        "/files/a.csv": 200,
        "/feed.xml": 200,
        "/tags/cup/": 200,
        "/tags/post/": 404,
      }));

    it("shows an author's name without its Markdown", () =>
      assert.equal(site.entries.find(({ name }) => name === "a").meta.author, "Ann"));

    it("says what it did not run or publish", () =>
      assert.match(
        site.report,
        /\.well-known.*notes\.11tydata\.js is JavaScript.*feed\.njk.*eleventy\.config\.js is not run/s,
      ));
  });

  describe("in its bodies", () =>
    eachBody(
      [
        ["{{ title | upcase }} at {{ site.name }}", "<p>TEA &amp; CAKE at Notes</p>"],
        [
          '{% set a = "b" %}{% if a == "c" %}c{% elif a %}{{ a | replace("b", "d") }}{% endif %}{# no #}',
          "<p>d</p>",
        ],
        ['{% include "note.njk" %}', "<aside>Notes</aside>"],
        ["{% raw %}`{{ title }}`{% endraw %}", "<p><code>{{ title }}</code></p>"],
        ['{% image "./cup.svg", "A cup" %}', /<img src="\/posts\/cup\.svg" alt="A cup"/],
        [`<img src="{% cdn 'cup.svg' %}" alt="">`, '<img src="/posts/cup.svg" alt="">'],
        [
          "::: note Mind\nThe *gap*\n:::\n\n:::",
          '<div class="note"> <p>Mind</p> <p>The <em>gap</em></p> </div> <p>:::</p>',
        ],
        [
          "1. Boil\n\n    :::tip\n    Slowly\n    :::",
          /^<ol> <li> <p>Boil<\/p> <div class="tip"> <p>Slowly<\/p> <\/div> <\/li>/,
        ],
        [":::tip[Mind]\nIt\n:::", '<div class="tip"> <p>Mind</p> <p>It</p> </div>'],
        [':::tip{title="Mind"}\nIt\n:::', '<div class="tip"> <p>Mind</p> <p>It</p> </div>'],
        [":::tip Mind :::\n\nOn", '<div class="tip"> <p>Mind</p> </div> <p>On</p>'],
        ["> :::tip\n> It\n> :::", '<blockquote> <div class="tip"> <p>It</p> </div> </blockquote>'],
        ["- :::tip\n  It\n  :::", '<ul> <li> <div class="tip"> <p>It</p> </div> </li> </ul>'],
        ["Code:\n\n    :::tip\n    :::", /^<p>Code:<\/p> <pre.*:::tip :::/],
        ["A\n\n![A *cup*](cup.svg)", /<figure>.*<img.*<figcaption> <p>A <em>cup/],
        ["{% callout %}Own *words*{% endcallout %}", /Own <em>words<\/em>/],
      ],
      async (bodies) => {
        const site = await importOf({
          ".eleventy.js": "markdown.use(figures, { figcaption: true });",
          "_data/site.json": '{ "name": "Notes" }',
          "_includes/note.njk": "<aside>{{ site.name }}</aside>",
          "posts/cup.svg": SVG,
          ...numbered(
            bodies,
            (i) => `posts/p${i}.md`,
            (body) => post(DATED, body),
          ),
        });
        return (i) => site.body(`/posts/p${i}/`);
      },
    ));
});
