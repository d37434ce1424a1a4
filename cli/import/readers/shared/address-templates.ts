// The addresses that a site's code puts together, such as `/blog/${post.slug}`, as patterns. Nothing is run.

/** The words of the addresses of lists, and of all else that is no post. */
export const NOT_OF_A_POST =
  /\b(tags?|categor(y|ies)|authors?|series|topics?|pages?|api|og|images?|img|assets|static|public|src|content|templates?|amp)\b/i;

const JOINED = /(["'])(\/?[\w/-]+)\1\s*\+\s*([\w.?]+)/g;
const TEMPLATE = /`((?:[\w/.-]|\$\{(?:[^{}`]|\{[^{}]*\})*\})+)`/g;
const EXPRESSION = /\$\{((?:[^{}]|\{[^{}]*\})*)\}/g;
const DATE_FORMAT = /["'](y{4}(?:[/-][ML]{2}(?:[/-]dd)?)?|MM|LL|dd)["']/i;

/** What an expression gives, going by its words. `:post` is the post's own part, however that is made. */
const TOKENS: readonly (readonly [words: RegExp, token: string])[] = [
  [/^[\w.]*(lang|locale|prefix|base|origin|host|site|domain)[\w.]*$/i, ""],
  [/year|^y+$/i, ":year"],
  [/month|^m+$/i, ":month"],
  [/day|getDate|^d+$/i, ":day"],
  [/^(?!.*slug).*date/i, ":year/:month/:day"],
  [/categor/i, ":category"],
  [/tag|author|page(?!\.)|index|^i\b/i, "?"],
  [/^(?!.*\bslug\b(?!\()).*title/i, ":title"],
  [/slug|path|name|value|\bid\b|link|url/i, ":post"],
];

const FRONT_MATTER_KEY = /^[\w.?]*\b(?:frontmatter|data)\??\.(\w+)$/;
/** What a site's own function for slugs does: it drops the punctuation. */
const DROPS_PUNCTUATION = /replace(All)?\(\/\[[^\n]*\/g?[iu]*, *(""|'')\)/;
const DROPS_DATE = /split\(["']_["']\)\.slice\(1\)|replace\(\/\^\\d/;

/** What a constant was given, up to the end of that statement. */
function definitionOf(name: string, code: string): string {
  if (!/^\w+$/.test(name)) return "";
  const found = code.match(
    new RegExp(`(?<=\\b(?:const|let|var) ${name} *=)[^;\\n]*(?:\\n\\s*\\.[^;\\n]*)*`, "g"),
  );
  return found?.[0] ?? "";
}

function tokenOf(typed: string, code: string): string {
  const expression = typed.trim();
  const format = DATE_FORMAT.exec(expression)?.[1];
  if (format) return format.replace(/y+/i, ":year").replace(/MM|LL/, ":month").replace(/dd/i, ":day");
  const token = TOKENS.find(([words]) => words.test(expression))?.[1];
  if (token !== ":post")
    return token ?? expression.replace(FRONT_MATTER_KEY, "{$1}").replace(/^[^{].*/s, "?");
  const definition = definitionOf(expression, code);
  if (/\.title\b/.test(definition)) return DROPS_PUNCTUATION.test(definition) ? ":titleId" : ":title";
  return DROPS_DATE.test(definition) ? ":undated" : token;
}

/** Each once for every time that `code` has it, with a slash in front and none at the end. `file` has its constants. */
export function addressTemplates(code: string, file = code): string[] {
  const templates = code
    .replace(JOINED, (_, _quote, start, rest) => `\`${start}\${${rest}}\``)
    .matchAll(TEMPLATE);
  return [...templates]
    .map(([, template = ""]) =>
      `/${template.replace(EXPRESSION, (_, expression: string) => tokenOf(expression, file))}`
        // A slug that Gatsby has made starts with a slash.
        .replace(/(?<=[a-z])(?=:post)/, "/")
        .replace(/\/+/g, "/")
        .replace(/\/(index\.html)?$/, ""),
    )
    .filter(
      (pattern) =>
        /^[^?.]*:(post|title|titleId|undated)(\.html)?$/.test(pattern) &&
        !/:(post|title|undated).*:/.test(pattern) &&
        // A month alone shows that a function gives more than its name says.
        !/^(?!.*:year).*:(month|day)/.test(pattern) &&
        !NOT_OF_A_POST.test(pattern.replace(/:\w+|\{\w+\}/g, "")),
    );
}
