// The files that each host needs, and the steps that only the owner can take.

/** The current long-term release. The engine itself runs on 20.19. */
const NODE = 26;

export interface Facts {
  /** Paths from the blog's folder. */
  entries: string;
  state: string;
  out: string;
  /** What every command needs besides, with a space before it. */
  flags: string;
  branch: string | undefined;
  hasUrl: boolean;
}

export interface Deployment {
  files: Record<string, string>;
  scripts?: Record<string, string>;
  steps: string[];
}

const quoted = (text: string): string => JSON.stringify(text);
const inActions = (expression: string): string => `\${{ ${expression} }}`;

const github = ({ out, flags, branch }: Facts): Deployment => ({
  files: {
    ".github/workflows/pages.yml": `name: Publish the blog

on:
  push:
    branches: [${branch ? quoted(branch) : "main, master"}]
  # Once a day, so that scheduled posts appear.
  schedule:
    - cron: "17 5 * * *"
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${inActions("steps.deployment.outputs.page_url")}
    steps:
      - uses: actions/checkout@v7
        with:
          # A post with no date of its own is dated by its first commit.
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: ${NODE}
          cache: npm
      - uses: actions/configure-pages@v5
        id: pages
      - uses: actions/cache@v6
        with:
          path: .blosxom
          key: blosxom-${inActions("github.run_id")}
          restore-keys: blosxom-
      - run: npm ci
      - name: Check and build
        env:
          URL: ${inActions("steps.pages.outputs.base_url")}
        run: |
          npx blosxom check --url "$URL"${flags}
          npx blosxom build --url "$URL" --hosts github${flags}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${quoted(out)}
          # For .well-known.
          include-hidden-files: true
      - uses: actions/deploy-pages@v5
        id: deployment
`,
  },
  steps: [
    "Make a repository on GitHub. In its Settings, under Pages, choose the source GitHub Actions.",
    "Commit everything here, and push it there. Each push then publishes the blog.",
  ],
});

const netlify = ({ out, flags }: Facts): Deployment => ({
  files: {
    "netlify.toml": `[build]
# Netlify sets URL to the site's main address.
command = 'npx blosxom check --url "$URL"${flags} && npx blosxom build --url "$URL" --hosts netlify${flags}'
publish = ${quoted(out)}

[build.environment]
NODE_VERSION = "${NODE}"
`,
  },
  steps: [
    "Commit everything here, and push it to a repository on GitHub, GitLab or Bitbucket.",
    "On Netlify, add a project from that repository. Each push then publishes the blog.",
  ],
});

const cloudflare = ({ out, flags, hasUrl }: Facts): Deployment => ({
  files: { ".node-version": `${NODE}\n` },
  scripts: {
    // Its clone is shallow, and a post with no date of its own is dated by its first commit.
    "build:cloudflare": `git fetch --quiet --unshallow 2>/dev/null; blosxom check${flags} && blosxom build --hosts cloudflare${flags}`,
  },
  steps: [
    ...(hasUrl ? [] : ['Set url in the config, such as "https://NAME.pages.dev".']),
    "Commit everything here, and push it to a repository on GitHub or GitLab.",
    `On Cloudflare, make a Pages project from it, with the build command "npm run build:cloudflare" and the output folder ${quoted(out)}.`,
  ],
});

const HEALTH = "fetch('http://127.0.0.1:3000/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))";

function docker({ entries, state, out, flags, hasUrl }: Facts): Deployment {
  const serve = `node node_modules/blosxom-ts/dist/cli.js serve --host 0.0.0.0${flags}`.split(" ");
  const folders = [entries, state, ".blosxom"].map(quoted).join(" ");
  const volumes = [entries, state].map((folder) => `      - ${quoted(`./${folder}:/blog/${folder}`)}\n`);
  return {
    files: {
      Dockerfile: `FROM node:${NODE}-slim
WORKDIR /blog
COPY . .
RUN npm ci --omit=dev
RUN mkdir -p ${folders}
RUN chown node:node ${folders}
USER node
EXPOSE 3000
HEALTHCHECK CMD ${JSON.stringify(["node", "-e", HEALTH])}
CMD ${JSON.stringify(serve)}
`,
      ".dockerignore": `${[".git", ".blosxom", "node_modules", out, entries, state].join("\n")}\n`,
      "compose.yaml": `services:
  blog:
    build: .
    restart: unless-stopped
    # The server finishes the requests in flight, for up to 30 seconds.
    stop_grace_period: 35s
    ports:
      - "127.0.0.1:3000:3000"
    volumes:
${volumes.join("")}`,
    },
    steps: [
      `Give the container's user its folders: mkdir -p ${state} && sudo chown -R 1000 ${entries} ${state}`,
      "Run docker compose up --build -d. The blog is then at http://127.0.0.1:3000/.",
      `Put a proxy with https in front of it, and set ${hasUrl ? "" : "url and "}trustProxy: true in the config.`,
    ],
  };
}

export const DEPLOYMENTS: Readonly<Record<string, (facts: Facts) => Deployment>> = {
  github,
  netlify,
  cloudflare,
  docker,
};
