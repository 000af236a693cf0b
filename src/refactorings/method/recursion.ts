import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { isConst, mayHaveEffects, unwrap } from "../../syntax/expressions.js";
import { nameOfFunction } from "../../syntax/functions.js";
import { enclosingFunction, findAll } from "../../syntax/tree.js";
import { positionOf } from "../analysis/callers.js";
import { familyOf } from "../analysis/family.js";
import { structuralSubtypesOf } from "../analysis/structural-subtypes.js";
import { hidesNull, unsoundSourceBehind } from "../analysis/unsound-sources.js";
import { isWholeFunction } from "../extraction/awaits.js";
import type { Extraction } from "../extraction/plan.js";
import type { Draft } from "../writing/draft.js";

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
  if (!name || !isWholeFunction(dispatch) || !subject || !ts.isParameter(subject)) return found;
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
    if (foreignValues && !needsNoGuard(receiver, draft)) continue;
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

/** Whether a call's receiver is sure to be of the family, though other callers need the guard. */
function needsNoGuard(receiver: ts.Expression, { dispatch, hierarchy, options }: Draft): boolean {
  const { roots } = familyOf(dispatch);
  const isOfFamily = (type: ts.Type): boolean => {
    const entity = hierarchy.entityOfType(type);
    return !!entity && roots.some((root) => hierarchy.isSubtypeOf(entity, root));
  };
  return (
    !options.guard &&
    !hidesNull(hierarchy) &&
    tsutils.unionConstituents(hierarchy.checker.getTypeAtLocation(receiver)).every(isOfFamily) &&
    structuralSubtypesOf(dispatch).length === 0 &&
    !unsoundSourceBehind(receiver, hierarchy) &&
    !mayBeStoredUnsoundly(receiver, hierarchy)
  );
}

/** Whether a constructor's caller may put an unsound value in a field that the receiver reads. */
function mayBeStoredUnsoundly(receiver: ts.Expression, hierarchy: Hierarchy): boolean {
  return findAll([receiver], ts.isPropertyAccessExpression).some((access) => {
    const field = hierarchy.symbolAt(access)?.valueDeclaration;
    const owner =
      field && ts.isParameter(field) && ts.isClassLike(field.parent.parent)
        ? field.parent.parent.name
        : undefined;
    return (
      !!owner &&
      hierarchy.findNames(owner.text).some(({ parent }) => {
        const argument = ts.isNewExpression(parent)
          ? parent.arguments?.[positionOf(field as ts.ParameterDeclaration)]
          : undefined;
        return !!argument && !!unsoundSourceBehind(argument, hierarchy);
      })
    );
  });
}
