// New posts by mail. A reader signs up at /subscribe/, confirms by a link, and can leave with one click.
// In the config: plugins: [defaultPlugins(), subscriptions(createMailer({ to: "me@example.org", smtp }))]
import { randomUUID } from "node:crypto";
import { BlogError, type Context, definePlugin, HttpError, html, type Plugin } from "blosxom-ts";
import {
  type FormField,
  isWithinLimit,
  type Mailer,
  menuLink,
  receiveForm,
  renderForm,
  storeOf,
  wordsFor,
} from "blosxom-ts/kit";

/** `sent` has the files of the posts that they need no mail about. It is missing until they confirm. */
interface Reader {
  token: string;
  sent?: string[];
}

const FIELDS: FormField[] = [{ name: "email", label: "Your email", type: "email", required: true }];
const WEEK_MS = 7 * 86_400_000;

const readersOf = (ctx: Context) => storeOf<Reader>(ctx, "subscribers");

/** Older ones are never sent, so that an import or a renamed folder mails nobody. */
const recentPosts = ({ index }: Context) =>
  index.entries.filter(({ date, visibleTo }) => !visibleTo && Date.now() - date.getTime() < WEEK_MS);

async function subscribe(ctx: Context, mailer: Mailer): Promise<void> {
  const words = wordsFor()(ctx);
  async function keep({ email = "" }): Promise<void> {
    const to = email.toLowerCase();
    const reader = await readersOf(ctx).update(to, (known) => known ?? { token: randomUUID() });
    const link = ctx.url("/subscribe/confirm", { query: { token: reader?.token } });
    // The page is the same either way, so it does not tell who has subscribed.
    if (!reader?.sent && isWithinLimit(ctx.settings.stateDir, "confirmations", to, 3, 86_400))
      await mailer.send({
        to,
        subject: `Subscribe to ${ctx.settings.title}`,
        text: `To confirm, open ${link}`,
      });
    ctx.redirect("/subscribe/?sent", 303);
  }
  const handling = { name: "subscribe", fields: FIELDS, perMinute: 3, words, keep };
  const refusal = ctx.request.method === "POST" ? await receiveForm(ctx, handling) : {};
  ctx.page.content = ctx.request.query.has("sent")
    ? html`<p>Open the link in the mail that is on its way.</p>`
    : renderForm({
        id: "subscribe",
        action: ctx.url(),
        fields: FIELDS,
        button: "Subscribe",
        words,
        ...refusal,
      });
}

/** Only a POST changes anything, since virus scanners open every link in a mail. */
async function answerLink(ctx: Context, done: string, change: (reader: Reader) => Reader | undefined) {
  const readers = readersOf(ctx);
  const [email] = readers.entries().find(([, { token }]) => token === ctx.request.query.get("token")) ?? [];
  if (!email) throw new HttpError(404, "This link is no longer in use");
  const isPosted = ctx.request.method === "POST";
  if (isPosted) await readers.update(email, (reader) => reader && change(reader));
  ctx.page.content = isPosted
    ? html`<p>${done}</p>`
    : html`<form method="post"><button>${ctx.route.title}: ${email}</button></form>`;
}

async function sendNewPosts(ctx: Context, mailer: Mailer): Promise<void> {
  const readers = readersOf(ctx);
  for (const { file, title, url } of recentPosts(ctx).reverse())
    for (const [to, { token, sent }] of readers.entries()) {
      if (!sent || sent.includes(file)) continue;
      // It is marked first, so that only one of several processes sends it.
      let isOurs = false;
      await readers.update(to, (reader) => {
        isOurs = reader?.sent?.includes(file) === false;
        if (isOurs) reader?.sent?.push(file);
        return reader;
      });
      if (!isOurs) continue;
      const unsubscribe = ctx.url("/subscribe/leave", { query: { token } });
      try {
        await mailer.send({
          to,
          subject: title,
          text: `${ctx.url(url)}\n\nTo leave: ${unsubscribe}`,
          unsubscribe,
        });
      } catch (error) {
        await readers.update(
          to,
          (reader) => reader && { ...reader, sent: reader.sent?.filter((each) => each !== file) },
        );
        ctx.log.warn(`Cannot mail ${file} to a reader, and will try again: ${(error as Error).message}`);
      }
    }
}

export function subscriptions(mailer: Mailer, { secondsBetween = 60 } = {}): Plugin {
  return definePlugin({
    name: "subscriptions",
    cacheable: true,
    setup({ route, settings }) {
      // Otherwise a visitor's Host field would decide where the links in mails lead.
      if (!settings.url) throw new BlogError("subscriptions() needs the blog's url. Set it in the config.");
      if (settings.mode === "build") return;
      const methods = ["GET", "POST"];
      route({ match: "/subscribe/", title: "Subscribe", methods, answer: (ctx) => subscribe(ctx, mailer) });
      route({
        ...{ match: "/subscribe/confirm", title: "Confirm", methods, sitemap: false },
        answer: (ctx) =>
          answerLink(ctx, "You will get each new post.", (reader) => ({
            sent: recentPosts(ctx).map(({ file }) => file),
            ...reader,
          })),
      });
      route({
        ...{ match: "/subscribe/leave", title: "Unsubscribe", methods, sitemap: false },
        answer: (ctx) => answerLink(ctx, "You will get no more mail.", () => undefined),
      });
    },
    head(ctx) {
      if (ctx.settings.mode !== "build") ctx.page.menu.push(menuLink(ctx, "/subscribe/", "Subscribe", false));
    },
    // After any visit, which works under CGI too. The author's preview has drafts, so it sends nothing.
    async end(ctx) {
      const { mode, dev, stateDir } = ctx.settings;
      if (mode !== "build" && !dev && isWithinLimit(stateDir, "mailing", "", 1, secondsBetween))
        await sendNewPosts(ctx, mailer);
    },
  });
}
