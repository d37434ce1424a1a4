import assert from "node:assert/strict";
import { parseData } from "blosxom-ts/kit";
import { blogOf, post } from "../helpers/blog.js";

const BOOKS = [
  { title: "Waves", form: "paper" },
  { title: "Blue, again", form: '12" vinyl' },
];

describe("a data file", () => {
  for (const [how, name, text] of [
    ["commas", "a.csv", 'title,form\nWaves,paper\n"Blue, again","12"" vinyl"'],
    [
      "semicolons and empty rows",
      "a.csv",
      ';\r\ntitle;form\r\nWaves;paper\r\n;\r\n\r\nBlue, again;12" vinyl\r\n  \r\n',
    ],
    ["tabs in a .csv", "a.csv", 'title\tform\nWaves\tpaper\nBlue, again\t12" vinyl\n'],
    ["commas in a .tsv", "a.tsv", 'title,form\nWaves,paper\n"Blue, again",12" vinyl\n'],
    ["a sep= line", "a.csv", 'sep=|\ntitle|form\nWaves|paper\nBlue, again|12" vinyl\n'],
    ["spaces and a capital extension", "A.CSV", 'title, form\nWaves , paper\n"Blue, again", "12"" vinyl"\n'],
    ["empty columns at the end", "a.csv", 'title;form;;\nWaves;paper;;\nBlue, again;12" vinyl;;\n'],
    [
      "merge keys and Ruby's tags",
      "a.YML",
      `- &a {title: ! 'Waves', form: paper}\n- <<: *a\n  title: !binary |-\n    Qmx1ZSwgYWdhaW4=\n  form: 12" vinyl\n`,
    ],
  ])
    it(`is read with ${how}`, () => assert.deepEqual(parseData(text, name), BOOKS));

  it("can have a semicolon in each row of a column", () =>
    assert.deepEqual(parseData("name,lat;lon\nHome,1;2", "a.csv"), [{ name: "Home", "lat;lon": "1;2" }]));

  it("can have one column, and an empty first cell", () => {
    assert.deepEqual(parseData("title\nWaves; a novel\nBlue\n", "a.csv"), [
      { title: "Waves; a novel" },
      { title: "Blue" },
    ]);
    assert.deepEqual(parseData("a\tb\n\t2\n", "a.tsv"), [{ a: "", b: "2" }]);
  });

  for (const [what, text, line, message] of [
    [
      "a title",
      "My books\n\ntitle;form\nWaves;paper\n",
      1,
      /"My books" is the only name here.*If it is a title, remove it/,
    ],
    ["a title in a cell", "\nMy books,\ntitle,form\nWaves,paper\n", 2, /If it is a title/],
    ["two rows of names", "Book,,Price\ntitle,form,euros\nWaves,paper,9", 1, /Column 2 has no name/],
    ["a name twice", "a,b,a\n1,2,3", 1, /Two columns are named "a"/],
    ["two separators", "a;b\tc\n1;2\t3", 1, /semicolons or by tabs/],
    [
      "commas and semicolons that both part evenly",
      "name;price, EUR\nTea;1,50",
      1,
      /commas or by semicolons/,
    ],
    ["a title with a comma", "Books, as of May\na,b,c\n1,2,3", 2, /If the line above it is a title/],
    ["a long row", "sep=;\na;b\n1;2\n1;2;3", 4, /3 cells, for 2 names/],
    ["an open quote", 'a,b\n1,"2\n', 2, /not CSV: Quote Not Closed/],
  ])
    it(`is refused with ${what}`, () =>
      assert.throws(() => parseData(text, "a.csv"), { file: "a.csv", line, message }));

  it("reaches Liquid under its name, whatever the case of its extension", async () => {
    const files = {
      "a.md": "A",
      "../flavours/data/x/Books.CSV": "title;n\nWaves;1",
      "../flavours/story.html.liquid": "[{{ data.x.Books[0].title }}]",
    };
    assert.match(await (await blogOf(files)).text("/"), /\[Waves\]/);
  });
});

describe("front matter from old Ruby", () => {
  for (const [front, title] of [
    ["title: ! 'Rails: a tip'", "Rails: a tip"],
    ['title: ! "It\'s \\"it\\""', 'It\'s "it"'],
    ["title: !binary |-\n  Q2Fmw6k=", "Café"],
    ["title: !!binary Q2Fmw6k=", "Café"],
    ["title: !important rules", "!important rules"],
    ["title: ! Stop", "! Stop"],
  ])
    it(`gives ${title}`, async () =>
      assert.equal((await (await blogOf({ "a.md": post(front) })).entry("a.md")).title, title));
});
