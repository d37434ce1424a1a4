import assert from "node:assert/strict";
import { cgi } from "../../helpers/adapters.js";
import { post } from "../../helpers/blog.js";
import { eventually, makeSite } from "../../helpers/site.js";

/** The first post takes longer to read than a search waits. */
const CONFIG = `import { defaultPlugins } from "blosxom-ts/plugins";
const apply = (text) => (text.includes("Slow") ? new Promise((resolve) => setTimeout(resolve, 900, text)) : text);
const slow = { name: "slow", cacheable: true, setup: ({ transform }) => transform({ stage: "html", apply }) };
export default { plugins: [defaultPlugins(), slow] };`;

function slowSite() {
  const posts = Array.from({ length: 200 }, (_, n) => [
    `p${n}.md`,
    post(
      `title: ${n === 7 ? "Quince" : `P${n}`}\ndate: ${new Date(1e12 + n * 1e8).toISOString()}`,
      ["Slow", "Quince"][n] ?? "Tea",
    ),
  ]);
  const site = makeSite(Object.fromEntries(posts));
  site.write({ "../blosxom.config.ts": CONFIG });
  return site;
}

const summaryOf = (text) => /role="status">([^<]*)/.exec(text)?.[1];
const BY_TITLES = "Results for “quince”: 1 (only titles so far; search again in a moment)";
const WHOLE = "Results for “quince”: 2";

describe("the first search, when the index takes long to make", () => {
  it("is by titles on a server, says so, and is not cached", async () => {
    const url = `${(await slowSite().serve()).origin}/search/?q=quince`;
    const first = await fetch(url);
    assert.equal(summaryOf(await first.text()), BY_TITLES);
    assert.equal(first.headers.get("cache-control"), "no-store");
    await eventually(async () => assert.equal(summaryOf(await (await fetch(url)).text()), WHOLE));
  });

  it("is by titles under CGI, where the next search goes on with the index", async () => {
    const blog = cgi(slowSite());
    const summary = async () => summaryOf((await blog.request("/search/?q=quince")).text);
    assert.equal(await summary(), BY_TITLES);
    await eventually(async () => assert.equal(await summary(), WHOLE));
  });

  it("is whole under CGI after blosxom warm", async () => {
    const site = slowSite();
    assert.equal((await site.run(["warm"])).code, 0);
    assert.equal(summaryOf((await cgi(site).request("/search/?q=quince")).text), WHOLE);
  });
});
