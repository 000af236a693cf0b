import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { referencesInFile } from "../../semantics/hierarchy/writes.js";
import { hasModifier, isConst, withParentheses } from "../../syntax/expressions.js";
import { enclosingFunction } from "../../syntax/tree.js";
import {
  annotationText,
  fixedText,
  inferredText,
  joinUnion,
  type TypeText,
  unionText,
} from "../writing/type-text.js";
import { evolvedTypeOf, isEvolving } from "./evolving.js";

/** The type that the function around the dispatch is declared or inferred to return. */
export function declaredResultOf(
  enclosing: ts.FunctionLikeDeclaration,
  { checker }: Hierarchy,
): TypeText {
  if (enclosing.type && ts.isTypePredicateNode(enclosing.type))
    return fixedText(enclosing.type.assertsModifier ? "void" : "boolean");
  if (enclosing.type) return annotationText(enclosing.type);
  const type = ts.isConstructorDeclaration(enclosing)
    ? undefined
    : checker.getSignatureFromDeclaration(enclosing)?.getReturnType();
  return type ? inferredText(type, enclosing) : fixedText("void");
}

/** The type of what the branches `return`, which in an `async` function or a generator is not the declared one. */
export function returnedTypeOf(values: readonly ts.Expression[], dispatch: Dispatch): TypeText {
  const { hierarchy, anchor } = dispatch;
  const { checker } = hierarchy;
  const enclosing = enclosingFunction(anchor);
  if (enclosing && !enclosing.asteriskToken && !hasModifier(enclosing, ts.ModifierFlags.Async)) {
    return declaredResultOf(enclosing, hierarchy);
  }
  const types = values.map((value) => checker.getTypeAtLocation(value));
  if (!enclosing || enclosing.asteriskToken) return unionText(types, anchor);

  const written =
    enclosing.type &&
    ts.isTypeReferenceNode(enclosing.type) &&
    enclosing.type.typeName.getText() === "Promise"
      ? enclosing.type.typeArguments?.[0]
      : undefined;
  const promise = checker.getSignatureFromDeclaration(enclosing)?.getReturnType();
  const awaited = promise && checker.getAwaitedType(promise);
  const plain = written
    ? annotationText(written)
    : awaited
      ? inferredText(awaited, enclosing)
      : unionText(types, anchor);
  const hasPromise = types.some((type) => checker.getAwaitedType(type) !== type);
  return (scope) =>
    hasPromise
      ? joinUnion([plain(scope), `${scope.global("Promise", "type")}<${plain(scope)}>`])
      : plain(scope);
}

/** The type of a ternary: as wide as its context allows, since a literal union would read as an accident. */
export function typeOfTernary(node: ts.Expression, dispatch: Dispatch): TypeText {
  const { hierarchy } = dispatch;
  const { checker } = hierarchy;
  const outer = withParentheses(node);
  const { parent } = outer;
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
    return returnedTypeOf([node], dispatch);

  const exact = checker.getTypeAtLocation(node);
  const wide = checker.getBaseTypeOfLiteralType(exact);
  const expected = checker.getContextualType(node);
  if (expected && !(expected.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown))) {
    const annotation = ts.isVariableDeclaration(parent) ? parent.type : undefined;
    const isPrimitive = tsutils
      .unionConstituents(exact)
      .every((type) => !tsutils.isObjectType(type));
    const fitsAlone = annotation && (!expected.isUnion() || isAssignable(checker, expected, wide));
    if (fitsAlone) return annotationText(annotation);
    if (!isPrimitive && !expected.isUnion() && isAssignable(checker, exact, expected))
      return inferredText(annotation ? expected : exact, node);
    return inferredText(isAssignable(checker, wide, expected) ? wide : exact, node);
  }
  const symbol =
    ts.isVariableDeclaration(parent) && isConst(parent)
      ? hierarchy.symbolAt(parent.name)
      : undefined;
  const uses = symbol ? referencesInFile(symbol, hierarchy) : [outer];
  return inferredText(uses.some((use) => needsLiterals(use, wide, hierarchy)) ? exact : wide, node);
}

function needsLiterals(use: ts.Expression, wide: ts.Type, { checker }: Hierarchy): boolean {
  const { parent } = use;
  const expected = checker.getContextualType(use);
  return (
    ts.isSwitchStatement(parent) ||
    ts.isReturnStatement(parent) ||
    (ts.isElementAccessExpression(parent) && parent.argumentExpression === use) ||
    (!!expected && !isAssignable(checker, wide, expected))
  );
}

/** The declared type of a variable or parameter. */
export function typeOfVariable(symbol: ts.Symbol, origin: ts.Node, hierarchy: Hierarchy): TypeText {
  if (isEvolving(symbol)) return evolvedTypeOf(symbol, origin, hierarchy);
  const declaration = symbol.valueDeclaration;
  const isTyped =
    declaration &&
    (ts.isVariableDeclaration(declaration) ||
      (ts.isParameter(declaration) && !declaration.questionToken));
  return isTyped && declaration.type
    ? annotationText(declaration.type)
    : inferredText(hierarchy.checker.getTypeOfSymbol(symbol), origin);
}

/** `number` for `const rate = 3`, unless some use needs the literal. */
export function widenedTypeOf(symbol: ts.Symbol, hierarchy: Hierarchy): ts.Type | undefined {
  const declaration = symbol.valueDeclaration;
  const type = hierarchy.checker.getTypeOfSymbol(symbol);
  if (
    !declaration ||
    !ts.isVariableDeclaration(declaration) ||
    declaration.type ||
    !type.isLiteral()
  )
    return undefined;
  const wide = hierarchy.checker.getBaseTypeOfLiteralType(type);
  return referencesInFile(symbol, hierarchy).some((use) => needsLiterals(use, wide, hierarchy))
    ? undefined
    : wide;
}
