import assert from "node:assert/strict";
import { defaultPlugins, podcast } from "blosxom-ts/plugins";
import { blogOf, matches, post } from "../../helpers/blog.js";
import { jpeg } from "../../helpers/pictures.js";
import { makeSite } from "../../helpers/site.js";

const SHOW = {
  folder: "radio",
  artwork: "/radio/show.jpg",
  category: ["Science/Nature", "TV & Film"],
  title: "R&D $1",
};
const FILES = {
  "radio/show.jpg": "picture",
  "radio/1.mp3": "12345",
  "radio/1.md": post(
    "date: 2020-01-01\naudio: 1.mp3\nduration: 1:02:03\nepisode: 01\nseason: 2\nexplicit: yes\ntranscript: [1.vtt, notes.md]\nauthor: Ann\nimage: 1.png",
  ),
  "radio/2.md": post(
    "date: 2020-01-02\nduration: long\nepisode_type: Bonus",
    "[Hear it](https://cdn.example/2.mp3)",
  ),
  "radio/notes.md": post("date: 2020-01-03"),
  "other.md": post("date: 2020-01-04\naudio: radio/1.mp3\nauthors: [Bo <b>, Cy]"),
};
const open = (show = SHOW, config = {}) =>
  blogOf(FILES, {
    numEntries: 1,
    plugins: [defaultPlugins({ securityHeaders: { csp: "strict" } }), podcast(show)],
    ...config,
  });

