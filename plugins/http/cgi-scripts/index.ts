import fs from "node:fs";
import path from "node:path";
import {
  BlogError,
  type Context,
  checkOptions,
  HttpError,
  must,
  type OptionRule,
  type Plugin,
} from "blosxom-ts";
import { setHeader } from "blosxom-ts/header";
import { Slots } from "blosxom-ts/kit";

export interface CgiScript {
  /** An executable file, relative to the config. It runs in its own folder. */
  command: string;
  /** Its arguments. No shell reads them. */
  args?: readonly string[];
  /** Variables to add to the request's. */
  env?: Readonly<Record<string, string>>;
}

export interface CgiScriptsOptions {
  /** By the path that each answers, with all below it: `{ "/guestbook": "cgi-bin/guestbook.pl" }`. */
  scripts: Readonly<Record<string, string | CgiScript>>;
  /** In seconds; then 504. Default 10. */
  timeout?: number;
  /** In bytes; then 502. Default 8 MiB. */
  maxOutput?: number;
  /** The request's body, in bytes; then 413. Default 1 MiB. */
  maxBody?: number;
  /** Programs running at once; then 503. Default 4. */
  maxConcurrent?: number;
}

const DEFAULTS = { timeout: 10, maxOutput: 8 * 2 ** 20, maxBody: 2 ** 20, maxConcurrent: 4 };
const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];
const positive: OptionRule = [(value) => typeof value === "number" && value > 0, "a number above 0"];

function checkScript(url: string, given: string | CgiScript, root: string): Required<CgiScript> {
  if (!/^(\/[^/]+)+\/?$/.test(url)) throw new BlogError(`"${url}" must be a path such as "/guestbook".`);
  const rules = { command: must.string, args: must.strings, env: must.object };
  const script = checkOptions(
    `The script for ${url}`,
    typeof given === "string" ? { command: given } : given,
    rules,
  );
  const command = path.resolve(root, script.command ?? "");
  try {
    fs.accessSync(command, fs.constants.X_OK);
    if (fs.statSync(command).isFile()) return { args: [], env: {}, ...script, command };
  } catch {
    // Told below.
  }
  throw new BlogError(`${command} is not an executable file. Correct the path, or run chmod +x on it.`);
}

/**
 * Keeps old CGI programs running beside the blog. Other plugins see their status and fields.
 * @example cgiScripts({ scripts: { "/guestbook": "cgi-bin/guestbook.pl" } })
 */
export function cgiScripts(options: CgiScriptsOptions): Plugin {
  const rules = {
    scripts: must.object,
    timeout: positive,
    maxOutput: positive,
    maxBody: must.count,
    maxConcurrent: positive,
  };
  const { scripts, timeout, maxOutput, maxBody, maxConcurrent } = {
    ...DEFAULTS,
    ...checkOptions("cgiScripts()", options, rules),
  };
  if (!scripts)
    throw new BlogError('cgiScripts() needs "scripts", such as { "/guestbook": "cgi-bin/guestbook.pl" }.');

  async function answer(
    ctx: Context,
    url: string,
    { command, args, env }: Required<CgiScript>,
    slots: Slots,
  ): Promise<void> {
    const [{ runProgram }, { applyOutput, environmentOf }] = await Promise.all([
      import("./run.ts"),
      import("./gateway.ts"),
    ]);
    const input = await ctx.request.body({ limit: maxBody });
    const free = slots.take();
    if (!free) {
      setHeader(ctx.header, "retry-after", 1);
      throw new HttpError(503, undefined, { help: "Try again in a moment." });
    }
    const output = await runProgram({
      command,
      args,
      cwd: path.dirname(command),
      env: { ...environmentOf(ctx, url, input.length), ...env },
      input,
      seconds: timeout,
      maxOutput,
      onStderr: (text) => ctx.log.warn(`${command} said:`, text),
    }).finally(free);
    applyOutput(ctx, output, command);
  }

  return {
    name: "cgiScripts",
    setup({ route, settings, log }) {
      const slots = new Slots(path.join(settings.stateDir, "run"), maxConcurrent, timeout);
      // The longest path first, so that /a/b is not taken for something below /a.
      for (const [given, value] of Object.entries(scripts).sort(([a], [b]) => b.length - a.length)) {
        const script = checkScript(given, value, settings.root);
        const url = given.replace(/\/$/, "");
        if (settings.mode === "build") log.warn(`Not carried: the program at ${url}.`);
        else
          route({
            match: ({ path: asked }) => (`${asked}/`.startsWith(`${url}/`) ? {} : undefined),
            methods: METHODS,
            answer: (ctx) => answer(ctx, url, script, slots),
          });
      }
    },
  };
}
