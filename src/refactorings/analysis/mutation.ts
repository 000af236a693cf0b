import ts from "../../compiler/typescript.cjs";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { laterWritesTo, writesToVariable } from "../../semantics/hierarchy/writes.js";
import { isAction, unwrap } from "../../syntax/expressions.js";
import { nameOfFunction } from "../../syntax/functions.js";
import { contains, enclosingFunction, findAll } from "../../syntax/tree.js";
import { mentionsOfFunction } from "./callers.js";
import type { Parts } from "./routes.js";

/** The function whose call creates the variable; none for a module's. */
export function declaringFunctionOf(variable: ts.Symbol): ts.Node | undefined {
  return variable.valueDeclaration && enclosingFunction(variable.valueDeclaration);
}

/** Whether some call could assign the variable, because a function other than its owner does. */
export function isWrittenByClosure(variable: ts.Symbol, hierarchy: Hierarchy): boolean {
  const owner = declaringFunctionOf(variable);
  return writesToVariable(variable, hierarchy).some((write) => enclosingFunction(write) !== owner);
}

/** Whether the variable may be assigned once control has reached `place`. */
export function isWrittenAfter(variable: ts.Symbol, place: ts.Node, hierarchy: Hierarchy): boolean {
  const declaration = variable.valueDeclaration;
  if (!declaration) return false;
  const owner = declaringFunctionOf(variable);
  const isElsewhere = enclosingFunction(place) !== owner;
  return writesToVariable(variable, hierarchy).some((write) => {
    const loop = ts.findAncestor(write, (node) => ts.isIterationStatement(node, false));
    // Each turn of `for (let i = 0; …; i++)` has its own `i`.
    if (loop && ts.isForStatement(loop) && loop.incrementor && contains(loop.incrementor, write)) {
      if (declaration.parent === loop.initializer && loop.initializer.flags & ts.NodeFlags.Let)
        return false;
    }
    return (
      isElsewhere ||
      write.pos >= place.pos ||
      enclosingFunction(write) !== owner ||
      repeats(write, place, declaration)
    );
  });
}

/** Whether both nodes are in a loop that `outside` is not in. */
export function repeats(a: ts.Node, b: ts.Node, outside: ts.Node): boolean {
  return !!ts.findAncestor(
    a,
    (node) => ts.isIterationStatement(node, false) && contains(node, b) && !contains(node, outside),
  );
}

/** Whether the property can hold another value after its object is constructed. */
export function isMutableProperty(
  access: ts.PropertyAccessExpression,
  hierarchy: Hierarchy,
): boolean {
  const owner = hierarchy.checker.getTypeAtLocation(access.expression);
  const isAccessor = hierarchy.symbolAt(access)?.declarations?.some(ts.isGetAccessor);
  return !!isAccessor || laterWritesTo(owner, access.name.text, hierarchy).length > 0;
}

/** Whether code can run before a declaration further down: it is in no function, or in one that is named above it. */
export function mayRunBefore(code: ts.Node, declaration: ts.Node, hierarchy: Hierarchy): boolean {
  const scope = enclosingFunction(declaration);
  const pending = new Set([code]);
  for (const node of pending) {
    const enclosing = enclosingFunction(node);
    if (!enclosing || enclosing === scope) {
      if (node.pos < declaration.end) return true;
      continue;
    }
    const mentions = nameOfFunction(enclosing)
      ? mentionsOfFunction(enclosing, hierarchy)
      : [enclosing];
    for (const mention of mentions) {
      if (mention.getSourceFile() === declaration.getSourceFile()) pending.add(mention);
    }
  }
  return false;
}

/** Whether an action can run code of the project: any call but that of a library with no callback, and any pause. */
export function mayRunProjectCode(action: ts.Node, hierarchy: Hierarchy): boolean {
  if (!ts.isCallOrNewExpression(action)) return isCallLike(action);
  const declarations = hierarchy.symbolAt(unwrap(action.expression))?.declarations ?? [];
  const isCallback = (argument: ts.Expression): boolean =>
    hierarchy.checker.getTypeAtLocation(argument).getCallSignatures().length > 0;
  return (
    declarations.length === 0 ||
    declarations.some((declaration) => hierarchy.isOwned(declaration)) ||
    /\.(?:call|apply|next)$/.test(action.expression.getText()) ||
    !!action.arguments?.some(isCallback)
  );
}

export function isCallLike(node: ts.Node): boolean {
  return (
    ts.isCallOrNewExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node)
  );
}

/** The actions that can run between the start of a dispatch and a read in one of its parts. */
export function actionsBefore(read: ts.Node, { guards, bodies }: Parts, start: ts.Node): ts.Node[] {
  const own = bodies.filter(({ nodes }) => nodes.some((node) => contains(node, read)));
  return findAll([...guards, ...own.flatMap(({ nodes }) => nodes)], isAction).filter(
    (action) => action.end <= read.pos || repeats(action, read, start),
  );
}
