import { declareNamesake } from "./helpers.js";
import { type Lines, when } from "./lines.js";
import type { Plan } from "./plan.js";

export interface Parts {
  utilities: Lines;
  root: Lines;
  variants: [name: string, lines: Lines][];
  stamps: Lines | undefined;
  host: Lines;
  driver: Lines;
}

/** Spreads the parts over files, each with the imports that it needs. */
export function layOut({ spec }: Plan, { utilities, root, variants, stamps, host, driver }: Parts) {
  const classes = variants.flatMap(([, lines]) => lines);
  if (spec.layout === "oneFile") {
    return new Map([["main", [...utilities, ...root, ...classes, ...host, ...driver]]]);
  }
  const isHostInRoot = spec.subject === "this";
  const hierarchy: [string, Lines][] =
    spec.layout === "twoFiles"
      ? [["shapes", [...root, ...classes, ...when(isHostInRoot, ...host)]]]
      : [["shape", root], ...variants];
  const hosts: [string, Lines][] = isHostInRoot ? [] : [["describe", host]];
  for (const module of spec.hidesGlobal === "classes" ? hierarchy : [])
    module[1] = [...declareNamesake(module[0]), ...module[1]];
  const helpers: [string, Lines][] = stamps ? [["stamps", stamps]] : [];
  const modules = new Map([
    ["utilities", utilities],
    ...(spec.importsHostFirst ? [...hosts, ...hierarchy] : [...hierarchy, ...hosts]),
    ...helpers,
    ["main", driver],
  ]);

  const members = hierarchy.map(([name]) => name);
  const isBehindBarrel = (from: string, to: string) =>
    spec.layout === "barrel" && members.includes(to) && !members.includes(from);
  const files = new Map<string, Lines>();
  for (const [name, lines] of modules) {
    const sources = new Map<string, string[]>();
    for (const [other, exporter] of modules) {
      const source = isBehindBarrel(name, other) ? "index" : other;
      const names = other === name ? [] : exportsOf(exporter).filter(isUsedIn(lines));
      if (names.length > 0) sources.set(source, [...(sources.get(source) ?? []), ...names]);
    }
    const imports = [...sources].map(([source, names]) =>
      importOf(source, names, spec.compiler === "strict" ? () => true : isValueIn(lines)),
    );
    if (spec.requires && name === "stamps")
      imports.push(`import classes = require("./${hierarchy[1]?.[0] ?? "shapes"}.js");`);
    if (spec.requires && name === "describe")
      imports.push(`import stamps = require("./stamps.js");`);
    files.set(name, [
      ...imports,
      ...when(imports.length > 0, ""),
      ...when(spec.logsOnLoad, `console.log("loading ${name}");`),
      ...lines,
    ]);
  }
  if (spec.layout === "barrel") {
    files.set(
      "index",
      members.map((name) => `export * from "./${name}.js";`),
    );
  }
  return files;
}

function importOf(source: string, names: string[], isValue: (name: string) => boolean) {
  const clause = names.some(isValue)
    ? `{ ${names.map((name) => (isValue(name) ? name : `type ${name}`)).join(", ")} }`
    : `type { ${names.join(", ")} }`;
  return `import ${clause} from "./${source}.js";`;
}

function exportsOf(lines: Lines) {
  return lines.flatMap((line) => /^export (?:(?:abstract|async) )?\S+ (\w+)/.exec(line)?.[1] ?? []);
}

/** Leaves out strings, the members of the enum, and members that share the host's name. */
function isUsedIn(lines: Lines) {
  const code = lines
    .join("\n")
    .replaceAll(/"[^"\n]*"|\.\w+|^ {2}\w+,$|^ {2}(?:async |\*)?describe|describe:/gm, "");
  const words = new Set(code.match(/\w+/g));
  return (name: string) => words.has(name);
}

function isValueIn(lines: Lines) {
  const code = lines.join("\n");
  return (name: string) =>
    /^[a-z]/.test(name) ||
    new RegExp(`(?:extends|instanceof|new|==|case|model:) ${name}\\b|\\b${name}\\.`).test(code);
}
