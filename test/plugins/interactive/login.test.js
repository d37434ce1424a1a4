import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { addUser, fieldsIn, logIn, PASSWORD, visitor } from "../../helpers/accounts.js";
import { cgi, koa } from "../../helpers/adapters.js";
import { post, withoutThemeScript } from "../../helpers/blog.js";
import { SVG } from "../../helpers/import.js";
import { makeSite, readTree } from "../../helpers/site.js";

const FILES = {
  "open.md": post("title: Open\ndate: 2020-01-01"),
  "trip/index.md": post("title: Holiday\ndate: 2020-01-02\nvisibleTo: family", "![](map.svg)"),
  "trip/map.svg": SVG,
};

async function open(options = "", more = "") {
  const site = makeSite(
    FILES,
    `{ ${more} plugins: [bundled.defaultPlugins(), bundled.login(${options}), bundled.accessLog()] }`,
  );
  await addUser(site, "Bo", "--audience", "Family");
  return { site, server: await koa(site) };
}

describe("blosxom users", () => {
  it("adds, lists and removes users, and keeps only a hash that the owner alone can read", async () => {
    const site = makeSite();
    await addUser(site, "ann", "--author", "--audience", "family", "--audience", "club");
    const list = async () => JSON.parse((await site.run(["users", "list", "--json"])).stdout);
    assert.deepEqual(await list(), [{ name: "ann", author: true, audiences: ["club", "family"] }]);
    assert.match(
      site.read("state/users/ann.txt"),
      /^blosxom-ts user, format 1\n.*password: scrypt\$32768\$8\$3\$[\w$-]{66}\n$/s,
    );
    if (process.platform !== "win32")
      assert.equal(fs.statSync(path.join(site.dir, "state/users/ann.txt")).mode & 0o777, 0o600);
    for (const [args, input, message] of [
      [["add", "ANN"], PASSWORD, /already/],
      [["add", "bo"], "short", /8 to 1024/],
      [["add", "../bo"], PASSWORD, /Give a name/],
      [["passwd", "bo"], PASSWORD, /no user bo/],
    ])
      assert.match((await site.run(["users", ...args], { input })).stderr, message);
    await site.run(["users", "remove", "ann"]);
    assert.deepEqual(await list(), []);
  });
});

