// Reads the plain literals in JavaScript. Nothing is run.

export const QUOTED = /["'`]([^"'`\n]*)["'`]/.source;

export const withoutComments = (source: string): string =>
  source.replace(/^\s*\/\/.*|^\s*\/\*[\s\S]*?\*\//gm, "");

/** The string that a key such as `input:` is given, directly or through a constant. */
export function literalAt(source: string, key: string): string | undefined {
  const [, value, name] =
    new RegExp(`\\b${key}["']?\\s*[:=(]\\s*(?:${QUOTED}|(\\w+)\\s*[,\\n}])`).exec(source) ?? [];
  return value ?? (name && new RegExp(`\\b${name}\\s*=\\s*${QUOTED}`).exec(source)?.[1]);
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
