import ts from "../../src/compiler/typescript.cjs";
import { remember } from "../../src/core/cached.js";
import { type ClassTest, testsIn } from "../../src/semantics/dispatch/condition.js";
import type { Dispatch } from "../../src/semantics/dispatch/dispatch.js";
import { readMember } from "../../src/semantics/dispatch/read-comparison.js";
import { readCondition } from "../../src/semantics/dispatch/read-condition.js";
import { dispatchesBelow } from "../../src/semantics/dispatch/read-dispatch.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isInstantiated } from "../../src/semantics/hierarchy/mentions.js";
import { classOfInstanceMember } from "../../src/semantics/hierarchy/self.js";
import { leavesOf, membersOf } from "../../src/semantics/hierarchy/variants.js";
import { referencesInFile } from "../../src/semantics/hierarchy/writes.js";
import { equalityOf, isInstanceTest } from "../../src/syntax/conditions.js";
import { isCast, isConst, isThis, isWrapper, withWrappers } from "../../src/syntax/expressions.js";
import { contains, findByText, thisScopeOf } from "../../src/syntax/tree.js";

/** A test or cast of `this`, in a base class, for classes below it. */
interface Use {
  readonly kind: "test" | "cast";
  readonly node: ts.Expression;
  readonly subclasses: readonly Entity[];
}

/** The uses that one dispatch, or one statement, holds. */
export interface SubclassReference {
  readonly base: Entity;
  readonly uses: readonly [Use, ...Use[]];
  readonly dispatch: Dispatch | undefined;
}

/** `this`, unless it only leads to a member. */
const BARE_THIS = /\bthis\b(?!\.(?!constructor\b))/g;

export function subclassReferencesIn(
  file: ts.SourceFile,
  hierarchy: Hierarchy,
): SubclassReference[] {
  const byScope = new Map<ts.Node, ts.Expression[]>();
  for (const node of findByText(file, BARE_THIS, isThis)) {
    remember(byScope, thisScopeOf(node), () => []).push(node, ...aliasesOf(node, hierarchy));
  }
  return [...byScope].flatMap(([scope, selves]) => {
    const base = classOfInstanceMember(scope, hierarchy);
    if (!base) return [];
    const isBelow = (entity: Entity): boolean =>
      entity !== base && entity.isClass && hierarchy.inheritsFrom(entity, base);
    const uses = selves
      .flatMap((self) => [testOf(self, hierarchy), castOf(self, hierarchy)])
      .flatMap((use) => (use ? { ...use, subclasses: use.subclasses.filter(isBelow) } : []))
      // A class that is split into layers casts itself to the one class above it.
      .filter((use) => use.subclasses.length > (alwaysHolds(use, base, hierarchy) ? 1 : 0))
      .sort((a, b) => a.node.pos - b.node.pos);
    return uses.length > 0 ? group(uses, base, dispatchesBelow(scope, hierarchy)) : [];
  });
}

/** Whether every instance of the base is what it casts itself to. */
export function alwaysHolds(
  { kind, subclasses }: Use,
  base: Entity,
  hierarchy: Hierarchy,
): boolean {
  const isCovered = (leaf: Entity): boolean =>
    subclasses.some(
      (target) =>
        hierarchy.inheritsFrom(leaf, target) ||
        (hierarchy.inheritsFrom(target, leaf) && !isInstantiated(leaf, hierarchy)),
    );
  return kind === "cast" && leavesOf(base, hierarchy).every(isCovered);
}

/** The uses of `self` after `const self = this`. */
function aliasesOf(node: ts.Expression, hierarchy: Hierarchy): ts.Expression[] {
  const { parent } = withWrappers(node);
  const isAlias =
    ts.isVariableDeclaration(parent) && isConst(parent) && ts.isIdentifier(parent.name);
  const symbol = isAlias ? hierarchy.symbolAt(parent.name) : undefined;
  return symbol ? referencesInFile(symbol, hierarchy) : [];
}

function castOf(self: ts.Expression, hierarchy: Hierarchy): Use | undefined {
  let node: ts.AssertionExpression | undefined;
  for (let outer = self.parent; isWrapper(outer); outer = outer.parent) {
    if (isCast(outer)) node = outer;
  }
  if (!node) return undefined;
  const target = hierarchy.checker.getTypeFromTypeNode(node.type);
  // `this as unknown as Self` is how a class hands itself out as its type parameter.
  if (target.isTypeParameter()) return undefined;
  const subclasses = membersOf(target, hierarchy).flatMap((type) => hierarchy.entitiesOfType(type));
  return { kind: "cast", node, subclasses };
}

function testOf(self: ts.Expression, hierarchy: Hierarchy): Use | undefined {
  let operand = withWrappers(self);
  while (ts.isPropertyAccessExpression(operand.parent)) operand = withWrappers(operand.parent);
  const { parent } = operand;
  if (ts.isSwitchStatement(parent)) return switchOn(parent, hierarchy);
  const isTest = ts.isBinaryExpression(parent)
    ? isInstanceTest(parent) || !!equalityOf(parent)
    : ts.isCallExpression(parent) &&
      ts.isIdentifier(parent.expression) &&
      parent.arguments[0] === operand;
  if (!isTest || !ts.isExpression(parent)) return undefined;
  const tests = testsIn(readCondition(parent, hierarchy, self.getText()));
  return { kind: "test", node: parent, subclasses: targetsOf(tests) };
}

function switchOn(node: ts.SwitchStatement, hierarchy: Hierarchy): Use | undefined {
  if (typeof readMember(node.expression, hierarchy)?.member !== "string") return undefined;
  const dispatch = dispatchesBelow(node, hierarchy).find(({ anchor }) => anchor === node);
  return dispatch && { kind: "test", node: node.expression, subclasses: targetsOf(dispatch.tests) };
}

function targetsOf(tests: Dispatch["tests"]): Entity[] {
  return tests.filter((test): test is ClassTest => test.kind !== "tag").map(({ target }) => target);
}

function group(
  uses: readonly Use[],
  base: Entity,
  dispatches: readonly Dispatch[],
): SubclassReference[] {
  const isOnThis = ({ subject, tests }: Dispatch): boolean =>
    isThis(subject) || tests.some((test) => uses.some(({ node }) => contains(node, test.subject)));
  const own = dispatches.filter(isOnThis);
  const groups = new Map<object, SubclassReference>();
  for (const use of uses) {
    const dispatch = own.find((each) => holds(each, use));
    const key =
      dispatch ??
      ts.findAncestor(use.node, (node) => ts.isStatement(node) || ts.isClassElement(node)) ??
      use;
    const earlier = groups.get(key)?.uses;
    groups.set(key, { base, dispatch, uses: earlier ? [...earlier, use] : [use] });
  }
  return [...groups.values()];
}

/** A dispatch holds its own tests, and the casts that rely on them. */
function holds({ nodes, tests }: Dispatch, { kind, node }: Use): boolean {
  return kind === "cast"
    ? nodes.some((part) => contains(part, node))
    : tests.some((test) => contains(node, test.subject));
}
