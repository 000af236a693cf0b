import ts from "../../compiler/typescript.cjs";
import { hasModifier, isAction, linksOf } from "../../syntax/expressions.js";
import { walk } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";

/** Whether loading the module may do more than define things, so that it matters when it loads. */
export function hasLoadEffects(file: ts.SourceFile, hierarchy: Hierarchy): boolean {
  let found = false;
  walk(file, (node) => {
    found ||= ts.isDecorator(node) || (isAction(node) && !isBuiltInFactory(node, hierarchy));
    if (ts.isFunctionLike(node) || ts.isPropertyDeclaration(node)) {
      found ||= ts.canHaveDecorators(node) && !!ts.getDecorators(node);
      return ts.isPropertyDeclaration(node) && hasModifier(node, ts.ModifierFlags.Static);
    }
    return !found && !ts.isPartOfTypeNode(node);
  });
  return found;
}

/** `new Map()`, `Symbol()` or `Object.freeze(…)` whose result is kept. */
function isBuiltInFactory(node: ts.Node, hierarchy: Hierarchy): boolean {
  if (!ts.isCallOrNewExpression(node) || ts.isExpressionStatement(node.parent)) return false;
  const [start] = linksOf(node.expression);
  if (!start || !ts.isIdentifier(start) || !BUILT_INS.test(start.text)) return false;
  return !hierarchy.symbolAt(start)?.declarations?.some((each) => hierarchy.isOwned(each));
}

const BUILT_INS =
  /^(?:(?:Weak)?(?:Map|Set)|\w*Array|Object|Symbol|RegExp|Math|String|Number|BigInt)$/;
