import assert from "node:assert/strict";
import { interpolate } from "blosxom-ts";
import { parseCgiOutput } from "blosxom-ts/cgi";
import { Header } from "blosxom-ts/header";
import { classicTemplates } from "blosxom-ts/plugins";
import fc from "fast-check";
import { blogOf, post } from "../helpers/blog.js";
import { cgiEnv, readCgi } from "../helpers/http.js";
import { numRuns, SEEDED, soup } from "../helpers/seeded.js";
import { makeSite } from "../helpers/site.js";

const PATH = soup(
  ..."/ / / .. . %2e %2f %5c \\ %00 %ff % %25 x secret .png .md .html index .atom 2004 05 page 2 tags search ? ?q= ?flav= & %3Cs%3E <s> é".split(
    " ",
  ),
);
const FILES = {
  "x/a.md": post("date: 2004-05-01\ntags: x"),
  "x/secret.md": post("draft: true", "SECRET"),
  "../secret.png": "SECRET",
  ".secret.png": "SECRET",
};

describe("fuzzing", function () {
  this.timeout(60 * numRuns);

  it("finds no path that fails, echoes markup or leaves the entries", async () => {
    const site = await blogOf(FILES);
    const property = fc.asyncProperty(PATH, async (path) => {
      const { status, text } = await site.request(`/${path}`);
      assert.ok(status < 500 && !/SECRET|<s>/.test(text), `${status} ${site.logs}`);
    });
    await fc.assert(property, SEEDED);
  });

  it("finds no CGI environment that fails or leaves the entries", async () => {
    const site = makeSite(FILES);
    const names =
      "PATH_INFO QUERY_STRING SCRIPT_NAME REQUEST_URI REQUEST_METHOD CONTENT_LENGTH SERVER_PORT SERVER_PROTOCOL HTTP_HOST HTTP_COOKIE HTTP_RANGE HTTP_IF_NONE_MATCH";
    const value = fc.oneof(
      PATH,
      PATH.map((path) => `/${path}`),
      soup("\r\n", "X-Evil: 1", "-1", "9", "=", '"', " "),
    );
    const environment = fc.dictionary(fc.constantFrom(...names.split(" ")), value, { maxKeys: 4 });
    const property = fc.asyncProperty(environment, async (env) => {
      const { bytes, stderr } = await site.run(["cgi"], { env: { ...cgiEnv("/x"), ...env } });
      const { status, text, headers } = readCgi(bytes);
      assert.ok(status < 500 && !/SECRET|<s>/.test(text) && !headers.has("x-evil"), `${status} ${stderr}`);
    });
    await fc.assert(property, { ...SEEDED, numRuns: numRuns / 20 });
  });

  it("finds no CGI output that gives a field or status which cannot be sent", () => {
    const output = soup(
      "Status: ",
      "HTTP/1.1 ",
      "200",
      "99",
      " OK",
      "A: ",
      "b",
      ":",
      "\n",
      "\n",
      "\n\n",
      "\r\n",
      "\r",
      "\0",
      " ",
      "é",
    );
    const property = fc.property(output, (text) => {
      let parsed;
      try {
        parsed = parseCgiOutput(Buffer.from(text));
      } catch (error) {
        return assert.match(error.message, /header|status/i);
      }
      assert.ok(parsed.status >= 100 && parsed.status < 600);
      assert.doesNotMatch([parsed.phrase, ...parsed.fields.flat()].join(""), /[\r\n\0]/);
    });
    fc.assert(property, SEEDED);
  });

  it("finds no expires value that gives anything but a date or a refusal", () => {
    const property = fc.property(
      fc.oneof(soup("+", "-", "1", "999999", ".", "e", "s", "M", "y", "now", " "), fc.double()),
      (value) => {
        const header = new Header({});
        try {
          header.expires(value);
        } catch (error) {
          return assert.match(error.message, /expires/);
        }
        if (value !== "") assert.match(String(header), /^Expires: \w{3}, \d\d \w{3} \d{4} [\d:]{8} GMT\r\n/);
      },
    );
    fc.assert(property, SEEDED);
  });

  it("finds no template in which a value is scanned again", () => {
    const template = soup(
      "$a",
      "$",
      "::",
      "b",
      "{",
      "}",
      "<$a />",
      "<?$a>",
      "<?!$a>",
      "?{$a ",
      '<?$a eq="',
      '">',
      "</?>",
      "<",
      "\n",
    );
    const { interpolate: fancy } = classicTemplates();
    const property = fc.property(template, (text) => {
      const variable = (name) => (name === "evil" ? "RESCANNED" : "$evil <$evil /> <?$evil></?>");
      assert.doesNotMatch(interpolate(text, variable), /RESCANNED/);
      const ctx = { route: {}, report: (_, { line }) => assert.ok(line > 0) };
      assert.doesNotMatch(fancy(ctx, text, variable), /RESCANNED/);
    });
    fc.assert(property, SEEDED);
  });
});
