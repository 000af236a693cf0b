import ts from "typescript";
import { equalityOf } from "../dispatch/read-condition.js";
import { methodCallOf } from "../flow/collections.js";
import { isProbe, isTagName } from "../flow/signs.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { referencesInFile } from "../hierarchy/writes.js";
import { isWritten, unwrap, withWrappers } from "../syntax/expressions.js";
import { enclosingFunction, findAll } from "../syntax/tree.js";
import type { Cast } from "./cast.js";
import { targetOf } from "./target.js";

/** Whether the cast is part of finding out what the value is, and relies on nothing yet. */
export function isPartOfTest({ node }: Cast, hierarchy: Hierarchy): boolean {
  const result = enclosingFunction(node)?.type;
  if ((result && ts.isTypePredicateNode(result)) || isOnlyTested(node)) return true;
  const { parent } = withWrappers(node);
  if (!ts.isVariableDeclaration(parent)) return false;
  // `const raster = layer as Raster; if (raster.kind === "raster") …`
  const variable = hierarchy.symbolAt(parent.name);
  const [firstUse] = variable ? referencesInFile(variable, hierarchy) : [];
  return !!firstUse && isOnlyTested(firstUse) && !equalityOf(withWrappers(firstUse).parent);
}

function isOnlyTested(expression: ts.Expression): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (equalityOf(parent) || isInstanceTest(parent)) return true;
  if (!ts.isPropertyAccessExpression(parent)) return false;
  const isCompared = !!equalityOf(parent.parent) || ts.isSwitchStatement(parent.parent);
  return isProbe(parent) || (isCompared && isTagName(parent.name.text));
}

function isInstanceTest(node: ts.Node): boolean {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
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
    [...hierarchy.ancestorsOf(entity)].some(
      ({ isOwned, declaration }) =>
        isOwned && (declaration.members as readonly ts.Node[]).some(isBrand),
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

/** `raster.clone() as Raster`, or `transform(item) as T` for an `item: T`: a result like its input. */
export function keepsInputType({ operand, target }: Cast, hierarchy: Hierarchy): boolean {
  const node = unwrap(operand);
  if (target.parameter) {
    return findAll([node], ts.isCallExpression)
      .flatMap((call) => [methodCallOf(call)?.receiver, ...call.arguments])
      .some((input) => input && writtenParameterOf(input, hierarchy) === target.parameter);
  }
  const call = methodCallOf(node);
  if (!call || !/^(?:deep|shallow)?(?:clone|copy)/i.test(call.name)) return false;
  const original = hierarchy.entityOfType(hierarchy.checker.getTypeAtLocation(call.receiver));
  return target.alternatives.some(
    ({ entity }) => original && entity && hierarchy.isSubtypeOf(original, entity),
  );
}

function writtenParameterOf(node: ts.Expression, hierarchy: Hierarchy): ts.Node | undefined {
  const declaration = ts.isIdentifier(node) && hierarchy.symbolAt(node)?.valueDeclaration;
  const type = declaration && ts.isParameter(declaration) ? declaration.type : undefined;
  return type && targetOf(type, hierarchy)?.parameter;
}
