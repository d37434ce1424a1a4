// After `import`, every post is where its old engine itself puts it.
import assert from "node:assert/strict";
import { importOf } from "../../helpers/import.js";

/** For titles, slugs, files and folders. */
export const NAMES = [
  ...[
    "Docker - Part 1",
    "Learning C++ today",
    "What's new?",
    "Größe & Maß don’t",
    "v1.2 is out",
    "Мой край",
    "a_b c",
  ],
  ...[
    "x -- y - z",
    "Wait... what",
    "A.B: c, d!",
    "C# 7 @home ~x",
    "a–b — c’s",
    "İstanbul ΟΔΟΣ",
    "🙂 hi",
    "50% off",
  ],
  ...["日本語 の 題", "Straße Ørsted Łódź", "camelCase (Æsop)"],
];

export const yaml = (front) =>
  `---\n${Object.entries(front)
    .map(([key, value]) => `${key}: ${key === "date" ? value : JSON.stringify(value)}\n`)
    .join("")}---\nText.\n`;

/** `listed` runs the engine in a folder, and gives the decoded address of each file, by the name that our entry has. */
export async function assertSameAddresses(files, fewest, listed) {
  const site = await importOf(files);
  const theirs = await listed(site.old);
  assert.ok(theirs.length >= fewest, `The engine listed ${theirs.length} files.`);
  const ours = new Map(site.entries.map(({ file, url }) => [file, decodeURIComponent(url)]));
  const differing = theirs
    .map(([file, url]) => [file, url.replace(/^\/?/, "/").replace(/\/index\.html$/, "/"), ours.get(file)])
    .filter(([, old, own]) => old !== own);
  assert.deepEqual(
    differing.map((row) => row.join("  ")),
    [],
  );
  assert.doesNotMatch(site.report, /addresses will change/);
}

/** The JSON that a program prints last. */
export function printed({ code, stdout, stderr }) {
  assert.equal(code, 0, stderr + stdout);
  return JSON.parse(stdout.trim().split("\n").at(-1));
}
