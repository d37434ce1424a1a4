import { type Context, escapePath, type Plugin, type RouteTarget, type Setup, type View } from "blosxom-ts";
import { setHeader } from "blosxom-ts/header";
import { decodePath, isHtml, statusOf } from "blosxom-ts/kit";
import { type Compiled, compile, matching } from "./compile.ts";
import { addParts, setContent, setListing, setParts } from "./page.ts";
import { addTo, answer, RuleError, replaceIn, setCookies, setFields } from "./response.ts";
import type { Rule, RuleSettings } from "./types.ts";

const found = (ctx: Context): Compiled[] => ctx.state.rules as Compiled[];

/** A whole response is one choice: a deeper rule's replaces all of a shallower one's. */
function outcomeOf(rules: readonly Compiled[], kind: "default" | "override"): RuleSettings {
  return (
    rules.findLast(
      (rule) =>
        (rule[kind].status ?? rule[kind].redirect ?? rule[kind].body ?? rule[kind].content) !== undefined,
    )?.[kind] ?? {}
  );
}

/** A rule with `content` has a page even where the blog has nothing. */
function pageAt(
  rules: readonly Compiled[],
  { path, flavour }: RouteTarget,
  usual: string,
): Partial<View> | undefined {
  const rule = rules.findLast(
    (each) => (each.override.content ?? each.default.content) !== undefined && each.pattern.test(path),
  );
  return rule && flavour === usual ? { title: rule.override.title ?? rule.default.title } : undefined;
}

function addRoute({ route, settings, log }: Setup, rules: readonly Compiled[]): void {
  const answering = rules.filter((rule) =>
    [rule.default, rule.override].some(
      (given) => given.redirect ?? given.body ?? given.content ?? (given.status ?? 0) >= 400,
    ),
  );
  const urls = answering.flatMap(({ path, below, default: first, override }) => {
    const plain = typeof path === "string" && !path.includes("*");
    const hasBody =
      (override.body ?? first.body ?? override.content ?? first.content) !== undefined &&
      (override.status ?? first.status ?? 200) < 400;
    if (settings.mode === "build" && (!plain || (below && hasBody)))
      log.warn(
        `Not carried: the answer for ${path} holds only where the blog has a page. Elsewhere it is a 404.`,
      );
    return plain ? [escapePath(path), ...(below && !hasBody ? [`${escapePath(path)}*`] : [])] : [];
  });
  route({ match: (target) => pageAt(rules, target, settings.defaultFlavour), urls: () => urls });
}

/** A redirect that was written for an old address may cover a post that has since taken it. */
function addCheck({ check }: Setup, rules: readonly Compiled[]): void {
  const redirects = rules.filter((rule) => rule.override.redirect !== undefined);
  if (redirects.length === 0) return;
  check(({ index }, report) => {
    for (const { file, url } of index.all.filter(({ status }) => /published|page/.test(status))) {
      const rule = redirects.find(({ pattern }) => pattern.test(decodePath(url)));
      const message = `The rule for ${rule?.path} redirects ${url}, so nobody can read this. Remove the rule, or make this a draft.`;
      if (rule) report({ file, severity: "warning", kind: "Posts that a rule hides", message });
    }
  });
}

function applyDefaults(ctx: Context): void {
  for (const rule of found(ctx)) {
    setFields(ctx, rule.default);
    setListing(ctx.page, rule.default);
    setParts(ctx.page, rule.default);
  }
  const { status, redirect, body } = outcomeOf(found(ctx), "default");
  if (status !== undefined && status < 400 && (redirect ?? body) === undefined)
    setHeader(ctx.header, "status", status);
}

function applyOverrides(ctx: Context): void {
  const rules = found(ctx);
  const outcome = outcomeOf(rules, "override");
  if (!ctx.error && !answer(ctx, outcome) && outcome.status !== undefined)
    setHeader(ctx.header, "status", outcome.status);
  // An error page starts without the fields that describe a page.
  if (ctx.error instanceof RuleError) for (const rule of rules) setFields(ctx, rule.default);
  for (const rule of rules.toReversed()) setCookies(ctx, rule.default, "plugin");
  for (const rule of rules) {
    setFields(ctx, rule.override);
    setCookies(ctx, rule.override, "rule");
  }
  for (const rule of rules) {
    addTo(ctx, rule.prepend, true);
    for (const given of rule.append) addTo(ctx, given, false);
  }
  replaceIn(
    ctx,
    rules.flatMap((rule) => rule.replace),
  );
}

/**
 * Controls responses and pages by path, from the config.
 * @example rules([{ path: "/old/", status: 410 }, { path: "/img/", headers: { "Cache-Control": "max-age=86400" } }])
 */
export function rules(list: readonly Rule[] = []): Plugin {
  const compiled = compile(list);
  return {
    name: "rules",
    cacheable: true,
    pure: true,
    order: {
      start: { when: "early", after: "securityHeaders" },
      skip: { when: "late" },
      filter: { when: "late" },
      head: { when: "late", after: ["errorPages", "pictures"] },
      foot: { when: "late" },
      last: { when: "late" },
    },
    setup(setup) {
      // A rule's text may come from a file or the clock, which the config's own stamp does not show.
      setup.dependOn(
        JSON.stringify(list, (_, value: unknown) => (value instanceof RegExp ? String(value) : value)),
      );
      addRoute(setup, compiled);
      addCheck(setup, compiled);
    },
    start(ctx) {
      ctx.state.rules = matching(compiled, ctx);
      if (found(ctx).length === 0) return false;
      applyDefaults(ctx);
      // Before any skip hook or route, so that a blog closed for maintenance takes no comment.
      const outcome = outcomeOf(found(ctx), "override");
      if (outcome.body !== undefined) ctx.html("");
      answer(ctx, outcome);
      return true;
    },
    skip: (ctx) =>
      Object.keys(outcomeOf(found(ctx), "override")).length === 0 &&
      answer(ctx, outcomeOf(found(ctx), "default")),
    filter(ctx) {
      for (const rule of found(ctx)) setListing(ctx.page, rule.override);
    },
    head(ctx) {
      if (!isHtml(ctx) || (ctx.error && !(ctx.error instanceof RuleError))) return;
      const [override, first] = [outcomeOf(found(ctx), "override"), outcomeOf(found(ctx), "default")];
      // A default gives way to a plugin's own content, but not to the error page that it asked for.
      const yields = Object.keys(override).length > 0 || (ctx.page.content !== undefined && !ctx.error);
      setContent(ctx.page, yields ? override : first);
    },
    foot(ctx) {
      for (const rule of found(ctx)) setParts(ctx.page, rule.override);
      for (const rule of found(ctx)) {
        addParts(ctx.page, rule.prepend, true);
        for (const given of rule.append) addParts(ctx.page, given, false);
      }
    },
    last(ctx) {
      if (statusOf(ctx) !== undefined) applyOverrides(ctx);
    },
  };
}
