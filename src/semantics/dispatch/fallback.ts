import ts from "../../compiler/typescript.cjs";
import { jumpsIn, jumpTargetOf, leaves, type NeverReturns } from "../../syntax/completion.js";
import { nullishOf } from "../../syntax/conditions.js";
import { isSimpleAssignment, pathOf, unwrap } from "../../syntax/expressions.js";
import { neverReturnsIn } from "../hierarchy/never.js";
import { statementsAfter } from "./chains.js";
import type { Body, Dispatch } from "./dispatch.js";

/** What happens to a value that takes no branch, where that is no handling. */
export type FailingFallback = "nothing" | "throw";

/** Undefined where a working fallback takes such a value, written as one or not. */
export function failingFallbackOf(dispatch: Dispatch): FailingFallback | undefined {
  const { branches, fallback, hierarchy } = dispatch;
  const neverReturns = neverReturnsIn(hierarchy);
  // A chain that only rejects values means to let the others pass.
  if (branches.every(({ body }) => throws(body, neverReturns))) return undefined;
  if (fallback && fallback.nodes.length > 0)
    return throws(fallback, neverReturns) ? "throw" : undefined;
  if (fallback?.holder && isExplained(fallback.holder)) return undefined;

  const start = dispatch.nodes[0];
  const last = dispatch.nodes.at(-1) ?? start;
  const someLeave = branches.some(({ body }) =>
    jumpsIn(body.nodes).some(
      (jump) => jumpTargetOf(jump) !== start && !isWithin(jumpTargetOf(jump), body),
    ),
  );
  const next = someLeave && ts.isStatement(last) ? continuationOf(last) : undefined;
  if (next) return throws(next, neverReturns) ? "throw" : undefined;
  return overridesDefault(dispatch) ? undefined : "nothing";
}

function isWithin(target: ts.Node | undefined, { nodes }: Body): boolean {
  return !!ts.findAncestor(target, (node) => (nodes as readonly ts.Node[]).includes(node));
}

function throws({ nodes }: Body, neverReturns: NeverReturns): boolean {
  const fails = (value: ts.Expression | undefined): boolean => {
    const inner = value && unwrap(value);
    if (!inner || !ts.isCallExpression(inner)) return false;
    return pathOf(inner.expression) === "Promise.reject" || neverReturns(inner);
  };
  if (!nodes.every(ts.isStatement))
    return nodes.every((node) => ts.isExpression(node) && fails(node));
  return (
    leaves(nodes, neverReturns) &&
    jumpsIn(nodes).every((jump) => ts.isReturnStatement(jump) && fails(jump.expression))
  );
}

/** An empty `else` or `default` with a comment in it says that doing nothing is meant. */
function isExplained(holder: ts.Node): boolean {
  const { text } = holder.getSourceFile();
  return /\/[/*]/.test(holder.getText()) || !!ts.getTrailingCommentRanges(text, holder.end);
}

/** The statements that run next in the same function or turn of a loop. */
function continuationOf(statement: ts.Statement): Body | undefined {
  for (let node: ts.Node = statement; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isFunctionLike(node) || (node !== statement && ts.isIterationStatement(node, false))) {
      return undefined;
    }
    const next = ts.isStatement(node) || ts.isBlock(node) ? statementsAfter(node) : undefined;
    const [first] = next?.nodes ?? [];
    if (first && !(ts.isBreakStatement(first) && !first.label)) return next;
  }
  return undefined;
}

/** `let label = "other"` before branches that each set `label`: the initial value is the fallback. */
function overridesDefault({ branches, hierarchy }: Dispatch): boolean {
  const targets = branches.map(({ body }) =>
    body.nodes.flatMap((node) => {
      const write = ts.isExpressionStatement(node) && node.expression;
      const isPlain = write && isSimpleAssignment(write);
      return isPlain ? write.left : [];
    }),
  );
  return (targets[0] ?? []).some((target) => {
    const variable = hierarchy.symbolAt(target)?.valueDeclaration;
    if (!variable || !targets.every((all) => all.some((each) => pathOf(each) === pathOf(target)))) {
      return false;
    }
    if (!ts.isVariableDeclaration(variable))
      return ts.isParameter(variable) && ts.isIdentifier(target);
    return !!variable.initializer && !nullishOf(variable.initializer);
  });
}
