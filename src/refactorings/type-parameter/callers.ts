import path from "node:path";
import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import type { Change, NewError } from "../../core/change.js";
import { conditionsAround } from "../../semantics/dispatch/branchings.js";
import { originsOf } from "../../semantics/flow/sources.js";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { isInstantiated } from "../../semantics/hierarchy/mentions.js";
import { nameOfType, textOnOneLine } from "../../semantics/hierarchy/type-names.js";
import { callOf } from "../../semantics/overrides/uses.js";
import { isSimpleAssignment, isThis, unwrap } from "../../syntax/expressions.js";
import { contains, lineOf } from "../../syntax/tree.js";
import { refuse } from "../refusal.js";
import type { ChangeDraft } from "../writing/change-draft.js";
import { nodeWith } from "../writing/conclude.js";
import { instanceOwnerOf, memberAround, portsOf } from "./annotations.js";
import type { ParameterPlan } from "./plan.js";
import type { NarrowingSite } from "./sites.js";
import { receiverOf, Trace } from "./trace.js";

/** A value that code hands to a member whose annotation gets the type parameter. */
interface Handover {
  /** The call or assignment. */
  readonly node: ts.Node;
  readonly receiver: ts.Expression;
  readonly value: ts.Expression;
}

/**
 * Refuses where a caller gives a subclass what its type argument rules out. The compiler compares the
 * parameters of methods both ways, so it would let a call through the base pass, with the cast gone.
 */
export function requireRightCallers(plan: ParameterPlan, draft: ChangeDraft): void {
  const { hierarchy } = draft;
  const classOf = (node: ts.Expression): Entity | undefined =>
    hierarchy.entityOfType(hierarchy.checker.getTypeAtLocation(node).getNonNullableType());
  let wider: { node: ts.Node; bound: NarrowingSite } | undefined;
  let through: { node: ts.Node; base: Entity } | undefined;
  for (const { node, receiver, value } of handoversIn(plan, hierarchy)) {
    const declared = isSelf(receiver) ? instanceOwnerOf(node, hierarchy) : classOf(receiver);
    if (!declared || !plan.family.includes(declared)) continue;
    const bound = plan.bounds.get(declared);
    if (bound) requireRightClass(node, value, bound, plan, hierarchy);
    if (bound && staysWider(value, bound, plan, hierarchy)) wider ??= { node, bound };
    if (isSelf(receiver) || !plan.generic.has(declared)) continue;

    const seen = originsOf(receiver, hierarchy)
      .flatMap((origin) => classOf(origin) ?? [])
      .filter((each) => each !== declared && hierarchy.isSubtypeOf(each, declared));
    const bounds = seen
      .flatMap((each) => plan.bounds.get(each) ?? [])
      .filter((each) => each !== bound);
    // Where several classes come, something else may pair each with its own kind of value.
    const [only, another] = new Set(seen);
    if (only && !another && bounds[0]) requireRightClass(node, value, bounds[0], plan, hierarchy);
    if (bounds.length > 0 || !isInstantiated(declared, hierarchy))
      through ??= { node, base: declared };
  }
  if (wider) {
    const { node, bound } = wider;
    const reason = `\`${textOnOneLine(node)}\` may give \`${bound.owner.name}\` something other than a \`${textOnOneLine(bound.argument)}\``;
    refuse("does-not-compile", reason, node);
  }
  if (through) {
    const { node, base } = through;
    const place = `${path.basename(node.getSourceFile().fileName)}:${lineOf(node)}`;
    draft.discourage(
      `${place} goes through \`${base.name}\`, where any value would still compile`,
      node,
    );
  }
}

