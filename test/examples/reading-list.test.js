import assert from "node:assert/strict";
import { koa } from "../helpers/adapters.js";
import { siteWith } from "../helpers/examples.js";
import { eventually, writeFiles } from "../helpers/site.js";

describe("the example of a reading list", () => {
  it("groups a data file's books by year, follows an edit, and is built", async () => {
    const site = siteWith("reading-list.ts", { "a.md": "# A" });
    const blog = await koa(site);
    assert.equal((await blog.request("/reading/")).status, 200);
    const books = "title;author;finished\nOld;Ann;2019-05-01\n<Open>;;\nNew;Bo;2021-01-02";
    writeFiles(site.dir, { "flavours/data/books.csv": books });
    const list = /Now<.*&lt;Open&gt;<\/cite><\/li>.*2021.*New<\/cite> by Bo.*2019.*Old/;
    await eventually(async () => assert.match((await blog.request("/reading/")).text, list));
    assert.match((await blog.request("/")).text, /reading\/">Reading<\/a>/);
    await site.run(["build"]);
    assert.match(site.read("site/reading/index.html"), list);
  });
});