describe("login", () => {
  it("shows a reader their audience's posts, in any process, until they log out", async () => {
    const { site, server } = await open();
    const [bo, phone] = [await logIn(server, " BO "), await logIn(cgi(site), "bo")];
    const page = await bo.request("/trip/");
    assert.deepEqual(
      [page.status, await visitor(server).status("/trip/"), await phone.status("/trip/map.svg")],
      [200, 404, 200],
    );
    assert.match(page.headers.get("cache-control"), /private/);
    assert.match((await server.request("/")).headers.get("vary"), /Cookie/);
    assert.equal(await visitor(cgi(site), bo.cookie).status("/trip/"), 200);
    assert.ok(!JSON.stringify(readTree(path.join(site.dir, "state"))).includes(bo.cookie.split("=")[1]));

    await bo.request("/logout");
    await bo.request("/logout", { form: {}, headers: { origin: "https://other.example" } });
    assert.equal(await bo.status("/trip/"), 200);
    assert.match((await bo.submit("/login", "/logout")).headers.get("set-cookie"), /Max-Age=0/);
    assert.deepEqual([await bo.status("/trip/"), await phone.status("/trip/")], [404, 200]);
  });

  it("ends sessions with a new password, and with the user, even if the name comes back", async () => {
    const { site, server } = await open();
    const before = await logIn(server, "bo");
    await site.run(["users", "passwd", "bo"], { input: "another of the same kind" });
    const after = await logIn(server, "bo", "another of the same kind");
    assert.deepEqual([await before.status("/trip/"), await after.status("/trip/")], [404, 200]);
    await site.run(["users", "remove", "bo"]);
    assert.equal(await after.status("/trip/"), 404);
    await addUser(site, "bo", "--audience", "family");
    assert.deepEqual([await before.status("/trip/"), await after.status("/trip/")], [404, 404]);
  });

  it("ends a session that is old, or has long been idle", async () => {
    const { site, server } = await open();
    const folder = path.join(site.dir, "state/tokens");
    const ago = (days) => new Date(Date.now() - days * 86_400_000);
    for (const age of [
      (file) => fs.utimesSync(file, ago(8), ago(8)),
      (file) =>
        fs.writeFileSync(
          file,
          fs.readFileSync(file, "utf8").replace(/date: .*/, `date: ${ago(31).toISOString()}`),
        ),
    ]) {
      const bo = await logIn(server, "bo");
      const [name, ...ended] = fs.readdirSync(folder);
      age(path.join(folder, name));
      assert.deepEqual([await bo.status("/trip/"), ended], [404, []]);
    }
  });

  it("sets a guarded cookie, and has a form in the blog's language", async () => {
    const { server } = await open("", 'url: "https://example.org", language: "de",');
    const form = await server.request("/login");
    assert.match(form.text, /<html lang="de".*Passwort.*Anmelden/s);
    assert.doesNotMatch(withoutThemeScript(form.text), /<script/);
    assert.match(form.headers.get("cache-control"), /no-store/);
    const { headers } = await server.request("/login", { form: { name: "bo", password: PASSWORD } });
    assert.match(
      headers.get("set-cookie"),
      /^__Host-blog_session=[\da-f]{64}; Max-Age=2592000; Path=\/; HttpOnly; Secure; SameSite=Lax$/,
    );
  });

  it("answers a wrong name and a wrong password alike, and another site's form not at all", async () => {
    const { server } = await open();
    const answer = async (form, headers) => {
      const { status, text, fields } = await server.request("/login", { form, headers });
      return [status, text, fields.filter(([name]) => name !== "Date")];
    };
    const wrong = await answer({ name: "bo", password: "no" });
    assert.deepEqual(await answer({ name: "nobody", password: PASSWORD }), wrong);
    assert.match(wrong[1], /name or the password is wrong/);
    const [status, , fields] = await answer(
      { name: "bo", password: PASSWORD },
      { "sec-fetch-site": "cross-site" },
    );
    assert.deepEqual([status, new Headers(fields).has("set-cookie")], [403, false]);
    assert.doesNotMatch(server.log(), /nobody|four words/);
  });

  it("limits wrong attempts for each name and each address, across processes", async () => {
    const { site, server } = await open("{ perName: 2, perAddress: 3 }", "trustProxy: true,");
    const attempt = async (target, address, name, password = "no") =>
      (await target.request("/login", { form: { name, password }, headers: { "x-forwarded-for": address } }))
        .status;
    const statuses = (each) => Promise.all([1, 2, 3, 4].map(each)).then((all) => all.sort());
    for (let i = 0; i < 3; i++) assert.equal(await attempt(server, "192.0.2.1", "bo", PASSWORD), 303);
    assert.deepEqual(
      await statuses((i) => attempt(i % 2 ? server : cgi(site), `192.0.2.${i}`, i > 2 ? "BO" : "bo")),
      [403, 403, 429, 429],
    );
    assert.equal(await attempt(server, "192.0.2.9", "bo", PASSWORD), 429);
    assert.deepEqual(
      await statuses((i) => attempt(server, "198.51.100.1", `name${i}`)),
      [403, 403, 403, 429],
    );
  });

  it("leads back only to the blog", async () => {
    const { server } = await open();
    const nextFor = async (next) =>
      fieldsIn((await server.request(`/login?next=${encodeURIComponent(next)}`)).text, "/login").next;
    for (const next of [
      "//other.example",
      "/\\other.example",
      "https://other.example",
      "@other.example",
      "/../out",
      "/%2e%2e/out",
      "/.//x",
      "/a\r\nX: y",
      "/\t/x",
    ])
      assert.equal(await nextFor(next), "", next);
    for (const [next, path] of [
      ["/trip/?a=é", "/trip/?a=%C3%A9"],
      ["//other.example", "/login"],
    ]) {
      const { headers } = await server.request("/login", { form: { name: "bo", password: PASSWORD, next } });
      assert.equal(headers.get("location"), server.base + path);
    }
  });

  it("gives a private feed that opens nothing else, is not logged, and can be revoked", async () => {
    const { site, server } = await open();
    const [bo, reader] = [await logIn(server, "bo"), visitor(server)];
    assert.equal((await bo.request("/login/feed", { form: { action: "create" } })).status, 403);
    const [feed, token] = /http:[^"]*access_token=(\w+)/.exec(
      (await bo.submit("/login", "/login/feed", { action: "create" })).text,
    );
    const { text, headers } = await reader.request(feed);
    assert.match(text, /Holiday/);
    assert.ok(text.includes(`"${feed}"`));
    assert.match(headers.get("cache-control"), /private/);
    assert.doesNotMatch(await reader.text("/index.atom"), /Holiday/);

    const [picture, weaker] = /http:[^"&]*map\.svg\?access_token=(\w+)/.exec(text);
    assert.equal(await reader.text(picture), SVG);
    for (const url of [
      `/trip/?access_token=${token}`,
      `/index.atom?flav=html&access_token=${token}`,
      `/index.atom?access_token=${weaker}`,
      `/no.png?access_token=${weaker}`,
    ])
      assert.doesNotMatch(await reader.text(url), /Holiday/, url);
    assert.equal(await visitor(server, `blog_session=${token}`).status("/trip/"), 404);

    await bo.submit("/login", "/login/feed", { action: "revoke" });
    assert.deepEqual([await reader.status(feed), await reader.status(picture)], [403, 403]);
    await reader.request("/", { headers: { referer: feed } });
    assert.match(site.read("state/access.log"), /index\.atom\?access_token=- /);
    for (const secret of [token, weaker])
      assert.ok(!(site.read("state/access.log") + server.log()).includes(secret));
  });

  it("leaves a static build as it is, and so does the editor", async () => {
    const built = [];
    for (const more of ["", "bundled.login(), bundled.editor()"]) {
      const site = makeSite(
        FILES,
        `{ url: "https://example.org", plugins: [bundled.defaultPlugins(), ${more}] }`,
      );
      assert.equal((await site.run(["build"])).code, 0);
      built.push(readTree(path.join(site.dir, "site")));
    }
    assert.deepEqual(built[1], built[0]);
  });
});
