// A file to include in an nginx `server` block.
import { quote } from "../../core/header/format.ts";
import { toRegex } from "./patterns.ts";
import { allBelow, eitherWay, HOST_FILES, type Plan, REST, restBelow } from "./plan.ts";

function headerLines({ byFile, base, notice }: Plan): string[] {
  const names = [...new Set(byFile.flatMap(({ fields }) => fields.map(({ name }) => name)))].filter(
    (name) => name !== "Content-Type",
  );
  const variable = (name: string): string => `$blosxom_${names.indexOf(name)}`;
  const rules = byFile.flatMap((rule) => {
    const settings = rule.fields
      .filter(({ name }) => names.includes(name))
      .map(({ name, value = "" }) => {
        if (value.includes("$")) notice(`nginx has no way to quote the $ in ${name}: ${value}`);
        return `  set ${variable(name)} ${quote(value.includes("$") ? "" : value)};`;
      });
    return settings.length === 0 ? [] : [`if ($uri ~ "${toRegex(rule, base)}") {`, ...settings, "}"];
  });
  // An empty value sends no field.
  return [
    ...names.flatMap((name) => [
      `set ${variable(name)} "";`,
      `add_header ${quote(name)} ${variable(name)} always;`,
    ]),
    ...rules,
  ];
}

/** The first location that matches wins, so the narrow ones go first. */
function typeLines({ byFile, base }: Plan): string[] {
  return byFile.toReversed().flatMap((rule) => {
    const type = rule.fields.find(({ name }) => name === "Content-Type");
    return type
      ? `location ~ "${toRegex(rule, base)}" { types { } default_type ${quote(type.value ?? "")}; }`
      : [];
  });
}

function notFoundLines({ base, languages }: Plan): string[] {
  const page = (path: string): string => quote(`${base + path}404.html`);
  if (languages.length === 0) return [`error_page 404 ${page("/")};`];
  return [
    `set $blosxom_404 ${page("/")};`,
    ...languages.map((path) => `if ($uri ~ "${allBelow(path, base)}") { set $blosxom_404 ${page(path)}; }`),
    "error_page 404 $blosxom_404;",
  ];
}

export function nginxFile(plan: Plan): string {
  const { base, redirects, errors, folders, hasNotFound } = plan;
  const at = (prefix: string): string => `location ~ "${eitherWay(toRegex({ prefix }, base))}"`;
  const target = (location: string): string =>
    quote(location.replaceAll("$", "%24") + (/[?#]/.test(location) ? "" : "$is_args$args"));
  const refusal = (status: number, file: string): string =>
    `error_page ${status} ${quote(base + file)}; return ${status};`;
  return [
    "# Written by blosxom build. Include it in the server block whose root holds this site.",
    ...(hasNotFound ? notFoundLines(plan) : []),
    ...headerLines(plan),
    `location ~ "${toRegex({ prefix: "/", suffix: "" }, base)}([.]blosxom-.*|${HOST_FILES.join("|").replaceAll(".", "[.]")})$" { return 404; }`,
    ...redirects.map(({ path, status, location }) => `${at(path)} { return ${status} ${target(location)}; }`),
    ...errors.map(({ path, status, file }) => `${at(path)} { ${refusal(status, file)} }`),
    ...folders.map((folder) => {
      const { path, status } = folder;
      const action =
        "file" in folder
          ? refusal(status, folder.file)
          : `if ($request_uri ~ "^${restBelow(path, base)}") { return ${status} ${target(folder.location).replaceAll(REST, () => "$1")}; }`;
      return `location ~ "${allBelow(path, base)}" { ${action} }`;
    }),
    ...typeLines(plan),
    "",
  ].join("\n");
}