describe("podcast", () => {
  it("describes the show, and lists every episode and nothing else", async () => {
    const feed = await (await open()).text("/radio/index.rss");
    for (const part of [
      'xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd" xmlns:podcast="https://podcastindex.org/namespace/1.0"',
      "<title>R&amp;D $1</title>",
      '<itunes:image href="http://localhost/radio/show.jpg"/>',
      '<itunes:category text="Science"><itunes:category text="Nature"/></itunes:category>\n<itunes:category text="TV &amp; Film"/>',
      "<itunes:explicit>false</itunes:explicit>",
    ])
      assert.ok(feed.split("<item>")[0].includes(part), part);
    const items = feed
      .split("<item>")
      .slice(1)
      .map((item) => matches(item, /<((?:itunes|podcast):.*?)(?:<\/|\/>)/g));
    assert.deepEqual(items, [
      ["itunes:episodeType>bonus"],
      [
        "itunes:duration>3723",
        "itunes:episode>1",
        "itunes:season>2",
        "itunes:explicit>true",
        "itunes:author>Ann",
        'itunes:image href="http://localhost/radio/1.png"',
        'podcast:transcript url="http://localhost/radio/1.vtt" type="text/vtt" rel="captions"',
        'podcast:transcript url="http://localhost/radio/notes.html" type="text/html"',
      ],
    ]);
  });

  it("makes the show's id from its feed's address", async () => {
    // From Python's uuid.uuid5, with Podcasting 2.0's namespace.
    const feed = await (await open(SHOW, { url: "https://example.org" })).text("/radio/index.rss");
    assert.deepEqual(matches(feed, /<podcast:guid>(.*?)</g), ["c2860309-e842-5bc6-843b-3b9ddaafe9bb"]);
  });

  it("shows a player in the folder's posts, and leaves other pages and feeds alone", async () => {
    const site = await open();
    assert.match(
      await site.text("/radio/1.html"),
      /<audio controls preload="none" src="http:\/\/localhost\/radio\/1.mp3".*1.vtt">Transcript/,
    );
    assert.match(
      (await site.request("/radio/2.html")).headers.get("content-security-policy"),
      /media-src 'self' https:\/\/cdn.example/,
    );
    for (const url of ["/other.html", "/radio/notes.html", "/index.rss", "/radio/index.atom"])
      assert.doesNotMatch(await site.text(url), /audio controls|itunes/);
  });

  it("survives an address that is mistyped", async () => {
    const site = await open();
    site.write({ "radio/3.md": post("enclosure: https://cdn,example.org/a.mp3") });
    assert.equal(await site.status("/"), 200);
  });

  it("says what directories would refuse", async () => {
    const site = await open({ ...SHOW, artwork: "/lost.png" });
    await site.text("/radio/index.rss");
    for (const pattern of [/lost.png: The podcast's artwork/, /2.md:3: The key "duration"/, /2.md: The size/])
      assert.match(site.logs.join("\n"), pattern);
    assert.throws(() => podcast({ ...SHOW, category: "Sciences" }), /"category" must be one of Arts/);
    assert.throws(() => podcast({ folder: "radio" }), /needs "artwork" and "category"/);
  });

  it("is not needed for an RSS item to name its authors", async () => {
    const feed = await (await blogOf(FILES, { plugins: [defaultPlugins({ feeds: { author: "Us" } })] })).text(
      "/index.rss",
    );
    assert.deepEqual(matches(feed, /<dc:creator .*?>(.*?)</g), ["Bo &lt;b&gt;", "Cy", "Us", "Us", "Ann"]);
  });
});

describe("an episode's files", () => {
  /** Silent frames of MPEG-1 layer 3, at 128 kbit/s and 48 kHz. Each has 24 ms. */
  const mp3 = (seconds) =>
    Buffer.alloc(384 * Math.round(seconds / 0.024), Buffer.from("fffb9400".padEnd(768, "0"), "hex"));
  const episode = (front, body) => post(`date: 2020-01-01\n${front}`, body);

  it("give the duration, unless the post does, and follow a new file", async () => {
    const files = {
      "a.md": episode("audio: a.mp3"),
      "b.md": episode("audio: a.mp3\nduration: 9"),
      "a.mp3": mp3(6),
    };
    const site = await blogOf(files, { plugins: [defaultPlugins(), podcast({ ...SHOW, folder: "" })] });
    const durations = async () => matches(await site.text("/index.rss"), /<itunes:duration>(\d+)/g);
    assert.deepEqual(await durations(), ["6", "9"]);
    site.write({ "a.mp3": mp3(3) });
    assert.deepEqual(await durations(), ["3", "9"]);
  });

  it("are chosen and typed as Apple wants them", async () => {
    for (const [front, body, expected] of [
      ["", "[Ogg](a.ogg) [MP3](a.mp3)", "a.mp3 audio/mpeg"],
      ["audio: [a.opus, a.m4a]", "", "a.m4a audio/x-m4a"],
      ["", "[Ogg](a.ogg)", "a.ogg audio/ogg"],
      ["enclosure: /play\nenclosure_type: audio/mpeg", "", "play audio/mpeg"],
    ]) {
      const feed = await (await blogOf({ "a.md": episode(front, body) })).text("/index.rss");
      assert.equal(
        /<enclosure url="http:\/\/localhost\/(.*?)" type="(.*?)"/.exec(feed).slice(1).join(" "),
        expected,
      );
    }
  });

  it("are checked against Apple's requirements", async () => {
    const show = {
      folder: "radio",
      artwork: "/radio/show.jpg",
      category: "Science/Birds",
      serial: true,
      description: "é".repeat(2001),
    };
    const site = makeSite(
      {
        "radio/show.jpg": await jpeg(1400, 1500),
        "radio/small.jpg": await jpeg(600, 600),
        "radio/right.jpg": await jpeg(1400, 1400),
        ...{ "radio/a.mp3": mp3(1), "radio/a.ogg": "OggS" },
        "radio/good.md": episode("audio: a.mp3\nepisode: 1\nimage: right.jpg"),
        "radio/trailer.md": episode("audio: a.mp3\nepisode_type: trailer"),
        "radio/ogg.md": episode("audio: a.ogg\nepisode: 2\nimage: small.jpg"),
        "radio/long.md": episode("audio: a.mp3", "word ".repeat(2001)),
        "radio/far.md": episode("enclosure: https://example.org/play/1\nenclosure_length: 5\nepisode: 3"),
      },
      `{ plugins: [bundled.defaultPlugins(), bundled.podcast(${JSON.stringify(show)})] }`,
    );
    const { problems } = JSON.parse((await site.run(["check", "--json"])).stdout);
    assert.deepEqual(
      problems.map(({ file, message }) => `${file.replace("entries/", "")}: ${message.split(". ")[0]}`),
      [
        'radio: Apple has no category "Science/Birds"',
        "radio: The show's description has 4002 bytes",
        "radio/far.md: The type of this post's enclosure is not known",
        "radio/long.md: An episode of a serial show needs its number",
        "radio/long.md: This episode's description has 10004 characters",
        "radio/ogg.md: Apple Podcasts refuses this episode's type, audio/ogg",
        "radio/show.jpg: This artwork is 1400 by 1500 pixels",
        "radio/small.jpg: This artwork is 600 by 600 pixels",
      ],
    );
  });
});
