import assert from "node:assert/strict";
import { underBoth } from "../../helpers/adapters.js";
import { matches, post, withoutThemeScript } from "../../helpers/blog.js";
import { eventually, makeSite } from "../../helpers/site.js";

const FILES = {
  "once.md": post(
    "title: Once\ndate: 2020-01-05",
    `${"Filler words. ".repeat(60)}A café at last. ${"More filler. ".repeat(30)}`,
  ),
  "often.md": post(
    "title: Often\ndate: 2020-01-04",
    "Cafe, cafés and CAFE. We released it, running stories.",
  ),
  "title.md": post(
    "title: Café society\ndate: 2020-01-03",
    "Nothing <span title='attribute'>here</span> &lt;b&gt;.<script>hidden()</script>",
  ),
  "ja.md": post("title: Ja\ndate: 2020-01-02", "昨日は東京タワーに行きました。C++の本。"),
  "zh.md": post("title: Zh\ndate: 2020-01-01\ntags: [travel]", "我喜欢喝绿茶，住在京都。Straße"),
  "en.md": post(
    "title: En\ndate: 2019-01-09",
    `${"Filler words. ".repeat(60)}We added boxes of PDFs while baking, and a dying possibility.`,
  ),
  "root.md": post("title: Root\ndate: 2019-01-08", "Add a box, and bake. Happy."),
  "ad.md": post("title: Notice\ndate: 2019-01-07", "An ad."),
  "tr.md": post("title: Tr\ndate: 2019-01-06", "İSTANBUL, ışık, DİYARBAKIR"),
  "de.md": post(
    "title: De\ndate: 2019-01-05",
    "Donau&shy;dampfer Auf&zwnj;lage Wasser&#x200b;kraft Zu&#x2060;g &lrm;Berg&rlm; 大&#x200b;阪 葛\u{e0100}城",
  ),
  "ar.md": post("title: Ar\ndate: 2019-01-04", "كَتَبَ جمـــيل أحمد مدرسة ـــ کتاب\u200cها"),
  "he.md": post("title: He\ndate: 2019-01-03", "שָׁלוֹם בֵּית־סֵפֶר ילד"),
};

underBoth("search", (open) => {
  let site;
  let blog;
  before(async () => {
    site = makeSite(FILES);
    blog = await open(site);
  });
  const page = async (query) => (await blog.request(`/search?q=${encodeURIComponent(query)}`)).text;
  const found = async (query) => matches(await page(query), /<h2><a href="[^"]*\/(\w+)\.html"/g).join(" ");

  for (const [query, expected] of Object.entries({
    cafe: "title often once",
    "CAFÉ release": "often",
    "run story": "often",
    strasse: "zh",
    travel: "zh",
    東京: "ja",
    ﾀﾜｰ: "ja",
    京: "ja zh",
    绿茶: "zh",
    "c++": "ja",
    box: "en root",
    boxes: "en root",
    add: "en root",
    adding: "en root",
    ad: "ad",
    bake: "en root",
    baked: "en root",
    die: "en",
    pdf: "en",
    possible: "en",
    happiness: "root",
    istanbul: "tr",
    IŞIK: "tr",
    diyarbakır: "tr",
    Donaudampfer: "de",
    "Donau\u00addampfer": "de",
    dampfer: "",
    "Auflage Zug Berg": "de",
    Wasserkraft: "de",
    kraft: "de",
    大阪: "de",
    葛城: "de",
    كتب: "ar",
    جميل: "ar",
    احمد: "ar",
    مَدْرَسَة: "ar",
    كتاب: "ar",
    کتابها: "ar",
    ـــ: "",
    שלום: "he",
    ספר: "he",
    יֶלֶד: "he",
    attribute: "",
    hidden: "",
    "constructor __proto__ (": "",
  })) {
    it(`finds "${expected}" for ${query}`, async () => assert.equal(await found(query), expected));
  }

  it("shows a snippet around the match, and the query and posts as text", async () => {
    assert.match(await page("cafe"), /<p>…[^<]{30,70}<mark>café<\/mark> at last\.[^<]*…<\/p>/);
    const text = await page('"><b>here');
    assert.match(text, /value="&quot;&gt;&lt;b&gt;here"/);
    const ownScript = /<script type="module" src="[\w/.]*\/search\/client\.js"><\/script>/;
    assert.doesNotMatch(withoutThemeScript(text).replace(ownScript, ""), /<b>|<script/);
  });

  it("marks the whole word as the post has it", async () => {
    assert.match(await page("bake"), /<p>…[^<]{30,70}<mark>baking<\/mark>/);
    assert.match(await page("Donaudampfer"), /<mark>Donau\u00addampfer<\/mark>/);
    assert.match(await page("kraft"), /Wasser\u200b<mark>kraft<\/mark>/);
    assert.match(await page("كتب"), /<mark>كَتَبَ<\/mark>/);
  });

  it("follows an edit", async () => {
    assert.equal(await found("quince"), "");
    site.write({ "zh.md": `${FILES["zh.md"]} quince` });
    await eventually(async () => assert.equal(await found("quince"), "zh"));
  });
});
