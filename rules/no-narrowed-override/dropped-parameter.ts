import ts from "../../src/compiler/typescript.cjs";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { implementationsOf, type Member } from "../../src/semantics/hierarchy/members.js";
import { referencesInFile } from "../../src/semantics/hierarchy/writes.js";
import {
  namesakesAbove,
  type Overridden,
  overriddenBy,
} from "../../src/semantics/overrides/overrides.js";
import { accessesThroughBase, callOf } from "../../src/semantics/overrides/uses.js";
import { parametersOf } from "../../src/syntax/functions.js";
import { findNames, within } from "../../src/syntax/tree.js";

/** A parameter that the base uses, and that an override neither takes nor passes on to a namesake. */
export interface DroppedParameter {
  readonly base: Overridden;
  /** The override. */
  readonly method: ts.MethodDeclaration;
  readonly parameter: ts.ParameterDeclaration;
  /** The override's call of the namesake. */
  readonly call: ts.CallExpression;
  /** A call through the base that gives the argument. */
  readonly caller: ts.CallExpression;
}

export function droppedParameterOf(
  member: Member,
  hierarchy: Hierarchy,
): DroppedParameter | undefined {
  const own = implementationsOf(member)[0]?.function;
  if (!own?.body || !ts.isMethodDeclaration(own)) return undefined;
  const count = parametersOf(own).length;
  const file = own.getSourceFile();
  const calls = within(findNames(file, member.name), own.body)
    .flatMap(({ parent }) => (ts.isPropertyAccessExpression(parent) ? (callOf(parent) ?? []) : []))
    .filter((call) => call.arguments.length === count && !call.arguments.some(ts.isSpreadElement));
  const takesAll =
    own.parameters.some(({ dotDotDotToken }) => dotDotDotToken) ||
    within(findNames(file, "arguments"), own).length > 0;
  const hasMore = (other: Member): boolean =>
    implementationsOf(other).some((each) => parametersOf(each.function).length > count);
  if (calls.length === 0 || takesAll || namesakesAbove(member, hierarchy)?.some(hasMore) === false)
    return undefined;

  const [base] = overriddenBy(member, hierarchy);
  const replaced = base && implementationsOf(base)[0]?.function;
  const parameter = replaced && parametersOf(replaced)[count];
  const symbol = parameter && hierarchy.symbolAt(parameter.name);
  const isUse = ({ parent }: ts.Node): boolean =>
    !ts.isVoidExpression(parent) && !ts.isExpressionStatement(parent);
  if (!symbol || !referencesInFile(symbol, hierarchy).some(isUse)) return undefined;
  const call = calls.find((each) => {
    const callee = hierarchy.checker.getResolvedSignature(each)?.getDeclaration();
    return !!callee && parametersOf(callee)[count]?.name.getText() === symbol.name;
  });
  const caller =
    call &&
    accessesThroughBase(member, hierarchy)
      .map(callOf)
      .find((each) => each && each.arguments.length > count);
  return caller && { base, method: own, parameter, call, caller };
}
