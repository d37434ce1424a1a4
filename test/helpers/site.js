import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import { buffer, text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { defer } from "./cleanup.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = path.join(ROOT, "dist/cli.js");
const ENV = { PATH: process.env.PATH, TZ: "UTC" };

export function scratch() {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "blosxom-")));
  defer(() => fs.rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export function writeFiles(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(dir, name);
    if (content === null) {
      fs.rmSync(file, { recursive: true });
      continue;
    }
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content.text ?? content, { mode: content.mode });
    if (content.date) fs.utimesSync(file, new Date(content.date), new Date(content.date));
  }
}

/** Every file below a folder, with its content. */
export function readTree(dir) {
  const names = fs
    .readdirSync(dir, { recursive: true })
    .filter((name) => fs.statSync(path.join(dir, name)).isFile());
  return Object.fromEntries(
    names
      .sort()
      .map((name) => [name.replaceAll(path.sep, "/"), fs.readFileSync(path.join(dir, name), "latin1")]),
  );
}

export async function run(command, args, { input = "", env, ...options } = {}) {
  const child = spawn(command, args, { env: { ...ENV, ...env }, ...options });
  child.stdin.on("error", () => {}).end(input);
  const [bytes, stderr, [code]] = await Promise.all([
    buffer(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { code, bytes, stdout: bytes.toString(), stderr };
}

export const blosxom = (cwd, args, env) => run(process.execPath, [CLI, ...args], { cwd, env });

/** Starts a process that is ended after the test. */
export function start(command, args, { env, ...options } = {}) {
  const child = spawn(command, args, {
    env: { ...ENV, ...env },
    stdio: ["ignore", "pipe", "pipe"],
    ...options,
  });
  const started = { child, output: "", exited: once(child, "exit") };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (started.output += chunk));
  defer(async () => {
    child.kill();
    const last = setTimeout(() => child.kill("SIGKILL"), 2000);
    await started.exited;
    clearTimeout(last);
  });
  return started;
}

/** Tries `check` until it stops throwing, for what another process does in its own time. */
export async function eventually(check, seconds = 20) {
  for (const deadline = Date.now() + seconds * 1000; ; await sleep(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export async function freePort() {
  const probe = net.createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

export async function serveIn(cwd, args = [], { cli = CLI, node = process.execPath, ...options } = {}) {
  const server = start(node, [cli, "serve", "--port", "0", ...args], { cwd, ...options });
  server.origin = await eventually(() => {
    const origin = /Serving at (\S+)\//.exec(server.output)?.[1];
    if (!origin) throw new Error(`The server has not started: ${server.output}`);
    return origin;
  });
  return server;
}

const IMPORTS = `import { definePlugin, HttpError, html } from "blosxom-ts";
import { deleteHeader, getHeader, Header, pushHeader, setHeader } from "blosxom-ts/header";
import * as bundled from "blosxom-ts/plugins";`;

/**
 * A blog on disk. `config` is an object, or the source of one, which can use the names in IMPORTS.
 * `files` go below `entries/`; a name that starts with `../` goes beside the config.
 */
export function makeSite(files = {}, config = {}) {
  const dir = scratch();
  const entries = path.join(dir, "entries");
  const configFile = path.join(dir, "blosxom.config.ts");
  const configure = (value) =>
    fs.writeFileSync(
      configFile,
      `${IMPORTS}\nexport default ${typeof value === "string" ? value : JSON.stringify(value)};\n`,
    );
  fs.mkdirSync(entries);
  configure(config);
  writeFiles(entries, files);
  return {
    dir,
    entries,
    configFile,
    configure,
    write: (more) => writeFiles(entries, more),
    read: (name) => fs.readFileSync(path.join(dir, name), "utf8"),
    run: (args, options) => run(process.execPath, [CLI, ...args], { cwd: dir, ...options }),
    serve: (args, options) => serveIn(dir, args, options),
  };
}

/** Runs work with the site's cache set aside, and then puts that back. */
export async function withoutCache({ dir }, work) {
  const [cache, aside] = [".blosxom", "aside"].map((name) => path.join(dir, name));
  fs.renameSync(cache, aside);
  const result = await work();
  fs.rmSync(cache, { recursive: true });
  fs.renameSync(aside, cache);
  return result;
}
