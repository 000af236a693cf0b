import ts from "../../src/compiler/typescript.cjs";
import { routeOf } from "../../src/semantics/dispatch/coverage.js";
import type { Dispatch } from "../../src/semantics/dispatch/dispatch.js";
import { type FailingFallback, failingFallbackOf } from "../../src/semantics/dispatch/fallback.js";
import type { Counts } from "../../src/semantics/dispatch/named-variants.js";
import { isKeptAway, neighboursOf } from "../../src/semantics/dispatch/neighbours.js";
import { mayLeaveGap } from "../../src/semantics/dispatch/prefilters.js";
import { dispatchesIn } from "../../src/semantics/dispatch/read-dispatch.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isInstantiated } from "../../src/semantics/hierarchy/mentions.js";
import { declaredTagValues } from "../../src/semantics/hierarchy/tags.js";
import { membersOf, type Variant, variantsOf } from "../../src/semantics/hierarchy/variants.js";
import { isTestFile } from "../../src/semantics/modules/test-files.js";
import { withWrappers } from "../../src/syntax/expressions.js";
import { contains } from "../../src/syntax/tree.js";
import { isFilteredOut } from "./filters.js";

/** A dispatch that handles most variants and has nothing for the others. */
export interface Gap {
  readonly dispatch: Dispatch;
  /** What has no branch. A class stands for its subclasses. */
  readonly missing: readonly Variant[];
  /** The same, with the subclasses. */
  readonly unhandled: readonly Variant[];
  readonly effect: FailingFallback;
}

export function gapsIn(file: ts.SourceFile, hierarchy: Hierarchy, counts: Counts): Gap[] {
  return dispatchesIn(file, hierarchy, mayLeaveGap).flatMap(
    (dispatch) => gapIn(dispatch, counts) ?? [],
  );
}

function gapIn(dispatch: Dispatch, counts: Counts): Gap | undefined {
  const { subjectType, root, hierarchy } = dispatch;
  if (!root && membersOf(subjectType, hierarchy).length < 2) return undefined;
  if (isSwitchOnLiterals(dispatch)) return undefined;
  const effect = failingFallbackOf(dispatch);
  if (!effect) return undefined;

  const variants = variantsOf(subjectType, hierarchy).filter(
    ({ entity }) => !entity || counts(entity),
  );
  const handled = variants.filter((variant) => takes(dispatch, variant));
  const bases = new Set(
    handled.flatMap(({ entity }) => (entity ? [...hierarchy.lineageOf(entity)] : [])),
  );
  const unhandled = variants.filter(
    (variant) => !takes(dispatch, variant) && canOccur(variant, dispatch, bases),
  );
  if (unhandled.length === 0) return undefined;
  // Tests elsewhere in the function that take none of the handled variants are the missing branches.
  const complements = neighboursOf(dispatch).filter(
    (other) => !handled.some((each) => takes(other, each)),
  );
  const left = unhandled.filter(
    (variant) =>
      !isKeptAway(dispatch, variant) &&
      !isFilteredOut(dispatch, variant) &&
      !complements.some((other) => takes(other, variant)),
  );
  const missing = withoutSubclasses(left, dispatch, bases);
  // One test can cover many classes, so "most" must hold for the tests as well as the classes.
  const isMost = handled.length > left.length && dispatch.tests.length > missing.length;
  return missing.length > 0 && isMost ? { dispatch, missing, unhandled: left, effect } : undefined;
}

/** What typescript-eslint's `switch-exhaustiveness-check` covers. */
function isSwitchOnLiterals({ nodes: [node], tests, subjectType, hierarchy }: Dispatch): boolean {
  const [test] = tests;
  return (
    ts.isSwitchStatement(node) &&
    node.expression.kind !== ts.SyntaxKind.TrueKeyword &&
    test?.kind === "tag" &&
    membersOf(subjectType, hierarchy).every((member) =>
      declaredTagValues(member, test.tag, hierarchy.checker),
    )
  );
}

/** Not a base class that is only concrete in name, nor a class that the dispatch could not name. */
function canOccur(
  { entity, type }: Variant,
  dispatch: Dispatch,
  basesOfHandled: ReadonlySet<Entity>,
): boolean {
  const { hierarchy, subjectType, anchor } = dispatch;
  if (!entity?.isOwned || (entity !== dispatch.root && isListed(type, subjectType))) return true;
  const scope = ts.findAncestor(entity.declaration, ts.isFunctionLike);
  if (scope && !contains(scope, anchor)) return false;
  const { declaration } = entity;
  const isInTest = (node: ts.Node): boolean => isTestFile(node.getSourceFile(), hierarchy.program);
  const isElsewhere = declaration.getSourceFile() !== anchor.getSourceFile();
  if (isElsewhere && isInTest(declaration)) return false;
  if (!declaration.name && ts.isClassExpression(declaration)) {
    return ts.isVariableDeclaration(withWrappers(declaration).parent);
  }
  return !basesOfHandled.has(entity) || isInstantiated(entity, hierarchy);
}

function isListed(type: ts.Type, union: ts.Type): boolean {
  return union.isUnion() && union.types.includes(type);
}

function takes(dispatch: Dispatch, variant: Variant): boolean {
  return routeOf(dispatch, variant).length > 0;
}

function withoutSubclasses(
  variants: readonly Variant[],
  { hierarchy }: Dispatch,
  basesOfHandled: ReadonlySet<Entity>,
): Variant[] {
  const bases = new Set(variants.map(({ entity }) => entity));
  for (const base of basesOfHandled) bases.delete(base);
  return variants.filter(
    ({ entity }) =>
      !entity ||
      ![...hierarchy.lineageOf(entity)].some((base) => base !== entity && bases.has(base)),
  );
}
