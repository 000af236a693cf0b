import ts from "../../compiler/typescript.cjs";
import { remember } from "../../core/cached.js";
import type { Route } from "../../semantics/dispatch/coverage.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { membersOf } from "../../semantics/hierarchy/variants.js";
import { withWrappers } from "../../syntax/expressions.js";
import { findAll } from "../../syntax/tree.js";
import { angled, isClosed, subjectArgumentsOf, typeParametersOf } from "../analysis/generics.js";
import { partsOn } from "../analysis/routes.js";
import { rewriteSubjectOf } from "../analysis/subject.js";
import type { Draft } from "./draft.js";
import { rootParametersFor } from "./generic-scopes.js";
import type { Scope } from "./scope.js";
import { inferredText } from "./type-text.js";

/** The type that the subject had in a generic class's branch, where the class's own parameters will not do. */
export function loosenedTypeOf(entity: Entity, scope: Scope): string {
  const { dispatch, hierarchy } = scope.draft;
  const declared = subjectMemberFor(entity, dispatch);
  if (declared) return inferredText(declared, dispatch.anchor)(scope);
  const { root } = dispatch;
  const typeArguments = typeParametersOf(entity).map((_, index) => {
    const shared = root && rootParametersFor(entity, root, hierarchy)[index];
    const given =
      shared && subjectArgumentsOf(root, dispatch)[typeParametersOf(root).indexOf(shared)];
    const isOpen = !given || given.flags & (ts.TypeFlags.Any | ts.TypeFlags.Instantiable);
    if (isOpen || scope.draft.concessions.needsAny) return "any";
    scope.draft.isShortOfAny = true;
    return inferredText(given, dispatch.anchor)(scope);
  });
  return scope.entity(entity, "type") + angled(typeArguments);
}

/** The member of the subject's own type that is this class. */
function subjectMemberFor(
  entity: Entity,
  { subjectType, hierarchy }: Dispatch,
): ts.Type | undefined {
  return membersOf(subjectType, hierarchy).find((type) => hierarchy.entityOfType(type) === entity);
}

/**
 * What a visitor's member takes, if its branch needs the type arguments that the subject gives the
 * class: each type parameter's constraint. Any instance fits that, and a method may narrow it.
 */
export function widenedParameterOf(entity: Entity, scope: Scope): string | undefined {
  const { concessions, dispatch, hierarchy } = scope.draft;
  if (!concessions.loosened.has(entity) || !subjectMemberFor(entity, dispatch)) return undefined;
  const typeArguments = typeParametersOf(entity).map(({ constraint }) =>
    constraint && isClosed(constraint, hierarchy) ? scope.copy(constraint) : "unknown",
  );
  return scope.entity(entity, "type") + angled(typeArguments);
}

/**
 * `instanceof` narrows to `C<any>`, while the new code sees the class's own type parameters. Past
 * the plainest uses, only the compiler can tell whether a branch minds.
 * @param label The name of the class, member or case that will hold the branch.
 */
export function flagGenericBranch(entity: Entity, route: Route, label: string, draft: Draft): void {
  const { dispatch } = draft;
  if (typeParametersOf(entity).length === 0) return;
  remember(draft.loosenable, label, () => []).push(entity);
  const { uses } = rewriteSubjectOf(dispatch);
  const risky = findAll(partsOn([route], dispatch).nodes, ts.isExpression).find(
    (node) => uses.has(node) && !isIndifferent(withWrappers(node), entity, dispatch),
  );
  if (risky)
    draft.needsTypeCheck(`the branch for \`${entity.name}\` depends on its type arguments`, risky);
}

/** Whether a use of the subject compiles whatever the class's type arguments are. */
function isIndifferent(
  { parent: access }: ts.Expression,
  entity: Entity,
  dispatch: Dispatch,
): boolean {
  const { hierarchy, root } = dispatch;
  const { checker } = hierarchy;
  if (!ts.isPropertyAccessExpression(access)) return false;
  const member = hierarchy.instanceTypeOf(entity).getProperty(access.name.text);
  let declared = member && checker.getTypeOfSymbol(member);
  let node: ts.Expression = access;
  if (declared === checker.getTypeAtLocation(node)) return true;
  // Through reads and calls without arguments, to a primitive or to the first `any`.
  while (!(checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any)) {
    const parent: ts.Node = node.parent;
    if (checker.getTypeAtLocation(node).flags & PRIMITIVE) return true;
    const isCall = ts.isCallExpression(parent) && parent.arguments.length === 0;
    if (!isCall && !ts.isPropertyAccessExpression(parent)) return false;
    declared = isCall ? declared?.getCallSignatures()[0]?.getReturnType() : undefined;
    node = parent;
  }
  const expected = checker.getContextualType(node);
  if (
    ts.isTemplateSpan(node.parent) ||
    (expected?.flags ?? 0) & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)
  )
    return true;
  const index = typeParametersOf(entity).findIndex((each) =>
    declared?.getSymbol()?.declarations?.includes(each),
  );
  const shared = root && rootParametersFor(entity, root, hierarchy)[index];
  return (
    !!shared &&
    !!expected &&
    subjectArgumentsOf(root, dispatch)[typeParametersOf(root).indexOf(shared)] === expected &&
    expected.isTypeParameter()
  );
}

const PRIMITIVE =
  ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike | ts.TypeFlags.Void;
