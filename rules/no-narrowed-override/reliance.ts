import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { methodCallOf } from "../../src/semantics/flow/collections.js";
import { isPresenceChecked } from "../../src/semantics/flow/tag-heuristics.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { membersOf } from "../../src/semantics/hierarchy/variants.js";
import { referencesInFile } from "../../src/semantics/hierarchy/writes.js";
import { admits } from "../../src/semantics/overrides/admits.js";
import type { NarrowedParameter } from "../../src/semantics/overrides/narrowed-parameters.js";
import { equalityOf, isInstanceTest } from "../../src/syntax/conditions.js";
import { isFunctionWithBody, isSimpleAssignment, isWritten } from "../../src/syntax/expressions.js";
import { functionNameOf } from "../../src/syntax/functions.js";

/** The first place where the body would fail, or fail to compile, on what only the base accepts. */
export function relianceOn(
  { own, base, isMadeRequired }: NarrowedParameter,
  hierarchy: Hierarchy,
): ts.Node | undefined {
  const { name, parent: signature } = own.parameter;
  if (!isFunctionWithBody(signature)) return undefined;
  const { checker } = hierarchy;
  const present = membersOf(base.type, hierarchy);
  const mayBeMissing =
    isMadeRequired ||
    tsutils
      .unionConstituents(base.type)
      .some((part) => tsutils.isIntrinsicNullType(part) && !isAssignable(checker, part, own.type));
  const isSure = (type: ts.Type, member: string): boolean => {
    const property = checker.getApparentType(type).getProperty(member);
    return !!property && !(property.flags & ts.SymbolFlags.Optional);
  };
  const lacks = (member: string): boolean =>
    isSure(own.type.getNonNullableType(), member) && !present.every((part) => isSure(part, member));
  if (!ts.isIdentifier(name)) {
    const parts = ts.isObjectBindingPattern(name) ? name.elements : [];
    return mayBeMissing
      ? name
      : parts.find(
          (part) => !part.initializer && lacks((part.propertyName ?? part.name).getText()),
        );
  }

  const symbol = hierarchy.symbolAt(name);
  const uses = symbol ? referencesInFile(symbol, hierarchy) : [];
  const relies = (use: ts.Expression): boolean => {
    const { parent } = use;
    if (ts.isPropertyAccessExpression(parent)) {
      return (
        (mayBeMissing && !parent.questionDotToken) ||
        (lacks(parent.name.text) && !isWritten(parent) && !isPresenceChecked(parent))
      );
    }
    if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
      return (
        mayBeMissing ||
        parent.name.elements.some(
          (part) => !part.initializer && lacks((part.propertyName ?? part.name).getText()),
        )
      );
    }
    if (
      ts.isElementAccessExpression(parent) ||
      ts.isForOfStatement(parent) ||
      ts.isSpreadElement(parent)
    ) {
      return parent.expression === use && mayBeMissing;
    }
    if (ts.isBinaryExpression(parent) && !isSimpleAssignment(parent)) return isArithmetic(parent);
    if (ts.isCallExpression(parent) && parent.expression === use) return true;
    const isPassedOn =
      ts.isCallOrNewExpression(parent) &&
      !isCallOfNamesake(parent, signature) &&
      checker.getTypeAtLocation(parent.expression).getCallSignatures().length < 2;
    const expected = isPassedOn ? checker.getContextualType(use) : undefined;
    if (!expected || !isPassedOn) return false;
    const isRefused = (type: ts.Type): boolean => admits(expected, type, hierarchy) === false;
    return present.some(isRefused) || (isMadeRequired && isRefused(checker.getUndefinedType()));
  };
  const first = uses.find((use) => isTested(use) || relies(use));
  return first && (!isTested(first) || isAsserted(first)) ? first : undefined;
}

/** A body that looks at the argument before it uses it has thought of the other values. */
function isTested(use: ts.Expression): boolean {
  const { parent } = use;
  const isGuardCall =
    ts.isCallExpression(parent) && parent.expression !== use && isPresenceChecked(parent);
  return (
    isPresenceChecked(use) ||
    isWritten(use) ||
    isInstanceTest(parent) ||
    !!equalityOf(parent) ||
    isGuardCall
  );
}

/** `assert(fuel instanceof Diesel)` handles nothing: it is how the body fails. */
function isAsserted({ parent: test }: ts.Expression): boolean {
  const call = test.parent;
  return isInstanceTest(test) && ts.isCallExpression(call) && ts.isExpressionStatement(call.parent);
}

function isArithmetic({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return /^[-+*/%]=?$|^[<>]=?$/.test(ts.tokenToString(kind) ?? "");
}

/** Handing the argument to another override of the same member moves the question there. */
function isCallOfNamesake(
  call: ts.CallExpression | ts.NewExpression,
  signature: ts.SignatureDeclaration,
): boolean {
  return methodCallOf(call)?.name === functionNameOf(signature);
}
