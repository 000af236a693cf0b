import ts from "../../src/compiler/typescript.cjs";
import { conditionsAround } from "../../src/semantics/dispatch/branchings.js";
import type { ValueSource } from "../../src/semantics/flow/sources.js";
import { isOwnState } from "../../src/semantics/flow/subject.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { propertyWritesNamed } from "../../src/semantics/hierarchy/writes.js";
import { alternativesOf } from "../../src/syntax/conditions.js";
import {
  isAssignment,
  isConst,
  isThis,
  unwrap,
  withWrappers,
} from "../../src/syntax/expressions.js";
import { returnedBy } from "../../src/syntax/functions.js";
import { isReference } from "../../src/syntax/references.js";
import { contains, enclosingFunction, findAll, functionOrFileOf } from "../../src/syntax/tree.js";

/**
 * Whether something other than its class may keep a value from its use: a branch around the use,
 * or an argument that picks one of a factory's results.
 */
export function isChosenWithValue(
  { way, node: value }: ValueSource,
  use: ts.Expression,
  { checker }: Hierarchy,
): boolean {
  if (way === "part") return false;
  // An object that is made from several arguments may keep which kind it holds in another of them.
  if (
    way === "argument" &&
    ts.isNewExpression(value.parent) &&
    (value.parent.arguments?.length ?? 0) > 1
  )
    return true;
  if (way !== "result") {
    const isSoleValue =
      way === "assignment" &&
      ts.isVariableDeclaration(value.parent) &&
      isConst(value.parent) &&
      !alternativesOf(unwrap(value));
    return (!isSoleValue && conditionsAround(use).length > 0) || isFieldAskedBefore(use);
  }
  const call = unwrap(use);
  const callee = enclosingFunction(value);
  const results = callee?.body
    ? returnedBy(callee.body).flatMap((each) => alternativesOf(unwrap(each)) ?? each)
    : [];
  const isSpecific = (argument: ts.Expression, index: number): boolean => {
    const declared = callee?.parameters[index];
    return (
      !!declared && checker.getTypeAtLocation(argument) !== checker.getTypeAtLocation(declared)
    );
  };
  if (results.length < 2 || !ts.isCallExpression(call)) return false;
  // Leaving an argument out picks a result too, and so does the state of the object that is asked.
  const conditions = conditionsAround(value);
  const omitted =
    callee?.parameters.slice(call.arguments.length).map(({ name }) => name.getText()) ?? [];
  return (
    call.arguments.some(isSpecific) ||
    findAll(
      conditions,
      (each) => isThis(each) || (isReference(each) && omitted.includes(each.text)),
    ).length > 0
  );
}

/** `if (this.left.isEmpty()) return` may be how the function tells the classes of `left` apart. */
function isFieldAskedBefore(use: ts.Expression): boolean {
  const field = unwrap(use);
  if (!ts.isPropertyAccessExpression(field)) return false;
  const conditions = findAll([functionOrFileOf(field)], ts.isIfStatement)
    .map(({ expression }) => expression)
    .filter(({ end }) => end <= field.pos);
  return findAll(conditions, ts.isCallExpression).some(
    ({ expression }) =>
      ts.isPropertyAccessExpression(expression) &&
      ts.isPropertyAccessExpression(expression.expression) &&
      expression.expression.name.text === field.name.text,
  );
}

/**
 * Whether a value in another class's field may well be in another instance than the one that is cast from:
 * it is what some caller passed, or what each instance starts with until its owner replaces it.
 */
export function isOfOtherInstance(
  source: ValueSource,
  steps: readonly ValueSource[],
  cast: ts.Node,
  hierarchy: Hierarchy,
): boolean {
  const ownerOfField = ({ way, node }: ValueSource): ts.Node | undefined => {
    const { parent } = withWrappers(node);
    const isField =
      ts.isPropertyDeclaration(parent) ||
      (isAssignment(parent) && ts.isPropertyAccessExpression(parent.left));
    const owner =
      way === "assignment" && isField ? ts.findAncestor(node, ts.isClassLike) : undefined;
    return owner && !contains(owner, cast) ? owner : undefined;
  };
  if (source.way === "argument") return steps.some(ownerOfField);
  const isAtConstruction = (place: ts.Node): boolean => {
    const enclosing = enclosingFunction(place);
    return !enclosing || ts.isConstructorDeclaration(enclosing);
  };
  const owner = ownerOfField(source);
  return (
    !!owner &&
    isAtConstruction(source.node) &&
    propertyWritesNamed(source.name, hierarchy).some(
      (write) => contains(owner, write) && !isAtConstruction(write),
    )
  );
}

/**
 * Whether the key of the nearest look-up could name any entry. A key that an object keeps was put
 * there with its entry, and a library's object as a key stands for its one counterpart.
 */
export function isFreeKey(steps: readonly ValueSource[], hierarchy: Hierarchy): boolean {
  const lookup = steps
    .map(({ node }) => unwrap(node))
    .find((node) => ts.isCallExpression(node) || ts.isElementAccessExpression(node));
  const key =
    lookup && (ts.isCallExpression(lookup) ? lookup.arguments[0] : lookup.argumentExpression);
  if (!key || isOwnState(key, hierarchy)) return false;
  const entity = hierarchy.entityOfType(
    hierarchy.checker.getTypeAtLocation(key).getNonNullableType(),
  );
  return !entity || entity.isOwned;
}

/** Whether a condition around the cast asks the object that the value came from, as `if (field.isSimple)` does of `field.type`. */
export function isOwnerAsked(node: ts.Expression, cast: ts.Node, hierarchy: Hierarchy): boolean {
  const field = unwrap(node);
  if (!ts.isPropertyAccessExpression(field) || !ts.isIdentifier(field.expression)) return false;
  const owner = hierarchy.symbolAt(field.expression);
  const conditions = owner ? conditionsFrom(cast) : [];
  return findAll(conditions, ts.isPropertyAccessExpression).some(
    ({ expression, name }) =>
      ts.isIdentifier(expression) &&
      name.text !== field.name.text &&
      hierarchy.symbolAt(expression) === owner,
  );
}

/** The conditions around a place, and around each callback that holds it. */
function conditionsFrom(place: ts.Node): ts.Expression[] {
  const callback = enclosingFunction(place);
  const isInline = !!callback && ts.isCallExpression(callback.parent);
  return [...conditionsAround(place), ...(isInline ? conditionsFrom(callback.parent) : [])];
}
