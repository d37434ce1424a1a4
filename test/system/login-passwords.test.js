import assert from "node:assert/strict";
import path from "node:path";
import { addUser, fieldsIn, logIn, PASSWORD, visitor } from "../helpers/accounts.js";
import { cgi } from "../helpers/adapters.js";
import { inDays } from "../helpers/clock.js";
import { membersSite } from "../helpers/members.js";
import { readTree } from "../helpers/site.js";

const NEW = "another of the same kind";
const TWICE = { password: NEW, again: NEW };

const linkIn = (text) => /\/login\/link\?access_token=\w+/.exec(text)?.[0];
const sessionFrom = (server, { headers }) => visitor(server, headers.getSetCookie()[0].split(";")[0]);
const attempt = async (server, name, password) =>
  (await server.request("/login", { form: { name, password } })).status;

describe("changing one's password", () => {
  it("ends the other sessions and the private feed, and keeps this browser logged in", async () => {
    const { site, server } = await membersSite();
    const [bo, phone] = [await logIn(cgi(site), "bo"), await logIn(server, "bo")];
    const { text } = await phone.submit("/login", "/login/feed", { action: "create" });
    const response = await bo.submit("/login/password", "/login/password", { current: PASSWORD, ...TWICE });
    const after = sessionFrom(cgi(site), response);
    assert.match(await after.text(response.headers.get("location")), /The password is changed/);
    assert.deepEqual(
      await Promise.all([after, bo, phone].map((each) => each.status("/trip/"))),
      [200, 404, 404],
    );
    assert.equal(await phone.status(/\/index\.atom\?access_token=\w+/.exec(text)[0]), 403);
    assert.deepEqual([await attempt(server, "bo", PASSWORD), await attempt(server, "bo", NEW)], [403, 303]);
  });

  it("needs the session's form, the current password within the limit, and a good new one twice", async () => {
    const { site, server } = await membersSite({ options: "{ perName: 1 }" });
    const [bo, before] = [await logIn(server, "bo"), site.read("state/users/bo.txt")];
    for (const [changes, expected, reason] of [
      [{ token: "" }, 403, /session that has ended/],
      [{ again: "different" }, 400, /passwords differ/],
      [{ password: "short", again: "short" }, 400, /alert">A password has 8 to 1024/],
      [{ current: "no" }, 403, /current password is wrong/],
      [{}, 429, /too many attempts/],
    ]) {
      const form = { current: PASSWORD, ...TWICE, ...changes };
      const { status, text } = await bo.submit("/login/password", "/login/password", form);
      assert.equal(status, expected);
      assert.match(text, reason);
      assert.ok(!text.includes(NEW));
    }
    assert.equal(site.read("state/users/bo.txt"), before);
    const { headers } = await server.request("/login/password");
    assert.equal(headers.get("location"), `${server.base}/login?next=%2Flogin%2Fpassword`);
  });
});

describe("a link from blosxom users", () => {
  const linkFrom = async (site, ...args) => linkIn((await site.run(["users", ...args])).stdout);

  it("lets an invited user choose a password once, even from several processes, and is written nowhere", async () => {
    const { site, server } = await membersSite();
    const link = await linkFrom(site, "invite", "Cy", "--audience", "family");
    const [, invited] = JSON.parse((await site.run(["users", "list", "--json"])).stdout);
    assert.deepEqual(invited, { name: "cy", author: false, audiences: ["family"], invited: true });
    assert.equal(await attempt(server, "cy", /password: (.*)/.exec(site.read("state/users/cy.txt"))[1]), 403);

    const { text, headers } = await server.request(link);
    assert.deepEqual(
      [headers.get("referrer-policy"), /no-store/.test(headers.get("cache-control"))],
      ["strict-origin", true],
    );
    const form = { ...fieldsIn(text, "/login/link"), ...TWICE };
    assert.equal((await server.request("/login/link", { form: { ...form, again: "" } })).status, 400);
    assert.equal(await visitor(server, `blog_session=${form.link}`).status("/trip/"), 404);
    assert.equal((await server.request(`/index.atom?access_token=${form.link}`)).status, 403);
    const responses = await Promise.all(
      [server, server, cgi(site), cgi(site)].map((each) => each.request("/login/link", { form })),
    );
    assert.deepEqual(responses.map(({ status }) => status).sort(), [303, 403, 403, 403]);
    assert.equal(
      await sessionFrom(
        server,
        responses.find(({ status }) => status === 303),
      ).status("/trip/"),
      200,
    );
    assert.match((await server.request(link)).text, /has been used, or has expired/);
    assert.ok(!(JSON.stringify(readTree(path.join(site.dir, "state"))) + server.log()).includes(form.link));
  });

  it("resets a password only when it is used, and lifts a lock", async () => {
    const { site, server } = await membersSite({
      options: "{ perName: 1 }",
      more: 'url: "http://example.org/blog",',
    });
    const bo = await logIn(server, "bo");
    await attempt(server, "bo", "no");
    const { stdout } = await site.run(["users", "reset", "bo"]);
    assert.match(stdout, /^http:\/\/example\.org\/blog\/login\/link\?access_token=\w{64}\n$/);
    assert.equal(await bo.status("/trip/"), 200);
    await visitor(server).submit(linkIn(stdout), "/login/link", TWICE);
    assert.deepEqual([await bo.status("/trip/"), await attempt(server, "bo", NEW)], [404, 303]);
  });

  it("ends after three days, with a newer link, and with its user", async () => {
    const { site, server } = await membersSite();
    const statusOf = async (link, env) => (await cgi(site).request(link, { env })).status;
    const [first, second] = [await linkFrom(site, "invite", "cy"), await linkFrom(site, "reset", "cy")];
    assert.deepEqual(
      [await statusOf(first), await statusOf(second, inDays(2.9)), await statusOf(second, inDays(3.1))],
      [403, 200, 403],
    );
    assert.match((await site.run(["users", "invite", "cy"])).stderr, /already.*users reset cy/);
    await site.run(["users", "remove", "cy"]);
    await addUser(site, "cy");
    assert.equal((await server.request(second)).status, 403);
  });
});

describe("the page of users", () => {
  async function open() {
    const { site, server } = await membersSite();
    await addUser(site, "ann", "--author");
    const ann = await logIn(server, "ann");
    const { token, date } = fieldsIn(await ann.text("/login/users"), "/users");
    const send = (form, headers) => ann.request("/login/users", { form: { token, date, ...form }, headers });
    return { site, server, send };
  }

  it("lets an author invite and reset, and shows the same link after a reload", async () => {
    const { site, server, send } = await open();
    for (const [name, form] of [
      ["cy", { action: "invite", name: "Cy", audiences: "Family, <b>\nauthor: true" }],
      ["bo", { action: "reset", user: "bo" }],
    ]) {
      const { text } = await send(form);
      assert.doesNotMatch(text, /<b>/);
      assert.equal(linkIn((await send(form)).text), linkIn(text));
      await visitor(server).submit(linkIn(text), "/login/link", TWICE);
      assert.equal(await (await logIn(server, name, NEW)).status("/trip/"), 200);
    }
    assert.match(site.read("state/users/cy.txt"), /\naudiences: <b>, author: true, family\nauthor: false\n/);
  });

  it("makes no link for a bad name, a taken one, the author's own, a reader or another site", async () => {
    const { site, server, send } = await open();
    const bo = await logIn(server, "bo");
    const { token } = fieldsIn(await bo.text("/login"), "/feed");
    const state = () => ["users", "tokens"].map((folder) => readTree(path.join(site.dir, "state", folder)));
    const before = state();
    for (const [{ status, text }, expected, reason] of [
      [await send({ name: "../cy", audiences: "club" }), 400, /Give a name.*value="club"/s],
      [await send({ name: "BO" }), 400, /a user bo already/],
      [await send({ action: "reset", user: "ann" }), 400, /Choose one/],
      [await send({ name: "cy", token }), 403, /session that has ended/],
      [await send({ name: "cy" }, { origin: "https://other.example" }), 403, /came from/],
      [await bo.request("/login/users"), 403, /Only an author/],
      [await bo.request("/login/users", { form: { token, name: "cy" } }), 403, /Only an author/],
    ]) {
      assert.deepEqual([status, linkIn(text)], [expected, undefined]);
      assert.match(text, reason);
    }
    assert.deepEqual(state(), before);
    assert.equal(await visitor(server).status("/login/users"), 303);
  });
});
