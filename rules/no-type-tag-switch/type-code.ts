import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { remember } from "../../src/core/cached.js";
import { type Branching, chainStartsIn } from "../../src/semantics/dispatch/branchings.js";
import { armsFrom } from "../../src/semantics/dispatch/chains.js";
import { clauseGroupsOf } from "../../src/semantics/dispatch/clauses.js";
import type { Body } from "../../src/semantics/dispatch/dispatch.js";
import { productsOf } from "../../src/semantics/dispatch/factory.js";
import { readMember } from "../../src/semantics/dispatch/read-comparison.js";
import { constantOf, mayBeConstant } from "../../src/semantics/hierarchy/constants.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { neverReturnsIn } from "../../src/semantics/hierarchy/never.js";
import { isTagOf } from "../../src/semantics/hierarchy/tags.js";
import {
  isInitialization,
  laterWritesTo,
  propertyWritesNamed,
} from "../../src/semantics/hierarchy/writes.js";
import {
  conditionOf,
  equalityOf,
  isSwitchOnTrue,
  junctionOf,
} from "../../src/syntax/conditions.js";
import { hasDocTag } from "../../src/syntax/documentation.js";
import { hasModifier, isThis, skipParentheses, unwrap } from "../../src/syntax/expressions.js";
import { contains, thisScopeOf } from "../../src/syntax/tree.js";

/** A field that is set once and that several methods branch on: one class playing several. */
export interface TypeCode {
  readonly owner: Entity;
  readonly field: string;
  /** The first test or the `switch` of each branching. */
  readonly anchors: readonly ts.Node[];
  readonly methods: readonly ts.ClassElement[];
  /** The code that runs for one value alone, with that value. */
  readonly cases: readonly { readonly value: ts.Expression; readonly body: Body }[];
}

/** `this.field === value`. */
interface FieldTest {
  readonly node: ts.Node;
  readonly field: string;
  readonly value: ts.Expression;
}

interface Site {
  readonly anchor: ts.Node;
  readonly field: string;
  readonly branches: readonly { node: ts.Node; tests: readonly FieldTest[]; body: Body }[];
}

export function typeCodesIn(file: ts.SourceFile, hierarchy: Hierarchy): TypeCode[] {
  const byClass = new Map<ts.ClassLikeDeclaration, Map<string, [Site, ts.ClassElement][]>>();
  const taken = new Set<ts.Node>();
  for (const node of chainStartsIn(file).flat()) {
    if (taken.has(node)) continue;
    const method = thisScopeOf(node);
    if (!isInstanceMethod(method) || !ts.isClassLike(method.parent)) continue;
    const site = readSite(node, hierarchy);
    if (!site || site.branches.length < 2) continue;
    for (const branch of site.branches) taken.add(branch.node);
    const byField = remember(byClass, method.parent, () => new Map<string, never>());
    remember(byField, site.field, () => []).push([site, method]);
  }

  return [...byClass].flatMap(([declaration, byField]) =>
    [...byField].flatMap(([field, all]) => {
      // Nobody restructures a class that is on its way out.
      if (all.length < 2 || hasDocTag(declaration, "deprecated")) return [];
      const found = all.filter(([site]) => picksBehaviour(site, hierarchy));
      const methods = [...new Set(found.map(([, method]) => method))];
      const owner = hierarchy.entityOfDeclaration(declaration);
      const sites = found.map(([site]) => site);
      return owner && methods.length > 1 && isFixedCode(owner, field, sites, hierarchy)
        ? {
            owner,
            field,
            methods,
            anchors: sites.map(({ anchor }) => anchor),
            cases: sites.flatMap(casesOf),
          }
        : [];
    }),
  );
}

function casesOf({ branches }: Site): TypeCode["cases"] {
  return branches.flatMap(({ tests: [test, another], body }) =>
    test && !another ? { value: test.value, body } : [],
  );
}

function isInstanceMethod(node: ts.Node): node is ts.ClassElement {
  return (
    (ts.isMethodDeclaration(node) || ts.isAccessor(node) || ts.isPropertyDeclaration(node)) &&
    !hasModifier(node, ts.ModifierFlags.Static)
  );
}

