import assert from "node:assert/strict";
import fs from "node:fs";
import { alerts } from "blosxom-ts/plugins";
import { underBoth } from "../../helpers/adapters.js";
import { blogOf } from "../../helpers/blog.js";
import { eventually, makeSite } from "../../helpers/site.js";
import { smtpServer } from "../../helpers/smtp.js";

underBoth("alerts", (open) => {
  it("logs every server error and waiting comment, and mails the first of each", async () => {
    const { mails, options } = await smtpServer();
    const site = makeSite(
      { "a.md": "Text" },
      `{ plugins: [bundled.defaultPlugins(), bundled.comments(), bundled.alerts({ mail: ${JSON.stringify(options)} }),
      { name: "bad", start({ request }) { if (request.query.has("q")) throw new Error(request.query.get("q")); } }] }`,
    );
    const blog = await open(site);
    for (const url of ["/?q=one", "/?q=two%0A2030-01-01+forged", "/nope"]) await blog.request(url);
    for (const comment of ["First", "Second"])
      await blog.request("/a.html", { form: { name: "Ann", comment } });
    await eventually(() => assert.equal(mails.length, 2));
    assert.match(
      mails
        .map(({ body }) => body)
        .sort()
        .join(),
      /> First.*comments approve \w+.*Error: one.*blosxom\.config\.ts:\d+/s,
    );
    await eventually(() => assert.equal(site.read("state/alerts.log").match(/^\S/gm).length, 4));
    assert.equal(mails.length, 2);
  });
});

describe("one alerts plugin in two blogs", () => {
  it("mails the first alert of each", async () => {
    const subjects = [];
    const plugins = [
      alerts({ mail: { send: ({ subject }) => void subjects.push(subject) } }),
      { name: "raise", start: (ctx) => void ctx.alerts.push({ kind: "k", subject: "Look", text: "" }) },
    ];
    const blogs = [await blogOf({}, { title: "One", plugins }), await blogOf({}, { title: "Two", plugins })];
    for (const blog of [...blogs, ...blogs]) await blog.request("/");
    assert.deepEqual(subjects, ["One: Look", "Two: Look"]);
  });
});

describe("several alerts in one request", () => {
  it("all reach the log, however they were raised", async () => {
    const alert = (subject) => ({ kind: "k", subject, text: "" });
    const site = await blogOf(
      {},
      {
        plugins: [
          alerts(),
          { name: "one", start: ({ state }) => void Object.assign(state, { alert: alert("one") }) },
          { name: "two", start: ({ state }) => void Object.assign(state, { alert: alert("two") }) },
          { name: "three", start: (ctx) => void ctx.alerts.push(alert("three")) },
        ],
      },
    );
    await site.request("/");
    assert.match(
      fs.readFileSync(`${site.blog.settings.stateDir}/alerts.log`, "utf8"),
      /Z one\n.*Z two\n.*Z three\n/s,
    );
  });
});
