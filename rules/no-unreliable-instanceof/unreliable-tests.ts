import ts from "../../src/compiler/typescript.cjs";
import { cached, remember } from "../../src/core/cached.js";
import { MIN_SHARED_CAUSE } from "../../src/core/evidence.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isTestFile } from "../../src/semantics/modules/test-files.js";
import { callOf } from "../../src/semantics/overrides/uses.js";
import { isInstanceTest } from "../../src/syntax/conditions.js";
import {
  contains,
  findByText,
  findNames,
  functionOrFileOf,
  within,
} from "../../src/syntax/tree.js";
import { duplicatedPackageOf } from "./copies.js";
import { widerGuardOf } from "./own-guards.js";
import { type PlainOrigin, plainOriginOf } from "./plain-values.js";

/** An `instanceof` that may be false for a value of the class's type, and why. */
export type UnreliableTest = { readonly node: ts.InstanceofExpression; readonly target: Entity } & (
  | { readonly kind: "plain"; readonly origin: PlainOrigin }
  | { readonly kind: "guard"; readonly guard: ts.MethodDeclaration }
  | { readonly kind: "copies"; readonly package: string }
);

export const instanceTestsIn = cached((file: ts.SourceFile) =>
  findByText(file, /\binstanceof\b/g, isInstanceTest),
);

export function readUnreliableTest(
  node: ts.InstanceofExpression,
  hierarchy: Hierarchy,
): UnreliableTest | undefined {
  const target = hierarchy.entityOfConstructor(node.right);
  if (!target?.isClass || hierarchy.hasCustomInstanceTest(target)) return undefined;
  const guard = widerGuardOf(target, hierarchy);
  if (guard) return contains(guard, node) ? undefined : { kind: "guard", node, target, guard };
  const copied = duplicatedPackageOf(target, hierarchy.program);
  if (copied) return { kind: "copies", node, target, package: copied };
  const origin = plainOriginOf(node.left, target, hierarchy);
  return origin && { kind: "plain", node, target, origin };
}

/** Not in a test, which a wrong answer fails, nor where the function asks the class's guard about the value too. */
export function canGoWrong(test: UnreliableTest, { program }: Hierarchy): boolean {
  const { node } = test;
  const file = node.getSourceFile();
  if (isTestFile(file, program)) return false;
  if (test.kind !== "guard") return true;
  const asksGuard = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) &&
    callOf(parent)?.arguments[0]?.getText() === node.left.getText();
  return !within(findNames(file, test.guard.name.getText()), functionOrFileOf(node)).some(
    asksGuard,
  );
}

const testsByCause = cached((_: Hierarchy) => new Map<ts.Node | string, ts.Node[]>());

/** The project's tests that one guard, or one package's copies, make unreliable, if they are enough for the first to stand for all. */
export function testsWithCauseOf(test: UnreliableTest, hierarchy: Hierarchy): readonly ts.Node[] {
  const causeOf = (each: UnreliableTest): ts.Node | string =>
    each.kind === "copies" ? each.package : each.kind === "guard" ? each.guard : each.node;
  const cause = causeOf(test);
  return remember(testsByCause(hierarchy), cause, () => {
    const alike = hierarchy.ownedFiles.flatMap(instanceTestsIn).filter((node) => {
      const target = hierarchy.entityOfConstructor(node.right);
      const mayShare =
        target === test.target || (test.kind === "copies" && target?.isOwned === false);
      const other = mayShare ? readUnreliableTest(node, hierarchy) : undefined;
      return !!other && causeOf(other) === cause && canGoWrong(other, hierarchy);
    });
    return alike.length >= MIN_SHARED_CAUSE ? alike : [];
  });
}
