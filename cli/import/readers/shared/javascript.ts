// Reads the plain literals in JavaScript. Nothing is run.

export const QUOTED = /["'`]([^"'`\n]*)["'`]/.source;

export const withoutComments = (source: string): string =>
  source.replace(/^\s*\/\/.*|^\s*\/\*[\s\S]*?\*\//gm, "");

/** The string that a key such as `input:` is given, directly or through a constant, which may be elsewhere in `whole`. */
export function literalAt(source: string, key: string, whole = source): string | undefined {
  const given = `\\b${key}["']?\\s*[:=(]\\s*(?:${QUOTED}|(?:\\w+\\.)?(\\w+)\\s*[,\\n}])`;
  const [, value, name] = new RegExp(given).exec(source) ?? [];
  const constant = name ?? new RegExp(`[{,]\\s*(${key})\\s*[,}]`).exec(source)?.[1];
  const signs = new RegExp(`\\.${name}\\b`).test(source) ? "[=:]" : "=";
  return value ?? (constant && new RegExp(`\\b${constant}\\s*${signs}\\s*${QUOTED}`).exec(whole)?.[1]);
}

const ZONE =
  /(?:zone\w*["']? *[:=(]|\btz(?:\.setDefault)?\() *["']((?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)\/[\w/]+)["']/i;

/** The first zone that the code shows dates in. A build server is in UTC. */
export const zoneIn = (sources: readonly string[]): string => ZONE.exec(sources.join("\n"))?.[1] ?? "UTC";

/** The text between a string's quotes, as JavaScript reads it. */
export const unescaped = (typed: string): string =>
  typed.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, code: string | undefined, sign: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : sign.replace(/[nrt]/, " "),
  );
