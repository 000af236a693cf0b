import ts from "../../src/compiler/typescript.cjs";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import {
  counterpartIn,
  type Implementation,
  implementationsOf,
  type Member,
} from "../../src/semantics/hierarchy/members.js";
import {
  documentsThrows,
  failureOf,
  isEmpty,
  isMeantToFail,
} from "../../src/semantics/overrides/failure.js";
import { narrowedParametersOf } from "../../src/semantics/overrides/narrowed-parameters.js";
import {
  allOverriddenBy,
  namesakesAbove,
  type Overridden,
  overriddenBy,
} from "../../src/semantics/overrides/overrides.js";
import {
  signaturesOf,
  type Slot,
  slotAt,
  slotsOf,
} from "../../src/semantics/overrides/parameters.js";
import { functionOf } from "../../src/syntax/expressions.js";
import { parametersOf } from "../../src/syntax/functions.js";
import { contains, findAll } from "../../src/syntax/tree.js";
import { goesBeyond } from "./clause-shapes.js";
import { type ArgumentGuard, type Clause, guardsOf, mentionsOfParameters } from "./guards.js";
import { refusedBy } from "./refused-values.js";

/** A guard in an override that fails on arguments which the base takes. */
export interface StrengthenedPrecondition {
  readonly member: Member;
  readonly base: Overridden;
  readonly guard: ArgumentGuard;
  readonly parameter: ts.ParameterDeclaration;
}

/** How many calls deep a base's own checks are looked for. */
const MAX_CALL_DEPTH = 3;
const CHECK_NAME = /(?:^|\.)[_#]*(?:assert|check|ensure|validate|verify|require|invariant)[^.]*$/i;

export function strengthenedPreconditionsOf(
  member: Member,
  hierarchy: Hierarchy,
): StrengthenedPrecondition[] {
  return implementationsOf(member).flatMap((implementation) => {
    const enclosing = implementation.function;
    const mayOverride =
      enclosing.parameters.length > 0 && namesakesAbove(member, hierarchy)?.length !== 0;
    const guards = mayOverride ? guardsOf(enclosing, hierarchy) : [];
    if (!guards.some(({ clauses }) => clauses.some(isAboutArguments))) return [];
    const [base] = overriddenBy(member, hierarchy);
    if (!base || isFailureExpected(member, hierarchy)) return [];

    const isAccepted = acceptanceBy(base, implementation, hierarchy);
    // A guard that enforces a narrower signature adds nothing to what the signature says.
    const narrowed = narrowedParametersOf(member, base, hierarchy).map(({ own }) => own.parameter);
    return guards.flatMap((guard) => {
      const position = guard.clauses.filter(isAboutArguments).find(isAccepted)?.positions[0];
      const parameter = parametersOf(enclosing)[position ?? -1];
      return parameter && !narrowed.includes(parameter) ? [{ member, base, guard, parameter }] : [];
    });
  });
}

function isAboutArguments({ positions }: Clause): boolean {
  return positions.length > 0;
}

function isFailureExpected(member: Member, hierarchy: Hierarchy): boolean {
  return [member, ...allOverriddenBy(member, hierarchy)].some(
    (each) => documentsThrows(each) || isMeantToFail(each),
  );
}

/** Tells whether the base takes arguments on which a clause of the override fails. */
function acceptanceBy(
  base: Overridden,
  implementation: Implementation,
  hierarchy: Hierarchy,
): (clause: Clause) => boolean {
  const replaced = counterpartIn(base, implementation)?.function;
  // To reject arguments is the very job of a `validate` that leaves it to subclasses.
  if (CHECK_NAME.test(base.name) && (!replaced || isEmpty(replaced))) return () => false;
  const slots = slotsOffered(base, implementation, hierarchy);
  const guards = replaced ? guardsOf(replaced, hierarchy) : [];
  const unclear = replaced ? otherwiseChecked(replaced, guards, hierarchy) : new Set();

  return (clause) => {
    const [slot, ...others] = clause.positions.map((position) => slotAt(slots, position));
    if (!slot || others.includes(undefined)) return false;
    const refused = refusedBy(clause, slot, hierarchy);
    // A signature alone promises which types are taken, and nothing about their values.
    if (!replaced) return refused === "type";
    return (
      refused !== "nothing" &&
      !clause.positions.some((position) => unclear.has(position)) &&
      guards
        .flatMap(({ clauses }) => clauses)
        .filter(({ positions }) => positions.some((each) => clause.positions.includes(each)))
        .every((theirs) => goesBeyond(clause, theirs, hierarchy))
    );
  };
}

function slotsOffered(
  { symbol }: Overridden,
  { declaration }: Implementation,
  { checker }: Hierarchy,
): Slot[] {
  if (ts.isSetAccessor(declaration)) {
    const type = checker.getTypeOfSymbol(symbol);
    return declaration.parameters.map((parameter) => ({
      parameter,
      type,
      isOptional: false,
      repeats: false,
    }));
  }
  const [signature] = signaturesOf(symbol, checker);
  return signature ? slotsOf(signature, checker) : [];
}

/** The positions on which a function may fail other than in its guards: deeper down, or in a call. */
function otherwiseChecked(
  enclosing: ts.FunctionLikeDeclaration,
  guards: readonly ArgumentGuard[],
  hierarchy: Hierarchy,
): Set<number> {
  const isApart = (node: ts.Node): boolean => !guards.some(({ exit }) => contains(exit, node));
  if (failuresIn(enclosing, hierarchy).some(isApart) || guards.some(testsALocal)) {
    return new Set(Array.from({ length: enclosing.parameters.length }, (_, position) => position));
  }
  const calls = findAll([enclosing], ts.isCallOrNewExpression).filter(
    (call) => isApart(call) && mayFail(call, hierarchy, MAX_CALL_DEPTH),
  );
  return new Set(
    calls.flatMap((call) => mentionsOfParameters(call, enclosing)).map(({ position }) => position),
  );
}

/** A local may have been computed from any argument. */
function testsALocal({ clauses }: ArgumentGuard): boolean {
  return clauses.some(({ node, enclosing }) => {
    const locals = findAll([enclosing], ts.isVariableDeclaration)
      .flatMap(({ name }) => findAll([name], ts.isIdentifier))
      .map(({ text }) => text);
    return findAll([node], ts.isIdentifier).some(({ text }) => locals.includes(text));
  });
}

function failuresIn(enclosing: ts.Node, hierarchy: Hierarchy): ts.Node[] {
  return findAll([enclosing], (node) => ts.isStatement(node) && !!failureOf(node, hierarchy));
}

function mayFail(
  { expression }: ts.CallExpression | ts.NewExpression,
  hierarchy: Hierarchy,
  depth: number,
): boolean {
  if (CHECK_NAME.test(expression.getText())) return true;
  const declarations = depth > 0 ? (hierarchy.symbolAt(expression)?.declarations ?? []) : [];
  return declarations.some((declaration) => {
    const callee = ts.isClassLike(declaration)
      ? declaration.members.find(ts.isConstructorDeclaration)
      : functionOf(declaration);
    return (
      !!callee &&
      (failuresIn(callee, hierarchy).length > 0 ||
        findAll([callee], ts.isCallOrNewExpression).some((call) =>
          mayFail(call, hierarchy, depth - 1),
        ))
    );
  });
}
