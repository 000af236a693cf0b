// override fill(fuel: Diesel) { log(fuel.litres); }  →  override fill(fuel: Fuel) { log(fuel.litres); }

import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { insertAt, replaceNode } from "../../src/edits/text-edit.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { implementationsOf, type Member } from "../../src/semantics/hierarchy/members.js";
import { referencesInFile } from "../../src/semantics/hierarchy/writes.js";
import { declarationsLeftUnused } from "../../src/semantics/modules/unused-names.js";
import type { NarrowedParameter } from "../../src/semantics/overrides/narrowed-parameters.js";
import { ownerOf } from "../../src/semantics/overrides/overrides.js";
import { findAll } from "../../src/syntax/tree.js";
import { compilesWith } from "./wider-uses.js";

/** Gives the parameters the types that the base has for them, if the body compiles with those. */
export function widenSignature(
  member: Member,
  parameters: readonly NarrowedParameter[],
  hierarchy: Hierarchy,
): TextEdit[] | undefined {
  const [declaration, overload] = member.declarations;
  if (overload || !ts.isMethodDeclaration(declaration)) {
    // Function-typed properties are compared strictly, so those below would have to change too.
    const owner = ownerOf(member, hierarchy);
    if (overload || !owner || hierarchy.childrenOf(owner).length > 0) return undefined;
    if (ts.isPropertyDeclaration(declaration) && declaration.type) return undefined;
  }
  const distinct = [...new Map(parameters.map((each) => [each.own.parameter, each])).values()];
  const edits = distinct.map((parameter) => widen(parameter, member, distinct, hierarchy));
  const replaced = distinct
    .filter(({ isNarrower }) => isNarrower)
    .flatMap(({ own }) => own.parameter.type ?? []);
  return edits.every((edit) => edit !== undefined) &&
    declarationsLeftUnused(replaced, hierarchy).length === 0
    ? edits.flat()
    : undefined;
}

function widen(
  { own, base, isNarrower, isMadeRequired }: NarrowedParameter,
  member: Member,
  all: readonly NarrowedParameter[],
  hierarchy: Hierarchy,
): TextEdit[] | undefined {
  const { parameter } = own;
  const { name, type: annotation } = parameter;
  const isRest = !!parameter.dotDotDotToken;
  if (!annotation || !ts.isIdentifier(name) || parameter.parent.typeParameters) return undefined;
  if (isRest !== !!base.parameter.dotDotDotToken || own.repeats !== base.repeats) return undefined;
  if (isRest && !own.repeats) return undefined;
  if (isMadeRequired && !isFollowedByOptionals(parameter, all)) return undefined;

  const { initializer } = base.parameter;
  const fallback =
    isMadeRequired && initializer && isLiteral(initializer) ? initializer : undefined;
  const mayBeMissing = !isRest && (parameter.questionToken ?? (isMadeRequired && !fallback));
  const { checker } = hierarchy;
  const present = isRest
    ? checker.getTypeAtLocation(base.parameter)
    : isNarrower
      ? base.type
      : own.type;
  const type = mayBeMissing ? checker.getNullableType(present, ts.TypeFlags.Undefined) : present;
  const symbol = implementationsOf(member).length > 0 ? hierarchy.symbolAt(name) : undefined;
  const uses = symbol ? referencesInFile(symbol, hierarchy) : [];
  if (!uses.every((use) => compilesWith(use, type, checker))) return undefined;

  const text = isNarrower ? spell(base, annotation, hierarchy) : annotation.getText();
  if (text === undefined) return undefined;
  const written = replaceNode(annotation, fallback ? `${text} = ${fallback.getText()}` : text);
  return isMadeRequired && !fallback ? [insertAt(name.end, "?"), written] : [written];
}

function isFollowedByOptionals(
  parameter: ts.ParameterDeclaration,
  all: readonly NarrowedParameter[],
): boolean {
  return parameter.parent.parameters
    .filter(({ pos }) => pos > parameter.pos)
    .every(
      (later) =>
        later.questionToken ??
        later.initializer ??
        later.dotDotDotToken ??
        all.some(({ own, isMadeRequired }) => own.parameter === later && isMadeRequired),
    );
}

function isLiteral(node: ts.Expression): boolean {
  return ts.isLiteralExpression(node) || tsutils.isBooleanLiteral(node);
}

/** The base's type in words that mean the same at `place`. */
function spell(
  { parameter, type, repeats }: NarrowedParameter["base"],
  place: ts.Node,
  hierarchy: Hierarchy,
): string | undefined {
  const { checker } = hierarchy;
  const isVisible = (name: string, symbol: ts.Symbol | undefined): boolean => {
    const visible = checker.resolveName(
      name,
      place,
      ts.SymbolFlags.Type | ts.SymbolFlags.Namespace,
      false,
    );
    return !!visible && hierarchy.resolve(visible) === symbol;
  };
  const written = parameter.type;
  const isPortable = (node: ts.Node): boolean => {
    if (!ts.isTypeReferenceNode(node))
      return !ts.isTypeQueryNode(node) && !ts.isImportTypeNode(node);
    const first = node.typeName.getFirstToken() ?? node.typeName;
    return isVisible(first.getText(), hierarchy.symbolAt(first));
  };
  if (written && findAll([written], ts.isTypeNode).every(isPortable)) return written.getText();

  // The base wrote a type parameter, or nothing.
  const parts = repeats ? [] : tsutils.unionConstituents(type);
  const isPlain = (part: ts.Type): boolean => {
    const entity = hierarchy.entityOfType(part);
    return entity
      ? part === hierarchy.instanceTypeOf(entity) &&
          !entity.declaration.typeParameters &&
          isVisible(entity.name, entity.symbol)
      : tsutils.isIntrinsicType(part) && !tsutils.isIntrinsicErrorType(part);
  };
  if (parts.length === 0 || !parts.every(isPlain)) return undefined;
  const text = checker.typeToString(type, place, ts.TypeFormatFlags.NoTruncation);
  if (type.aliasSymbol && !isVisible(type.aliasSymbol.name, type.aliasSymbol)) return undefined;
  return parameter.questionToken ? text.replace(" | undefined", "") : text;
}
