// markdown-it stops making links of references once their addresses, added up, are longer than a text could need.
import type { BodyContext } from "blosxom-ts";
import type { MarkdownIt, StateCore } from "markdown-it";

const TOO_MANY =
  "Links by reference, such as [name], can add up to 100,000 characters of addresses, or to the post's length if that is more. Later ones may be shown as typed. Write those as [name](address).";

function reportLimit({ env }: StateCore): void {
  const { referenceBudget = Number.POSITIVE_INFINITY, references = {} } = env;
  const refused = Object.entries(references).find(
    ([, { href, title }]) => href.length + title.length > referenceBudget,
  );
  if (refused) (env.report as BodyContext["report"] | undefined)?.(TOO_MANY, { near: refused[1].href });
}

export function referenceLimit(parser: MarkdownIt): void {
  parser.core.ruler.after("inline", "reference-limit", reportLimit);
}
