export interface Framework {
  name: string;
  /** The start of its config's name, and its package. */
  config?: [file: string, dependency: string];
  staticFolder: string;
  /** The token that its usual code makes addresses of. */
  token: string;
  hasSlash: boolean;
}

const USUAL = { staticFolder: "public", token: ":path", hasSlash: true };

export const FRAMEWORKS: readonly Framework[] = [
  { ...USUAL, name: "Astro", config: ["astro.config", "astro"], token: ":id" },
  { ...USUAL, name: "Next.js", config: ["next.config", "next"], hasSlash: false },
  { ...USUAL, name: "Gatsby", config: ["gatsby-config", "gatsby"], staticFolder: "static" },
];

export const UNKNOWN: Framework = { ...USUAL, name: "a site in Markdown" };