/** Shows the call behind a compile error, if it passes a class that the subclass would mistake for its own. */
export function explainErrors(
  errors: readonly NewError[],
  change: Change,
  plan: ParameterPlan,
  draft: ChangeDraft,
): void {
  const { hierarchy } = draft;
  for (const error of errors) {
    const at = nodeWith(error, change, draft);
    const call = ts.findAncestor(at, isArgument)?.parent;
    if (!call || !ts.isCallOrNewExpression(call)) continue;
    const receiver = ts.isNewExpression(call) ? call : receiverOf(call);
    const owner =
      !receiver || isSelf(receiver)
        ? instanceOwnerOf(call, hierarchy)
        : hierarchy.entityOfType(
            hierarchy.checker.getTypeAtLocation(receiver).getNonNullableType(),
          );
    const bound = owner && plan.bounds.get(owner);
    const value = ts.findAncestor(
      at,
      ({ parent }) => parent === call || ts.isArrayLiteralExpression(parent),
    );
    if (bound && value && ts.isExpression(value))
      requireRightClass(call, value, bound, plan, hierarchy);
  }
}

function requireRightClass(
  node: ts.Node,
  value: ts.Expression,
  { owner, narrow, wide, argument }: NarrowingSite,
  { sites }: ParameterPlan,
  hierarchy: Hierarchy,
): void {
  const { checker } = hierarchy;
  const type = checker.getTypeAtLocation(value).getNonNullableType();
  if (!isAssignable(checker, type, wide) || isAssignable(checker, type, narrow) !== false) return;
  const [given, wanted] = [type, narrow].map((each) => hierarchy.entityOfType(each));
  // A value of a wider type may yet be of the right class, unless it is made on the spot.
  const mayBeRight =
    given && wanted ? hierarchy.isSubtypeOf(wanted, given) : isAssignable(checker, narrow, type);
  if (mayBeRight && !ts.isNewExpression(unwrap(value))) return;
  if (!given && !!wanted && tsutils.isObjectType(type)) return;
  const what = `\`${textOnOneLine(node)}\` gives \`${owner.name}\` a \`${nameOfType(type, hierarchy)}\``;
  // A cast outside the class, or behind a condition, may know better than the types when it holds.
  const isUnconditional = (site: NarrowingSite): boolean =>
    site.owner === owner &&
    contains(owner.declaration, site.node) &&
    conditionsAround(site.node).length === 0;
  if (!given?.isClass || !wanted?.isClass || !sites.some(isUnconditional))
    refuse(
      "no-type-argument",
      `${what}, so it holds more than \`${textOnOneLine(argument)}\``,
      node,
    );
  refuse(
    "wrong-class",
    `${what}, which it takes for a \`${textOnOneLine(argument)}\`: a bug to fix first`,
    node,
  );
}

/** Whether a value has the wide type for a reason that the plan leaves as it is. It spares a message a command that would fail. */
function staysWider(
  value: ts.Expression,
  { wide }: NarrowingSite,
  plan: ParameterPlan,
  hierarchy: Hierarchy,
): boolean {
  if (hierarchy.checker.getTypeAtLocation(value).getNonNullableType() !== wide) return false;
  const { mentions, fixed } = new Trace(wide, hierarchy).follow(value);
  return !!fixed || [...mentions].some((each) => !plan.mentions.has(each));
}

function isArgument(node: ts.Node): boolean {
  return (
    !ts.isSourceFile(node) &&
    ts.isCallOrNewExpression(node.parent) &&
    node.parent.expression !== node
  );
}

function isSelf(node: ts.Expression): boolean {
  return isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword;
}

function handoversIn({ mentions }: ParameterPlan, hierarchy: Hierarchy): Handover[] {
  const members = new Set([...mentions].flatMap((mention) => memberAround(mention) ?? []));
  return [...members].flatMap((member) => {
    const { inputs } = portsOf(member);
    const positions = [...inputs.entries()]
      .filter(([, input]) => [...mentions].some((mention) => !!input && contains(input, mention)))
      .map(([position]) => position);
    const names = positions.length > 0 ? hierarchy.findNames(member.name) : [];
    return names.flatMap((name): Handover[] => {
      const access = name.parent;
      if (!ts.isPropertyAccessExpression(access) || access.name !== name) return [];
      const receiver = access.expression;
      const call = callOf(access);
      const { parent } = access;
      if (isSimpleAssignment(parent) && parent.left === access)
        return [{ node: parent, receiver, value: parent.right }];
      const values = positions.flatMap((position) => call?.arguments[position] ?? []);
      return call ? values.map((value) => ({ node: call, receiver, value })) : [];
    });
  });
}
