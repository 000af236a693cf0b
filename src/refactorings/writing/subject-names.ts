import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { REMOVED, type Substitute } from "../../edits/code.js";
import { freeName, isVariableName } from "../../edits/names.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { membersOf } from "../../semantics/hierarchy/variants.js";
import { isCast, isWrapper, unwrap } from "../../syntax/expressions.js";
import { isPropertyKey } from "../../syntax/references.js";
import { findAll, lineOf } from "../../syntax/tree.js";
import { allPartsOf } from "../analysis/routes.js";
import { rewriteSubjectOf } from "../analysis/subject.js";
import type { Draft } from "./draft.js";

/**
 * Writes the subject under a new name, in code that runs only for some classes. Casts that this
 * makes needless go, and so do constants that only held such a cast.
 */
export function subjectAs(
  nameAt: (use: ts.Node) => string,
  entities: readonly Entity[],
  draft: Draft,
): Substitute {
  const { dispatch } = draft;
  const { uses, aliases } = rewriteSubjectOf(dispatch);
  const isPlainUse = (node: ts.Node): boolean => {
    if (!isWrapper(node)) return uses.has(node);
    if (!uses.has(unwrap(node)) || ts.isSatisfiesExpression(node)) return false;
    return isCast(node) ? isImplied(node, entities, dispatch) : isPlainUse(node.expression);
  };
  const aliasOf = (node: ts.Node): boolean =>
    aliases.some(({ value, references }) => references.includes(node) && isPlainUse(value));

  return (node) => {
    if (isPlainUse(node) || aliasOf(node)) return nameAt(node);
    if (ts.isVariableStatement(node)) {
      return aliases.some(({ statement, value }) => statement === node && isPlainUse(value))
        ? REMOVED
        : undefined;
    }
    if (
      ts.isPropertyAccessExpression(node) &&
      node.questionDotToken &&
      isPlainUse(node.expression)
    ) {
      return `${nameAt(node)}.${node.name.text}`;
    }
    if (isCast(node) && uses.has(node.expression) && !isLoose(node.type)) {
      draft.discourage(`the cast on line ${lineOf(node)} would stay`, node);
      draft.needsTypeCheck(
        "a cast of the subject stays, and may not fit every class of its branch",
        node,
      );
    }
    return undefined;
  };
}

/**
 * Whether a use calls a method with more arguments than the class's override takes. That compiles
 * where a tag's test left the subject its declared type, and would not with the class as its type.
 */
export function needsDeclaredType(use: ts.Node, entity: Entity, { hierarchy }: Dispatch): boolean {
  const { parent: access } = use;
  if (!ts.isPropertyAccessExpression(access) || access.expression !== use) return false;
  const { parent: call } = access;
  if (!ts.isCallExpression(call) || call.expression !== access) return false;
  const declarations =
    hierarchy.instanceTypeOf(entity).getProperty(access.name.text)?.declarations ?? [];
  const isTooShort = (each: ts.Node): boolean =>
    ts.isMethodDeclaration(each) &&
    each.parameters.length < call.arguments.length &&
    !each.parameters.at(-1)?.dotDotDotToken;
  return declarations.length > 0 && declarations.every(isTooShort);
}

function isLoose({ kind }: ts.TypeNode): boolean {
  return kind === ts.SyntaxKind.AnyKeyword || kind === ts.SyntaxKind.UnknownKeyword;
}

function isImplied(
  cast: ts.AssertionExpression,
  entities: readonly Entity[],
  { hierarchy }: Dispatch,
): boolean {
  if (isLoose(cast.type) || entities.length === 0) return false;
  const targets = membersOf(hierarchy.checker.getTypeFromTypeNode(cast.type), hierarchy);
  return entities.every((entity) =>
    targets.some((target) => {
      const [named, another] = hierarchy.entitiesOfType(target);
      return named && !another && !target.isIntersection()
        ? hierarchy.isSubtypeOf(entity, named)
        : isAssignable(hierarchy.checker, hierarchy.instanceTypeOf(entity), target);
    }),
  );
}

/** The variable names that a dispatch spells, other than for its subject. */
export function namesInUse(dispatch: Dispatch): Set<string> {
  return new Set(spelledNamesOf(dispatch));
}

const spelledNamesOf = cached((dispatch: Dispatch): ReadonlySet<string> => {
  const { uses } = rewriteSubjectOf(dispatch);
  const isVariable = (node: ts.Node): node is ts.Identifier =>
    ts.isIdentifier(node) && !isPropertyKey(node);
  const names = findAll(allPartsOf(dispatch).nodes, isVariable).filter((node) => !uses.has(node));
  return new Set(names.map(({ text }) => text));
});

/** A name for a new variable in the branches' code, which is then in use too. */
export function claimName(candidates: readonly (string | undefined)[], inUse: Set<string>): string {
  const [first = "value", ...rest] = candidates
    .filter((name) => name !== undefined)
    .filter(isVariableName);
  const name = freeName([first, ...rest], (each) => inUse.has(each));
  inUse.add(name);
  return name;
}
