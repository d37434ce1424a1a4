// Finding a chunk's template, and filling it in its language.
import type { ChunkTemplate } from "../content/files/flavours.ts";
import type { TemplateScope } from "../plugin/templates.ts";
import { BlogError } from "../util/errors.ts";
import { interpolate } from "../util/interpolate.ts";
import { type Awaitable, andThen } from "../util/timeout.ts";
import type { RenderContext } from "./context.ts";
import type { Scope } from "./scope.ts";

/** A chunk from the `template` hook, else from the usual places. */
export function findChunk(
  ctx: RenderContext,
  chunk: string,
  folder: string,
  flavour = ctx.route.flavour,
): Awaitable<ChunkTemplate | undefined> {
  const usual = ctx.view.template(chunk, flavour, folder);
  const plugin = ctx.plugins.with("template")[0];
  if (!plugin) return usual;
  const found = usual?.text;
  return andThen(ctx.plugins.call(plugin, "template", { chunk, flavour, folder, found }), (text) =>
    (text ?? found) === found ? usual : { text: text as string },
  );
}

/** A template is filled in one go, so one that meets a promise is filled again once that has settled. */
async function fillVariables(
  ctx: RenderContext,
  template: string,
  scope: Scope,
  source = template,
): Promise<string> {
  const { plugins, probe, view } = ctx;
  const variable = probe?.watchVariables?.(template, scope.variable) ?? scope.variable;
  const plugin = plugins.with("interpolate")[0];
  let text: string;
  try {
    ctx.filling = plugin && source;
    const own = plugin && (await plugins.call(plugin, "interpolate", template, variable));
    text = own ?? interpolate(template, variable);
  } catch (error) {
    if (plugin && error instanceof BlogError)
      Object.assign(error, { file: error.file ?? view.flavours.pathOf(source) });
    throw error;
  } finally {
    ctx.filling = undefined;
  }
  if (scope.pending.length === 0) return text;
  await Promise.all(scope.pending.splice(0));
  return fillVariables(ctx, template, scope, source);
}

export function templateScope(ctx: RenderContext, scope: Scope): TemplateScope {
  const { facts } = scope;
  return {
    story: "story" in facts ? facts.story : undefined,
    kind: facts.dialect.kind,
    escape: facts.dialect.text,
    value: (plugin, name) => scope.value(plugin, name),
    fill: (template) => fillVariables(ctx, template, scope),
  };
}

/** `text` is the template as the hooks have left it. */
export function fill(
  ctx: RenderContext,
  found: ChunkTemplate,
  text: string,
  scope: Scope,
): Awaitable<string> {
  const { file, language: extension } = found;
  const owner = extension === undefined ? undefined : ctx.site.registry.languages.get(extension);
  if (!owner || !file) return fillVariables(ctx, text, scope, found.text);
  // A template language is given the whole page.
  ctx.pageUses++;
  const work = (): string | Promise<string> =>
    owner.language.fill(ctx, file, text, templateScope(ctx, scope));
  return ctx.plugins.as(owner.plugin.name, "fill", work);
}
