import ts from "../../compiler/typescript.cjs";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import { referencesInFile, writesToVariable } from "../../semantics/hierarchy/writes.js";
import { leaves, statementsOf } from "../../syntax/completion.js";
import { isAssignment, isWritten } from "../../syntax/expressions.js";
import { isReference } from "../../syntax/references.js";
import { contains, enclosingFunction, findAll } from "../../syntax/tree.js";
import { declaringFunctionOf, repeats } from "../analysis/mutation.js";
import type { Parts } from "../analysis/routes.js";
import { rewriteSubjectOf } from "../analysis/subject.js";
import { refuse } from "../refusal.js";
import { isReadAfter, mayReadFromBefore } from "./liveness.js";

/** A variable from outside the dispatch that its branches assign. */
export interface Output {
  readonly symbol: ts.Symbol;
  readonly name: string;
  readonly declaration: ts.Declaration;
  /** Its mentions in the branches. */
  readonly mentions: readonly ts.Identifier[];
  /** It holds nothing when the dispatch starts. */
  readonly isFresh: boolean;
  /** Every branch assigns it before it reads it. */
  readonly isAlwaysSet: boolean;
  /** Some branch reads the value that it had, or leaves it as it was. */
  readonly needsInput: boolean;
  /** Nothing reads what the branches leave in it, so they can work on a copy and keep it. */
  readonly isScratch: boolean;
}

export function outputsOf(parts: Parts, dispatch: Dispatch): Output[] {
  const { hierarchy, nodes } = dispatch;
  const { uses } = rewriteSubjectOf(dispatch);
  const references = findAll(parts.nodes, isReference).filter((node) => !uses.has(node));
  const symbols = new Set(
    references.filter(isWritten).flatMap((node) => hierarchy.symbolAt(node) ?? []),
  );
  return [...symbols].flatMap((symbol): Output[] => {
    const declaration = symbol.valueDeclaration;
    if (!declaration || nodes.some((node) => contains(node, declaration))) return [];
    const { name } = symbol;
    const mentions = references.filter(
      (node) => node.text === name && hierarchy.symbolAt(node) === symbol,
    );
    const isFresh =
      ts.isVariableDeclaration(declaration) &&
      ts.isVariableStatement(declaration.parent.parent) &&
      !declaration.initializer &&
      declaringFunctionOf(symbol) === enclosingFunction(nodes[0]) &&
      !repeats(nodes[0], nodes[0], declaration) &&
      writesToVariable(symbol, hierarchy).every(
        (write) =>
          write.pos >= nodes[0].pos && enclosingFunction(write) === declaringFunctionOf(symbol),
      );
    const isAlwaysSet =
      !parts.hasGap &&
      !mentions.some((mention) => parts.guards.some((guard) => contains(guard, mention))) &&
      parts.bodies.every((body) => setsFirst(body.nodes, mentions));
    const readsOldValue = mentions.some((mention) =>
      mayReadFromBefore(mention, nodes[0].pos, symbol, hierarchy),
    );
    const isScratch = !isReadAfter(symbol, readsOldValue, dispatch);
    const needsInput = !isFresh && (isScratch ? readsOldValue : !isAlwaysSet);
    return [{ symbol, name, declaration, mentions, isFresh, isAlwaysSet, needsInput, isScratch }];
  });
}

/** Whether every way through the statements throws, or assigns the variable before it reads it. */
function setsFirst(nodes: readonly ts.Node[], mentions: readonly ts.Node[]): boolean {
  const isMentionedIn = (node: ts.Node): boolean =>
    mentions.some((mention) => contains(node, mention));
  for (const node of nodes) {
    if (!isMentionedIn(node)) {
      if (ts.isThrowStatement(node)) return true;
      if (
        findAll([node], (each) => ts.isReturnStatement(each) || ts.isBreakOrContinueStatement(each))
          .length > 0
      )
        return false;
      continue;
    }
    if (ts.isBlock(node)) return setsFirst(node.statements, mentions);
    if (ts.isIfStatement(node)) {
      const arms = [node.thenStatement, node.elseStatement];
      return (
        !isMentionedIn(node.expression) && arms.every((arm) => arm && setsFirst([arm], mentions))
      );
    }
    const assignment = assignmentIn(node);
    return (
      assignment?.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      mentions.includes(assignment.left) &&
      !isMentionedIn(assignment.right)
    );
  }
  return false;
}

