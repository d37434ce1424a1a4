import assert from "node:assert/strict";
import path from "node:path";
import { createMailer } from "blosxom-ts/plugins";
import { itOnPosix } from "../helpers/platform.js";
import { makeSite } from "../helpers/site.js";
import { smtpServer } from "../helpers/smtp.js";

describe("createMailer", () => {
  itOnPosix("sends through sendmail too", async () => {
    const site = makeSite({
      "../sendmail": { text: '#!/bin/sh\n(echo "$@"; cat) > "$0.out"\n', mode: 0o755 },
    });
    await createMailer({ to: "owner@example.org", sendmail: path.join(site.dir, "sendmail") }).send({
      subject: "Hi\nBcc: x",
      text: "Body",
    });
    assert.match(site.read("sendmail.out"), /owner@example\.org\n.*Subject: Hi Bcc: x\n.*\n\nBody/s);
  });

  for (const to of [["a@example.org", "b@example.org"], "a@example.org, b@example.org"])
    it(`copies the owner's mail, and sends it from the first of ${JSON.stringify(to)}`, async () => {
      const { mails, options } = await smtpServer();
      const mailer = createMailer({ ...options, to, cc: "c@example.org", bcc: ["d@example.org"] });
      await mailer.send({ subject: "S", text: "T" });
      await mailer.send({ subject: "S", text: "T", to: "e@example.net", cc: ["f@example.net"] });
      assert.deepEqual(
        mails.map((mail) => mail.to.map((address) => address[0]).join("")),
        ["abcd", "ef"],
      );
      assert.match(
        mails[0].head,
        /^From: a@example.org\r\nTo: a@example.org, b@example.org\r\nCc: c@example.org\r$/m,
      );
      assert.doesNotMatch(mails[0].head, /\bd@example/);
    });

  it("logs in to a server, after STARTTLS", async () => {
    const logins = [];
    const { mails, options } = await smtpServer({
      authOptional: false,
      disabledCommands: [],
      onAuth({ username, password }, { secure }, done) {
        logins.push([username, secure]);
        done(password === "p@ss" ? null : new Error("Wrong password"), { user: username });
      },
    });
    // The server's own certificate is signed by nobody.
    const send = (password, query = "?tls.rejectUnauthorized=false") =>
      createMailer({ ...options, smtp: options.smtp.replace("//", `//ann:${password}@`) + query }).send({
        subject: "S",
        text: "T",
      });
    await send("p%40ss");
    await assert.rejects(send("other"), /Wrong password/);
    await assert.rejects(send("p%40ss", ""), /certificate/);
    assert.deepEqual(
      [logins, mails.length],
      [
        [
          ["ann", true],
          ["ann", true],
        ],
        1,
      ],
    );
  });

  it("sends to the addresses that a mail names, and shows no bcc", async () => {
    const { mails, options } = await smtpServer();
    const mailer = createMailer(options);
    await mailer.send({
      subject: "S",
      text: "T",
      to: "ann@example.net",
      bcc: ["bo@example.net", "cy@example.net"],
    });
    await mailer.send({ subject: "S", text: "T", bcc: "bo@example.net" });
    assert.deepEqual(
      mails.map(({ to }) => to.join()),
      ["ann@example.net,bo@example.net,cy@example.net", "owner@example.org,bo@example.net"],
    );
    assert.doesNotMatch(mails[0].head, /bo@|cy@/);
    for (const to of [
      "a@example.net, b@example.net",
      "a@example.net\nBcc: b@example.net",
      "-oQ@example.net",
      { path: "x" },
    ])
      await assert.rejects(mailer.send({ subject: "S", text: "T", to }), /not one mail address/);
    assert.equal(mails.length, 2);
  });
});
