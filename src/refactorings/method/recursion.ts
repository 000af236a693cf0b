import ts from "../../compiler/typescript.cjs";
import { isConst, mayHaveEffects, unwrap } from "../../syntax/expressions.js";
import { nameOfFunction } from "../../syntax/functions.js";
import { enclosingFunction, findAll } from "../../syntax/tree.js";
import { positionOf } from "../analysis/callers.js";
import { isWholeFunction } from "../extraction/awaits.js";
import type { Extraction } from "../extraction/plan.js";

/** A call of the enclosing function from its own branches, which can be a call of the new method instead. */
export interface Recursion {
  readonly receiver: ts.Expression;
  /** The argument for each other parameter of the enclosing function. */
  readonly given: ReadonlyMap<ts.Node, ts.Expression>;
}

/** The calls that can skip the enclosing function, because after the rewrite it does nothing but call the method. */
export function recursionsIn({
  draft,
  parts,
  foreignValues,
  awaits,
  results,
}: Extraction): Map<ts.CallExpression, Recursion> {
  const { dispatch, hierarchy } = draft;
  const found = new Map<ts.CallExpression, Recursion>();
  const enclosing = enclosingFunction(dispatch.anchor);
  const name = enclosing && nameOfFunction(enclosing);
  const subject = hierarchy.symbolAt(dispatch.subject)?.valueDeclaration;
  if (!name || foreignValues || !isWholeFunction(dispatch) || !subject || !ts.isParameter(subject))
    return found;
  const isFixed =
    ts.isFunctionDeclaration(enclosing) ||
    (ts.isVariableDeclaration(enclosing.parent) && isConst(enclosing.parent));
  const isAsync = !!enclosing.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  const symbol = hierarchy.symbolAt(name);
  const isPlain = enclosing.parameters.every(
    (each) => ts.isIdentifier(each.name) && !each.dotDotDotToken,
  );
  if (!isFixed || !isPlain || subject.parent !== enclosing || symbol?.declarations?.length !== 1)
    return found;
  // A method that hands back assigned variables returns something else than the enclosing function does.
  if (results.length > 0 || enclosing.asteriskToken || (isAsync && awaits.kind !== "whole"))
    return found;

  for (const call of findAll(parts.nodes, ts.isCallExpression)) {
    if (!ts.isIdentifier(call.expression) || hierarchy.symbolAt(call.expression) !== symbol)
      continue;
    const receiver = call.arguments[positionOf(subject)];
    const others = call.arguments.filter((argument) => argument !== receiver);
    const isComplete =
      call.arguments.length === enclosing.parameters.length &&
      !call.arguments.some(ts.isSpreadElement);
    // The other arguments may be dropped, or evaluated after the receiver where they came before it.
    if (!receiver || !isComplete || call.typeArguments || others.some(mayHaveEffects)) continue;
    if (others.some(({ pos }) => pos < receiver.pos) && mayHaveEffects(unwrap(receiver))) continue;
    const given = new Map(
      enclosing.parameters.flatMap((parameter, index) => {
        const argument = call.arguments[index];
        return argument ? [[parameter, argument] as const] : [];
      }),
    );
    found.set(call, { receiver, given });
  }
  return found;
}
