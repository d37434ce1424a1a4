import assert from "node:assert/strict";
import { defaultPlugins, mathjax } from "blosxom-ts/plugins";
import { bare, blogOf, post } from "../../helpers/blog.js";

async function open(files, options) {
  return blogOf({ ...bare({ story: "$body" }), ...files }, { plugins: [defaultPlugins(), mathjax(options)] });
}

/** Each formula as [inline] or [block]. */
const outline = (text) =>
  text
    .replace(/<math([^>]*)>.*?<\/math>/gs, (_, rest) => (rest.includes('"block"') ? "[block]" : "[inline]"))
    .replace(/<\/?p>|^<link [^>]*temml.css">/g, "")
    .trim();

describe("mathjax", () => {
  const CASES = {
    "$a_1$ and $b_1$": "[inline] and [inline]",
    "\\(x^2\\) and \\\\(y\\\\)": "[inline] and [inline]",
    "$$\na*b*c\n$$": "[block]",
    "So \\(\\begin{align}a &= b\\end{align}\\) and $c \\tag{1}$": "So [block] and [block]",
    "So $$a$$ is": "So [inline] is",
    "\\[ \\sum_i i \\]": "[block]",
    "\\begin{align}\na &= b \\\\\nc &= d\n\\end{align}": "[block]",
    "$$\\\\begin{cases} a \\\\\\\\ b \\\\end{cases}$$": "[block]",
    "$$\\cases{a & b \\cr c & d} \\pmatrix{1 & 2} \\displaylines{a \\\\ b}$$": "[block]",
    '<script type="math/tex">a^2</script>': "[inline]",
    "$$f\\[v\\] \\+ \\\\frac{a}{b}$$ $ [0, x) $ $\\text{a_b}$": "[inline] [inline] [inline]",
    "$n $ and $0<a,b<8$": "[inline] and [inline]",
    "- pay $$ money\n- $$ solves it": "<ul>\n<li>pay $$ money</li>\n<li>$$ solves it</li>\n</ul>",
    "$Y = \\{y\\} $ and $B_n $": "[inline] and [inline]",
    "$HOME_DIR = $": "$HOME_DIR = $",
    "5 $ and 6 $ each": "5 $ and 6 $ each",
    "A $$slip.\n\n$$\na\n$$": "A $$slip.\n[block]",
    "$Q^\\vec{a}_i t_\\max \\big{[}$": "[inline]",
    "$a \\or b \\and c \\textless \\nicefrac{1}{2}$ $\\KaTeX$ $x_\\bar y$": "[inline] [inline] [inline]",
    "$f[n](n \\geq 2)$": "[inline]",
    "$[a](/b)$": '$<a href="/b">a</a>$',
    "It costs $5, or $6.": "It costs $5, or $6.",
    "\\$a\\$ and \\[1\\]": "$a$ and [1]",
    "`$a` and `$b`": "<code>$a</code> and <code>$b</code>",
    "    $a_1$": "<pre><code>$a_1$\n</code></pre>",
  };
  for (const [typed, expected] of Object.entries(CASES))
    it(`reads ${JSON.stringify(typed)}`, async () => {
      const site = await open({ "a.md": post("title: A", typed) });
      assert.equal(outline(await site.text("/a.html")).replace(/<pre[^>]*>/, "<pre>"), expected);
    });

  it("reads a classic entry, and leaves a post with math: false alone", async () => {
    const site = await open({ "a.txt": "A\n$a &lt; b$", "b.md": post("math: false", "$a$") });
    assert.match(await site.text("/a.html"), /<mi>a<\/mi><mo>&lt;<\/mo>/);
    assert.equal(outline(await site.text("/b.html")), "$a$");
  });

  it("knows the config's macros, and a post's own", async () => {
    const typed = "$\\R$ $\\newcommand{\\half}[1]{\\frac{#1}{2}}$ $\\half{x}$";
    const site = await open({ "a.md": post("title: A", typed) }, { macros: { "\\R": "\\mathbb{R}" } });
    assert.match(await site.text("/a.html"), /ℝ.*<mfrac><mi>x<\/mi>/s);
  });

  it("shows TeX that it cannot read as text", async () => {
    const site = await open({ "a.md": post("title: A", "$\\nothing{<b>}$") });
    assert.equal(outline(await site.text("/a.html")), "$\\nothing{&lt;b&gt;}$");
  });
});

describe("numbered equations", () => {
  it("count from 1 in each post, and a reference shows its number", async () => {
    const tex =
      "$\\eqref{b}$ $\\ref{t}$\n\n\\begin{align}a\\\\b\\label{b}\\\\c\\tag{X}\\label{t}\\end{align}";
    const site = await open({ "a.md": post("title: A", tex), "b.md": post("title: B", tex) });
    const shown = (await site.text("/")).replace(/<[^>]*>|\s/g, "");
    assert.equal(shown, "(2)Xa(1)b(2)c(X)".repeat(2));
  });
});
