import ts from "../../compiler/typescript.cjs";
import type { FixOptions, Outcome } from "../../core/change.js";
import { castNodesIn, placeOfCast } from "../../semantics/casts/cast.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { leavesOf, membersOf } from "../../semantics/hierarchy/variants.js";
import { referencesInFile } from "../../semantics/hierarchy/writes.js";
import { isCast, isConst, withParentheses, withWrappers } from "../../syntax/expressions.js";
import { lineOf } from "../../syntax/tree.js";
import { refuse } from "../refusal.js";
import { ChangeDraft } from "../writing/change-draft.js";
import { conclude } from "../writing/conclude.js";
import { removeCast } from "../writing/remove-cast.js";
import {
  classWithout,
  declareOnRoot,
  describePullUp,
  lacksMember,
  membersReadFrom,
  weighPublishedRoot,
} from "./common-member.js";

/** A cast that is made only to reach members that its operand's class does not declare. */
export interface ReachingCast {
  readonly node: ts.AssertionExpression;
  readonly root: Entity;
  readonly names: readonly string[];
}

export function readReachingCast(
  node: ts.AssertionExpression,
  hierarchy: Hierarchy,
): ReachingCast | undefined {
  const used = membersUsedThrough(node, hierarchy);
  if (!used) return undefined;
  const source = hierarchy.checker.getTypeAtLocation(placeOfCast(node).operand);
  const [type, another] = membersOf(source, hierarchy);
  const root = type && !another ? hierarchy.entityOfType(type) : undefined;
  const names = root?.isOwned ? used.filter((name) => lacksMember(root, name, hierarchy)) : [];
  return root && names.length > 0 ? { node, root, names } : undefined;
}

/** The members that are read from the cast, or from the constant that holds it, if nothing else is done with it. */
function membersUsedThrough(
  node: ts.AssertionExpression,
  hierarchy: Hierarchy,
): string[] | undefined {
  const { parent } = withWrappers(node);
  const isHeld =
    ts.isVariableDeclaration(parent) &&
    isConst(parent) &&
    !parent.type &&
    ts.isIdentifier(parent.name);
  const variable = isHeld ? hierarchy.symbolAt(parent.name) : undefined;
  const uses = variable ? referencesInFile(variable, hierarchy) : [node];
  const reads = uses.map(membersReadFrom);
  return reads.every((names) => !!names) ? [...new Set(reads.flat())] : undefined;
}

export function isCommonToAll({ root, names }: ReachingCast, hierarchy: Hierarchy): boolean {
  return names.every((name) => !classWithout(name, root, hierarchy));
}

/*
 * (account as Savings).balance()  ->  account.balance()
 *                                     abstract class Account { abstract balance(): number; }
 */
export function pullUpCast(
  node: ts.AssertionExpression,
  hierarchy: Hierarchy,
  options: FixOptions,
): Outcome {
  const draft = new ChangeDraft(node, hierarchy, options);
  return conclude(draft, () => {
    const cast = readReachingCast(node, hierarchy);
    if (!cast)
      refuse("no-common-member", "the cast does more than reach a member that a base lacks", node);
    const { root, names } = cast;
    draft.needsTypeCheck(`other code may pass for a \`${root.name}\` without the member`, node);
    if (options.form === "open")
      refuse("wrong-form", "it cannot be open, because the member is abstract", node);
    declareOnRoot(names, root, draft);
    if (options.form !== "closed") weighPublishedRoot(root, draft);
    if (leavesOf(root, hierarchy).filter((each) => each !== root).length < 2)
      draft.discourage(`\`${root.name}\` has one class, so the member is common to none`);

    const casts = new Set([node, ...castsMadeNeedless(cast, draft)]);
    for (const each of casts) removeCast(each, draft);
    const isSibling = (other: ts.AssertionExpression): boolean =>
      !casts.has(other) &&
      other.type.getText() === node.type.getText() &&
      readReachingCast(other, hierarchy)?.root === root;
    const left = castNodesIn(node.getSourceFile()).find(isSibling);
    if (left) draft.discourage(`the same cast would stay on line ${lineOf(left)}`, left);
    if (!root.isClass)
      draft.discourage(`the interface \`${root.name}\` may leave the member out on purpose`);
    const dropped = casts.size > 1 ? `${casts.size} casts` : "the cast";
    return { summary: describePullUp(names, root, dropped) };
  });
}

/** The project's other casts to reach these members, where all classes give a member one type. */
function castsMadeNeedless(
  { root, names }: ReachingCast,
  draft: ChangeDraft,
): ts.AssertionExpression[] {
  const { hierarchy } = draft;
  const { checker } = hierarchy;
  const hasOneType = (name: string): boolean => {
    const members = leavesOf(root, hierarchy).flatMap(
      (each) => hierarchy.instanceTypeOf(each).getProperty(name) ?? [],
    );
    return (
      new Set(members.map((each) => checker.typeToString(checker.getTypeOfSymbol(each)))).size === 1
    );
  };
  const isServed = (node: ts.AssertionExpression): boolean => {
    const used = membersUsedThrough(node, hierarchy);
    if (!used?.every((name) => names.includes(name)) || !draft.canEdit(node)) return false;
    return (
      readReachingCast(node, hierarchy)?.root === root && !isCast(withParentheses(node).parent)
    );
  };
  const files = new Set(
    names.flatMap((name) => hierarchy.findNames(name)).map((name) => name.getSourceFile()),
  );
  return names.every(hasOneType) ? [...files].flatMap(castNodesIn).filter(isServed) : [];
}
