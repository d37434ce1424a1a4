import assert from "node:assert/strict";
import axeCore from "axe-core";
import { chromium as playwright } from "playwright-core";
import { addUser, logIn as logInTo, PASSWORD } from "../helpers/accounts.js";
import { cgi, serve } from "../helpers/adapters.js";
import { defer } from "../helpers/cleanup.js";
import { inDays } from "../helpers/clock.js";
import { membersSite } from "../helpers/members.js";
import { eventually } from "../helpers/site.js";
import { chromium } from "./packages.js";
import { startHttpsProxy } from "./servers.js";

describe("login in Chromium", () => {
  let browser;
  before(async () => {
    browser = await playwright.launch({
      executablePath: chromium(),
      ignoreDefaultArgs: ["--disable-back-forward-cache"],
      // A browser treats 127.0.0.1 as it does https, so plain http needs a name.
      args: ["--host-resolver-rules=MAP blog.test 127.0.0.1", "--no-proxy-server"],
    });
    defer(() => browser.close());
  });

  async function open(options, contextOptions) {
    const { site, server } = await membersSite({ open: serve, ...options });
    const context = await browser.newContext({ ignoreHTTPSErrors: true, ...contextOptions });
    defer(() => context.close());
    const page = await context.newPage();
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    async function logIn(name) {
      await page.getByLabel("Name").fill(name);
      await page.getByLabel("Password").fill(PASSWORD);
      await press("Log in");
    }
    return { site, server, context, page, press, logIn, base: server.base.replace("127.0.0.1", "blog.test") };
  }

  /** Playwright's own `goBack` waits for a load, which a page from the back/forward cache does not have. */
  async function goBack(page, steps, url) {
    const session = await page.context().newCDPSession(page);
    const evaluate = async (expression) =>
      (await session.send("Runtime.evaluate", { expression })).result.value;
    await evaluate(`history.go(${-steps})`);
    await eventually(async () =>
      assert.equal(await evaluate("location.href + document.readyState"), `${url}complete`),
    );
    return evaluate;
  }

  it("has its back/forward cache on in these tests", async () => {
    const { page, base } = await open();
    await page.goto(`${base}/open.html`);
    await page.evaluate("window.isSame = true");
    await page.getByRole("link", { name: "Account" }).click();
    await page.getByLabel("Password").waitFor();
    const evaluate = await goBack(page, 1, `${base}/open.html`);
    assert.deepEqual([await evaluate("window.isSame"), await evaluate("isSecureContext")], [true, false]);
  });

  for (const javaScriptEnabled of [true, false])
    it(`shows no private post on Back after a logout, with scripts ${javaScriptEnabled ? "on" : "off"}`, async () => {
      const { page, base, press, logIn } = await open({}, { javaScriptEnabled });
      await page.goto(`${base}/login?next=/trip/`);
      await logIn("bo");
      await page.getByRole("heading", { name: "Holiday" }).waitFor();
      await page.getByRole("link", { name: "Account" }).click();
      await press("Log out");
      await page.getByText("You have logged out.").waitFor();
      const evaluate = await goBack(page, 2, `${base}/trip/`);
      assert.match(await evaluate("document.querySelector('main').innerText"), /^404 Not Found/);
    });

  it("leads from a private link through the login and back, and out again, behind an https proxy", async () => {
    const { site, server, context, page, press, logIn } = await open();
    const base = await startHttpsProxy(site, server.base);
    await page.goto(`${base}/trip/`);
    await page.getByRole("link", { name: "Log in" }).click();
    await logIn("bo");
    await page.getByRole("heading", { name: "Holiday" }).waitFor();
    assert.deepEqual(
      (await context.cookies()).map(({ name, secure, httpOnly }) => [name, secure, httpOnly]).sort(),
      [
        ["__Host-blog_browser", true, true],
        ["__Host-blog_session", true, true],
      ],
    );
    await page.getByRole("link", { name: "Account" }).click();
    await press("Log out");
    await page.getByText("You have logged out.").waitFor();
    const evaluate = await goBack(page, 2, `${base}/trip/`);
    assert.match(await evaluate("document.querySelector('main').innerText"), /^404 Not Found/);
  });

  it("forgets the editor's unsaved text at a logout, and nothing else, under the strict policy", async () => {
    const { site, page, base, press, logIn } = await open({
      defaults: '{ securityHeaders: { csp: "strict" } }',
    });
    await addUser(site, "ann", "--author");
    await page.goto(`${base}/admin/new`);
    await logIn("ann");
    await page.getByRole("group", { name: "Formatting" }).waitFor();
    page.on("dialog", (question) => question.accept());
    await page.getByRole("textbox", { name: "Text" }).fill("Precious");
    await page.evaluate(() => localStorage.setItem("another app", "stays"));
    const stored = () => page.evaluate(() => JSON.stringify({ ...localStorage, ...sessionStorage }));
    await eventually(async () => assert.match(await stored(), /Precious/));
    await press("Log out");
    await page.getByText("You have logged out.").waitFor();
    await page.waitForLoadState();
    assert.equal(await stored(), '{"another app":"stays"}');
  });

  it("invites a reader, who chooses a password and changes it, with scripts off", async () => {
    const { site, page, base, press, logIn } = await open({}, { javaScriptEnabled: false });
    await addUser(site, "ann", "--author");
    await page.goto(`${base}/login`);
    await logIn("ann");
    await page.getByRole("link", { name: "Users" }).click();
    const invitation = page.locator("#invite");
    await invitation.getByLabel("Name").fill("cy");
    await invitation.getByLabel("Audiences").fill("family");
    await invitation.getByRole("button").click();
    const link = await page.getByLabel("Send this link to cy").inputValue();
    await page.reload();
    assert.equal(await page.getByLabel("Send this link to cy").inputValue(), link);

    async function choose(password) {
      for (const label of ["New password", "The same again"]) await page.getByLabel(label).fill(password);
      await press("Save the password");
    }
    await page.context().clearCookies();
    await page.goto(link);
    await choose(PASSWORD);
    await page.getByRole("link", { name: "Change the password" }).click();
    await page.getByLabel("Current password").fill(PASSWORD);
    await choose("another of the same kind");
    await page.getByText("The password is changed.").waitFor();
    assert.equal((await page.goto(`${base}/trip/`)).status(), 200);
  });

  it("has no page that is too wide for a phone, or in which axe finds a violation", async () => {
    const { site, page, base, logIn } = await open({}, { viewport: { width: 375, height: 667 } });
    await addUser(site, "ann", "--author");
    const link = (await site.run(["users", "invite", "cy"])).stdout.trim();
    async function check(path) {
      await page.goto(base + path);
      await page.evaluate(axeCore.source);
      const { violations } = await page.evaluate(() => axe.run());
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
        path,
      );
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375, path);
    }
    for (const path of ["/trip/", link, "/login/link", "/logout"]) await check(path);
    await logIn("ann");
    await page.getByText("You are logged in").waitFor();
    for (const path of ["/login/password", "/login/users"]) await check(path);
  });
});

describe("a session, as the clock goes on", () => {
  async function open() {
    const { server } = await membersSite({ open: cgi, options: "{ days: 10, idleDays: 4 }" });
    const bo = await logInTo(server, "bo");
    return { statusOn: async (day) => (await bo.request("/trip/", { env: inDays(day) })).status };
  }

  it("ends when it has been idle for idleDays", async () => {
    const { statusOn } = await open();
    assert.deepEqual([await statusOn(3.9), await statusOn(8)], [200, 404]);
  });

  it("lasts while it is used, and ends after days all the same", async () => {
    const { statusOn } = await open();
    const statuses = [];
    for (const day of [3, 6, 9.9, 10.1]) statuses.push(await statusOn(day));
    assert.deepEqual(statuses, [200, 200, 200, 404]);
  });
});
