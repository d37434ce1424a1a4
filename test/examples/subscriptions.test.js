import assert from "node:assert/strict";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { cgi, koa } from "../helpers/adapters.js";
import { post } from "../helpers/blog.js";
import { siteWith } from "../helpers/examples.js";
import { eventually, writeFiles } from "../helpers/site.js";
import { smtpServer } from "../helpers/smtp.js";

describe("the example of subscriptions", () => {
  it("mails each new post once to those who confirmed, until they leave", async () => {
    let isDown = false;
    const { mails, options } = await smtpServer({
      onRcptTo: (_to, _session, done) => done(isDown ? new Error("Later") : null),
    });
    const site = siteWith(
      "subscriptions.ts",
      { "before.md": "# Before" },
      { url: "http://localhost/blog", pluginDir: "plugins" },
    );
    writeFiles(site.dir, {
      "plugins/subscriptions.ts": site
        .read("plugins/subscriptions.ts")
        .replace("process.env.SMTP_URL", JSON.stringify(options.smtp))
        .replace("MAILINGS = 60", "MAILINGS = 0.001"),
    });
    const [server, program] = [await koa(site), cgi(site)];
    for (const email of ["Ann@example.org", "never@example.org"])
      assert.equal((await server.request("/subscribe/", { form: { email } })).status, 303);
    const link = /blog(\/subscribe\/confirm\S+)/.exec(mails[0].body.replaceAll("=3D", "="))[1];
    assert.match((await server.request(link)).text, /<button>Confirm: ann@example.org/);
    assert.doesNotMatch(site.read("state/stores/subscribers.json"), /sent/);
    assert.match((await server.request(link, { form: {} })).text, /You will get each new post/);
    assert.equal((await server.request("/subscribe/confirm?token=x", { form: {} })).status, 404);

    isDown = true;
    site.write({
      "new.md": "# New",
      "draft.md": post("draft: true"),
      "family.md": post("visibleTo: family"),
      "old.md": post("date: 2020-01-02"),
    });
    await program.request("/");
    assert.match(program.log(), /Cannot mail new.md/);
    assert.equal((await program.request("/subscribe/", { form: { email: "bo@example.org" } })).status, 503);
    assert.match(program.log(), /The form "subscribe" could not be kept: .*Later/);
    isDown = false;
    await site.run(["build"]);
    assert.equal(mails.length, 2);
    await Promise.all([program, program, program, server].map((each) => each.request("/")));
    await eventually(() => assert.equal(mails.length, 3));
    const { to, head, body } = mails[2];
    assert.deepEqual([to, body.split("\n")[0]], [["ann@example.org"], "http://localhost/blog/new.html"]);
    assert.match(head, /^List-Unsubscribe-Post: List-Unsubscribe=One-Click/m);

    fs.renameSync(`${site.entries}/new.md`, `${site.entries}/renamed.md`);
    await program.request("/");
    const leave = /^List-Unsubscribe: <.*blog(\S+)>/m.exec(head)[1];
    assert.equal((await program.request(leave, { form: { "List-Unsubscribe": "One-Click" } })).status, 200);
    site.write({ "later.md": "# Later" });
    await sleep(5);
    await program.request("/");
    assert.equal(mails.length, 3);
  });
});
