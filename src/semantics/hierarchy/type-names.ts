import path from "node:path";
import ts from "../../compiler/typescript.cjs";
import { lineOf, oneLineOf } from "../../syntax/tree.js";
import type { Hierarchy } from "./hierarchy.js";
import { membersOf } from "./variants.js";

/** Code as a message quotes it, on one line. */
export function textOnOneLine(node: ts.Node): string {
  return shortened(oneLineOf(node).replace(/^\| /, ""));
}

/** The most characters that a message spends on one type. */
const MAX_LENGTH = 60;

/** A type by its name, without `undefined` or type arguments. */
export function nameOfType(type: ts.Type, hierarchy: Hierarchy): string {
  const present = hierarchy.constraintOf(type).getNonNullableType();
  const names = membersOf(present, hierarchy).map(
    (member) => hierarchy.entityOfType(member)?.name ?? hierarchy.checker.typeToString(member),
  );
  return present.aliasSymbol?.name ?? shortened([...new Set(names)].join(" | "));
}

/** A long type, cut after a member of its union where it has one. */
export function shortened(text: string): string {
  if (text.length <= MAX_LENGTH) return text;
  const start = text.slice(0, MAX_LENGTH);
  const bar = start.lastIndexOf(" | ");
  return bar > 0 ? `${start.slice(0, bar)} | …` : `${start}…`;
}

/** What to call two types in one message. Where their names are one, each gets its namespace or file. */
export function tellApart(
  [firstName, secondName]: readonly [string, string],
  types: readonly [ts.Type, ts.Type],
  hierarchy: Hierarchy,
): [string, string] {
  if (firstName !== secondName) return [firstName, secondName];
  const [first, second] = types.map((type) => {
    const present = type.getNonNullableType();
    const element = present.getNumberIndexType() ?? present;
    return (element.aliasSymbol ?? element.getSymbol())?.declarations?.[0];
  });
  const spellings = [
    (node: ts.Node, name: string) =>
      [ts.findAncestor(node, ts.isModuleDeclaration)?.name.text, name].filter(Boolean).join("."),
    (node: ts.Node, name: string) =>
      `${name} (${path.basename(node.getSourceFile().fileName)}:${lineOf(node)})`,
    (node: ts.Node, name: string) =>
      `${name} (${node.getSourceFile().fileName.split("/").slice(-3).join("/")})`,
  ];
  const pairs =
    first && second
      ? spellings.map((spell): [string, string] => [
          spell(first, firstName),
          spell(second, secondName),
        ])
      : [];
  const [full, otherFull] = types.map((type) => hierarchy.checker.typeToString(type));
  return pairs.find(([a, b]) => a !== b) ?? [full ?? firstName, otherFull ?? secondName];
}
