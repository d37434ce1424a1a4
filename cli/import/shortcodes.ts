// Gives each shortcode that the old posts use a Liquid file, unless one is bundled.
import fs from "node:fs";
import path from "node:path";
import type { Snapshot } from "../../core/content/snapshot.ts";
import type { Plugin, Problem } from "../../index.ts";
import { addShortcodes, findShortcode, wordsFor } from "../../kit/index.ts";
import { builtIn } from "../../plugins/formats/shortcodes/built-in.ts";
import { shortPath } from "../problems.ts";
import { create } from "../scaffold.ts";
import type { Found } from "./found.ts";
import { textAt } from "./readers/shared/files.ts";
import { starterFor, type Use, valueStarterFor } from "./starter.ts";
import { translateTemplate } from "./templates/index.ts";
import { tryOut } from "./trial.ts";

async function problemsInBodies(snapshot: Snapshot): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const entry of snapshot.index.all)
    problems.push(
      ...((
        await snapshot
          .viewOf(entry)
          .content.read(entry)
          .catch(() => undefined)
      )?.problems ?? []),
    );
  return problems;
}

/** Every use of each shortcode, and the names of those that are bundled. */
async function survey(found: Found, out: string): Promise<{ uses: Map<string, Use[]>; known: Set<string> }> {
  const [uses, known] = [new Map<string, Use[]>(), new Set(builtIn(wordsFor(), {}).keys())];
  let isAsking = false;
  const recorder: Plugin = {
    name: "import",
    setup: (setup) =>
      addShortcodes(setup, (name, blog) => {
        if (isAsking) return undefined;
        isAsking = true;
        if (findShortcode(blog, name)) known.add(name);
        isAsking = false;
        return {
          ...(name === "highlight" && { encloses: "code" }),
          render({ args, positional, content }) {
            uses
              .set(name, uses.get(name) ?? [])
              .get(name)
              ?.push({ args, positional, isPaired: content !== undefined });
            return content;
          },
        };
      }),
  };
  await problemsInBodies(await tryOut(found, out, recorder));
  return { uses, known };
}

function usedInAttributes({ sources }: Snapshot): Set<string | undefined> {
  const uses = [...sources.values()].flatMap(({ path: file }) => [
    ...textAt(file).matchAll(/\s(?:src|srcset|sizes|href|poster)=["']\{[{%][<%-]?\s*([\w-]+)/g),
  ]);
  return new Set(uses.map(([, name]) => name));
}

export async function carryShortcodes(found: Found, snapshot: Snapshot, out: string): Promise<void> {
  const { uses, known } = await survey(found, out);
  if (uses.size === 0) return;
  const fileOf = (name: string): string => path.join(out, "flavours/shortcodes", `${name}.liquid`);
  const [translated, starters] = [new Set<string>(), new Map<string, string>()];
  const values = usedInAttributes(snapshot);
  const start = (name: string, why: string): void => {
    const own = uses.get(name) ?? [];
    if (create(fileOf(name), values.has(name) ? valueStarterFor(own) : starterFor(name, own)))
      starters.set(name, why);
  };

  for (const name of uses.keys()) {
    const old = found.shortcode?.(name);
    const result =
      old?.language && translateTemplate((old.prepare ?? String)(textAt(old.file)), old.language);
    // The bundled videos and links load nothing from elsewhere, and know this engine's addresses.
    if (known.has(name) && /^(youtube|vimeo|(rel)?ref|highlight)$/.test(name)) continue;
    if (result && "liquid" in result) {
      if (create(fileOf(name), result.liquid)) translated.add(name);
    } else if (!known.has(name))
      start(
        name,
        old && result
          ? `${shortPath(old.file)}:${result.line}: ${result.reason}`
          : "It has no template that can be read.",
      );
  }

  // Only the posts can show that a translation, or a bundled shortcode of the same name, does not fit them.
  for (const { message } of await problemsInBodies(await tryOut(found, out))) {
    const name = /^The shortcode "(.+?)" is shown as typed|^\{\{[<%] (\S+) [>%]\}\} is never closed/
      .exec(message)
      ?.slice(1)
      .join("");
    if (!name || starters.has(name) || /^(rel)?ref$|^highlight$/.test(name)) continue;
    if (translated.delete(name)) fs.rmSync(fileOf(name));
    start(name, "The posts use it in a way of their own.");
  }
  if (translated.size > 0)
    found.carried.push(
      `These shortcodes, translated into ${shortPath(path.dirname(fileOf("x")))}: ${[...translated].join(", ")}.`,
    );
  for (const [name, why] of starters)
    found.notes.push(
      `Finish the starter ${shortPath(fileOf(name))}, which keeps only words, links and pictures. ${why}`,
    );
}
