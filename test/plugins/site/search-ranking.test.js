import assert from "node:assert/strict";
import fc from "fast-check";
import { blogOf, matches, post } from "../../helpers/blog.js";

const dated = (posts) =>
  Object.fromEntries(
    Object.entries(posts).map(([name, [title, body, more = ""]], i) => [
      `${name}.md`,
      post(`title: ${JSON.stringify(title)}\ndate: ${new Date(1e12 + i * 1e8).toISOString()}\n${more}`, body),
    ]),
  );

async function searchOf(posts, config) {
  const blog = await blogOf(dated(posts), config);
  const page = (query) => blog.text(`/search/?q=${encodeURIComponent(query)}`);
  const found = async (query) => matches(await page(query), /<h2><a href="[^"]*\/(\w+)\.html"/g).join(" ");
  return { blog, page, found };
}

describe("the order of search results", () => {
  let search;
  before(async () => {
    // Each is newer than the one before, so a tie would give the reverse of what most queries expect.
    search = await searchOf({
      bread: ["Bread", "Flour and salt."],
      loaves: ["Sunday", "Bread, more bread, bread again. ".repeat(9), "tags: [bread]"],
      v38: ["Engine 3.8 released", "It is out."],
      v381: ["Engine 3.8.1 released", "Engine 3.8 had a fault, and v3.8.1 is released."],
      v138: ["Engine 1.3.8", "Old."],
      node: ["Servers", "We use Node.js now."],
      nodes: ["Trees", "Each node has some JS."],
      cpp: ["Languages", "C++ is large."],
      sharp: ["More languages", "C# is too."],
      c: ["One more", "C is small."],
      phrase: ["Notes", "We drank green tea."],
      near: ["Other notes", "The tea was green."],
      apart: ["More notes", `Green pots. ${"Filler. ".repeat(9)} Tea.`],
      kyoto: ["京都の寺", "古い寺を歩きました。"],
      tokyo: ["東京都の天気", "東京都は晴れです。"],
      scattered: ["散歩", "東の空、京の都、天の川、元気な猫の写真。"],
      seoul: ["서울 여행", "사흘을 보냈다."],
      config: ["Configuration", "How to receive letters."],
      team: ["Our people", "A team of teachers."],
      draft: ["Zeppelins", "Marmalade.", "draft: true"],
    });
  });

  for (const [query, expected] of Object.entries({
    bread: "bread loaves",
    "engine 3.8 Released!": "v38 v381",
    "Engine 3.8.1 released": "v381",
    "v3.8.1": "v381",
    1.3: "v138",
    3.9: "",
    "engine3.8.1": "v381",
    "Configuration · My blog": "config",
    dread: "",
    "node.js": "node",
    "node js": "node nodes",
    "c++": "cpp",
    "C#": "sharp",
    c: "c",
    "green tea": "phrase near apart",
    '"green tea"': "phrase",
    "„green tea“ drank": "phrase",
    '"tea green"': "",
    '"notes we"': "",
    '"green tea': "phrase near apart",
    京都: "kyoto tokyo",
    東京天気: "tokyo",
    猫写真: "scattered",
    서울여행: "seoul",
    conf: "config",
    configurat: "config",
    teach: "team",
    tea: "apart near phrase",
    "drank gr": "phrase",
    '"conf"': "",
    recieve: "config",
    "bead flour": "bread",
    cnofiguration: "config",
    configuratoin: "config",
    '"recieve"': "",
    zeppelin: "",
    zeppelni: "",
    marmal: "",
  }))
    it(`is "${expected}" for ${query}`, async () => assert.equal(await search.found(query), expected));

  it("says when it took a word for a typo, and marks the word that it found", async () => {
    const page = await search.page("recieve");
    assert.match(page, /Nothing matches “recieve”\. Results for similar words: 1/);
    assert.match(page, /<mark>receive<\/mark>/);
    assert.match(
      await search.page("configurat"),
      /Results for “configurat”: 1.*<mark>Configuration<\/mark>/s,
    );
  });

  it("has no hidden post in the list of words", async () => {
    const words = JSON.parse(await search.blog.text("/search/words-1.json"));
    assert.ok(words.includes("bread"));
    assert.doesNotMatch(words.join(), /zeppel|marmal/);
  });

  it("finds a quoted phrase in just the posts that have it", async () => {
    const words = fc.array(fc.constantFrom("red", "cup", "hot", "pot"), { minLength: 2, maxLength: 4 });
    const bodies = fc
      .sample(words, { numRuns: 120, seed: 1 })
      .map((each, i) => `${"x ".repeat(i * 20)}${each.join(" ")}`);
    const { found } = await searchOf(Object.fromEntries(bodies.map((body, i) => [`p${i}`, ["T", body]])), {
      numEntries: 200,
    });
    for (const phrase of fc.sample(words, { numRuns: 20, seed: 2 }).map((each) => each.join(" ")))
      assert.deepEqual(
        (await found(`"${phrase}"`)).split(" ").filter(Boolean).sort(),
        bodies.flatMap((body, i) => (body.includes(phrase) ? `p${i}` : [])).sort(),
        phrase,
      );
  });
});

describe("search in another language", () => {
  it("takes a compound with a typo for a typo", async () => {
    const { page } = await searchOf(
      { a: ["A", "Eine Schwachstelle."], b: ["B", "Schwach."] },
      { language: "de" },
    );
    assert.match(await page("schwachstele"), /ähnliche Wörter.*<mark>Schwachstelle</s);
  });

  for (const [language, text, ...queries] of [
    ["de", "Häusern", "Haus", "hausern"],
    ["fr-CA", "mangées", "manger", "mangees"],
    ["es", "canciones", "canción"],
    ["it", "gatti", "gatto"],
    ["pt", "livros", "livro"],
    ["ru", "книгами", "книга"],
    ["tr", "kitapları", "kitap"],
    ["ar", "الكتاب", "كتاب"],
    ["hi", "किताबें", "किताब"],
  ])
    it(`knows the stems of ${language}`, async () => {
      const { page } = await searchOf({ a: ["A", text] }, { language });
      // In quotes, so that it is not found as an unfinished word or a typo.
      for (const query of queries)
        assert.ok((await page(`"${query}"`)).includes(`<mark>${text}</mark>`), query);
    });
});
