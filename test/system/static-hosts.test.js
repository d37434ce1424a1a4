import assert from "node:assert/strict";
import fs from "node:fs";
import { serve } from "../helpers/adapters.js";
import { asBuilt, post } from "../helpers/blog.js";
import { crawl } from "../helpers/crawl.js";
import { makeSite } from "../helpers/site.js";
import { deployFile, startApache, startNginx } from "./servers.js";

const FILES = {
  ...Object.fromEntries(
    Array.from({ length: 30 }, (_, n) => [`x/p${n}.md`, post(`date: 2020-01-01\ntags: ["C++", 日本語]`)]),
  ),
  "x/thé #1 (5%).md": post(
    `date: 2020-01-02\naliases: [/old thé/, /2001/a.php]\nheaders:\n  Cache-Control: no-store\n  X-Odd: 'a "b" \\n; 100% {x} # é'`,
  ),
  "away.md": post("date: 2020-01-03\nredirect: https://example.net/a%20b?c=$1&d\nstatus: 302"),
  "gone.md": post("date: 2020-01-04\nstatus: 410", "Withdrawn"),
  "files/cv.pdf": "PDF",
  "files/a.mp3": "MP3",
};
const RULES = [
  { path: "/files/*.pdf", attachment: true },
  { path: "/tags/", headers: { "X-Frame-Options": [], "Cache-Control": "max-age=60" } },
  { path: "/shop", status: 503, headers: { "Retry-After": 60 }, message: "Soon" },
  { path: "/blosxom.cgi/", redirect: "/$1" },
  { path: "/blosxom.cgi/closed/", status: 410 },
  { path: "/ping", type: "text/plain", body: "pong" },
];
const STARTS =
  "/ /blosxom.cgi/x/p1.html /blosxom.cgi/th%C3%A9%20a?b=1 /blosxom.cgi/closed/a/b.html /files/cv.pdf /files/a.mp3 /shop /ping /old%20th%C3%A9/ /old%20th%C3%A9 /2001/a.php /sitemap.xml /nope.html /_headers /nginx.conf /.blosxom-build".split(
    " ",
  );
const FIELDS =
  "location cache-control content-disposition content-security-policy x-frame-options x-content-type-options x-odd retry-after".split(
    " ",
  );

const HOSTS = {
  nginx: (site, folder) =>
    startNginx((port) =>
      deployFile("nginx-static.conf", site, {
        "listen 80": `listen 127.0.0.1:${port}`,
        "/nginx.conf;": `${folder}/nginx.conf;`,
      }),
    ),
  Apache: (site) => startApache(`${site.dir}/site`),
};

describe("the static build", () => {
  for (const [name, startHost] of Object.entries(HOSTS)) {
    for (const folder of ["", "/blog"]) {
      it(`answers under ${name} at ${folder}/ as Koa does`, async () => {
        const url = `https://example.org${folder}`;
        const site = makeSite(
          FILES,
          `{ url: "${url}", numEntries: 20, plugins: bundled.defaultPlugins({ rules: ${JSON.stringify(RULES)} }) }`,
        );
        fs.chmodSync(site.dir, 0o755);
        const built = await site.run(["build", "--out", `site${folder}`]);
        assert.equal(built.code, 0, built.stderr);
        const [host, koa] = [await startHost(site, folder), await serve(site)];

        const pages = await crawl((path) => koa.request(path), url, STARTS);
        assert.deepEqual(
          new Set([...pages.values()].map(({ status }) => status)),
          new Set([200, 301, 302, 404, 410, 503]),
        );
        const seen = ({ status, headers, text }) => ({
          status,
          // nginx cannot quote a $, so it is sent percent-encoded.
          ...Object.fromEntries(FIELDS.map((field) => [field, headers.get(field)?.replace("%24", "$")])),
          ...(!headers.has("location") && {
            text: asBuilt(text),
            type: headers.get("content-type").toLowerCase(),
          }),
        });
        for (const [path, expected] of pages)
          assert.deepEqual(seen(await host.request(folder + path)), seen(expected), `${path} ${host.log()}`);
      });
    }
  }
});
