import assert from "node:assert/strict";
import path from "node:path";
import { post } from "../helpers/blog.js";
import { blosxom, ROOT, readTree, scratch, writeFiles } from "../helpers/site.js";

describe("blosxom import", () => {
  async function imported(files, what) {
    const [old, out] = [scratch(), scratch()];
    writeFiles(old, files);
    const before = readTree(old);
    const result = await blosxom(out, ["import", path.join(old, what)]);
    const rows = result.code === 0 ? JSON.parse((await blosxom(out, ["list", "--json"])).stdout) : [];
    assert.deepEqual(readTree(old), before);
    return { ...result, out, rows: Object.fromEntries(rows.map((row) => [row.file, row])) };
  }

  it("lists whom a restricted post is for", async () => {
    const { out, rows } = await imported(
      { "a.md": post("title: A\nvisibleTo: paid"), "b.md": post("title: B") },
      "",
    );
    assert.deepEqual([rows["a.md"].visibleTo, rows["b.md"].visibleTo], [["paid"], undefined]);
    assert.match((await blosxom(out, ["list"])).stdout, /A \(only for paid\)\n/);
  });

  it("makes a place for the blog's own plugins, but loads no folder that was there", async () => {
    const plugin = 'export default { name: "own", setup: () => console.error("It ran.") };';
    const { out } = await imported(
      { "_config.yml": "title: T", "_posts/2020-01-02-a.md": post("title: A") },
      "",
    );
    writeFiles(out, { "plugins/own.js": plugin });
    assert.match((await blosxom(out, ["list"])).stderr, /It ran\./);
    assert.match(readTree(out)[".gitignore"], /^state\/\*$/m);

    const old = scratch();
    writeFiles(old, {
      "_config.yml": "title: T",
      "_posts/2020-01-02-a.md": post("title: A"),
      "plugins/own.js": plugin,
    });
    assert.equal((await blosxom(old, ["import", "."])).code, 0);
    const { code, stderr } = await blosxom(old, ["list"]);
    assert.deepEqual([code, stderr], [0, ""]);
  });

  it("carries a Blosxom blog's settings and dates over, and runs no Perl", async () => {
    const { stdout, rows, out } = await imported(
      {
        "blosxom.cgi": `#!/usr/bin/perl\npackage blosxom;\n# $blog_title = "Commented";\n$blog_title = "Ann's \\"notes\\" \\@ home";\nmy $base = '/home/ann';
          $datadir = "$base/data"; # posts\n$plugin_dir = $base . '/plugins';\n$plugin_state_dir = "$plugin_dir/state";\n$num_entries = 40;
          $blog_description = \`touch ran\`;\n$url = "";\nuse FileHandle;\n$url = url();\n$depth = 9;\n`,
        "blosxom.conf": "$num_entries = 2;\n$file_extension = 'blog';\n1;",
        "data/a.blog": "A\n",
        "data/x/it's.blog": "B\n",
        "data/x/c.blog": "C\n",
        "data/d.blog": "D\nmeta-creation_date: 25/12/2001\n",
        "data/e.blog": "E\nmeta-creation_date: 1/2/2001\n",
        "data/head.html": "<$blog_title />|<$num_entries />|<$depth />|",
        "plugins/00entries_index": "",
        "plugins/amazon": "",
        "plugins/off_": "",
        "plugins/state/.entries_index.index":
          "$VAR1 = {\n '/home/ann/data/a.blog' => 1084784400,\n '/home/ann/data/x/it\\'s.blog' => '1084784460',\n '/home/ann/data/gone/a.blog' => 900000000\n};",
        "plugins/state/entries_cache.index": "/home/ann/data/x/c.blog=>1084784520\n",
      },
      "blosxom.cgi",
    );
    assert.deepEqual(
      ["a.blog", "x/it's.blog", "x/c.blog", "e.blog"].map((file) => rows[file].date.slice(0, 16)),
      ["2004-05-17T09:00", "2004-05-17T09:01", "2004-05-17T09:02", "2001-02-01T00:00"],
    );
    assert.match(
      stdout,
      /blosxom\.cgi:10: only Perl can work out \$blog_description.*entries_index: stableDates.*amazon: no equivalent\nNext/s,
    );
    assert.match((await blosxom(out, ["render", "/"])).stdout, /Ann's "notes" @ home\|2\|0\|/);
    assert.equal((await blosxom(out, ["import", out, "--entries", ROOT])).code, 1);
  });

  it("keeps a Jekyll site's addresses", async () => {
    const { rows } = await imported(
      {
        "_config.yml": "title: J # c\npermalink: pretty\ntimezone: Asia/Tokyo\n",
        "_posts/2020-01-02-tea.md": post("category: news"),
      },
      "",
    );
    assert.deepEqual(
      [rows["2020-01-02-tea.md"].url, rows["2020-01-02-tea.md"].date],
      ["/news/2020/01/02/tea/", "2020-01-02T00:00:00+09:00"],
    );
  });

  it("keeps a Blosxom blog's feed ids and its category named pages", async () => {
    const { out, rows } = await imported(
      { "blosxom.conf": "$datadir = 'data'; $url = 'http://a.example';", "data/pages/a.txt": "A" },
      "",
    );
    assert.equal(rows["pages/a.txt"].status, "published");
    assert.match(
      (await blosxom(out, ["render", "/index.rss"])).stdout,
      /"false">http:\/\/a\.example\/pages\/a</,
    );
  });

  const SITES = {
    Hugo: [
      {
        "hugo.toml": 'title = "H"\n[permalinks]\nposts = "/:year/:title/"\n',
        "content/posts/a.md": post("title: My First Post\ndate: 2020-01-01"),
        "content/notes/2020-01-02-My Trip.md": "Text",
        "content/about.md": "Text",
      },
      "page /about/, published /2020/my-first-post/, published /notes/2020-01-02-my-trip/",
    ],
    Zola: [
      {
        "config.toml": 'base_url = "https://z.example"\n',
        "content/blog/2021-03-04_Café_post.md": "Text",
        "content/blog/two.md": '+++\npath = "custom/two"\n+++\n',
      },
      "published /blog/cafe-post/, published /custom/two/",
    ],
    Jekyll: [
      {
        "_config.yml":
          "permalink: /:slug/\ndefaults:\n  - scope: { path: _posts/own }\n    values: { published: false }\n",
        "_posts/own/2020-01-01-a.md": "Text",
        "_posts/2020-01-02-b.md": post("tags: x y"),
      },
      "draft /a/, published /b/ x y",
    ],
    Pyblosxom: [
      { "config.py": 'py["ignore_directories"] = ["own"]\n', "entries/own/a.txt": "A", "entries/b.txt": "B" },
      "draft /own/a.html, published /b.html",
    ],
  };
  for (const [engine, [files, expected]] of Object.entries(SITES)) {
    it(`gives each post of a ${engine} site the status and address that it had`, async () => {
      const rows = Object.values((await imported(files, "")).rows);
      assert.deepEqual(
        rows.map(({ status, url, tags }) => [status, url, ...tags]).sort(),
        expected.split(", ").map((row) => row.split(" ")),
      );
    });
  }

  it("says what to do when the posts are not where the settings say", async () => {
    const { code, stderr } = await imported(
      { "blosxom.conf": "$datadir = '/no/such/place';" },
      "blosxom.conf",
    );
    assert.deepEqual([code, /blosxom\.conf: .*--entries/.test(stderr)], [1, true]);
  });
});
