import assert from "node:assert/strict";
import { Header, setHeader } from "blosxom-ts/header";
import { httpRequest, listen } from "../../helpers/http.js";

const PAIRS = [
  ["Content-Type", "text/plain; charset=koi8-r"],
  ["Set-Cookie", "a=1; Expires=Wed, 21 Oct 2037 07:28:00 GMT"],
  ["Vary", "Cookie"],
  ["set-cookie", "b=2"],
  ["vary", "Accept"],
];
const withoutDate = ([status, fields]) => [status, fields.filter(([name]) => name !== "Date")];

describe("a header from other fields", () => {
  it("reads Headers and lists of pairs, with each cookie", () => {
    for (const source of [PAIRS, new Headers(PAIRS)])
      assert.deepEqual(withoutDate(new Header(source).finalize()), [
        200,
        [
          ["Set-Cookie", PAIRS[1][1]],
          ["Set-Cookie", "b=2"],
          ["Vary", "Cookie, Accept"],
          ["Content-Type", "text/plain; charset=koi8-r"],
        ],
      ]);
  });

  it("reads a map, and leaves its source as it was", () => {
    const map = new Map([
      ["cookies", ["a=1", "b=2"]],
      ["status", 404],
    ]);
    const header = new Header(map).pushCookie("c=3");
    assert.deepEqual([header.getAll("cookie"), header.statusCode], [["a=1", "b=2", "c=3"], 404]);
    assert.deepEqual(map.get("cookies"), ["a=1", "b=2"]);
  });

  it("gives back the fields of Headers as they came", () => {
    const sent = new Headers({
      "content-type": "text/html",
      "x-name": Buffer.from("thé").toString("latin1"),
      "x-old": "th\xe9",
      p3p: 'policyref="/w3c/p3p.xml", CP="CAO DSP"',
    });
    assert.deepEqual([...new Headers(new Header(sent).toResponseInit().headers)], [...sent]);
    assert.equal(new Header(sent).get("x-name"), "thé");
    assert.match(String(new Header(sent).type("text/css")), /text\/css; charset=UTF-8/);
    assert.match(String(new Header(new Headers({ expires: "-1" }))), /^Expires: Thu, 01 Jan 1970/);
  });

  it("merges them in with add, and replaces all with props", () => {
    const fields = new Headers([["set-cookie", "b=2"]]);
    assert.deepEqual(new Header({ cookie: "a=1" }).add(fields).getAll("cookie"), ["a=1", "b=2"]);
    assert.deepEqual(new Header({ cookie: "a=1", status: 404 }).props(fields).props(), { "-cookie": "b=2" });
  });

  it("refuses what it would misread", () => {
    for (const [source, message] of [
      [new Headers({ cookie: "session=1" }), /field named cookie.*a response's Headers/],
      [new Response(""), /this object's \.headers/],
      [{ status: 200, headers: { a: "b" } }, /this object's \.headers/],
      [Promise.resolve({}), /plain object/],
      [Header.create(), /give its \.header/],
      [["Vary", "Cookie"], /a name and a value/],
      [new Set(["Vary"]), /a name and a value/],
      [
        [
          ["etag", "a"],
          ["ETag", "b"],
        ],
        /takes one value/,
      ],
      [[["a", "b\nc"]], /line break/],
      ["Vary: Cookie", /plain object/],
    ]) {
      assert.throws(() => new Header(source), message);
      assert.throws(() => Header.create(source), message);
    }
    assert.throws(() => Header.create().location(new URL("https://example.org")), /URL's href/);
    assert.throws(() => setHeader(new Headers(), "a", "b"), /use new Header\(fields\)/);
  });
});

describe("Header.create", () => {
  it("has today's defaults, where new Header has those of CGI.pm", () => {
    assert.deepEqual(Header.create().finalize(), [200, []]);
    assert.equal(
      String(Header.create().type("application/json")),
      "Content-Type: application/json; charset=UTF-8\r\n\r\n",
    );
    const moved = Header.create().location("/a");
    assert.deepEqual([moved.statusCode, ...moved.finalize()], [302, 302, [["Location", "/a"]]]);
    assert.equal(moved.status(201).statusCode, 201);
    assert.deepEqual(new Header({}).type("application/json").location("/a").finalize(), [
      200,
      [
        ["Location", "/a"],
        ["Content-Type", "application/json; charset=ISO-8859-1"],
      ],
    ]);
  });

  it("copies its object, and makes a subclass", () => {
    class Mine extends Header {
      static aliases = { lang: "content-language" };
    }
    const shared = { lang: "fr" };
    const header = Mine.create(shared).status(404);
    assert.deepEqual(
      [header instanceof Mine, header.get("content-language"), shared],
      [true, "fr", { lang: "fr" }],
    );
  });
});

describe("a header for a server", () => {
  it("makes a Response, with each cookie and any text", async () => {
    const header = Header.create().status("418 Thé").pushCookie("a=1", "b=2").set("x-name", "茶");
    const { status, statusText, headers } = new Response("", header.toResponseInit());
    const text = (bytes) => Buffer.from(bytes, "latin1").toString();
    assert.deepEqual(
      [status, text(statusText), headers.getSetCookie(), text(headers.get("x-name"))],
      [418, "Thé", ["a=1", "b=2"], "茶"],
    );
  });

  it("joins what a Node response has, and leaves its status and type if it has none", async () => {
    const origin = await listen((request, response) => {
      response.statusCode = 404;
      response.setHeader("Set-Cookie", "a=1").setHeader("Vary", "Accept").setHeader("ETag", '"old"');
      response.setHeader("Content-Type", "image/png");
      const header = new Header({ cookie: ["b=2", "c=3"], vary: "Cookie", etag: '"new"' });
      if (request.url === "/own") header.status(201).type("text/css");
      header.applyTo(header.applyTo(response)).end();
    });
    const seen = async (url) => {
      const { status, headers } = await httpRequest(origin, url);
      return [
        status,
        ...["content-type", "vary", "etag"].map((name) => headers.get(name)),
        headers.getSetCookie(),
      ];
    };
    const rest = ["Accept, Cookie", '"new"', ["a=1", "b=2", "c=3"]];
    assert.deepEqual(await seen("/"), [404, "image/png", ...rest]);
    assert.deepEqual(await seen("/own"), [201, "text/css; charset=ISO-8859-1", ...rest]);
    assert.throws(() => Header.create().applyTo(new Response("")), /use toResponseInit/);
  });
});
