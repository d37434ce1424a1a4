// A built site with Pagefind's index beside ours, on a host that only serves files, and a browser for it.
import path from "node:path";
import { chromium } from "playwright-core";
import { freePort, ROOT, timed, withServer, write } from "./measure.js";

/** `work` gets the browser and the site's origin. The host compresses, as GitHub Pages, Netlify and Cloudflare do. */
export async function withBothSearches(cwd, work) {
  const options = [
    "--site",
    "site",
    "--root-selector",
    "body.on-entry article",
    "--output-subdir",
    "pagefind",
  ];
  timed(path.join(ROOT, "node_modules/.bin/pagefind"), options, { cwd });
  const port = await freePort();
  write(cwd, {
    "nginx.conf": `daemon off; master_process off; pid pid; events {} http { access_log off; include /etc/nginx/mime.types;
      gzip on; gzip_comp_level 6; gzip_types text/css application/json application/javascript text/javascript;
      server { listen 127.0.0.1:${port}; root site; } }`,
  });
  const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
  const args = ["-p", cwd, "-e", "stderr", "-c", "nginx.conf"];
  return withServer("nginx", args, { cwd, port }, ({ origin }) => work(browser, origin)).finally(() =>
    browser.close(),
  );
}

/** The addresses of Pagefind's first results. */
export const askPagefind = (page, query, count) =>
  page.evaluate(
    async ([query, count]) => {
      const { results } = await (await import(`${location.origin}/pagefind/pagefind.js`)).search(query);
      return Promise.all(results.slice(0, count).map(async (result) => (await result.data()).url));
    },
    [query, count],
  );
