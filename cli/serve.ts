import type { RequestListener } from "node:http";
import { setFlagsFromString } from "node:v8";
import Koa from "koa";
import { type BlogValues, PUBLISHING_FLAGS, siteFromFlags } from "./blog-flags.ts";
import { defineCommand, UsageError } from "./command.ts";
import { listen, logErrors } from "./listen.ts";
import { productionListener } from "./production.ts";

async function listenerFor(app: Koa, values: BlogValues & { dev?: boolean }): Promise<RequestListener> {
  if (values.dev) {
    const { middleware, log } = await (await import("./preview.ts")).preview(values);
    logErrors(app, log);
    return app.use(middleware).callback();
  }
  const site = await siteFromFlags(values, { watch: true });
  await site.store.current();
  logErrors(app, site.log);
  return productionListener(site, app);
}

export const command = defineCommand({
  flags: {
    host: { value: "HOST", help: "The address to listen on (default: 127.0.0.1)" },
    port: { value: "N", help: "The port (default: $PORT, or 3000); 0 picks a free one" },
    dev: { help: "Preview: show drafts and mistakes, and reload the browser on each save" },
    ...PUBLISHING_FLAGS,
  },
  async run({ host = "127.0.0.1", port = process.env.PORT || "3000", ...values }) {
    if (!/^\d+$/.test(port) || Number(port) > 65_535)
      throw new UsageError(`A port is a number from 0 to 65535, not "${port}".`);
    const listener = await listenerFor(new Koa(), values);
    // By default the heap may grow to four times what is alive before it is collected.
    setFlagsFromString("--heap-growing-percent=15");
    await listen(listener, host, Number(port));
    return 0;
  },
});
