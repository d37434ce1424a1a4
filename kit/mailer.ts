import { BlogError, checkOptions, must, type OptionRule } from "../core/plugin/api.ts";

export interface MailOptions {
  /** The owner's address, or several. A mail goes there unless it names its own `to`. */
  to: string | readonly string[];
  /** These get a copy of each mail that goes to the owner. */
  cc?: string | readonly string[];
  bcc?: string | readonly string[];
  /** Default: the first of `to`. */
  from?: string;
  /** A URL such as `smtps://user:password@mail.example.org`, or nodemailer's SMTP options. */
  smtp?: string | Readonly<Record<string, unknown>>;
  /** The sendmail program, used when there is no `smtp`. Default `/usr/sbin/sendmail`. */
  sendmail?: string;
}

export interface Mail {
  subject: string;
  text: string;
  /** Plain addresses, one to a string. Default: the owner's. */
  to?: string | readonly string[] | undefined;
  cc?: string | readonly string[] | undefined;
  /** More recipients, whom the others do not see. */
  bcc?: string | readonly string[] | undefined;
  replyTo?: { name: string; address: string } | undefined;
  /** A URL. Mail programs show a button, which sends a POST to it (RFC 8058). */
  unsubscribe?: string | undefined;
}

export interface Mailer {
  /** Rejects if the mail was not accepted within 20 seconds. */
  send(mail: Mail): Promise<void>;
}

const STEP_MS = 8000;
const WHOLE_MS = 20_000;

const address: OptionRule = [
  (value) => typeof value === "string" && /^[^\r\n]+@[^\r\n]+$/.test(value),
  "a mail address",
];

const addresses: OptionRule = [
  (value) => [value].flat().every(address[0]),
  "a mail address, or a list of them",
];

/** An address may be a visitor's text, which must not add a recipient, a header line or an option for sendmail. */
function recipientsIn(given: Mail["to"]): string[] {
  const all = [given ?? []].flat();
  const odd = all.findIndex(
    (text) =>
      typeof text !== "string" || !/^(?!-)[^\s\p{Cc}@<>(),;:"\\[\]]+@[^\s\p{Cc}@<>(),;:"\\[\]]+$/u.test(text),
  );
  if (odd < 0) return all;
  throw new TypeError(`${JSON.stringify(all[odd])} is not one mail address. Write it as name@example.org.`);
}

function unsubscribeFields(url: string): Record<string, { prepared: true; value: string }> {
  const href = URL.parse(url)?.href ?? "";
  if (!/^https?:[^\s<>]{1,900}$/.test(href))
    throw new TypeError(
      `A mail's unsubscribe is a whole URL, as ctx.url() gives, and not ${JSON.stringify(url)}.`,
    );
  // As they are, since some mail programs cannot read a folded line here.
  return {
    "List-Unsubscribe": { prepared: true, value: `<${href}>` },
    "List-Unsubscribe-Post": { prepared: true, value: "List-Unsubscribe=One-Click" },
  };
}

async function deliver(
  { from, smtp, sendmail = "/usr/sbin/sendmail", ...owner }: MailOptions,
  { subject, text, replyTo, unsubscribe, ...mail }: Mail,
): Promise<void> {
  const isForOwner = recipientsIn(mail.to).length === 0;
  const all = (field: "to" | "cc" | "bcc"): string[] => [
    ...(isForOwner ? [owner[field] ?? []].flat() : []),
    ...recipientsIn(mail[field]),
  ];
  const [to, cc, bcc] = [all("to"), all("cc"), all("bcc")];
  const { default: parseAddresses } = await import("nodemailer/lib/addressparser");
  const { createTransport } = await import("nodemailer");
  const limits = {
    connectionTimeout: STEP_MS,
    greetingTimeout: STEP_MS,
    socketTimeout: STEP_MS,
    dnsTimeout: STEP_MS,
  };
  const server = typeof smtp === "string" ? { url: smtp } : smtp;
  const transport = server
    ? createTransport({ ...limits, ...server })
    : createTransport({ sendmail: true, newline: "unix", path: sendmail });
  // As strings: nodemailer would read an object as a file or a URL to fetch.
  await transport.sendMail({
    from: from ?? parseAddresses([owner.to].flat().join(), { flatten: true })[0],
    to,
    cc,
    bcc,
    replyTo,
    headers: unsubscribe === undefined ? {} : unsubscribeFields(unsubscribe),
    subject: String(subject).replace(/[\p{Cc}\u2028\u2029]+/gu, " "),
    text: String(text),
  });
}

/**
 * Sends plain-text mail, by default to the blog's owner. `contact` and `alerts` take one, and so can any plugin.
 * @example const mail = createMailer({ to: "me@example.org", smtp: process.env.SMTP_URL })
 */
export function createMailer(options: MailOptions): Mailer {
  const checked = checkOptions("createMailer()", options, {
    to: addresses,
    cc: addresses,
    bcc: addresses,
    from: address,
    smtp: must.either(must.string, must.object),
    sendmail: must.string,
  });
  if (!checked.to?.length) throw new BlogError('Mail needs "to": the address of the blog\'s owner.');
  return {
    send: (mail) =>
      new Promise((resolve, reject) => {
        const timer = setTimeout(() => reject(new Error("The mail was not accepted within 20 s")), WHOLE_MS);
        deliver(checked, mail)
          .then(resolve, reject)
          .finally(() => clearTimeout(timer));
      }),
  };
}
