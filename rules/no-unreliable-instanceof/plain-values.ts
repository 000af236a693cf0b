import ts from "../../src/compiler/typescript.cjs";
import { declaredTypeOf } from "../../src/semantics/dispatch/read-comparison.js";
import { originsOf } from "../../src/semantics/flow/sources.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { membersOf } from "../../src/semantics/hierarchy/variants.js";
import { isTestFile } from "../../src/semantics/modules/test-files.js";
import { isConst, pathOf, unwrap } from "../../src/syntax/expressions.js";

export interface PlainOrigin {
  readonly node: ts.Expression;
  readonly kind: "object literal" | "copy" | "parsed value";
}

/** A place that the subject may get its value from, with the target's type and no prototype. */
export function plainOriginOf(
  subject: ts.Expression,
  target: Entity,
  hierarchy: Hierarchy,
): PlainOrigin | undefined {
  const { checker, program } = hierarchy;
  if (!target.isOwned) return undefined;
  const held = hierarchy.staticSymbolAt(unwrap(subject))?.valueDeclaration;
  const only = held && ts.isVariableDeclaration(held) && isConst(held) ? held.initializer : subject;
  // Whatever its type says, what is only ever parsed is no instance.
  if (only && isParsed(unwrap(only), hierarchy))
    return { node: unwrap(only), kind: "parsed value" };
  // Where the type admits plain data as well, the test is there to tell the two apart.
  const classes = classesOf(declaredTypeOf(subject, hierarchy), hierarchy);
  if (!classes.some((each) => hierarchy.inheritsFrom(target, each))) return undefined;

  const instance = hierarchy.instanceTypeOf(target);
  const fits = (node: ts.Expression): boolean =>
    instance.getProperties().length > 0 &&
    isAssignable(checker, checker.getTypeAtLocation(node), instance) === true;
  for (const node of originsOf(subject, hierarchy)) {
    if (isTestFile(node.getSourceFile(), program)) continue;
    const callee = ts.isCallExpression(node) ? pathOf(node.expression) : undefined;
    if (isParsed(node, hierarchy) && isTakenForInstance(node, hierarchy))
      return { node, kind: "parsed value" };
    const [first] = ts.isCallExpression(node) ? node.arguments : [];
    const isMerged =
      callee === "Object.assign" && !!first && ts.isObjectLiteralExpression(first) && fits(node);
    if (isMerged || callee === "structuredClone") return { node, kind: "copy" };
    if (ts.isObjectLiteralExpression(node) && fits(node)) {
      return {
        node,
        kind: node.properties.some(ts.isSpreadAssignment) ? "copy" : "object literal",
      };
    }
  }
  return undefined;
}

/** `JSON.parse(text)` with no reviver, or the `json()` of a response. */
function isParsed(value: ts.Expression, { checker }: Hierarchy): boolean {
  const node = ts.isAwaitExpression(value) ? unwrap(value.expression) : value;
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  if (pathOf(node.expression) === "JSON.parse") return node.arguments.length === 1;
  const { name, expression: receiver } = node.expression;
  return (
    name.text === "json" && checker.getTypeAtLocation(receiver).getSymbol()?.name === "Response"
  );
}

/** The classes of a type that admits nothing else; none of any other. */
function classesOf(type: ts.Type, hierarchy: Hierarchy): Entity[] {
  const entities = membersOf(type, hierarchy).map((member) => hierarchy.entityOfType(member));
  return entities.every((each): each is Entity => !!each?.isClass) ? entities : [];
}

/** Parsed data that goes where plain data may go is sorted out on its way. */
function isTakenForInstance(node: ts.Expression, hierarchy: Hierarchy): boolean {
  const expected = hierarchy.checker.getContextualType(node);
  const element = expected?.getNumberIndexType() ?? expected;
  return !element || classesOf(element, hierarchy).length > 0;
}
