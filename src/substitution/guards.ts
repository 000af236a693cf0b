import ts from "typescript";
import { isNegation, junctionOf } from "../dispatch/read-condition.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { parametersOf } from "../hierarchy/members.js";
import { jumpsIn, leaves, statementsOf } from "../syntax/completion.js";
import { functionOf, isWritten, skipParentheses } from "../syntax/expressions.js";
import { findAll } from "../syntax/tree.js";
import { failureOf } from "./failure.js";

/** One reason for which a guard fails: an operand of its `||`. */
export interface Clause {
  readonly node: ts.Expression;
  /** The guard fails where `node` is false. */
  readonly isNegated: boolean;
  /** The positions of the parameters that it mentions. */
  readonly positions: readonly number[];
  readonly host: ts.FunctionLikeDeclaration;
}

/** A check at the top level of a function that makes it fail. */
export interface Guard {
  /** The condition, or the call of an assertion function. */
  readonly node: ts.Expression;
  /** The code that fails. */
  readonly exit: ts.Node;
  readonly clauses: readonly Clause[];
}

/** The guards that see a function's arguments as they came, before it sorts or replaces them. */
export function guardsOf(host: ts.FunctionLikeDeclaration, hierarchy: Hierarchy): Guard[] {
  const statements = host.body && ts.isBlock(host.body) ? host.body.statements : [];
  const guards: Guard[] = [];
  const add = (node: ts.Expression, exit: ts.Node, test: ts.Expression, negated: boolean): void => {
    guards.push({ node, exit, clauses: clausesOf(test, negated, host) });
  };
  for (const [index, statement] of statements.entries()) {
    const asserted = assertedBy(statement, hierarchy);
    if (asserted) add(asserted, statement, asserted, true);
    for (let node: ts.Node | undefined = statement; node && ts.isIfStatement(node);) {
      const { expression, thenStatement, elseStatement }: ts.IfStatement = node;
      if (fails(thenStatement, hierarchy)) {
        add(expression, thenStatement, expression, false);
        node = elseStatement;
        continue;
      }
      const otherwise =
        elseStatement ?? (leaves([thenStatement]) ? statements[index + 1] : undefined);
      if (otherwise && fails(otherwise, hierarchy)) add(expression, otherwise, expression, true);
      break;
    }
    if (divertsArguments(statement, host, hierarchy)) break;
  }
  return guards;
}

function fails(statement: ts.Statement, hierarchy: Hierarchy): boolean {
  const statements = statementsOf(statement);
  const last = statements.at(-1);
  return !!last && !!failureOf(last, hierarchy) && jumpsIn(statements.slice(0, -1)).length === 0;
}

/** The condition of `assert(condition)`. */
function assertedBy(statement: ts.Statement, hierarchy: Hierarchy): ts.Expression | undefined {
  const call = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (!call || !ts.isCallExpression(call) || !ts.isIdentifier(call.expression)) return undefined;
  const isAssertion = hierarchy.symbolAt(call.expression)?.declarations?.some((declaration) => {
    const result = (ts.isFunctionLike(declaration) ? declaration : functionOf(declaration))?.type;
    return result && ts.isTypePredicateNode(result) && result.assertsModifier && !result.type;
  });
  return isAssertion ? call.arguments[0] : undefined;
}

/** Whether later statements see other arguments than the caller's, or only some of them. */
function divertsArguments(
  statement: ts.Statement,
  host: ts.FunctionLikeDeclaration,
  hierarchy: Hierarchy,
): boolean {
  const mentions = mentionsOfParameters(statement, host);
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
  host: ts.FunctionLikeDeclaration,
): Clause[] {
  const node = skipParentheses(expression);
  if (isNegation(node)) return clausesOf(node.operand, !isNegated, host);
  const junction = junctionOf(node);
  if (junction?.kind === (isNegated ? "and" : "or")) {
    return junction.operands.flatMap((operand) => clausesOf(operand, isNegated, host));
  }
  const positions = new Set(mentionsOfParameters(node, host).map(({ position }) => position));
  return [{ node, isNegated, positions: [...positions], host }];
}

export interface Mention {
  readonly node: ts.Identifier;
  readonly position: number;
}

/** The names below `root` that are spelled like a parameter, or like a part that one destructures. */
export function mentionsOfParameters(root: ts.Node, host: ts.SignatureDeclaration): Mention[] {
  const positions = new Map(
    parametersOf(host).flatMap(({ name }, position) =>
      findAll([name], ts.isIdentifier).map(({ text }) => [text, position] as const),
    ),
  );
  return findAll([root], ts.isIdentifier).flatMap((node) => {
    const position = positions.get(node.text);
    const { parent } = node;
    const isKey =
      (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) &&
      parent.name === node;
    return position === undefined || isKey ? [] : [{ node, position }];
  });
}

/** The name of a plain parameter that the clause tests, if it mentions no other. */
export function soleParameterOf({ positions, host }: Clause): string | undefined {
  const [position = -1, another] = positions;
  const name = another === undefined ? parametersOf(host)[position]?.name : undefined;
  return name && ts.isIdentifier(name) ? name.text : undefined;
}
