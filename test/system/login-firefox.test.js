import assert from "node:assert/strict";
import { addUser, PASSWORD } from "../helpers/accounts.js";
import { serve } from "../helpers/adapters.js";
import { membersSite } from "../helpers/members.js";
import { eventually } from "../helpers/site.js";
import { startFirefox } from "./firefox.js";

describe("logging out in Firefox", () => {
  it("leaves no unsaved text, and no private post behind the Back button, on plain http", async () => {
    const { site, server } = await membersSite({ open: serve });
    await addUser(site, "ann", "--author");
    const [browser, base] = [await startFirefox(), server.base.replace("127.0.0.1", "blog.test")];
    const expect = (expression, pattern) =>
      eventually(async () => assert.match(await browser.evaluate(expression), pattern));
    const [stored, shown] = [
      "JSON.stringify(Object.entries(localStorage))",
      "document.querySelector('main').innerText",
    ];

    await browser.open(`${base}/admin/new`);
    await browser.type("#login-name", "ann");
    await browser.type("#login-password", PASSWORD);
    await browser.click("#login button");
    await browser.type(".cm-content", "Precious");
    await expect(stored, /Precious/);
    await browser.open(`${base}/trip/`);
    await expect(shown, /Holiday/);
    await browser.click("a[href$='/login']");
    await browser.click("form[action$='/logout'] button");
    await expect(shown, /You have logged out/);
    await expect(stored, /^\[\]$/);
    await browser.back();
    await browser.back();
    await expect("location.pathname", /^\/trip\/$/);
    assert.match(await browser.evaluate(shown), /^404 Not Found/);
  });
});
