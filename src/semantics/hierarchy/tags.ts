import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { jumpsIn } from "../../syntax/completion.js";
import { hasModifier, isSimpleAssignment, soleResultOf, unwrap } from "../../syntax/expressions.js";
import { type Constant, constantOf, constantOfType } from "./constants.js";
import type { Entity } from "./entity.js";
import type { Hierarchy } from "./hierarchy.js";
import { ownMembersOf } from "./members.js";
import { initializationsIn, laterWritesTo, writesToVariable } from "./writes.js";

/** A member that may tell variants apart: `shape.kind`, or `shape.kind()` if it is called. */
export interface Tag {
  readonly name: string;
  readonly isCalled: boolean;
}

/** The type of reading the tag on a value of type `owner`. */
export function tagTypeOf(owner: ts.Type, tag: Tag, checker: ts.TypeChecker): ts.Type | undefined {
  const member = checker.getApparentType(owner).getProperty(tag.name);
  const type = member && mayHoldConstant(member) ? checker.getTypeOfSymbol(member) : undefined;
  return tag.isCalled ? type?.getCallSignatures()[0]?.getReturnType() : type;
}

/** False where the declaration alone shows an array, an object or the like, whose type is costly. */
function mayHoldConstant({ valueDeclaration: member }: ts.Symbol): boolean {
  if (!member || !(ts.isPropertySignature(member) || ts.isPropertyDeclaration(member))) return true;
  const source = member.type ?? (ts.isPropertyDeclaration(member) ? member.initializer : undefined);
  return !source || !NO_CONSTANTS.has(source.kind);
}

const NO_CONSTANTS = new Set([
  ts.SyntaxKind.ArrayType,
  ts.SyntaxKind.ArrayLiteralExpression,
  ts.SyntaxKind.ObjectLiteralExpression,
  ts.SyntaxKind.NewExpression,
]);

/** The values that the tag's type allows on `owner`, if they can be listed. */
export function declaredTagValues(
  owner: ts.Type,
  tag: Tag,
  checker: ts.TypeChecker,
): Constant[] | undefined {
  const type = tagTypeOf(owner, tag, checker);
  const values = type && tsutils.unionConstituents(type).map(constantOfType);
  return values?.every((value) => value !== undefined) ? values : undefined;
}

/** The constant that the tag holds in every direct instance of the entity, if there is one. */
export function tagValueOf(entity: Entity, tag: Tag, hierarchy: Hierarchy): Constant | undefined {
  const initial = initialOf(entity, tag, hierarchy);
  // Anyone may set a writable flag, and a class outside the project may start it either way.
  if (
    initial?.isWritable &&
    typeof initial.value === "boolean" &&
    !isReadonlyIn(entity, tag, hierarchy)
  )
    return undefined;
  const isOverwritten = (): boolean =>
    laterWritesTo(hierarchy.instanceTypeOf(entity), tag.name, hierarchy).length > 0;
  return initial?.isWritable && remember(overwrittenOf(entity), tag.name, isOverwritten)
    ? undefined
    : initial?.value;
}

function isReadonlyIn(entity: Entity, { name }: Tag, hierarchy: Hierarchy): boolean {
  const field = hierarchy.instanceTypeOf(entity).getProperty(name)?.valueDeclaration;
  return !!field && hasModifier(field, ts.ModifierFlags.Readonly);
}

/** The constant that the tag holds once an instance is constructed. Other code may assign it later. */
export function initialTagValueOf(
  entity: Entity,
  tag: Tag,
  hierarchy: Hierarchy,
): Constant | undefined {
  return initialOf(entity, tag, hierarchy)?.value;
}

/** Whether the member is a constant in each class below `root`, and not the same in all. */
export function isTagOf(root: Entity, tag: Tag, hierarchy: Hierarchy): boolean {
  const differs = (valueOf: typeof tagValueOf): boolean => {
    const values = new Set<Constant>();
    for (const entity of hierarchy.descendantsOf(root)) {
      const value = valueOf(entity, tag, hierarchy);
      if (value !== undefined) values.add(value);
      // A concrete root is often just a base, whose subclasses pass the value up.
      else if (entity.isConcrete && hierarchy.childrenOf(entity).length === 0) return false;
    }
    return values.size > 1;
  };
  // Looking for writes is the costly part, so it comes last.
  return remember(
    verdictsOf(root),
    keyOf(tag),
    () =>
      !!hierarchy.instanceTypeOf(root).getProperty(tag.name) &&
      hierarchy.childrenOf(root).length > 0 &&
      differs(initialTagValueOf) &&
      differs(tagValueOf),
  );
}

interface Initial {
  readonly value: Constant | undefined;
  readonly isWritable: boolean;
}

const initialsOf = cached((_entity: Entity) => new Map<string, Initial | undefined>());
const overwrittenOf = cached((_entity: Entity) => new Map<string, boolean>());
const verdictsOf = cached((_entity: Entity) => new Map<string, boolean>());

