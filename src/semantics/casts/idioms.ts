import ts from "../../compiler/typescript.cjs";
import { equalityOf, isInstanceTest } from "../../syntax/conditions.js";
import { isWritten, unwrap, withWrappers } from "../../syntax/expressions.js";
import { enclosingFunction, findAll } from "../../syntax/tree.js";
import { methodCallOf } from "../flow/collections.js";
import { isMatchedWithCode, isPresenceChecked } from "../flow/tag-heuristics.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { referencesInFile } from "../hierarchy/writes.js";
import type { Cast } from "./cast.js";
import { isParameter } from "./downcast.js";

/** Whether the cast is part of finding out what the value is, and relies on nothing yet. */
export function isPartOfTest({ node }: Cast, hierarchy: Hierarchy): boolean {
  const result = enclosingFunction(node)?.type;
  if ((result && ts.isTypePredicateNode(result)) || isOnlyTested(node, hierarchy)) return true;
  let { parent } = withWrappers(node);
  while (ts.isConditionalExpression(parent)) parent = withWrappers(parent).parent;
  if (!ts.isVariableDeclaration(parent)) return false;
  // `const raster = layer as Raster; if (raster.kind === "raster") …`
  const variable = hierarchy.symbolAt(parent.name);
  const uses = variable ? referencesInFile(variable, hierarchy) : [];
  if (uses.some((use) => ts.isTypeOfExpression(use.parent.parent))) return true;
  const [firstUse] = uses;
  return (
    !!firstUse && isOnlyTested(firstUse, hierarchy) && !equalityOf(withWrappers(firstUse).parent)
  );
}

function isOnlyTested(expression: ts.Expression, hierarchy: Hierarchy): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (equalityOf(parent) || isInstanceTest(parent)) return true;
  if (!ts.isPropertyAccessExpression(parent)) return false;
  const isCompared = !!equalityOf(parent.parent) || ts.isSwitchStatement(parent.parent);
  return isPresenceChecked(parent) || (isCompared && isMatchedWithCode(parent, hierarchy));
}

/** `(request as SignedRequest).user = user`: the value is being made what the cast says. */
export function isExtension({ node, target }: Cast): boolean {
  const { parent } = withWrappers(node);
  return ts.isPropertyAccessExpression(parent) && isWritten(parent) && !namesClass(target);
}

/** `node as AnyNode`, which only lets a `switch` tell the interfaces of that union apart. */
export function closesHierarchy({ target }: Cast): boolean {
  return !!target.isNamedUnion && !target.alternatives.every(({ entity }) => entity?.isClass);
}

function namesClass({ alternatives }: Cast["target"]): boolean {
  return alternatives.some(({ entity }) => entity?.isClass);
}

/** An interface with a symbol for a key, whose values only its own module can make. */
export function isOpaque(entity: Entity, hierarchy: Hierarchy): boolean {
  return (
    !entity.isClass &&
    [...hierarchy.ancestorsOf(entity)].some(({ declaration }) =>
      (declaration.members as readonly ts.Node[]).some(isBrand),
    )
  );
}

function isBrand(member: ts.Node): boolean {
  return (
    ts.isPropertySignature(member) &&
    ts.isComputedPropertyName(member.name) &&
    !member.name.expression.getText().startsWith("Symbol.")
  );
}

/**
 * A result that is taken to be like its input, which few signatures manage to say:
 * `raster.clone() as Raster`, `simplify(raster) as Raster`, or `node.next as T` for a `node: T`.
 */
export function keepsInputType({ operand, target }: Cast, hierarchy: Hierarchy): boolean {
  const node = unwrap(operand);
  const typeOf = (input: ts.Expression): ts.Type => hierarchy.checker.getTypeAtLocation(input);
  const { parameter, alternatives } = target;
  if (parameter) {
    const inputs = findAll([node], ts.isCallExpression).flatMap((call) => [
      methodCallOf(call)?.receiver,
      ...call.arguments,
    ]);
    if (ts.isPropertyAccessExpression(node)) inputs.push(node.expression);
    return inputs.some((input) => input && isParameter(typeOf(input), parameter, hierarchy));
  }
  if (!ts.isCallExpression(node) || target.level !== "value") return false;
  const call = methodCallOf(node);
  const isCopy = call && /^(?:deep|shallow)?(?:clone|copy)/i.test(call.name);
  const input = node.arguments[0];
  return [isCopy ? call.receiver : undefined, input].some((each) => {
    const original = each && hierarchy.entityOfType(typeOf(each));
    return alternatives.some(
      ({ entity }) => original && entity && hierarchy.isSubtypeOf(original, entity),
    );
  });
}
