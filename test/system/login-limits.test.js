import assert from "node:assert/strict";
import { addUser, logIn, PASSWORD } from "../helpers/accounts.js";
import { membersSite } from "../helpers/members.js";

async function open(options) {
  const { site, server } = await membersSite({ options });
  async function attempt(address, name, password = "no", cookie = "") {
    const headers = { "x-forwarded-for": address, cookie };
    return (await server.request("/login", { form: { name, password }, headers })).status;
  }
  return { site, server, attempt };
}

describe("wrong passwords", () => {
  for (const options of ["{ perName: 2, perAddress: 4 }", "{ perAddress: 3 }"])
    it(`of one user do not lock out the others at that address, with ${options}`, async () => {
      const { site, attempt } = await open(options);
      await addUser(site, "cy");
      const statuses = [];
      for (let i = 0; i < 6; i++) statuses.push(await attempt("192.0.2.1", "bo"));
      assert.deepEqual(statuses, [403, 403, 429, 429, 429, 429]);
      assert.equal(await attempt("192.0.2.1", "cy", PASSWORD), 303);
    });

  it("of a stranger lock out only the stranger, whether or not the name is a user's", async () => {
    const { attempt } = await open("{ perName: 1 }");
    for (const name of ["bo", "nobody"]) {
      assert.equal(await attempt("2001:db8:1::1", name), 403);
      for (let i = 1; i < 15; i++) assert.equal(await attempt(`2001:db8:1:${i}::1`, name), 429);
    }
    assert.equal(await attempt("192.0.2.1", "bo", PASSWORD), 303);
  });

  it("from many networks are limited too, and leave the user's own browser a way in", async () => {
    const { server, attempt } = await open("{ perName: 1, perAddress: 1 }");
    const page = await (await logIn(server, "bo")).request("/", { headers: { accept: "text/html" } });
    const [mark] = page.headers.get("set-cookie").split(";");
    await Promise.all(Array.from({ length: 10 }, (_, i) => attempt(`2001:db8:${i}::1`, "bo")));
    assert.equal(await attempt("192.0.2.1", "bo", PASSWORD), 429);
    assert.equal(await attempt("192.0.2.1", "bo", PASSWORD, `blog_browser=${"0".repeat(64)}`), 429);
    assert.equal(await attempt("2001:db8:1::1", "cy", PASSWORD, mark), 429);
    assert.equal(await attempt("2001:db8:1::1", "bo", PASSWORD, mark), 303);
    assert.deepEqual(
      [await attempt("192.0.2.1", "bo", "no", mark), await attempt("192.0.2.1", "bo", "no", mark)],
      [403, 429],
    );
  });

  it("are forgotten with a new password", async () => {
    const { site, attempt } = await open("{ perName: 1 }");
    await attempt("192.0.2.1", "bo");
    assert.equal(await attempt("192.0.2.1", "bo", PASSWORD), 429);
    await site.run(["users", "passwd", "bo"], { input: "another of the same kind" });
    assert.equal(await attempt("192.0.2.1", "bo", "another of the same kind"), 303);
  });
});