function initialOf(entity: Entity, tag: Tag, hierarchy: Hierarchy): Initial | undefined {
  return remember(initialsOf(entity), keyOf(tag), () => {
    const written = tag.isCalled ? undefined : writtenValueOf(entity, tag.name);
    if (written !== undefined) return { value: written, isWritable: false };
    const declared = declaredTagValues(hierarchy.instanceTypeOf(entity), tag, hierarchy.checker);
    if (declared?.length === 1) return { value: declared[0], isWritable: false };
    return entity.isClass ? implementedValue(entity, tag, hierarchy) : undefined;
  });
}

/** The string in the entity's own `kind: "circle"` or `readonly kind = "circle"`. It resolves no base. */
function writtenValueOf({ declaration }: Entity, name: string): string | undefined {
  const field = ownMembersOf(declaration).get(name)?.declarations[0];
  const isField = field && (ts.isPropertyDeclaration(field) || ts.isPropertySignature(field));
  if (!isField || field.questionToken) return undefined;
  const isFixed = ts.isPropertyDeclaration(field) && hasModifier(field, ts.ModifierFlags.Readonly);
  const source = field.type ?? (isFixed ? field.initializer : undefined);
  const literal = source && ts.isLiteralTypeNode(source) ? source.literal : source;
  return literal && ts.isStringLiteral(literal) ? literal.text : undefined;
}

function keyOf({ name, isCalled }: Tag): string {
  return isCalled ? `${name}()` : name;
}

function implementedValue(entity: Entity, tag: Tag, hierarchy: Hierarchy): Initial | undefined {
  const lineage = [...hierarchy.lineageOf(entity)];
  for (const [index, { declaration }] of lineage.entries()) {
    if (!ts.isClassLike(declaration)) return undefined;
    const member = declaration.members.find(
      (candidate) =>
        isNamed(candidate, tag.name) &&
        !hasModifier(candidate, ts.ModifierFlags.Static) &&
        !ts.isSetAccessor(candidate),
    );
    if (member && (tag.isCalled || ts.isGetAccessor(member))) {
      const result = soleResultOf(member);
      return result && { value: constantOf(result, hierarchy), isWritable: false };
    }
    const source = fieldSourceIn(declaration, member, tag.name);
    if (!source) continue;
    const value =
      source === "varies" ? undefined : valueFrom(source, lineage.slice(0, index), hierarchy);
    return value === undefined ? undefined : { value, isWritable: true };
  }
  return undefined;
}

function isNamed({ name }: ts.NamedDeclaration, text: string): boolean {
  return !!name && (ts.isMemberName(name) || ts.isStringLiteral(name)) && name.text === text;
}

/** What one class stores in the field: an initializer, a parameter or a constructor's assignment. */
function fieldSourceIn(
  declaration: ts.ClassLikeDeclaration,
  member: ts.ClassElement | undefined,
  name: string,
): ts.Expression | ts.ParameterDeclaration | "varies" | undefined {
  const constructor = constructorOf(declaration);
  const [write, another] = constructor ? initializationsIn(constructor, name) : [];
  if (write) {
    const assignment = write.parent;
    const isUnconditional =
      isSimpleAssignment(assignment) &&
      assignment.parent.parent === constructor?.body &&
      !jumpsIn([constructor.body]).some(
        (jump) => ts.isReturnStatement(jump) && jump.pos < write.pos,
      );
    return isUnconditional && !another ? assignment.right : "varies";
  }
  const parameter = constructor?.parameters.find(
    (candidate) =>
      isNamed(candidate, name) && ts.isParameterPropertyDeclaration(candidate, constructor),
  );
  return parameter ?? (member && ts.isPropertyDeclaration(member) ? member.initializer : undefined);
}

/** Follows a constructor's parameter down the `super(…)` calls of the classes in `below`. */
function valueFrom(
  source: ts.Expression | ts.ParameterDeclaration,
  below: readonly Entity[],
  hierarchy: Hierarchy,
): Constant | undefined {
  const parameter = ts.isParameter(source) ? source : parameterNamedBy(source, hierarchy);
  if (!parameter) return ts.isParameter(source) ? undefined : constantOf(source, hierarchy);
  const symbol = hierarchy.symbolAt(parameter.name);
  if (!symbol || writesToVariable(symbol, hierarchy).length > 0) return undefined;
  const callerIndex = below.findLastIndex(({ declaration }) => constructorOf(declaration));
  const caller = below[callerIndex];
  const call = caller && superCallOf(caller);
  if (!call || call.arguments.some(ts.isSpreadElement)) return undefined;
  const argument =
    call.arguments[parameter.parent.parameters.indexOf(parameter)] ?? parameter.initializer;
  return argument && valueFrom(argument, below.slice(0, callerIndex), hierarchy);
}

function parameterNamedBy(
  expression: ts.Expression,
  hierarchy: Hierarchy,
): ts.ParameterDeclaration | undefined {
  const node = unwrap(expression);
  return ts.isIdentifier(node)
    ? hierarchy.symbolAt(node)?.declarations?.find(ts.isParameter)
    : undefined;
}

function constructorOf({ members }: Entity["declaration"]): ts.ConstructorDeclaration | undefined {
  return (members as readonly ts.Node[])
    .filter(ts.isConstructorDeclaration)
    .find(({ body }) => body);
}

function superCallOf({ declaration }: Entity): ts.CallExpression | undefined {
  return constructorOf(declaration)
    ?.body?.statements.filter(ts.isExpressionStatement)
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .find(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
}
