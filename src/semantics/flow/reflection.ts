import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { pathOf, unwrap } from "../../syntax/expressions.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { methodCallOf } from "./collections.js";

/** The object and the key of `key in x`, `Object.hasOwn(x, key)`, `x.hasOwnProperty(key)` and their like. */
export function operandsOfKeyTest(test: ts.Expression): readonly ts.Expression[] {
  if (ts.isBinaryExpression(test)) {
    return test.operatorToken.kind === ts.SyntaxKind.InKeyword ? [test.right, test.left] : [];
  }
  if (!ts.isCallExpression(test)) return [];
  const call = methodCallOf(test);
  if (call?.name === "hasOwnProperty") return [call.receiver, ...test.arguments];
  const isStatic = /^(?:Object\.hasOwn|Reflect\.has|.*\bhasOwnProperty\.call)$/.test(
    pathOf(test.expression) ?? "",
  );
  return isStatic ? test.arguments : [];
}

/** The `x` of `Object.getPrototypeOf(x)`, where that is switched on or compared. */
export function prototypeOwnersIn(test: ts.Expression): ts.Expression[] {
  const sides = ts.isBinaryExpression(test) ? [test.left, test.right] : [test];
  return sides.flatMap((side) => {
    const call = methodCallOf(unwrap(side));
    return (call?.name === "getPrototypeOf" ? call.argument : undefined) ?? [];
  });
}

/** Whether the project gives values another class, other than `this` in a constructor. */
export const swapsPrototypes = cached(({ ownedFiles }: Hierarchy): boolean =>
  ownedFiles.some(swapsPrototypesIn),
);

const swapsPrototypesIn = cached(({ text }: ts.SourceFile): boolean =>
  /\bsetPrototypeOf\(\s*(?!this\b|\s)[^,]+,\s*[\w.]+\.prototype|\.__proto__\s*=[^=]/.test(text),
);
