import assert from "node:assert/strict";
import { post } from "../helpers/blog.js";
import { assertAnswers, importOf } from "../helpers/import.js";

const hexoSite = (config, posts, more = {}) =>
  importOf({
    "_config.yml": `source_dir: source\n${config}`,
    ...Object.fromEntries(
      Object.entries(posts).map(([name, front]) => [
        `source/_posts/${name}.md`,
        post(`date: 2020-01-02\n${front}`),
      ]),
    ),
    ...more,
  });
const BY_NAME = "permalink: :title/\n";

describe("an imported Hexo site", () => {
  it("keeps back the posts whose tag had a password, and names them", async () => {
    const site = await hexoSite(`${BY_NAME}encrypt: { tags: [{ name: diary, password: abc }] }`, {
      a: "tags: [tea]",
      b: "tags: [tea, diary]",
      c: 'tags: [diary]\npassword: ""',
    });
    assert.deepEqual(site.published, ["published /a/", "published /c/"]);
    assert.match(site.report, /These are drafts, in case .*: b\.md\./);
  });

  it("leaves out what ignore and skip_render did, and unlists by the key of hide_posts", async () => {
    const site = await hexoSite(
      `${BY_NAME}ignore: ["**/wip/**"]\nskip_render: ["_posts/notes/**"]\nhide_posts: { filter: sage }`,
      { a: "", b: "sage: true", "wip/c": "", "notes/d": "" },
    );
    assert.deepEqual(site.published, ["page /b/", "published /a/"]);
    await assertAnswers(site, { "/notes/d.md": 404 });
  });

  it("finds a date under its theme's own key", async () => {
    const { published } = await hexoSite("", {}, { "source/_posts/a.md": post("written: 2015-11-14") });
    assert.deepEqual(published, ["published /2015/11/14/a/"]);
  });

  it("begins its report with a token that a post lacks, or a script that makes permalinks", async () => {
    const site = await hexoSite("permalink: posts/:abbrlink/", { a: "abbrlink: 1f", b: "" });
    assert.match(site.report, /^Warning: addresses will change\.\n.*the permalink of b\.md\./);
    assert.match((await site.run("check")).stdout, /b\.md: warning: :abbrlink in the permalink has no value/);
    const script = { "scripts/p.js": 'hexo.extend.filter.register("post_permalink", lower);' };
    assert.match(
      (await hexoSite("", { a: "" }, script)).report,
      /^Warning: addresses will change\.\n.*scripts\/p\.js makes/,
    );
  });
});
