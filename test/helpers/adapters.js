// Each adapter opens a site and gives { base, request, log }, so that one test can run on all of them.
import { getRequestListener } from "@hono/node-server";
import { createBlog } from "blosxom-ts";
import { fetchHandler } from "blosxom-ts/fetch";
import { blogMiddleware } from "blosxom-ts/koa";
import { Hono } from "hono";
import Koa from "koa";
import { defer } from "./cleanup.js";
import { cgiEnv, httpRequest, listen, readCgi, withForm } from "./http.js";

export async function serve(site) {
  const server = await site.serve();
  return {
    base: server.origin,
    request: (url, options) => httpRequest(server.origin, url, options),
    log: () => server.output,
  };
}

async function inProcess(site, appOf) {
  const lines = [];
  const blog = await createBlog(site.configFile, { log: (line) => lines.push(line) });
  defer(() => blog.close());
  const origin = await listen(appOf(blog));
  return {
    base: `${origin}/blog`,
    request: (url, options) => httpRequest(origin, `/blog${url}`, options),
    log: () => lines.join("\n"),
  };
}

export const koa = (site) =>
  inProcess(site, (blog) => new Koa().use(blogMiddleware(blog, { prefix: "/blog" })));

export const hono = (site) =>
  inProcess(site, (blog) => {
    const handler = fetchHandler(blog, { prefix: "/blog" });
    const app = new Hono().all("/blog/*", (c) => handler(c.req.raw, c.env));
    // Otherwise it would replace Request and Response for the other tests in this process.
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  });

function perProcess(site, base, invocation) {
  let log = "";
  async function request(url, options) {
    const given = withForm(options);
    const [args, env] = invocation(url, given);
    const result = await site.run(args, { env, input: given.body });
    log += result.stderr;
    return readCgi(result.bytes);
  }
  return { base, request, log: () => log };
}

export function cgi(site) {
  return perProcess(site, "http://localhost/blog.cgi", (url, request) => [
    ["cgi"],
    { ...cgiEnv(url, request), BLOSXOM_CONFIG_FILE: site.configFile, ...request.env },
  ]);
}

export function render(site) {
  return perProcess(site, "http://localhost", (url, { method = "GET", headers = {}, body }) => {
    const fields = Object.entries(headers).flatMap(([name, value]) => ["-H", `${name}: ${value}`]);
    return [["render", url, "-X", method, ...fields, ...(body === undefined ? [] : ["-d", "@-"])]];
  });
}

/** Declares the same suite under Koa and under CGI. */
export function underBoth(title, suite) {
  for (const [name, open] of Object.entries({ Koa: koa, CGI: cgi }))
    describe(`${title}, under ${name}`, () => suite(open));
}
