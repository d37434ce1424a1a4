// Many problems as a few groups, each with its cure once.
import { groupBy } from "../../core/util/group-by.ts";
import { printable } from "../../core/util/log.ts";
import type { Problem } from "../../index.ts";
import { plural } from "../command.ts";
import { formatProblem } from "../problems.ts";

const FIRST_FEW = 5;

const sentencesOf = (message: string): string[] => message.split(/(?<=[.?]) (?=[A-Z]|\S+\.\w)/);

/** Problems are of one kind if their last sentence, the cure, is the same but for names and numbers. */
function keyOf({ severity, kind, message }: Problem): string {
  const cure = sentencesOf(message).at(-1) ?? "";
  return `${severity} ${kind} ${cure.replace(/"[^"]*"|\S*(?:[\d/$<_]|\.\S)\S*/g, "")}`;
}

/** The sentences that end every message of a group. The first sentence stays with its place. */
function sharedEnd(group: readonly Problem[]): string {
  const [, ...sentences] = sentencesOf(group[0]?.message ?? "");
  const endings = sentences.map((_, i) => ` ${sentences.slice(i).join(" ")}`);
  return endings.find((ending) => group.every(({ message }) => message.endsWith(ending))) ?? "";
}

function formatGroup(group: readonly Problem[], most: number, showsAll: string): string {
  const [{ kind, severity }] = group as [Problem];
  if (group.length === 1) return group.map(formatProblem).join("");
  const cure = sharedEnd(group);
  const count = plural(group.length, severity);
  return [
    `\n${printable(kind ? `${kind}: ${count}` : `${count} of one kind`)}\n`,
    ...group
      .slice(0, most)
      .map((problem) =>
        formatProblem({ ...problem, message: problem.message.slice(0, -cure.length || undefined) }),
      ),
    group.length > most ? `  ... and ${group.length - most} more, which ${showsAll} shows.\n` : "",
    cure && `  ${printable(cure.trim())}\n`,
    "\n",
  ].join("");
}

/** Errors first, and then the largest groups. */
export function formatReport(problems: readonly Problem[], all: boolean, showsAll = "--all"): string {
  const isWarning = ([first]: Problem[]): number => Number(first?.severity === "warning");
  return [...groupBy(problems, (problem) => [keyOf(problem)]).values()]
    .sort((a, b) => isWarning(a) - isWarning(b) || b.length - a.length)
    .map((group) => formatGroup(group, all ? group.length : FIRST_FEW, showsAll))
    .join("")
    .replace(/^\n|(?<=\n\n)\n/g, "");
}
