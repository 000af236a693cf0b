// interface Delivery {               type Delivery =
//   mode: "email" | "sms";     →       | { mode: "email"; address: string }
//   address?: string;                  | { mode: "sms"; phone: string };
//   phone?: string;
// }

import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { codeOf, indent, layOut, lines } from "../../src/edits/code.js";
import { commentsIn, endWithComments } from "../../src/edits/comments.js";
import { removeStatement } from "../../src/edits/declarations.js";
import { indentationOf, quoted, type Style, styleOf } from "../../src/edits/style.js";
import { replaceNode } from "../../src/edits/text-edit.js";
import { type Constant, constantOfType } from "../../src/semantics/hierarchy/constants.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { hasModifier } from "../../src/syntax/expressions.js";
import { presentPartsOf } from "../../src/syntax/type-nodes.js";
import { type DataShape, elementsOf, type LooseUnion } from "./loose-unions.js";
import { fieldsUsedAnywhere } from "./union-fit.js";

/** Rewrites the type as a union. What the variants share, or a comment describes, stays in front of it. */
export function splitIntoUnion(
  union: LooseUnion<DataShape>,
  hierarchy: Hierarchy,
): TextEdit[] | undefined {
  const { declaration, name, symbol, tag, fields } = union;
  const hasBase = ts.isInterfaceDeclaration(declaration) && declaration.heritageClauses;
  const isDefault = hasModifier(declaration, ts.ModifierFlags.Default);
  if (hasBase || isDefault || declaration.typeParameters || symbol.declarations?.length !== 1) {
    return undefined;
  }
  const style = styleOf(declaration.getSourceFile());
  const variants = variantsOf(union, style, hierarchy);
  const shared = variants && fieldsUsedAnywhere(union, hierarchy);
  const elements = elementsOf(declaration);
  if (!shared || commentsIn(declaration, declaration.getStart(), elements.pos).length > 0) {
    return undefined;
  }

  const moved = [tag, ...fields.filter((field) => !shared.has(field))]
    .map((field) => field.declaration)
    .filter(
      (element) => commentsIn(declaration, element.pos, endWithComments(element)).length === 0,
    );
  const head = `${hasModifier(declaration, ts.ModifierFlags.Export) ? "export " : ""}type ${name.text} =`;
  const members = indent(lines(...variants.map((variant) => `| ${variant}`)));
  const margin = indentationOf(declaration);
  const close = ts.isInterfaceDeclaration(declaration) ? declaration.end : declaration.type.end;
  if (
    moved.length === elements.length &&
    commentsIn(declaration, elements.pos, close).length === 0
  ) {
    return [replaceNode(declaration, layOut(lines(head, members + style.end), style, margin))];
  }
  return [
    { start: declaration.getStart(), end: elements.pos, text: `${head} {` },
    ...moved.map((element) => removeStatement(element)),
    {
      start: close,
      end: declaration.end,
      text: layOut(lines(" & (", members, `)${style.end}`), style, margin),
    },
  ];
}

function variantsOf(
  { tag, fields }: LooseUnion<DataShape>,
  style: Style,
  hierarchy: Hierarchy,
): string[] | undefined {
  const variants = tag.values.map((value) => {
    const literal = spell(value, tag.type, style, hierarchy);
    const present = fields
      .filter(({ presentFor }) => presentFor.has(value))
      .map(({ declaration, type }) => memberOf(declaration, withoutNullish(type)));
    return literal && `{ ${[memberOf(tag.declaration, literal), ...present].join("; ")} }`;
  });
  return variants.every((variant) => variant !== undefined) ? variants : undefined;
}

function memberOf(declaration: ts.NamedDeclaration & { name: ts.Node }, type: string): string {
  const modifier = hasModifier(declaration, ts.ModifierFlags.Readonly) ? "readonly " : "";
  return `${modifier}${declaration.name.getText()}: ${type}`;
}

function withoutNullish(type: ts.TypeNode): string {
  return presentPartsOf(type)
    .map((part) => codeOf(part))
    .join(" | ");
}

/** One value of the tag as a type: a literal, or a member of the enum that the tag is declared with. */
function spell(
  value: Constant,
  written: ts.TypeNode,
  style: Style,
  hierarchy: Hierarchy,
): string | undefined {
  const { checker } = hierarchy;
  const isIt = (type: ts.Type): boolean => constantOfType(type) === value;
  const listed = ts.isUnionTypeNode(written)
    ? written.types.find((part) => isIt(checker.getTypeFromTypeNode(part)))
    : undefined;
  if (listed) return listed.getText();
  const whole = checker.getTypeFromTypeNode(written);
  const member = tsutils.unionConstituents(whole).find(isIt)?.getSymbol();
  if (!member) return typeof value === "string" ? quoted(value, style) : String(value);
  const namesEnum =
    ts.isTypeReferenceNode(written) &&
    !!((hierarchy.symbolAt(written.typeName)?.flags ?? 0) & ts.SymbolFlags.Enum);
  return namesEnum && /^[\w$]+$/.test(member.name)
    ? `${written.getText()}.${member.name}`
    : undefined;
}
