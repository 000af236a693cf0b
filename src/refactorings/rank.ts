import ts from "../compiler/typescript.cjs";
import type { Dispatch } from "../semantics/dispatch/dispatch.js";
import type { Entity } from "../semantics/hierarchy/entity.js";
import { membersOf } from "../semantics/hierarchy/variants.js";
import { isThis } from "../syntax/expressions.js";
import { isInType, isReference } from "../syntax/references.js";
import { contains, enclosingFunction, findAll } from "../syntax/tree.js";
import { allPartsOf } from "./analysis/routes.js";
import { isSubject } from "./analysis/subject.js";
import { escapingJumpsIn, isBreakOutOf } from "./extraction/exits.js";
import { mayPullUp } from "./pull-up/dispatch.js";
import type { DispatchTarget, Target } from "./targets.js";

/** The targets that may suit the dispatch, the best first. It is cheap, and builds no rewrite. */
export function rankTargets(dispatch: Dispatch): DispatchTarget[] {
  return [...(mayPullUp(dispatch) ? (["pull-up"] as const) : []), ...rankGeneralTargets(dispatch)];
}

function rankGeneralTargets(dispatch: Dispatch): Target[] {
  const { own, surrounding } = countMentions(dispatch);
  const calls: Target[] = surrounding > own ? ["visitor", "method"] : ["method", "visitor"];
  if (isThis(dispatch.subject)) return ["method", "visitor", "match"];
  return isClosedData(dispatch) || needsItsPlace(dispatch)
    ? ["match", ...calls]
    : [...calls, "match"];
}

/** How often the branches mention the subject, and how often the enclosing function's variables or `this`. */
function countMentions(dispatch: Dispatch): { own: number; surrounding: number } {
  const { hierarchy, nodes } = dispatch;
  const code = allPartsOf(dispatch).nodes;
  const own = findAll(code, (node) => isSubject(node, dispatch));
  const isSurrounding = (node: ts.Node): boolean => {
    if (!isReference(node) || isInType(node)) return isThis(node);
    const declaration = hierarchy.symbolAt(node)?.valueDeclaration;
    return (
      !!declaration &&
      !!enclosingFunction(declaration) &&
      !nodes.some((root) => contains(root, declaration))
    );
  };
  const inSubject = new Set(findAll(own, () => true));
  const surrounding = findAll(code, (node) => !inSubject.has(node) && isSurrounding(node));
  // Calling a method of the enclosing function is doing the enclosing function's work, whatever the arguments are.
  const ownMethodCalls = surrounding.filter(
    (node) =>
      isThis(node) &&
      ts.isCallExpression(node.parent.parent) &&
      node.parent.parent.expression === node.parent,
  );
  const handedOver = own.filter((use) =>
    ownMethodCalls.some(({ parent }) => contains(parent.parent, use)),
  );
  return { own: own.length - handedOver.length, surrounding: surrounding.length };
}

/** A union, or classes that have no behaviour for a method to join. */
function isClosedData({ root, hierarchy, subjectType }: Dispatch): boolean {
  const hasMethods = ({ declaration }: Entity): boolean =>
    declaration.members.some(
      (member) => ts.isMethodDeclaration(member) || ts.isMethodSignature(member),
    );
  return (
    membersOf(subjectType, hierarchy).length > 1 ||
    (!!root && !hierarchy.descendantsOf(root).some(hasMethods))
  );
}

/** Whether a branch steers a loop or pauses the function around it. */
export function needsItsPlace(dispatch: Dispatch): boolean {
  const { bodies, nodes } = allPartsOf(dispatch);
  const enclosing = enclosingFunction(dispatch.anchor);
  return (
    bodies
      .flatMap(escapingJumpsIn)
      .some((jump) => !ts.isReturnStatement(jump) && !isBreakOutOf(jump, dispatch)) ||
    findAll(nodes, (node) => ts.isAwaitExpression(node) || ts.isYieldExpression(node)).some(
      (node) => enclosingFunction(node) === enclosing,
    )
  );
}
