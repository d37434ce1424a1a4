import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** The path of something that a Debian package installs. A missing package fails the test. */
export function installed(file, packages) {
  if (fs.existsSync(file)) return file;
  throw new Error(`${file} is missing. Install it with: sudo apt-get install ${packages}`);
}

export const perlBlosxom = () =>
  installed("/usr/share/perl5/CGI.pm", "libcgi-pm-perl") && installed("/usr/lib/cgi-bin/blosxom", "blosxom");
export const perlWithCgi = () => installed("/usr/share/perl5/CGI.pm", "libcgi-pm-perl") && "/usr/bin/perl";
export const lighttpd = () => installed("/usr/sbin/lighttpd", "lighttpd");
export const nginx = () => installed("/usr/sbin/nginx", "nginx-light");
export const apache = () => installed("/usr/sbin/apache2", "apache2");
export const chromium = () => installed("/usr/bin/chromium", "chromium");
export const firefox = () => installed("/usr/bin/firefox-esr", "firefox-esr");
export const cmarkGfm = () => installed("/usr/bin/cmark-gfm", "cmark-gfm");
export const goaccess = () => installed("/usr/bin/goaccess", "goaccess");
export const pythonWithFeedparser = () =>
  installed("/usr/lib/python3/dist-packages/feedparser", "python3-feedparser") && "/usr/bin/python3";

/** npm's own settings, without what `npm run` adds for this project. */
export const NPM_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_prefix|omit))/.test(name),
  ),
);
NPM_ENV.PATH = process.env.PATH.split(":")
  .filter((folder) => !folder.includes("node_modules/.bin"))
  .join(":");

/** A program from conda-forge. TOOLS names another place than the one where .ci/run puts them. */
export function fromConda(program, packages = program) {
  const tools = process.env.TOOLS ?? path.join(os.homedir(), ".cache/blosxom-ts/tools");
  const prefix = program === "bun" ? `${tools}-bun` : tools;
  if (fs.existsSync(`${prefix}/bin/${program}`)) return `${prefix}/bin/${program}`;
  throw new Error(
    `${program} is missing. Install it with: micromamba install -p ${prefix} -c conda-forge ${packages}`,
  );
}

/** The folder of another engine from npm. */
export function fromNpm(name) {
  const folder = path.join(import.meta.dirname, "engines/node_modules", name);
  if (fs.existsSync(folder)) return folder;
  throw new Error(`${name} is missing. Install it with: npm ci --prefix test/system/engines`);
}
