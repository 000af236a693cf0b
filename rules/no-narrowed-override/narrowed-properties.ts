import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isAbstract, isWritable, type Member } from "../../src/semantics/hierarchy/members.js";
import { isInitialization, propertyWritesNamed } from "../../src/semantics/hierarchy/writes.js";
import { admits } from "../../src/semantics/overrides/admits.js";
import { type Overridden, ownerOf, symbolOf } from "../../src/semantics/overrides/overrides.js";
import { isAssignment } from "../../src/syntax/expressions.js";

export interface NarrowedProperty {
  readonly ownType: ts.Type;
  readonly baseType: ts.Type;
}

/**
 * Whether the override is a lone getter where the base can be assigned. Interfaces often leave out
 * `readonly`, so theirs count only if the project assigns them, or with `takeAtItsWord`.
 */
export function losesSetter(
  member: Member,
  base: Overridden,
  takeAtItsWord: boolean,
  hierarchy: Hierarchy,
): boolean {
  if (!member.declarations.every(ts.isGetAccessor) || !isWritable(base)) return false;
  if (isAbstract(member)) return false;
  if (base.declarations.some(ts.isSetAccessor)) return true;
  // Nobody can add `readonly` to a library's `Error.message`, and a getter for it is common.
  if (!hierarchy.isOwned(base.holder)) return false;
  return (
    takeAtItsWord || !isAbstract(base) || writesThroughBase(member, base, hierarchy).length > 0
  );
}

/** The types of a field or setter that holds less than can be assigned through its base. */
export function narrowedPropertyOf(
  member: Member,
  base: Overridden,
  hierarchy: Hierarchy,
): NarrowedProperty | undefined {
  const { checker } = hierarchy;
  const symbol = isWritable(base) ? symbolOf(member, hierarchy) : undefined;
  if (!symbol) return undefined;
  const ownType = writeTypeOf(member, symbol, checker);
  const baseType = writeTypeOf(base, base.symbol, checker);
  if (!ownType || !baseType || !isProperPart(ownType, baseType, hierarchy)) return undefined;
  const stores = ({ parent }: ts.Node): boolean =>
    isAssignment(parent) &&
    admits(ownType, checker.getTypeAtLocation(parent.right), hierarchy) === false;
  const narrowed = { ownType, baseType };
  const isHarmful =
    !isCustomary(member, base, narrowed, hierarchy) ||
    writesThroughBase(member, base, hierarchy).some(stores);
  return isHarmful ? narrowed : undefined;
}

function isProperPart(part: ts.Type, whole: ts.Type, hierarchy: Hierarchy): boolean {
  return admits(part, whole, hierarchy) === false && !!isAssignable(hierarchy.checker, part, whole);
}

/** Ways to describe a value that is set once: a tag, a `readonly` field, a field that is always there. */
function isCustomary(
  member: Member,
  base: Overridden,
  { ownType, baseType }: NarrowedProperty,
  hierarchy: Hierarchy,
): boolean {
  if (member.declarations.some(ts.isSetAccessor)) return false;
  return (
    !isWritable(member) ||
    !hierarchy.isOwned(base.holder) ||
    tsutils.isTypeFlagSet(ownType, ts.TypeFlags.Unit) ||
    ownType.getCallSignatures().length > 0 ||
    admits(ownType, baseType.getNonNullableType(), hierarchy) !== false
  );
}

function writeTypeOf(
  { declarations, holder }: Member,
  symbol: ts.Symbol,
  checker: ts.TypeChecker,
): ts.Type | undefined {
  const written = declarations.find(ts.isSetAccessor)?.parameters[0]?.type;
  const read = declarations.find(ts.isGetAccessor)?.type;
  if (!written || !read || written.getText() === read.getText()) {
    return checker.getTypeOfSymbol(symbol);
  }
  // The checker gives a setter's own type only as written, without type arguments filled in.
  const isGeneric = !ts.isTypeLiteralNode(holder) && holder.typeParameters;
  return isGeneric ? undefined : checker.getTypeFromTypeNode(written);
}

/** The assignments to the member whose receiver is typed as something above the override's class. */
function writesThroughBase(
  member: Member,
  base: Overridden,
  hierarchy: Hierarchy,
): ts.PropertyAccessExpression[] {
  const owner = ownerOf(member, hierarchy);
  return propertyWritesNamed(member.name, hierarchy).filter((write) => {
    if (isInitialization(write)) return false;
    const type = hierarchy.checker.getTypeAtLocation(write.expression);
    const receiver = hierarchy.entityOfType(type);
    return receiver && owner
      ? receiver !== owner && hierarchy.isSubtypeOf(owner, receiver)
      : !!type.getSymbol()?.declarations?.includes(base.holder);
  });
}
