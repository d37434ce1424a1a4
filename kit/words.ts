import { createRequire } from "node:module";
import { checkOptions, must, type OptionRules, type Settings } from "../core/plugin/api.ts";
import { EDITOR_ENGLISH } from "./editor-words.ts";

const ENGLISH = {
  skip: "Skip to the content",
  menu: "Site",
  breadcrumbs: "You are here",
  home: "Home",
  empty: "Nothing has been posted yet.",
  draft: "Draft",
  scheduled: "Scheduled",
  readMore: "Continue reading",
  pages: "Pages",
  page: "Page {0}",
  pageOf: "Page {0} of {1}",
  newer: "Newer posts",
  older: "Older posts",
  morePosts: "More posts",
  previous: "Previous",
  next: "Next",
  archive: "Archive",
  categories: "Categories",
  tags: "Tags",
  tagged: "Tagged “{0}”",
  feed: "Feed",
  search: "Search",
  results: "Results for “{0}”: {1}",
  noResults: "Nothing matches “{0}”.",
  similarResults: "Nothing matches “{0}”. Results for similar words: {1}",
  titleResults: "only titles so far; search again in a moment",
  searchFailed: "Search could not load. It needs JavaScript and a connection.",
  recent: "Recent posts",
  related: "Related posts",
  minutes: "{0} min read",
  folders: "Folders",
  series: "Series",
  authors: "Authors",
  partOf: "part {0} of {1}",
  contents: "Contents",
  darkMode: "Dark mode",
  copy: "Copy the code",
  copied: "Copied",
  close: "Close",
  linkToHeading: "Link to this section",
  diagram: "Diagram",
  backlinks: "Posts that link here",
  details: "Details",
  watch: "Watch on {0}",
  transcript: "Transcript",
  note: "Note",
  tip: "Tip",
  important: "Important",
  warning: "Warning",
  caution: "Caution",
  comments: "Comments",
  comment: "Comment",
  leaveComment: "Leave a comment",
  postComment: "Post the comment",
  awaiting: "Thank you. Your comment will appear once it is approved.",
  closed: "Comments are closed.",
  notPosted:
    "The post is not there, or you are no longer logged in. Your text is below: copy it, or log in, in another tab, and send it again.",
  remember: "Remember my name",
  contact: "Contact",
  message: "Message",
  send: "Send",
  sent: "Thank you for your message.",
  name: "Name",
  email: "Email",
  emailHidden: "Email, never shown",
  optional: "{0} (optional)",
  required: "Fill this in.",
  tooLong: "This has {0} characters, and the limit is {1}.",
  notEmail: "Write an address such as name@example.org.",
  notChoice: "Choose one of these.",
  crossSite: "This was sent from another site. Check the text, and send it again from here.",
  honeypot: "A hidden field was filled in, as a robot would. Send the form again.",
  tooFast: "That is too many in a minute. Wait a little, and send it again.",
  notSaved: "The blog could not save this. Your text is below: send it again later.",
  languages: "Languages",
  badRequest: "Bad Request",
  malformed: "This address is malformed.",
  forbidden: "Forbidden",
  notFound: "Not Found",
  nothingHere: "There is nothing at this address.",
  notAllowed: "Method Not Allowed",
  gone: "Gone",
  tooLarge: "That is too much to send",
  tooMany: "Too Many Requests",
  serverError: "Internal Server Error",
  unavailable: "Service Unavailable",
  tryAgain: "Try again in a moment.",
  account: "Account",
  password: "Password",
  logIn: "Log in",
  logOut: "Log out",
  loggedIn: "You are logged in as {0}.",
  loggedOut: "You have logged out.",
  membersOnly: "Some pages are only for members.",
  wrongLogin: "The name or the password is wrong.",
  tooManyLogins: "That is too many attempts. Try again in 15 minutes.",
  otherAddress: "This form came from {0}, but the blog is at {1}. Open it there, and try again.",
  sessionEnded: "This form is from a session that has ended. Log in, and try again.",
  feedEnded: "This private feed’s address has ended, or does not open this page. Log in to make a new one.",
  changePassword: "Change the password",
  currentPassword: "Current password",
  newPassword: "New password",
  passwordAgain: "The same again",
  savePassword: "Save the password",
  passwordLength: "A password has {0} to {1} characters. A few random words make a good one.",
  passwordsDiffer: "The two new passwords differ. Type them again.",
  wrongPassword: "The current password is wrong.",
  passwordChanged: "The password is changed. Your other sessions and your private feed have ended.",
  linkEnded: "This link has been used, or has expired. Ask for a new one.",
  users: "Users",
  onlyAuthors: "Only an author can invite or reset users.",
  invite: "Invite someone",
  invited: "Invited",
  audiences: "Audiences, with commas between them",
  isAuthor: "Can write, and read everything",
  resetPassword: "Reset a password",
  makeLink: "Make a link",
  sendLink: "Send this link to {0}. It works once, within three days.",
  notName: "Give a name of up to 60 letters, digits, dots and dashes.",
  nameTaken: "There is a user {0} already. Choose another name, or reset their password.",
  newerLink: "A link for {0} has been made since this form was opened. Send the form again to replace it.",
  write: "Write",
  privateFeed: "Private feed",
  privateFeedHelp:
    "This feed also has the posts that are only for you. Anyone who has its address can read them. A new address replaces the old one.",
  newAddress: "Make a new address",
  revoke: "Revoke the address",
  shownOnce: "Copy this address now. It is shown only once.",
  ...EDITOR_ENGLISH,
};

