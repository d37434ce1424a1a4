// The questions that a page asks of its own route. A page of a list then depends on the posts that it
// shows, and not on all that the list has.
import type { Revision } from "../cache/reads.ts";
import { hashOfEntries, hashOfEntry } from "../content/index/catalog.ts";
import type { ContentView } from "../content/view.ts";
import type { View } from "../plugin/context.ts";
import type { PageOrder } from "../plugin/page.ts";
import { hashOf } from "../util/stamp.ts";
import { inOrder } from "./order.ts";

export const [ROUTE, WHOLE_LIST, TOTAL] = ["route:view", "route:entries", "route:total"];
export const shownQuestion = (order: PageOrder, offset: number, count: number): string =>
  `route:shown ${order} ${offset} ${count}`;

export interface Matched {
  view: View;
  /** The name of the plugin whose route it is. */
  owner: string | undefined;
}

function answerOf(question: string, { view, owner }: Matched, language: string): string {
  const { entries, entry } = view;
  if (question === ROUTE)
    return hashOf(JSON.stringify([owner, { ...view, entries: 0, entry: hashOfEntry(entry) }]));
  if (question === WHOLE_LIST) return hashOfEntries(entries);
  if (question === TOTAL) return String(entries.length);
  const [, order, offset, count] = question.split(" ");
  const shown = inOrder(entries, order as PageOrder, language).slice(
    Number(offset),
    Number(offset) + Number(count),
  );
  return hashOf(shown.map(({ file }) => file).join("\0"));
}

/** The view's answers, and those about one route, which is matched only if it is asked about. */
export function pageRevision(view: ContentView, match: () => Matched): Revision {
  const { id, version, inputs, known } = view;
  let matched: Matched | undefined;
  return {
    id,
    version,
    inputs,
    known,
    ask(question) {
      if (!question.startsWith("route:")) return view.ask(question);
      matched ??= match();
      return [question, answerOf(question, matched, view.content.settings.language)];
    },
  };
}
