import ts from "../../src/compiler/typescript.cjs";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import { mayBeNullish } from "../../src/semantics/hierarchy/variants.js";
import { equalityOf, isNegation } from "../../src/syntax/conditions.js";
import { isSimpleAssignment, isWritten } from "../../src/syntax/expressions.js";
import { enclosingFunction } from "../../src/syntax/tree.js";

/** Whether a use of the parameter is sure to compile once the parameter has this wider type. */
export function compilesWith(use: ts.Expression, type: ts.Type, checker: ts.TypeChecker): boolean {
  const { parent } = use;
  if (ts.isTemplateSpan(parent) || ts.isVoidExpression(parent) || isNegation(parent)) return true;
  if (ts.isPropertyAccessExpression(parent)) {
    const mayBeMissing = mayBeNullish(type);
    const member = checker.getApparentType(type).getProperty(parent.name.text);
    return (
      !mayBeMissing &&
      !!member &&
      !isWritten(parent) &&
      checker.getTypeOfSymbol(member) === checker.getTypeAtLocation(parent)
    );
  }
  if (ts.isBinaryExpression(parent) && equalityOf(parent)) return true;
  const isChosenByArguments =
    ts.isCallOrNewExpression(parent) &&
    (parent.expression === use || !hasOneFixedSignature(parent, checker));
  const isStored =
    ts.isVariableDeclaration(parent) || (isSimpleAssignment(parent) && parent.right === use);
  const isPassedOn =
    ts.isCallOrNewExpression(parent) ||
    (ts.isReturnStatement(parent) && !!enclosingFunction(parent)?.type) ||
    isStored;
  const expected = isPassedOn && !isChosenByArguments ? checker.getContextualType(use) : undefined;
  // What is stored in a union narrows it, and later code may rely on that.
  if (!expected || (isStored && expected.isUnion())) return false;
  return !!isAssignable(checker, type, expected);
}

function hasOneFixedSignature(
  call: ts.CallExpression | ts.NewExpression,
  checker: ts.TypeChecker,
): boolean {
  const callee = checker.getTypeAtLocation(call.expression);
  const [signature, overload] = ts.isNewExpression(call)
    ? callee.getConstructSignatures()
    : callee.getCallSignatures();
  return !!signature && !overload && !signature.typeParameters;
}