/** All that the bundled plugins say to readers and authors. `{0}` and `{1}` stand for values. */
export type Words = Readonly<Record<keyof typeof ENGLISH, string>>;

export interface WordsOptions {
  words?: Partial<Words> | undefined;
}

const RULES = Object.fromEntries(Object.keys(ENGLISH).map((key) => [key, must.string])) as OptionRules<Words>;

const CATALOGUES = "ar de es fr hi it ja ko pt ru tr zh zh-hant".split(" ");

/** The bundled words that suit a language tag. Each set is read when it is first needed. */
function catalogueFor(language: string): Partial<Words> {
  const tag = language.toLowerCase().replaceAll("_", "-");
  const name = /^zh-(hant|tw|hk|mo)\b/.test(tag) ? "zh-hant" : tag.replace(/-.*/, "");
  return CATALOGUES.includes(name) ? createRequire(import.meta.url)(`./words/${name}.json`) : {};
}

/**
 * The words as they are in English.
 * @example ENGLISH_WORDS.home // "Home"
 */
export const ENGLISH_WORDS: Words = Object.freeze(ENGLISH);

/** Gives the words for a page's language, or for another, such as a post's own. */
export type WordsOf = (blog: { readonly settings: Settings }, language?: string) => Words;

/**
 * `given` replace the words of the blog's first language.
 * @example const wordsOf = wordsFor(options.words); wordsOf(ctx).search
 */
export function wordsFor(given: Partial<Words> = {}): WordsOf {
  const own = checkOptions("words", given, RULES);
  const known = new WeakMap<Settings, Map<string, Words>>();
  return ({ settings }, language = settings.language) => {
    const all = known.get(settings) ?? new Map<string, Words>();
    known.set(settings, all);
    const kept = all.get(language);
    if (kept) return kept;
    const isFirst = language === (settings.languages[0]?.tag ?? settings.language);
    const configured = settings.languages.find(({ tag }) => tag === language)?.words ?? {};
    const chosen = {
      ...catalogueFor(language),
      ...(isFirst && own),
      ...checkOptions("words", configured, RULES),
    };
    // A plural carries its language, so that any code can format the phrase.
    const marked = Object.entries(chosen).map(([key, phrase]) => [
      key,
      phrase.replace(/\{(\d)\|/g, `{$1@${language.replaceAll("_", "-")}|`),
    ]);
    const words: Words = { ...ENGLISH, ...Object.fromEntries(marked) };
    all.set(language, words);
    return words;
  };
}

/**
 * For a plugin whose only option is its words.
 * @example const wordsOf = onlyWords("map()", options); wordsOf(ctx).home
 */
export function onlyWords(owner: string, options: WordsOptions): WordsOf {
  return wordsFor(checkOptions(owner, options, { words: must.object }).words);
}

/**
 * Puts values into a phrase such as "Page {0} of {1}", or "{0|one:# post|other:# posts}".
 * @example formatPhrase("Page {0} of {1}", 2, 5) // "Page 2 of 5"
 */
export function formatPhrase(phrase: string, ...values: (string | number)[]): string {
  return phrase.replace(
    /\{(\d)(?:@([\w-]+))?(\|[^{}]*)?\}/g,
    (_, i: string, language = "en", forms?: string) => {
      const value = String(values[Number(i)] ?? "");
      if (!forms) return value;
      const formOf = (name: string): string | undefined => new RegExp(`\\|${name}:([^|]*)`).exec(forms)?.[1];
      const form = formOf(new Intl.PluralRules(language).select(Number(value))) ?? formOf("other") ?? "#";
      return form.replaceAll("#", () => value);
    },
  );
}
