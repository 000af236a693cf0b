import ts from "../../src/compiler/typescript.cjs";
import { functionBehind } from "../../src/semantics/flow/callees.js";
import { assertsCondition, predicateOf } from "../../src/semantics/flow/outcomes.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { failureOf } from "../../src/semantics/overrides/failure.js";
import { jumpsIn, leaves, statementsOf } from "../../src/syntax/completion.js";
import { isNegation, junctionOf } from "../../src/syntax/conditions.js";
import { isWritten, skipParentheses } from "../../src/syntax/expressions.js";
import { parametersOf } from "../../src/syntax/functions.js";
import { isPropertyKey } from "../../src/syntax/references.js";
import { findAll } from "../../src/syntax/tree.js";

/** One reason for which a guard fails: an operand of its `||`. */
export interface Clause {
  readonly node: ts.Expression;
  /** The guard fails where `node` is false. */
  readonly isNegated: boolean;
  /** Set for a `switch` on `node`, which fails where that is none of these. */
  readonly labels?: readonly ts.Expression[];
  /** The positions of the parameters that it mentions. */
  readonly positions: readonly number[];
  readonly enclosing: ts.FunctionLikeDeclaration;
}

/** A check at the top level of a function that makes it fail. */
export interface ArgumentGuard {
  /** The condition, or the call of an assertion function. */
  readonly node: ts.Expression;
  /** The code that fails. */
  readonly exit: ts.Node;
  readonly clauses: readonly Clause[];
}

/** The guards that see a function's arguments as they came, before it sorts or replaces them. */
export function guardsOf(
  enclosing: ts.FunctionLikeDeclaration,
  hierarchy: Hierarchy,
  withAssertions = true,
): ArgumentGuard[] {
  const statements = enclosing.body && ts.isBlock(enclosing.body) ? enclosing.body.statements : [];
  const guards: ArgumentGuard[] = [];
  const add = (node: ts.Expression, exit: ts.Node, isNegated: boolean): void => {
    guards.push({ node, exit, clauses: clausesOf(node, isNegated, enclosing) });
  };
  for (const [index, statement] of statements.entries()) {
    const assertion = withAssertions ? assertionIn(statement, enclosing, hierarchy) : undefined;
    if (assertion) guards.push(assertion);
    const refusing = ts.isSwitchStatement(statement)
      ? failingDefaultOf(statement, enclosing, hierarchy)
      : undefined;
    if (refusing) guards.push(refusing);
    for (let node: ts.Node | undefined = statement; node && ts.isIfStatement(node);) {
      const { expression, thenStatement, elseStatement }: ts.IfStatement = node;
      if (fails(thenStatement, hierarchy)) {
        add(expression, thenStatement, false);
        node = elseStatement;
        continue;
      }
      const otherwise =
        elseStatement ?? (leaves([thenStatement]) ? statements[index + 1] : undefined);
      if (otherwise && fails(otherwise, hierarchy)) add(expression, otherwise, true);
      break;
    }
    if (divertsArguments(statement, enclosing, hierarchy)) break;
  }
  return guards;
}

/** A `switch` on an argument whose `default` fails refuses all that has no `case`. */
function failingDefaultOf(
  { expression, caseBlock: { clauses } }: ts.SwitchStatement,
  enclosing: ts.FunctionLikeDeclaration,
  hierarchy: Hierarchy,
): ArgumentGuard | undefined {
  const exit = clauses.find(ts.isDefaultClause);
  const [only, another] = exit?.statements ?? [];
  if (!exit || !only || another || !fails(only, hierarchy)) return undefined;
  const labels = clauses.filter(ts.isCaseClause).map((clause) => clause.expression);
  return {
    node: expression,
    exit,
    clauses: clausesOf(expression, false, enclosing).map((clause) => ({ ...clause, labels })),
  };
}

function fails(statement: ts.Statement, hierarchy: Hierarchy): boolean {
  const statements = statementsOf(statement);
  const last = statements.at(-1);
  return !!last && !!failureOf(last, hierarchy) && jumpsIn(statements.slice(0, -1)).length === 0;
}

/** `assert(condition)`; or `assertLiquid(cargo)`, whose own guards then apply to the argument. */
function assertionIn(
  statement: ts.Statement,
  enclosing: ts.FunctionLikeDeclaration,
  hierarchy: Hierarchy,
): ArgumentGuard | undefined {
  const call = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (!call || !ts.isCallExpression(call) || !mayAssert(call, hierarchy)) return undefined;
  const [first] = call.arguments;
  if (!first) return undefined;
  if (assertsCondition(call, hierarchy)) {
    return { node: first, exit: statement, clauses: clausesOf(first, true, enclosing) };
  }
  const [argument] = ts.isIdentifier(first) ? mentionsOfParameters(first, enclosing) : [];
  const helper =
    argument && predicateOf(call, hierarchy) && functionBehind(call.expression, hierarchy);
  if (!helper) return undefined;
  const clauses = guardsOf(helper, hierarchy, false)
    .flatMap((guard) => guard.clauses)
    .filter(({ positions }) => positions.length === 1 && positions[0] === 0)
    .map((clause) => ({ ...clause, positions: [argument.position] }));
  return clauses.length > 0 ? { node: call, exit: statement, clauses } : undefined;
}

/** The compiler heeds `asserts` only on a function that it can name without computing a type. */
function mayAssert({ expression }: ts.CallExpression, hierarchy: Hierarchy): boolean {
  const declaration = hierarchy.staticSymbolAt(expression)?.valueDeclaration;
  if (!declaration) return false;
  return (
    !ts.isFunctionLike(declaration) ||
    (!!declaration.type && ts.isTypePredicateNode(declaration.type))
  );
}

/** Whether later statements see other arguments than the caller's, or only some of them. */
function divertsArguments(
  statement: ts.Statement,
  enclosing: ts.FunctionLikeDeclaration,
  hierarchy: Hierarchy,
): boolean {
  const mentions = mentionsOfParameters(statement, enclosing);
  return (
    mentions.some(({ node }) => isWritten(node)) ||
    (mentions.length > 0 &&
      jumpsIn([statement]).some(
        (jump) => ts.isReturnStatement(jump) && !failureOf(jump, hierarchy),
      ))
  );
}

function clausesOf(
  expression: ts.Expression,
  isNegated: boolean,
  enclosing: ts.FunctionLikeDeclaration,
): Clause[] {
  const node = skipParentheses(expression);
  if (isNegation(node)) return clausesOf(node.operand, !isNegated, enclosing);
  const junction = junctionOf(node);
  if (junction?.kind === (isNegated ? "and" : "or")) {
    return junction.operands.flatMap((operand) => clausesOf(operand, isNegated, enclosing));
  }
  const positions = new Set(mentionsOfParameters(node, enclosing).map(({ position }) => position));
  return [{ node, isNegated, positions: [...positions], enclosing }];
}

export interface Mention {
  readonly node: ts.Identifier;
  readonly position: number;
}

/** The names below `root` that are spelled like a parameter, or like a part that one destructures. */
export function mentionsOfParameters(root: ts.Node, enclosing: ts.SignatureDeclaration): Mention[] {
  const positions = new Map(
    parametersOf(enclosing).flatMap(({ name }, position) =>
      findAll([name], ts.isIdentifier).map(({ text }) => [text, position] as const),
    ),
  );
  return findAll([root], ts.isIdentifier).flatMap((node) => {
    const position = positions.get(node.text);
    return position === undefined || isPropertyKey(node) ? [] : [{ node, position }];
  });
}
