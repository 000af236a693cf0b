import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { jumpTargetOf } from "../../syntax/completion.js";
import { isNegation, junctionOf } from "../../syntax/conditions.js";
import {
  isAssignment,
  isThis,
  isWritten,
  runsOtherCode,
  skipParentheses,
} from "../../syntax/expressions.js";
import { findAll } from "../../syntax/tree.js";
import type { Event, Step } from "./step.js";

/** A place where a function ends without throwing. */
export interface Exit {
  readonly step: Step;
  readonly result: ts.Expression | undefined;
}

/** The function, field, static block or file as part of which a node runs. */
export function flowContainerOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, isFlowContainer) ?? node.getSourceFile();
}

/** The last step before a name, a `this`, a `case` clause or a nested function is reached. */
export function stepBefore(node: ts.Node): Step | undefined {
  return graphOf(flowContainerOf(node)).before.get(node);
}

export function exitsOf(container: ts.FunctionLikeDeclaration): readonly Exit[] {
  return graphOf(container).exits;
}

function isFlowContainer(node: ts.Node): boolean {
  return (
    ts.isFunctionLike(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isClassStaticBlockDeclaration(node)
  );
}

const graphOf = cached((container: ts.Node) => new Graph(container));

function join(...previous: Step[]): Step {
  return { kind: "join", previous };
}

/** The control flow of one container. It is syntax alone, so it outlives edits to other files. */
class Graph {
  readonly before = new Map<ts.Node, Step>();
  readonly exits: Exit[] = [];
  readonly #breaks = new Map<ts.Node | undefined, Step[]>();
  readonly #continues = new Map<ts.Node | undefined, Step[]>();
  /** The writes and actions so far, after any of which an exception may come. */
  readonly #changes: Step[] = [];
  #current: Step;

  constructor(container: ts.Node) {
    this.#current = { kind: "start", container, previous: [] };
    ts.forEachChild(container, this.#visit);
    const result =
      ts.isArrowFunction(container) && !ts.isBlock(container.body) ? container.body : undefined;
    this.exits.push({ step: this.#current, result });
  }

  readonly #visit = (node: ts.Node | undefined): void => {
    if (!node || ts.isTypeNode(node) || ts.isInterfaceDeclaration(node)) return;
    if (ts.isIdentifier(node) || isThis(node) || isFlowContainer(node))
      this.before.set(node, this.#current);
    else if (ts.isStatement(node)) this.#statement(node);
    else if (ts.isBinaryExpression(node)) this.#binary(node);
    else if (ts.isConditionalExpression(node)) {
      this.#choice(node.condition, node.whenTrue, node.whenFalse);
    } else {
      ts.forEachChild(node, this.#visit);
      this.#complete(node);
    }
  };

  /** What a node does once its parts are evaluated. */
  #complete(node: ts.Node): void {
    if (ts.isVariableDeclaration(node)) this.#declare(node.name, node.initializer);
    else if (runsOtherCode(node)) this.#change({ kind: "action", node });
    else if (ts.isDeleteExpression(node)) this.#assign(node.expression);
    else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      this.#assign(node.operand);
    }
  }

  #statement(node: ts.Statement): void {
    if (ts.isIfStatement(node)) {
      this.#choice(node.expression, node.thenStatement, node.elseStatement);
    } else if (ts.isSwitchStatement(node)) this.#switch(node);
    else if (ts.isTryStatement(node)) this.#try(node);
    else if (ts.isWhileStatement(node)) this.#loop(node, node.expression);
    else if (ts.isDoStatement(node)) this.#do(node);
    else if (ts.isForInStatement(node) || ts.isForOfStatement(node)) this.#iteration(node);
    else if (ts.isForStatement(node)) {
      this.#visit(node.initializer);
      this.#loop(node, node.condition, node.incrementor);
    } else {
      ts.forEachChild(node, this.#visit);
      this.#leave(node);
    }
    this.#merge(this.#breaks.get(node));
  }

  #leave(node: ts.Statement): void {
    if (ts.isBreakOrContinueStatement(node)) {
      const jumps = ts.isBreakStatement(node) ? this.#breaks : this.#continues;
      remember(jumps, jumpTargetOf(node), () => []).push(this.#current);
    } else if (ts.isReturnStatement(node)) {
      this.exits.push({ step: this.#current, result: node.expression });
    } else if (!ts.isThrowStatement(node)) return;
    this.#current = join();
  }

  #binary(node: ts.BinaryExpression): void {
    const operator = node.operatorToken.kind;
    if (junctionOf(node)) {
      this.#current = join(...this.#branch(node));
      return;
    }
    this.#visit(node.left);
    const skipped = this.#current;
    this.#visit(node.right);
    if (isAssignment(node)) {
      this.#assign(node.left, operator === ts.SyntaxKind.EqualsToken ? node.right : undefined);
    }
    if (SHORT_CIRCUITS.has(operator)) this.#merge([skipped]);
  }

  /** Evaluates a condition, and gives the steps that follow where it holds and where it fails. */
  #branch(condition: ts.Expression): [Step, Step] {
    const node = skipParentheses(condition);
    if (isNegation(node)) {
      const [holds, fails] = this.#branch(node.operand);
      return [fails, holds];
    }
    const junction = junctionOf(node);
    if (junction && ts.isBinaryExpression(node)) {
      const isAnd = junction.kind === "and";
      const [leftHolds, leftFails] = this.#branch(node.left);
      this.#current = isAnd ? leftHolds : leftFails;
      const [holds, fails] = this.#branch(node.right);
      return isAnd ? [holds, join(leftFails, fails)] : [join(leftHolds, holds), fails];
    }
    if (tsutils.isTrueLiteral(node)) return [this.#current, join()];
    this.#visit(node);
    return this.#outcomes(node);
  }

  #outcomes(node: ts.Expression, operand?: ts.Expression): [Step, Step] {
    const previous = [this.#current];
    return [
      { kind: "test", node, operand, holds: true, previous },
      { kind: "test", node, operand, holds: false, previous },
    ];
  }

  #choice(condition: ts.Expression, whenTrue: ts.Node, whenFalse: ts.Node | undefined): void {
    const [holds, fails] = this.#branch(condition);
    const end = this.#run(holds, whenTrue);
    this.#current = join(end, this.#run(fails, whenFalse));
  }

  #switch({ expression, caseBlock: { clauses } }: ts.SwitchStatement): void {
    this.#visit(expression);
    const listsConditions = tsutils.isTrueLiteral(skipParentheses(expression));
    const entries = clauses.map((clause) => {
      if (!ts.isCaseClause(clause)) return undefined;
      this.before.set(clause, this.#current);
      const [holds, fails] = listsConditions
        ? this.#branch(clause.expression)
        : this.#outcomes(clause.expression, expression);
      this.#current = fails;
      return holds;
    });
    const unmatched = this.#current;
    this.#current = join();
    for (const [index, clause] of clauses.entries()) {
      this.#merge([entries[index] ?? unmatched]);
      clause.statements.forEach(this.#visit);
    }
    if (!clauses.some(ts.isDefaultClause)) this.#merge([unmatched]);
  }

  #try({ tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
    const entry = this.#current;
    const first = this.#changes.length;
    const interrupted = (): Step => ({
      kind: "join",
      previous: [entry, ...this.#changes.slice(first)],
    });
    const tried = this.#run(entry, tryBlock);
    if (catchClause) this.#current = join(tried, this.#run(interrupted(), catchClause));
    if (!finallyBlock) return;
    // The block runs after any part of the rest, but only a normal end goes on past it.
    const completed = this.#current;
    const count = this.#changes.length;
    this.#run(join(completed, interrupted()), finallyBlock);
    this.#current = completed;
    for (const change of this.#changes.slice(count)) {
      this.#merge([{ ...change, previous: [this.#current] }]);
    }
  }

  #loop(node: ts.IterationStatement, condition?: ts.Expression, incrementor?: ts.Expression): void {
    const head = (this.#current = join(this.#current));
    const [holds, fails] = condition ? this.#branch(condition) : [head, join()];
    head.previous.push(this.#run(this.#body(holds, node), incrementor));
    this.#current = fails;
  }

  #do(node: ts.DoStatement): void {
    const head = join(this.#current);
    this.#body(head, node);
    const [holds, fails] = this.#branch(node.expression);
    head.previous.push(holds);
    this.#current = fails;
  }

  #iteration(loop: ts.ForInOrOfStatement): void {
    this.#visit(loop.expression);
    const head = (this.#current = join(this.#current));
    if (ts.isForOfStatement(loop) && loop.awaitModifier)
      this.#change({ kind: "action", node: loop });
    const next = this.#current;
    this.#visit(loop.initializer);
    if (ts.isExpression(loop.initializer)) this.#assign(loop.initializer);
    const bodyEnd = this.#body(this.#current, loop);
    head.previous.push(bodyEnd);
    this.#current = ts.isForOfStatement(loop)
      ? { kind: "iterated", loop, bodyEnd, previous: [next] }
      : next;
  }

  #body(entry: Step, loop: ts.IterationStatement): Step {
    this.#run(entry, loop.statement);
    this.#merge(this.#continues.get(loop));
    return this.#current;
  }

  #declare(name: ts.BindingName, value?: ts.Expression): void {
    if (ts.isIdentifier(name)) this.#change({ kind: "write", target: name, value });
    else for (const part of name.elements) if (ts.isBindingElement(part)) this.#declare(part.name);
  }

  #assign(left: ts.Expression, value?: ts.Expression): void {
    if (!isPattern(left)) {
      if (isWritten(left)) this.#change({ kind: "write", target: left, value });
      return;
    }
    for (const part of findAll([left], ts.isExpression)) if (!isPattern(part)) this.#assign(part);
  }

  #run(entry: Step, node: ts.Node | undefined): Step {
    this.#current = entry;
    this.#visit(node);
    return this.#current;
  }

  #merge(others: readonly Step[] | undefined): void {
    if (others) this.#current = { kind: "join", previous: [this.#current, ...others] };
  }

  #change(event: Event): void {
    this.#current = { ...event, previous: [this.#current] };
    this.#changes.push(this.#current);
  }
}

const SHORT_CIRCUITS = new Set([
  ts.SyntaxKind.QuestionQuestionToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
  ts.SyntaxKind.AmpersandAmpersandEqualsToken,
]);

function isPattern(node: ts.Node): boolean {
  return ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
}
