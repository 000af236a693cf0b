import ts from "../compiler/typescript.cjs";

export function skipParentheses(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (ts.isParenthesizedExpression(inner)) inner = inner.expression;
  return inner;
}

/** The expression with the parentheses around it. */
export function withParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node.parent) ? withParentheses(node.parent) : node;
}

type Wrapper =
  | ts.ParenthesizedExpression
  | ts.AssertionExpression
  | ts.NonNullExpression
  | ts.SatisfiesExpression;

/** Syntax that is gone at run time: parentheses, casts, `!` and `satisfies`. */
export function isWrapper(node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

/** The expression that runs, without the wrappers around it. */
export function unwrap(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The expression with all the wrappers around it. */
export function withWrappers(expression: ts.Expression): ts.Expression {
  let outer = expression;
  while (isWrapper(outer.parent) && outer.parent.expression === outer) outer = outer.parent;
  return outer;
}

/** `x as T` or `<T>x`, but not `as const`. */
export function isCast(node: ts.Node): node is ts.AssertionExpression {
  return ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type);
}

export function isThis(node: ts.Node): node is ts.ThisExpression {
  return node.kind === ts.SyntaxKind.ThisKeyword;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= ts.SyntaxKind.LastAssignment
  );
}

/** `a = b`, as opposed to `a += b` and the like. */
export function isSimpleAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.EqualsToken> {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** Whether the expression is assigned, incremented or deleted here, destructuring included. */
export function isWritten(expression: ts.Expression): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return (
      parent.operator === ts.SyntaxKind.PlusPlusToken ||
      parent.operator === ts.SyntaxKind.MinusMinusToken
    );
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) {
    return parent.initializer === node;
  }
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isWritten(parent);
  if (ts.isPropertyAssignment(parent)) {
    return parent.initializer === node && isWritten(parent.parent);
  }
  if (ts.isShorthandPropertyAssignment(parent)) {
    return parent.name === node && isWritten(parent.parent);
  }
  if (ts.isSpreadAssignment(parent)) return isWritten(parent.parent);
  return ts.isDeleteExpression(parent);
}

/**
 * A text that is equal for two spellings of one access path (`a.b`, `a?.b`, `(a as A)["b"]`), and
 * undefined for an expression that is no path. It is syntax alone: names may be shadowed.
 */
export function pathOf(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return node.text;
  if (isThis(node)) return "this";
  const step = stepOf(node);
  const base = step && pathOf(step.base);
  return step && base !== undefined ? base + step.text : undefined;
}

function stepOf(node: ts.Expression): { base: ts.Expression; text: string } | undefined {
  if (ts.isPropertyAccessExpression(node)) {
    return { base: node.expression, text: `.${node.name.text}` };
  }
  if (ts.isElementAccessExpression(node)) {
    const index = node.argumentExpression;
    const text = ts.isStringLiteralLike(index) ? `.${index.text}` : `[${index.getText()}]`;
    return { base: node.expression, text };
  }
  if (ts.isCallExpression(node)) {
    const text = `(${node.arguments.map((argument) => argument.getText()).join()})`;
    return { base: node.expression, text };
  }
  return undefined;
}

/** The steps of an access path from its start: `a`, `a.b`, `a.b.c`. */
export function linksOf(expression: ts.Expression): ts.Expression[] {
  const node = unwrap(expression);
  const step = stepOf(node);
  return step ? [...linksOf(step.base), node] : [node];
}

/** The expression of a function that does nothing but return it. */
export function soleResultOf(declaration: ts.Node): ts.Expression | undefined {
  const body = functionOf(declaration)?.body;
  if (!body || !ts.isBlock(body)) return body;
  const [first, second] = body.statements;
  return first && !second && ts.isReturnStatement(first) ? first.expression : undefined;
}

/** The function that a declaration is, or that initializes it. */
export function functionOf(declaration: ts.Node): ts.FunctionLikeDeclaration | undefined {
  if (isFunctionWithBody(declaration)) return declaration;
  const value =
    isValueHolder(declaration) && declaration.initializer && unwrap(declaration.initializer);
  return value && isFunctionWithBody(value) ? value : undefined;
}

export function isFunctionWithBody(node: ts.Node): node is ts.FunctionLikeDeclaration {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
}

export function hasModifier(declaration: ts.Declaration, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(declaration) & flags) !== 0;
}

/** `private name` or `#name`. */
export function isPrivateMember(member: ts.NamedDeclaration): boolean {
  return (
    (!!member.name && ts.isPrivateIdentifier(member.name)) ||
    hasModifier(member, ts.ModifierFlags.Private)
  );
}

export function isConst(declaration: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

/** A call, `new`, `await`, `yield` or write: a point at which other code runs or state changes. */
export function isAction(node: ts.Node): boolean {
  return runsOtherCode(node) || (ts.isExpression(node) && isWritten(node));
}

/** Whether evaluating the node takes any action. Reading a property is taken to be none. */
export function mayHaveEffects(node: ts.Node): boolean {
  return !ts.isFunctionLike(node) && (isAction(node) || !!ts.forEachChild(node, mayHaveEffects));
}

/** A call, `new`, `await` or `yield`. */
export function runsOtherCode(node: ts.Node): boolean {
  return (
    ts.isCallOrNewExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node)
  );
}

/** A variable, field or property: a name that an initializer gives a value. */
export function isValueHolder(
  node: ts.Node,
): node is ts.VariableDeclaration | ts.PropertyDeclaration | ts.PropertyAssignment {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertyAssignment(node)
  );
}
