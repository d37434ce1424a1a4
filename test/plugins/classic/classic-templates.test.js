import assert from "node:assert/strict";
import { classicTemplates } from "blosxom-ts/plugins";
import { bare, blogOf, dated, matches } from "../../helpers/blog.js";

describe("classicTemplates", () => {
  const open = (files) =>
    blogOf(
      { "x/a.txt": dated("2004-09-17", "A & B\n<?$title>$fn</?>"), ...files },
      { plugins: [classicTemplates()] },
    );

  for (const [story, expected] of Object.entries({
    "<$title /> <$fn> $fn <$body/>": "A & B a a <?$title>$fn</?>",
    "<?$title>1<?$none>2</?><?!$none>3</?></?><?!$title>4<?$title>5</?></?>": "13",
    '<?$path eq="/x">1</?><?$path ne="/x">2</?><?$fn eq="$fn">3</?>': "13",
    '<?$da gt="9" lt="20">1</?><?$da lt="9">2</?><?$mo gt="Aug">3</?>': "13",
    '<?$title like="^A .>? B$">1</?><?$title unlike="(?i)a">2</?>': "1",
    "?{$title [$fn]}?{$none 2}?{!$none 3}?{!$title 4}?{$excerpts::cut 5}?{!$path_info_yr 6}": "[a]36",
    "?{$path=/x 1}?{$path!=/x 2}?{$da>9 3}?{$da<9 4}?{$none!=a 5}": "13",
    "a {b} ?{$fn {c} ?{$none d}<?$fn>e</?>} f ? {g}": "a {b} {c} e f ? {g}",
    '<?xml version="1.0"?>': '<?xml version="1.0"?>',
  })) {
    it(`fills ${story}`, async () => assert.equal(await (await open(bare({ story }))).text("/"), expected));
  }

  it("names the file and line of a broken condition once, and shows the rest of the page", async () => {
    for (const broken of [
      "<?$title>",
      "<?$none>",
      "</?>",
      '<?$title is="x"></?>',
      '<?$title like="("></?>',
      "?{$none ",
    ]) {
      const site = await open(bare({ story: `<?$fn>a</?>\n${broken}b\n<?$none>c</?>d` }));
      assert.deepEqual([await site.text("/"), await site.text("/x/")], ["a\nb\nd", "a\nb\nd"]);
      assert.deepEqual(matches(site.logs.join(), /(\w+\.html:\d+): /g), ["story.html:2"]);
    }
  });

  it("names the line of one in a single-file theme", async () => {
    const site = await open({
      "themes/list/page": "<!-- blosxom head -->\nA\n<!-- blosxom story -->\nB\n<?$fn>",
    });
    assert.equal(await site.status("/index.list"), 200);
    assert.match(site.logs[0], /page:5: /);
  });

  it("reads a single-file theme, and follows an edit to it", async () => {
    const page = (word) =>
      `<!-- blosxom content_type text/plain -->\r\n<!-- blosxom head -->\r\n${word}:<!-- blosxom story -->\r\n[<$fn />]<!-- blosxom foot -->\r\nend`;
    const site = await open({ "themes/list/page": page("Old") });
    const { headers, text } = await site.request("/index.list");
    assert.deepEqual(
      [headers.get("content-type"), text, await site.status("/index.other")],
      ["text/plain; charset=UTF-8", "Old:[a]end", 404],
    );
    site.write({ "themes/list/page": page("New") });
    assert.equal(await site.text("/index.list"), "New:[a]end");
  });

  it("keeps each blog's themes apart when one plugin serves two", async () => {
    const plugins = [classicTemplates()];
    const withTheme = (word) =>
      blogOf({ "a.txt": "A\n", "themes/list/page": `<!-- blosxom head -->\n${word}` }, { plugins });
    const [first, second] = [await withTheme("First"), await withTheme("Second")];
    assert.equal(await second.text("/index.list"), "Second");
    assert.equal(await first.text("/index.list"), "First");
  });
});
