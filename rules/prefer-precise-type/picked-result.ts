import ts from "../../src/compiler/typescript.cjs";
import { type Cast, castsIn } from "../../src/semantics/casts/cast.js";
import { mayBeSubtype, narrows, sourceTypeOf } from "../../src/semantics/casts/downcast.js";
import { isSettledByArguments } from "../../src/semantics/casts/type-parameters.js";
import { mayGive } from "../../src/semantics/flow/origins.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { variantsOf } from "../../src/semantics/hierarchy/variants.js";
import { isFunctionWithBody } from "../../src/syntax/expressions.js";
import { findAll } from "../../src/syntax/tree.js";

/** A function that casts its result to a type parameter which no argument determines. */
export interface PickedResult {
  readonly owner: ts.FunctionLikeDeclaration;
  readonly parameter: ts.TypeParameterDeclaration;
  /** What the result is before the cast. */
  readonly source: ts.Type;
  readonly casts: readonly Cast[];
}

export function pickedResultsIn(file: ts.SourceFile, hierarchy: Hierarchy): PickedResult[] {
  const results = new Map<ts.Node, PickedResult>();
  for (const cast of castsIn(file, hierarchy)) {
    const { target, operand } = cast;
    const { parameter } = target;
    const owner = parameter?.parent;
    if (!owner || !isFunctionWithBody(owner) || !isPickedByCaller(parameter, owner, cast)) continue;
    const source = mayBeSubtype(target, false) ? sourceTypeOf(cast, hierarchy) : undefined;
    if (!source || !narrows(target, source, hierarchy)) continue;
    const variants = variantsOf(source, hierarchy);
    if (!variants.some((variant) => mayGive(operand, target.level, variant, hierarchy))) continue;
    const casts = [...(results.get(owner)?.casts ?? []), cast];
    results.set(owner, { owner, parameter, source, casts });
  }
  return [...results.values()];
}

function isPickedByCaller(
  parameter: ts.TypeParameterDeclaration,
  { type, body }: ts.FunctionLikeDeclaration,
  cast: Cast,
): boolean {
  const { name } = parameter;
  const mentions = (nodes: readonly ts.Node[]): boolean =>
    findAll(nodes, ts.isIdentifier).some((node) => node !== name && node.text === name.text);
  const isReturned = type
    ? mentions([type])
    : cast.node === body || ts.isReturnStatement(cast.node.parent);
  return isReturned && !isSettledByArguments(parameter);
}
