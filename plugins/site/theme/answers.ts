// The theme's style sheet and script.
import fs from "node:fs";
import type { Context } from "blosxom-ts";
import { Header } from "blosxom-ts/header";
import { packageFile } from "blosxom-ts/kit";
import type { ThemeOptions } from "./options.ts";

const IMPORT = /^@import ["']blosxom-ts\/base\.css["'];/m;
const SHARED = ["variables", "text", "frame", "posts", "controls"];

const read = (name: string): string => fs.readFileSync(packageFile(name), "utf8");

/** These bounds keep any hue readable on the looks' paper and panels. */
const readable = (colour: string): string =>
  `light-dark(oklch(from ${colour} min(l, 0.48) min(c, 0.2) h), oklch(from ${colour} clamp(0.78, l, 0.9) min(c, 0.12) h))`;

const familyOf = (font: string | undefined): string | undefined =>
  font && (font.includes(",") ? font : `var(--${font})`);

function variablesOf({ accent, font }: ThemeOptions): string {
  const { text, headings } = typeof font === "object" ? font : { text: font, headings: font };
  const lines = Object.entries({
    accent: accent && readable(accent),
    "text-font": familyOf(text),
    "heading-font": familyOf(headings),
  }).flatMap(([name, value]) => (value ? `  --${name}: ${value};\n` : []));
  return lines.length > 0 ? `\n:root {\n${lines.join("")}}\n` : "";
}

function send(ctx: Context, type: string, text: string): void {
  const header = new Header(ctx.header).type(type);
  if (!ctx.settings.dev && !header.exists("cache-control"))
    header.set("cache-control", "public, max-age=600");
  ctx.output = text;
}

export async function sendStyleSheet(ctx: Context, options: ThemeOptions): Promise<void> {
  const own = (await ctx.chunk("theme.css")) ?? "";
  // In the import's place, since a browser would ask for a second file only once it had the first.
  const shared = (): string => SHARED.map((name) => read(`themes/shared/${name}.css`)).join("\n");
  send(ctx, "text/css", own.replace(IMPORT, shared) + variablesOf(options));
}

export function sendScript(ctx: Context): void {
  send(ctx, "text/javascript", read("dist/theme-client.js"));
}
