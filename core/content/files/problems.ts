import fs from "node:fs";
import { located } from "../../util/errors.ts";
import type { Log } from "../../util/log.ts";
import type { Problem, Source } from "../types.ts";
import { decode } from "./decode.ts";

/** The first line of a file that sets a key, in front matter or in a header line. */
export function lineOfKey(source: Source | undefined, key: string | undefined): number | undefined {
  if (!source || !key || !/^[\w -]+$/.test(key)) return undefined;
  try {
    const text = source.text ?? decode(fs.readFileSync(source.path), undefined).text;
    const setting = new RegExp(`^(meta-|# ?|[\\s"'[]*)${key}\\b`, "i");
    return text.split("\n").findIndex((line) => setting.test(line)) + 1 || undefined;
  } catch {
    return undefined;
  }
}

export const logProblem = (log: Log, problem: Problem): void =>
  log[problem.severity === "error" ? "error" : "warn"](located(problem));

const MAX_LOGGED = 1000;

/** Logs a problem that every page may meet, and only the first time. */
export function firstTimeLogger(log: Log): (problem: Problem) => void {
  const logged = new Set<string>();
  return (problem) => {
    if (logged.has(located(problem))) return;
    if (logged.size >= MAX_LOGGED) logged.clear();
    logged.add(located(problem));
    logProblem(log, problem);
  };
}
