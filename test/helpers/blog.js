import { testBlog } from "blosxom-ts/testing";
import { defer } from "./cleanup.js";

/** A blog with no socket, closed after the test. */
export async function blogOf(files, config = {}) {
  const site = await testBlog({ ...config, files });
  defer(site.close);
  return {
    ...site,
    text: async (url, request) => (await site.request(url, request)).text,
    status: async (url, request) => (await site.request(url, request)).status,
    entry: async (file) => (await site.blog.index()).all.find((entry) => entry.file === file),
    problems: async () => (await site.blog.index()).problems,
  };
}

export const post = (front, body = "Text.") => `---\n${front}\n---\n${body}\n`;

export const dated = (date, text) => ({ date, text });

/** A flavour that shows only what a test asks for. */
export function bare(
  { head = "", date = "", story = "[$title]", foot = "", type = "text/html" } = {},
  flavour = "html",
) {
  const chunks = { content_type: type, head, date, story, foot };
  return Object.fromEntries(Object.entries(chunks).map(([chunk, text]) => [`${chunk}.${flavour}`, text]));
}

export const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

/** A built page differs from a served one in one way: the search page says that it needs its script. */
export const asBuilt = (text) => text.replace('<p id="search-failed" hidden>', '<p id="search-failed">');

/** A page without the script that every page of a bundled look has. */
export const withoutThemeScript = (page) =>
  page.replace(/<script src="[\w/.]*\/_theme\/script\.js" data-words="[^"<>]*"><\/script>/, "");
