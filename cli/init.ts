import fs from "node:fs";
import path from "node:path";
import { suggest } from "../core/util/nearest.ts";
import { Zone } from "../core/util/zone.ts";
import { CHUNKS, STYLE_SHEET } from "../plugins/site/theme/templates.ts";
import { siteFromFlags } from "./blog-flags.ts";
import { defineCommand, UsageError } from "./command.ts";
import { DEPLOYMENTS } from "./deploy/hosts.ts";
import { deploymentFor, ignoredNotes } from "./deploy/index.ts";
import { addScripts, keepEngine } from "./deploy/package.ts";
import { shortPath } from "./problems.ts";
import { configText, create, machineZone, postText, STARTING_FILES } from "./scaffold.ts";

const FIRST_POST = `This post is \`entries/hello.md\`. Edit it, or start another with \`npx blosxom new "A title"\`.

To show a picture, put it beside this file and write \`![What it shows](picture.jpg)\`.
`;

/** Those of the config's theme, if it has one, since the default look's would win over them. */
async function themeFiles(config: string | undefined): Promise<Record<string, string>> {
  const theme = config && (await siteFromFlags({ config })).settings.theme;
  const names = theme ? fs.readdirSync(theme, { recursive: true, encoding: "utf8" }) : [];
  const own = names
    .filter((name) => /\.(liquid|html|css)$|^pictures\.json$/.test(name) && !name.includes("node_modules"))
    .map((name) => [`flavours/${name}`, fs.readFileSync(path.join(theme ?? "", name), "utf8")]);
  if (own.length > 0) return Object.fromEntries(own);
  const chunks = Object.entries(CHUNKS).map(([name, text]) => [`flavours/${name}.html`, text]);
  return { ...Object.fromEntries(chunks), "flavours/theme.css": STYLE_SHEET };
}

const SCRIPTS = { dev: "blosxom serve --dev", check: "blosxom check", build: "blosxom build" };

const TSCONFIG = {
  compilerOptions: {
    ...{ strict: true, noEmit: true, target: "es2023", module: "preserve", types: ["node"] },
    ...{ allowImportingTsExtensions: true, skipLibCheck: true },
  },
  include: ["*.ts", "plugins"],
};

const json = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

function createAll(folder: string, files: Readonly<Record<string, string>>): void {
  for (const [name, text] of Object.entries(files)) {
    const file = path.resolve(folder, name);
    console.log(create(file, text) ? `Made ${shortPath(file)}` : `Kept ${shortPath(file)} as it was`);
  }
}

const configIn = (folder: string): string | undefined =>
  ["ts", "js", "mts", "mjs"]
    .map((extension) => path.join(folder, `blosxom.config.${extension}`))
    .find(fs.existsSync);

function newBlog(folder: string): Record<string, string> {
  const timezone = machineZone();
  const entries = path.join(folder, "entries");
  const hasPosts = fs.existsSync(entries) && fs.readdirSync(entries).some((name) => !name.startsWith("."));
  const settings = {
    title: "My blog",
    description: "",
    language: "en",
    timezone,
    numEntries: 10,
    pluginDir: "plugins",
  };
  return {
    [path.basename(configIn(folder) ?? "blosxom.config.ts")]: configText({
      settings,
      plugins: { defaultPlugins: true, stableDates: true },
    }),
    ...(!hasPosts && {
      "entries/hello.md": postText("Hello, world", new Zone(timezone).iso(new Date()), FIRST_POST),
    }),
    ...STARTING_FILES,
  };
}

export const command = defineCommand({
  usage: "[DIR]",
  flags: {
    theme: { help: "Also copy the theme into flavours/, for editing" },
    deploy: { value: "HOST", help: `Also write what a host needs: ${Object.keys(DEPLOYMENTS).join(", ")}` },
  },
  async run({ theme, deploy }, [folder = "."]) {
    const make = deploy !== undefined && Object.hasOwn(DEPLOYMENTS, deploy) ? DEPLOYMENTS[deploy] : undefined;
    if (deploy !== undefined && !make)
      throw new UsageError(
        `--deploy does not know "${deploy}". ${suggest(deploy, Object.keys(DEPLOYMENTS))}`,
      );
    const manifest = path.resolve(folder, "package.json");
    createAll(folder, {
      // A blog that is there may keep its posts elsewhere, and wants no first post.
      ...(make && configIn(folder) ? { ".gitignore": STARTING_FILES[".gitignore"] } : newBlog(folder)),
      ...(theme && (await themeFiles(configIn(folder)))),
      "tsconfig.json": json(TSCONFIG),
      ...(!fs.existsSync(manifest) && {
        "package.json": json({ private: true, type: "module", scripts: SCRIPTS }),
      }),
    });
    const deployment = make && (await deploymentFor(configIn(folder) ?? "", make));
    createAll(folder, deployment?.files ?? {});
    const added = addScripts(manifest, { ...SCRIPTS, ...deployment?.scripts });
    if (added.length > 0) console.log(`Added to the scripts in ${shortPath(manifest)}: ${added.join(", ")}`);
    // Last, since it replaces the files of the program that is running.
    const tarball = keepEngine(manifest, make !== undefined);
    if (tarball)
      console.log(
        `Made ${shortPath(path.resolve(folder, tarball))}, from which any machine can install the engine`,
      );
    for (const note of tarball ? ignoredNotes(folder, tarball) : []) console.log(note);

    if (!deployment)
      console.log(`\nNext: ${folder === "." ? "" : `cd ${folder} && `}npx blosxom serve --dev`);
    else
      console.log(
        ["\nNext:", ...deployment.steps.map((step, i) => `${i + 1}. ${step}`), ...deployment.notes].join(
          "\n",
        ),
      );
    return 0;
  },
});
