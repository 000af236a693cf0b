import ts from "../../src/compiler/typescript.cjs";
import { type Cast, castsIn } from "../../src/semantics/casts/cast.js";
import { mayBeSubtype, narrows } from "../../src/semantics/casts/downcast.js";
import { isOpaque, isPartOfTest } from "../../src/semantics/casts/idioms.js";
import { castTargetOf, covers } from "../../src/semantics/casts/target.js";
import { mayGive } from "../../src/semantics/flow/origins.js";
import { isPresenceChecked } from "../../src/semantics/flow/tag-heuristics.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { variantsOf } from "../../src/semantics/hierarchy/variants.js";
import { equalityOf, nullishOf } from "../../src/syntax/conditions.js";
import { isAssignment, unwrap, withWrappers } from "../../src/syntax/expressions.js";
import { type Holder, holderOf, inputsOf, mentionsOfDeclaration } from "./holders.js";

/** A declaration that every use casts to one subtype. */
export interface ImpreciseDeclaration {
  readonly holder: Holder;
  readonly declared: ts.TypeNode;
  readonly precise: Entity;
  readonly casts: readonly [Cast, ...Cast[]];
  /** All that is stored in it, if that can be seen. */
  readonly inputs: readonly ts.Expression[] | undefined;
}

export function impreciseDeclarationsIn(
  file: ts.SourceFile,
  hierarchy: Hierarchy,
): ImpreciseDeclaration[] {
  const castsByHolder = new Map<Holder, [Cast, ...Cast[]]>();
  for (const cast of castsIn(file, hierarchy)) {
    const holder = mayBeSubtype(cast.target, false) && holderOf(unwrap(cast.operand), hierarchy);
    if (!holder) continue;
    if (!castsByHolder.get(holder)?.push(cast)) castsByHolder.set(holder, [cast]);
  }
  return [...castsByHolder].flatMap(([holder, casts]) => read(holder, casts, hierarchy) ?? []);
}

function read(
  holder: Holder,
  casts: [Cast, ...Cast[]],
  hierarchy: Hierarchy,
): ImpreciseDeclaration | undefined {
  const [first] = casts;
  const { alternatives, level, parameter } = first.target;
  const precise = alternatives.length === 1 && !parameter ? alternatives[0]?.entity : undefined;
  const declared = holder.type;
  const broad = declared && castTargetOf(declared, hierarchy);
  if (!precise || !declared || broad?.level !== level || broad.parameter) return undefined;
  const isAlike = ({ target }: Cast): boolean =>
    target.level === level &&
    target.alternatives.every(({ entity }) => entity === precise) &&
    !target.parameter;
  if (!casts.every(isAlike) || casts.some((cast) => isPartOfTest(cast, hierarchy)))
    return undefined;

  const operands = new Set(casts.map(({ operand }) => unwrap(operand)));
  const others = mentionsOfDeclaration(holder, hierarchy).filter(
    (mention) => !operands.has(mention),
  );
  const stored = others.flatMap((mention) => storedBy(mention) ?? []);
  if (!others.every((mention) => storedBy(mention) ?? isPresenceTest(mention))) return undefined;

  const whole = hierarchy.checker.getTypeAtLocation(holder.name);
  const type = level === "value" ? whole : whole.getNonNullableType().getNumberIndexType();
  if (!type || !narrows(first.target, type, hierarchy)) return undefined;
  if (broad.alternatives.some(({ entity }) => entity && isOpaque(entity, hierarchy)))
    return undefined;

  const given = inputsOf(holder, hierarchy);
  const inputs = [...stored, ...(given ?? [])];
  // A value that is known to be something else makes the casts wrong, and not the declaration.
  const isOther = (input: ts.Expression): boolean => {
    const variants = variantsOf(hierarchy.checker.getTypeAtLocation(input), hierarchy);
    const owned = variants.filter(({ entity }) => entity?.isOwned);
    const isPossible = owned.some(
      (variant) =>
        covers(first.target, variant, hierarchy) && mayGive(input, level, variant, hierarchy),
    );
    return owned.length > 0 && !isPossible;
  };
  return inputs.some(isOther)
    ? undefined
    : { holder, declared, precise, casts, inputs: given && inputs };
}

/** The right side, if the mention is the left side of `=` or `??=`. */
function storedBy(mention: ts.Expression): ts.Expression | undefined {
  const { parent } = mention;
  return isAssignment(parent) && parent.left === mention ? parent.right : undefined;
}

/** `if (store)` and `store === undefined`, which work the same on any type. */
function isPresenceTest(mention: ts.Expression): boolean {
  const { parent } = withWrappers(mention);
  if (!ts.isBinaryExpression(parent))
    return !ts.isOptionalChain(parent) && isPresenceChecked(mention);
  return equalityOf(parent)
    ? [parent.left, parent.right].some(nullishOf)
    : parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken &&
        isPresenceChecked(mention);
}
