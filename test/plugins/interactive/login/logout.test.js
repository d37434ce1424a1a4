import assert from "node:assert/strict";
import { logIn, visitor } from "../../../helpers/accounts.js";
import { withoutThemeScript } from "../../../helpers/blog.js";
import { membersSite } from "../../../helpers/members.js";

describe("logging out", () => {
  it("finds no page of the user's stored in the browser", async () => {
    const { server } = await membersSite();
    const bo = await logIn(server, "bo");
    const isStored = async (who, url, accept = "*/*") =>
      !(await who.request(url, { headers: { accept } })).headers.get("cache-control").includes("no-store");
    for (const url of ["/", "/trip/", "/search/?q=holiday"])
      assert.equal(await isStored(bo, url), false, url);
    assert.equal(await isStored(bo, "/trip/map.svg", "text/html,*/*"), false);
    assert.equal(await isStored(bo, "/trip/map.svg", "image/*"), true);
    assert.equal(await isStored(visitor(server), "/"), true);
  });

  it("says so, and clears the browser only after a real logout", async () => {
    const { server } = await membersSite();
    const { status, headers } = await (await logIn(server, "bo")).submit("/login", "/logout");
    assert.deepEqual([status, headers.get("clear-site-data")], [303, '"cache"']);
    const browser = visitor(server, headers.getSetCookie()[1].split(";")[0]);
    assert.match(await browser.text(headers.get("location")), /You have logged out\..*<script/s);
    assert.doesNotMatch(withoutThemeScript(await visitor(server).text("/logout")), /<script/);
  });
});
