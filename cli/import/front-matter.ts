// The front matter of an entry that an import writes.

export type Fields = Readonly<Record<string, string | readonly string[] | false | undefined>>;

/** Quoted unless YAML is sure to read it as it stands. */
function yamlOf(value: string | readonly string[]): string {
  if (typeof value !== "string")
    return `[${value.map((each) => (each.includes(",") ? JSON.stringify(each) : yamlOf(each))).join(", ")}]`;
  const isPlain = /^[\p{L}\p{N}/](?:[\p{L}\p{N} ,./'’-]|:(?=\d))*$/u.test(value) && !/^null$/i.test(value);
  return isPlain ? value : JSON.stringify(value);
}

/** Empty fields are left out. */
export function frontMatterText(fields: Fields): string {
  const lines = Object.entries(fields).flatMap(([key, value]) =>
    value && value.length > 0 ? `${key}: ${yamlOf(value)}\n` : [],
  );
  return `---\n${lines.join("")}---\n\n`;
}
