import assert from "node:assert/strict";
import { hash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { serve, underBoth } from "../helpers/adapters.js";
import { dated } from "../helpers/blog.js";
import { makeSite } from "../helpers/site.js";
import { perlBlosxom } from "./packages.js";
import { copyForApache, deployFile, startApache, startLighttpd } from "./servers.js";

const CONFIG = `{ plugins: [bundled.defaultPlugins(), bundled.comments({ moderate: false }), { name: "door", skip(ctx) {
  new Header().pushCookie("a=1", { name: "b", value: "x y", httpOnly: true });
  if (ctx.request.query.has("go")) ctx.redirect("/next");
} }] }`;

const HOSTS = {
  lighttpd: (site, root) => startLighttpd(root, deployFile("lighttpd-cgi.conf", site)),
  Apache: (_, root) => startApache(root),
};

describe("CGI with clean URLs", () => {
  let copy;
  before(async () => {
    copy = await copyForApache();
  });

  for (const [name, startHost] of Object.entries(HOSTS)) {
    for (const folder of name === "Apache" ? ["", "/blog"] : [""]) {
      it(`gives under ${name} at ${folder}/ what Koa gives: pages, two cookies, redirects and a form`, async () => {
        const site = makeSite({ "thé/a #1? 5%.md": "# Tea", "x.png": "0123456789" }, CONFIG);
        fs.chmodSync(site.dir, 0o777);
        site.write({
          [`../www${folder}/blosxom.cgi`]: { text: deployFile("blosxom.cgi", site, copy), mode: 0o755 },
          [`../www${folder}/.htaccess`]: deployFile("apache-cgi.htaccess", site),
        });
        const [host, koa] = [await startHost(site, path.join(site.dir, "www")), await serve(site)];
        const POST = "/th%C3%A9/a%20%231%3F%205%25.html";
        const seen = (response, base) => {
          const text = response.headers.get("content-encoding")
            ? String(gunzipSync(response.body))
            : response.text;
          const plain = (value) =>
            value?.replaceAll(base, "").replaceAll(`href="${new URL(base).pathname}/`, 'href="/');
          return [
            response.status,
            response.headers.getSetCookie(),
            plain(response.headers.get("location")),
            plain(text).replaceAll(` src="${new URL(base).pathname.replace(/\/$/, "")}/`, ' src="/'),
          ];
        };

        for (const [url, request, status] of [
          ["/", {}, 200],
          [POST, { headers: { "accept-encoding": "gzip" } }, 200],
          ["/search?q=tea+%26", {}, 200],
          ["/x.png", { headers: { range: "bytes=2-4" } }, 206],
          ["/?go", {}, 302],
          ["/th%C3%A9?x", {}, 301],
          ["/nope", {}, 404],
        ]) {
          const got = seen(await host.request(folder + url, request), host.origin + folder);
          assert.deepEqual(got.slice(0, 2), [status, ["a=1", "b=x%20y; HttpOnly"]], `${url} ${host.log()}`);
          assert.deepEqual(got, seen(await koa.request(url, request), koa.base));
        }
        const headers = { "if-none-match": (await host.request(`${folder}/`)).headers.get("etag") };
        assert.equal((await host.request(`${folder}/`, { headers })).status, 304);
        assert.equal(
          (await host.request(folder + POST, { form: { name: "Ann", comment: "Quince" } })).status,
          303,
        );
        assert.match((await koa.request(POST)).text, /Quince/);
      });
    }
  }

  it("keeps a file behind Apache's login private, and sends its length", async () => {
    const site = makeSite({ "x.png": "0123456789" });
    fs.chmodSync(site.dir, 0o777);
    site.write({
      "../users": `ann:{SHA}${hash("sha1", "tea", "base64")}\n`,
      "../www/blosxom.cgi": { text: deployFile("blosxom.cgi", site, copy), mode: 0o755 },
      "../www/.htaccess": `${deployFile("apache-cgi.htaccess", site)}AuthType Basic\nAuthName Blog\nAuthUserFile ${site.dir}/users\nRequire valid-user\n`,
    });
    const host = await startApache(path.join(site.dir, "www"));
    for (const method of ["GET", "HEAD"]) {
      const { headers } = await host.request("/x.png", {
        method,
        headers: { authorization: `Basic ${btoa("ann:tea")}` },
      });
      assert.deepEqual(
        [headers.get("cache-control"), headers.get("content-length")],
        ["private, max-age=3600", "10"],
      );
    }
  });
});

underBoth("Perl Blosxom under cgiScripts", (open) => {
  it("serves its own blog beside ours", async () => {
    const site = makeSite({
      "../old/x/a.txt": dated("2004-05-17", "From Perl\nText\n"),
      "../old/story.html": "$title at $url$path/$fn.html",
    });
    site.write({ "../old.conf": `$datadir = '${site.dir}/old'; $plugin_dir = ''; 1;` });
    const script = { command: perlBlosxom(), env: { BLOSXOM_CONFIG_FILE: `${site.dir}/old.conf` } };
    site.configure(
      `{ plugins: [bundled.defaultPlugins(), bundled.cgiScripts({ scripts: { "/old": ${JSON.stringify(script)} } })] }`,
    );
    const blog = await open(site);
    const { status, headers, text } = await blog.request("/old/x/a.html");
    assert.deepEqual(
      [status, headers.get("content-type"), headers.has("etag")],
      [200, "text/html; charset=UTF-8", true],
    );
    assert.ok(text.includes(`From Perl at ${blog.base}/old/x/a.html`), text);
  });
});
