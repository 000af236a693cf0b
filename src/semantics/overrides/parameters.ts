import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { oneLineOf } from "../../syntax/tree.js";

/** What a signature takes at one position of a call. */
export interface Slot {
  readonly parameter: ts.ParameterDeclaration;
  readonly type: ts.Type;
  /** The argument may be left out. */
  readonly isOptional: boolean;
  /** It stands for this position and every later one. */
  readonly repeats: boolean;
}

/** The positions of a signature, with a rest parameter spread out as far as its type tells. */
export function slotsOf(signature: ts.Signature, checker: ts.TypeChecker): Slot[] {
  const slots: Slot[] = [];
  for (const symbol of signature.parameters) {
    const parameter = symbol.valueDeclaration;
    if (!parameter || !ts.isParameter(parameter)) break;
    const type = checker.getTypeOfSymbol(symbol);
    if (parameter.dotDotDotToken) return [...slots, ...spread(parameter, type, checker)];
    const isOptional = !!(parameter.questionToken ?? parameter.initializer);
    slots.push({ parameter, type, isOptional, repeats: false });
  }
  return slots;
}

export function slotAt(slots: readonly Slot[], position: number): Slot | undefined {
  const last = slots.at(-1);
  return slots[position] ?? (last?.repeats ? last : undefined);
}

function spread(
  parameter: ts.ParameterDeclaration,
  rest: ts.Type,
  checker: ts.TypeChecker,
): Slot[] {
  const any = { parameter, type: checker.getAnyType(), isOptional: true, repeats: true };
  if (!tsutils.isTupleTypeReference(rest)) {
    const element = checker.isArrayType(rest) ? rest.getNumberIndexType() : undefined;
    return [element ? { ...any, type: element } : any];
  }
  const { elementFlags, fixedLength } = rest.target;
  const elements = checker.getTypeArguments(rest);
  const fixed = elements.slice(0, fixedLength).map((type, index) => ({
    parameter,
    type,
    isOptional: elementFlags[index] === ts.ElementFlags.Optional,
    repeats: false,
  }));
  return elementFlags.length > fixedLength ? [...fixed, any] : fixed;
}

/** A parameter as a message names it: `fuel`, or `{ litres }` on one line. */
export function parameterLabelOf({ name }: ts.ParameterDeclaration): string {
  if (!ts.isObjectBindingPattern(name) || name.elements.length < 2) return oneLineOf(name);
  return `{ ${name.elements[0]?.name.getText() ?? ""}, … }`;
}

/** The type that says most in a message: a method's own type parameter is shown as its bound. */
export function shownTypeOf({ parameter, type }: Slot): ts.Type {
  const isOwn =
    type.isTypeParameter() && type.symbol.declarations?.[0]?.parent === parameter.parent;
  return (isOwn ? type.getConstraint() : undefined) ?? type;
}

export function signaturesOf(symbol: ts.Symbol, checker: ts.TypeChecker): readonly ts.Signature[] {
  return checker.getTypeOfSymbol(symbol).getNonNullableType().getCallSignatures();
}
