import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import { claimStdout } from "../core/adapters/stdout.ts";
import { codeOf } from "../core/util/errors.ts";
import { describe } from "../core/util/log.ts";
import { suggest } from "../core/util/nearest.ts";
import { type Command, type Flags, UsageError } from "./command.ts";

const COMMANDS: Readonly<Record<string, [summary: string, load: () => Promise<{ command: Command }>]>> = {
  init: ["Makes a working blog in a folder. It overwrites nothing.", () => import("./init.ts")],
  new: ["Makes a dated post.", () => import("./new.ts")],
  serve: ["Serves the blog over HTTP.", () => import("./serve.ts")],
  cgi: ["Answers one CGI request, with the config that BLOSXOM_CONFIG_FILE names.", () => import("./cgi.ts")],
  warm: [
    "Fills the cache that CGI reads, so that no reader waits for the search index.",
    () => import("./warm.ts"),
  ],
  render: ["Prints the CGI response for a URL, with no server.", () => import("./render.ts")],
  build: [
    "Writes the blog as a static site, with its headers and redirects.",
    () => import("./build/index.ts"),
  ],
  check: [
    "Names every problem by file and line. Exits with 1 if any is an error.",
    () => import("./check/index.ts"),
  ],
  import: [
    "Moves in a blog from another engine, an export of WordPress, Ghost or Substack, or an Obsidian vault.",
    () => import("./import/index.ts"),
  ],
  comments: ["Lists, approves or deletes comments.", () => import("./comments.ts")],
  users: [
    "Adds, lists or removes the users who can log in, or changes a password.",
    () => import("./users.ts"),
  ],
  visits: [
    "Sums up an access log: the most read pages, and where readers came from.",
    () => import("./visits.ts"),
  ],
  list: ["Lists the entries.", () => import("./list.ts")],
};

const HELP: Flags = { help: { short: "h", help: "Show this help" } };

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}

function overview(): string {
  const commands = table(Object.entries(COMMANDS).map(([name, [summary]]) => [name, summary]));
  return `Usage: blosxom COMMAND [options]\n\n${commands}\nRun blosxom COMMAND --help for a command's options, or blosxom --version.\n`;
}

function helpFor(name: string, summary: string, { usage, flags }: Command): string {
  const rows = Object.entries({ ...flags, ...HELP }).map(
    ([flag, { value, short, help }]) =>
      [`${short ? `-${short}, ` : "    "}--${flag}${value ? ` ${value}` : ""}`, help] as const,
  );
  return `Usage: blosxom ${name}${usage ? ` ${usage}` : ""} [options]\n\n${summary}\n\n${table(rows)}`;
}

function parse(args: string[], flags: Flags): { values: Record<string, unknown>; positionals: string[] } {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, short, multiple = false }]) => [
      name,
      { type: value ? ("string" as const) : ("boolean" as const), multiple, ...(short && { short }) },
    ]),
  );
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const { message } = error as Error;
    if (codeOf(error) !== "ERR_PARSE_ARGS_UNKNOWN_OPTION") throw new UsageError(message);
    const flag = /'(.+?)'/.exec(message)?.[1] ?? "";
    throw new UsageError(
      `There is no option ${flag}. ${suggest(
        flag,
        Object.keys(flags).map((name) => `--${name}`),
      )}`,
    );
  }
}

/** `--config FILE` and `--entries DIR` may also come before the command. */
function commandFirst(args: string[]): string[] {
  const [first = "", ...rest] = args;
  const length = /^--(config|entries)$/.test(first) ? 2 : Number(/^--(config|entries)=/.test(first));
  if (first === "help" && rest.length > 0) return [...rest, "--help"];
  return length > 0 && args.length > length
    ? [...commandFirst(args.slice(length)), ...args.slice(0, length)]
    : args;
}

async function dispatch([name = "--help", ...args]: string[]): Promise<number> {
  const print = (text: string): Promise<number> => claimStdout()(text).then(() => 0);
  if (["--help", "-h", "help"].includes(name)) return print(overview());
  if (["--version", "-v"].includes(name))
    return print(`${createRequire(import.meta.url)("blosxom-ts/package.json").version}\n`);

  const found = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!found) throw new UsageError(`There is no command "${name}". ${suggest(name, Object.keys(COMMANDS))}`);
  const { command } = await found[1]();
  const { values, positionals } = parse(args, { ...command.flags, ...HELP });
  if (values.help) return print(helpFor(name, found[0], command));

  const words = command.usage?.split(" ") ?? [];
  const tooFew = positionals.length < words.filter((word) => !word.startsWith("[")).length;
  if (tooFew || (positionals.length > words.length && !command.usage?.includes("..."))) {
    throw new UsageError(
      `Use it as: blosxom ${[name, ...words].join(" ")} [options]. Put an argument with spaces in quotes.`,
    );
  }
  return command.run(values as Parameters<Command["run"]>[0], positionals);
}

export async function run(): Promise<number> {
  try {
    return await dispatch(commandFirst(process.argv.slice(2)));
  } catch (error) {
    // The reader of a pipe, such as head, has seen enough.
    if (codeOf(error) === "EPIPE") return 0;
    const { path: file } = error as NodeJS.ErrnoException;
    const denied = file && /^(EACCES|EPERM|EROFS)$/.test(codeOf(error) ?? "");
    console.error(
      denied
        ? `Cannot use ${file} (${codeOf(error)}), so run this as its owner or change its permissions.`
        : describe(error),
    );
    return error instanceof UsageError ? 2 : 1;
  }
}
