import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import type { TypeTest } from "../dispatch/condition.js";
import { type KnownTest, Proof } from "../flow/proof.js";
import { soughtBy } from "../flow/sought.js";
import { subjectOf } from "../flow/subject.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { leavesOf, type Variant, variantOfEntity } from "../hierarchy/variants.js";
import { type Cast, followsTestForTarget } from "./cast.js";
import { isPartOfTest } from "./idioms.js";
import { type NamedType, variantOfNamed } from "./target.js";

/** A cast to a type that the tests before it rule out. */
export interface Conflict {
  readonly cast: Cast;
  readonly causes: readonly KnownTest[];
  /** What those tests show the value to be, if that has a name. */
  readonly tested: Entity | undefined;
}

export function readConflict(cast: Cast, hierarchy: Hierarchy): Conflict | undefined {
  const { alternatives, level, parameter } = cast.target;
  if (level !== "value" || parameter) return undefined;
  const subject = subjectOf(cast.operand, hierarchy);
  if (!subject) return undefined;
  const proof = new Proof(subject, hierarchy);
  // Behind a test for the target the cast is right, even if that test cannot succeed.
  if (!proof.isBehindTest() || followsTestForTarget(cast, hierarchy)) return undefined;

  const wanted = alternatives.flatMap((named) => instancesOf(named, hierarchy));
  const causes = proof.againstAll(wanted);
  if (causes.length === 0 || isPartOfTest(cast, hierarchy)) return undefined;
  // Where no variant is left, a cast only serves to word the error.
  if (ts.findAncestor(cast.node, ts.isThrowStatement) && isExhausted(cast, hierarchy))
    return undefined;
  // Any class may have the members of an interface, so only a tag speaks against one.
  const isNominal = alternatives.every(isClass);
  if (!isNominal && causes.some(({ test }) => test.kind !== "tag")) return undefined;

  const [cause, another] = causes;
  return {
    cast,
    causes,
    tested: cause?.holds && !another ? testedBy(cause.test, hierarchy) : undefined,
  };
}

function isExhausted({ operand }: Cast, { checker }: Hierarchy): boolean {
  return tsutils.isIntrinsicNeverType(checker.getTypeAtLocation(operand));
}

/** A built-in class is declared as an interface with a variable of the same name. */
function isClass({ entity }: NamedType): boolean {
  return !!entity && (entity.isClass || (!entity.isOwned && !!entity.symbol.valueDeclaration));
}

function instancesOf(named: NamedType, hierarchy: Hierarchy): Variant[] {
  const { entity } = named;
  const leaves = entity && isClass(named) ? leavesOf(entity, hierarchy) : [];
  const variants = leaves.map((leaf) => variantOfEntity(leaf, hierarchy));
  return entity?.isOwned && leaves.length > 0
    ? variants
    : [variantOfNamed(named, hierarchy), ...variants];
}

function testedBy(test: TypeTest, hierarchy: Hierarchy): Entity | undefined {
  if (test.kind !== "tag") return test.target;
  const passing = soughtBy(test, hierarchy).map(({ entity }) => entity);
  if (!passing.every((entity) => entity !== undefined)) return undefined;
  const common = hierarchy.commonAncestorOf(passing);
  return common && leavesOf(common, hierarchy).length === passing.length ? common : undefined;
}