export function assignmentIn(node: ts.Node): ts.BinaryExpression | undefined {
  return ts.isExpressionStatement(node) && isAssignment(node.expression)
    ? node.expression
    : undefined;
}

/** The assignments to an output that are the last thing a body does, and so can become its `return`s. */
export function finalAssignmentsIn(nodes: readonly ts.Node[], output: Output): ts.Statement[] {
  const last = nodes.at(-1);
  if (!last) return [];
  if (ts.isBlock(last)) return finalAssignmentsIn(last.statements, output);
  if (ts.isIfStatement(last)) {
    return [last.thenStatement, last.elseStatement].flatMap((arm) =>
      arm ? finalAssignmentsIn([arm], output) : [],
    );
  }
  const assignment = assignmentIn(last);
  const isPlain = assignment && /^[-+*/]?=$/.test(assignment.operatorToken.getText());
  return isPlain &&
    ts.isStatement(last) &&
    output.mentions.some((mention) => mention === assignment.left)
    ? [last]
    : [];
}

/** Whether every way through the statements leaves, or ends in one of these assignments. */
export function endsInAssignments(
  nodes: readonly ts.Node[],
  finals: ReadonlySet<ts.Node>,
): boolean {
  const last = nodes.at(-1);
  if (!last) return false;
  if (finals.has(last) || leaves(nodes.filter(ts.isStatement))) return true;
  if (ts.isBlock(last)) return endsInAssignments(last.statements, finals);
  return (
    ts.isIfStatement(last) &&
    [last.thenStatement, last.elseStatement].every(
      (arm) => arm && endsInAssignments(statementsOf(arm), finals),
    )
  );
}

/** The mentions of an output in a body that are left once its final assignments are `return`s. */
export function remainingMentions(
  body: Body,
  output: Output,
  finals: ReadonlySet<ts.Node>,
): ts.Identifier[] {
  return output.mentions.filter(
    (mention) =>
      body.nodes.some((node) => contains(node, mention)) &&
      !(
        finals.has(mention.parent.parent) &&
        assignmentIn(mention.parent.parent)?.left === mention &&
        isPlainAssignment(mention.parent.parent)
      ),
  );
}

export function isPlainAssignment(statement: ts.Node): boolean {
  return assignmentIn(statement)?.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** Refuses where other code could see that the branches work on a copy of the variable. */
export function requireUnobserved(
  output: Output,
  finals: ReadonlySet<ts.Node>,
  parts: Parts,
  dispatch: Dispatch,
): void {
  const { symbol, name, mentions } = output;
  const enclosing = enclosingFunction(dispatch.anchor);
  const owner = declaringFunctionOf(symbol);
  const obstacle = (what: string, node: ts.Node): never =>
    refuse("captured-variable", `the branches assign \`${name}\`, which ${what}`, node);

  const inClosure = mentions.find((mention) => enclosingFunction(mention) !== enclosing);
  if (inClosure) obstacle("a closure uses", inClosure);
  const inGuard = mentions.find(
    (each) => isWritten(each) && parts.guards.some((guard) => contains(guard, each)),
  );
  if (inGuard) obstacle("a condition assigns too", inGuard);
  const isOnlyResult =
    !output.needsInput &&
    parts.bodies.every((body) => remainingMentions(body, output, finals).length === 0);
  if (isOnlyResult) return;

  const isCallback = enclosing === owner || (!!enclosing && ts.isCallExpression(enclosing.parent));
  const shared = referencesInFile(symbol, dispatch.hierarchy).find((each) => {
    const user = enclosingFunction(each);
    return user !== owner && (user !== enclosing || !isCallback);
  });
  if (shared) obstacle("other functions can reach", shared);
  const attempt = ts.findAncestor(dispatch.anchor, (node) =>
    node === owner ? "quit" : ts.isTryStatement(node),
  );
  const early = mentions.find((each) => isWritten(each) && !finals.has(each.parent.parent));
  if (attempt && early && !output.isScratch)
    obstacle("a `catch` or `finally` could see half-way", early);
}