function readSite(node: Branching, hierarchy: Hierarchy): Site | undefined {
  const isOnTrue = ts.isSwitchStatement(node) && isSwitchOnTrue(node);
  const testsOfLabel = (operand: ts.Expression, label: ts.Expression): FieldTest[] =>
    isOnTrue ? fieldTestsIn(label, hierarchy) : fieldTest(label, operand, label, hierarchy);
  const opening = ts.isSwitchStatement(node)
    ? node.caseBlock.clauses
        .filter(ts.isCaseClause)
        .slice(0, 1)
        .flatMap(({ expression }) => testsOfLabel(node.expression, expression))
    : fieldTestsIn(conditionOf(node), hierarchy);
  const [first] = opening;
  if (!first) return undefined;

  const neverReturns = neverReturnsIn(hierarchy);
  const isTest = (condition: ts.Expression): boolean =>
    fieldTestsIn(condition, hierarchy).some(({ field }) => field === first.field);
  const all = ts.isSwitchStatement(node)
    ? clauseGroupsOf(node, neverReturns).map(({ clauses, body }) => ({
        node,
        body,
        tests: clauses
          .filter(ts.isCaseClause)
          .flatMap(({ expression }) => testsOfLabel(node.expression, expression)),
      }))
    : [...armsFrom(node, isTest, neverReturns)].map((arm) => ({
        node: arm.node,
        body: arm.body,
        tests: fieldTestsIn(arm.condition, hierarchy),
      }));
  const { field } = first;
  const branches = all
    .map((branch) => ({ ...branch, tests: branch.tests.filter((test) => test.field === field) }))
    .filter(({ tests }) => tests.length > 0);
  return { anchor: ts.isSwitchStatement(node) ? node : first.node, field, branches };
}

function fieldTestsIn(condition: ts.Expression, hierarchy: Hierarchy): FieldTest[] {
  const node = skipParentheses(condition);
  const junction = junctionOf(node);
  if (junction) return junction.operands.flatMap((operand) => fieldTestsIn(operand, hierarchy));
  if (!ts.isBinaryExpression(node) || !equalityOf(node)?.isEqual) return [];
  return [
    ...fieldTest(node, node.left, node.right, hierarchy),
    ...fieldTest(node, node.right, node.left, hierarchy),
  ];
}

function fieldTest(
  node: ts.Node,
  operand: ts.Expression,
  value: ts.Expression,
  hierarchy: Hierarchy,
): FieldTest[] {
  const read = mayBeConstant(unwrap(value)) ? readMember(operand, hierarchy) : undefined;
  if (!read || !isThis(unwrap(read.subject)) || typeof read.member === "string") return [];
  return read.member.isCalled ? [] : [{ node, field: read.member.name, value }];
}

function picksBehaviour({ branches }: Site, hierarchy: Hierarchy): boolean {
  const codes = branches.flatMap(({ tests }) =>
    tests.map(({ value }) => constantOf(value, hierarchy)),
  );
  return (
    !codes.includes(undefined) &&
    new Set(codes).size > 1 &&
    !productsOf(branches.map(({ body }) => body))
  );
}

function isFixedCode(
  owner: Entity,
  name: string,
  sites: readonly Site[],
  hierarchy: Hierarchy,
): boolean {
  const type = hierarchy.instanceTypeOf(owner);
  const symbol = type.getProperties().find((property) => property.name === name);
  const field = symbol?.valueDeclaration;
  if (!field || !hierarchy.isOwned(field) || !isSetByConstructor(field, name, hierarchy)) {
    return false;
  }
  const isQuantity =
    tsutils.isTypeFlagSet(hierarchy.checker.getTypeOfSymbol(symbol), ts.TypeFlags.Number) &&
    sites.some(({ branches }) =>
      branches.some(({ tests }) => tests.some(({ value }) => ts.isNumericLiteral(value))),
    );
  const isFlag = tsutils.isTypeFlagSet(
    hierarchy.checker.getTypeOfSymbol(symbol),
    ts.TypeFlags.Boolean,
  );
  return (
    !isQuantity &&
    !isFlag &&
    (hasModifier(field, ts.ModifierFlags.Readonly) ||
      laterWritesTo(type, name, hierarchy).length === 0) &&
    !isTagOf(owner, { name, isCalled: false }, hierarchy)
  );
}

/** A decorated field is left out, because a framework may set it. */
function isSetByConstructor(field: ts.Declaration, name: string, hierarchy: Hierarchy): boolean {
  if (ts.isParameter(field)) return true;
  return (
    ts.isPropertyDeclaration(field) &&
    !ts.getDecorators(field) &&
    propertyWritesNamed(name, hierarchy).some(
      (write) => contains(field.parent, write) && isInitialization(write),
    )
  );
}
