// New posts by mail. A reader signs up at /subscribe/, confirms by a link, and can leave with one click.
// Copy it into plugins/, and put your own address and mail server below.
import { randomUUID } from "node:crypto";
import { BlogError, type Context, definePlugin, type Entry, HttpError, html } from "blosxom-ts";
import {
  createMailer,
  type FormField,
  isWithinLimit,
  menuLink,
  receiveForm,
  renderForm,
  storeOf,
  wordsFor,
} from "blosxom-ts/kit";

const mailer = createMailer({ to: "me@example.org", smtp: process.env.SMTP_URL });
const SECONDS_BETWEEN_MAILINGS = 60;
const WEEK_MS = 7 * 86_400_000;
const FIELDS: FormField[] = [{ name: "email", label: "Your email", type: "email", required: true }];

/** `sent` has the marks of the posts that they need no mail about. It is missing until they confirm. */
interface Reader {
  token: string;
  sent?: string[];
}

const readersOf = (ctx: Context) => storeOf<Reader>(ctx, "subscribers");

/** Either is enough, so that neither a renamed file nor a new title sends a post again. */
const marksOf = ({ file, date, title }: Entry) => [file, `${date.toISOString()} ${title}`];

const isDue = (post: Entry, { sent }: Reader) => sent && !marksOf(post).some((mark) => sent.includes(mark));

/** Older ones are never sent, so that an import mails nobody. */
const recentPosts = ({ index }: Context) =>
  index.entries.filter(({ date, visibleTo }) => !visibleTo && Date.now() - date.getTime() < WEEK_MS);

async function subscribe(ctx: Context): Promise<void> {
  const words = wordsFor()(ctx);
  async function keep({ email = "" }): Promise<void> {
    const to = email.toLowerCase();
    const { token, sent } = await readersOf(ctx).update(
      to,
      (known): Reader => known ?? { token: randomUUID() },
    );
    const text = `To confirm, open ${ctx.url("/subscribe/confirm", { query: { token } })}`;
    // The page is the same either way, so it does not tell who has subscribed.
    if (!sent && isWithinLimit(ctx.settings.stateDir, "confirmations", to, 3, 86_400))
      await mailer.send({ to, subject: `Subscribe to ${ctx.settings.title}`, text });
    ctx.redirect("/subscribe/?sent", 303);
  }
  const handling = { name: "subscribe", fields: FIELDS, perMinute: 3, words, keep };
  const refusal = ctx.request.method === "POST" ? await receiveForm(ctx, handling) : {};
  // Without it, signing up again soon after leaving would be taken for a double click.
  const extra = html`<input type="hidden" name="shown" value="${Date.now()}">`;
  const form = { id: "subscribe", action: ctx.url(), fields: FIELDS, button: "Subscribe", words, extra };
  ctx.page.content = ctx.request.query.has("sent")
    ? html`<p>Open the link in the mail that is on its way.</p>`
    : renderForm({ ...form, ...refusal });
}

/** Only a POST changes anything, since virus scanners open every link in a mail. */
async function answerLink(ctx: Context, done: string, act: (email: string) => Promise<unknown>) {
  const asked = ctx.request.query.get("token");
  const [email] =
    readersOf(ctx)
      .entries()
      .find(([, { token }]) => token === asked) ?? [];
  if (!email) throw new HttpError(404, "This link is no longer in use");
  ctx.page.content = html`<form method="post"><button>${ctx.route.title}: ${email}</button></form>`;
  if (ctx.request.method !== "POST") return;
  await act(email);
  ctx.page.content = html`<p>${done}</p>`;
}

const confirm = (ctx: Context) =>
  answerLink(ctx, "You will get each new post.", (email) =>
    readersOf(ctx).update(
      email,
      (reader) => reader && { sent: recentPosts(ctx).flatMap(marksOf), ...reader },
    ),
  );

const leave = (ctx: Context) => answerLink(ctx, "You will get no more mail.", readersOf(ctx).delete);

async function send(ctx: Context, post: Entry, to: string): Promise<void> {
  const [readers, marks] = [readersOf(ctx), marksOf(post)];
  // It is marked first, so that only one of several processes sends it.
  let token: string | undefined;
  await readers.update(to, (reader) => {
    if (!reader || !isDue(post, reader)) return reader;
    token = reader.token;
    return { token, sent: reader.sent?.concat(marks) };
  });
  if (!token) return;
  const unsubscribe = ctx.url("/subscribe/leave", { query: { token } });
  try {
    await mailer.send({
      to,
      subject: post.title,
      text: `${ctx.url(post.url)}\n\nTo leave: ${unsubscribe}`,
      unsubscribe,
    });
  } catch (error) {
    const unmarked = ({ sent }: Reader) => sent?.filter((mark) => !marks.includes(mark));
    await readers.update(to, (reader) => reader && { ...reader, sent: unmarked(reader) });
    ctx.log.warn(`Cannot mail ${post.file} to a reader, and will try again: ${(error as Error).message}`);
  }
}

export default definePlugin({
  name: "subscriptions",
  cacheable: true,
  setup({ route, settings }) {
    // Otherwise a visitor's Host field would decide where the links in mails lead.
    if (!settings.url) throw new BlogError("Subscriptions need the blog's url. Set it in the config.");
    if (settings.mode === "build") return;
    const methods = ["GET", "POST"];
    route({ match: "/subscribe/", title: "Subscribe", methods, answer: subscribe });
    route({ match: "/subscribe/confirm", title: "Confirm", methods, urls: () => [], answer: confirm });
    route({ match: "/subscribe/leave", title: "Unsubscribe", methods, urls: () => [], answer: leave });
  },
  head(ctx) {
    if (ctx.settings.mode !== "build") ctx.page.menu.push(menuLink(ctx, "/subscribe/", "Subscribe", false));
  },
  // After any visit, which works under CGI too. The author's preview has drafts, so it sends nothing.
  async end(ctx) {
    const { mode, dev, stateDir } = ctx.settings;
    if (mode === "build" || dev || !isWithinLimit(stateDir, "mailing", "", 1, SECONDS_BETWEEN_MAILINGS))
      return;
    for (const post of recentPosts(ctx).reverse())
      for (const [to, reader] of readersOf(ctx).entries()) if (isDue(post, reader)) await send(ctx, post, to);
  },
});
