import ts from "../../compiler/typescript.cjs";
import { isBranching } from "../../semantics/dispatch/branchings.js";
import { routeOf } from "../../semantics/dispatch/coverage.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { type FailingFallback, failingFallbackOf } from "../../semantics/dispatch/fallback.js";
import type { Counts } from "../../semantics/dispatch/named-variants.js";
import { isKeptAway, neighboursOf } from "../../semantics/dispatch/neighbours.js";
import { mayLeaveGap } from "../../semantics/dispatch/prefilters.js";
import { dispatchesIn } from "../../semantics/dispatch/read-dispatch.js";
import { collectionBehind } from "../../semantics/flow/collections.js";
import { mayGive } from "../../semantics/flow/origins.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { isInstantiated } from "../../semantics/hierarchy/mentions.js";
import { declaredTagValues } from "../../semantics/hierarchy/tags.js";
import { membersOf, type Variant, variantsOf } from "../../semantics/hierarchy/variants.js";
import { isTestFile } from "../../semantics/modules/test-files.js";
import { isSimpleAssignment, linksOf, withWrappers } from "../../syntax/expressions.js";
import { isReference } from "../../syntax/references.js";
import { contains, enclosingFunction, findAll, functionOrFileOf } from "../../syntax/tree.js";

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
      // `else if (!(shape instanceof Dot))` lets `Dot` through on purpose.
      !dispatch.tests.some((test) => test.kind !== "tag" && test.target === variant.entity) &&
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
  // An interface that extends a class describes that class's instances.
  if (!entity.isClass && [...hierarchy.ancestorsOf(entity)].some(({ isClass }) => isClass))
    return false;
  return (
    isKnownAt(entity, anchor, hierarchy) &&
    (!basesOfHandled.has(entity) || isInstantiated(entity, hierarchy))
  );
}

/** Whether code at a place could be expected to name the class: it is no other function's or test's own. */
export function isKnownAt(
  { declaration }: Entity,
  place: ts.Node,
  { program }: Hierarchy,
): boolean {
  const scope = ts.findAncestor(declaration, ts.isFunctionLike);
  if (scope && !contains(scope, place)) return false;
  const file = declaration.getSourceFile();
  if (file !== place.getSourceFile() && isTestFile(file, program)) return false;
  const isAnonymous = !declaration.name && ts.isClassExpression(declaration);
  return !isAnonymous || ts.isVariableDeclaration(withWrappers(declaration).parent);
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

/** Whether the subject is an element of a collection that cannot hold the variant. */
function isFilteredOut({ subject, hierarchy }: Dispatch, variant: Variant): boolean {
  const variable = ts.isIdentifier(subject) ? hierarchy.symbolAt(subject) : undefined;
  const collection = variable?.valueDeclaration && collectionBehind(variable.valueDeclaration);
  return (
    !!collection &&
    !mayGive(collection, "elements", variant, hierarchy) &&
    !mayGive(subject, "value", variant, hierarchy)
  );
}

/** Two branches pick what concerns them. It takes three to go through a set. */
const MIN_ENUMERATION = 3;

/**
 * Whether a value that takes no branch is lost: it ends in an error, leaves a result unset, or is all
 * that the code around it is given. Extra steps for some variants, amid work for all, lose nothing.
 */
export function losesValue({ dispatch, effect }: Gap): boolean {
  const { branches, nodes, anchor, subject, hierarchy } = dispatch;
  const endings = branches.map(({ body }) => body.nodes.at(-1));
  const setsResult = (last: ts.Node | undefined): boolean => {
    if (last && ts.isReturnStatement(last)) return !!last.expression;
    const write = last && ts.isExpressionStatement(last) ? last.expression : undefined;
    const variable =
      write && isSimpleAssignment(write)
        ? hierarchy.symbolAt(write.left)?.valueDeclaration
        : undefined;
    return !!variable && ts.isVariableDeclaration(variable) && !variable.initializer;
  };
  if (effect === "throw") return true;
  if (endings.every(setsResult) && !returnsNothing(anchor, hierarchy)) return true;
  if (branches.length < MIN_ENUMERATION) return false;

  const [first] = nodes;
  const scope =
    ts.findAncestor(anchor, (node) => ts.isIterationStatement(node, false)) ??
    functionOrFileOf(anchor);
  const isInBranch = !!ts.findAncestor(first.parent, (node) =>
    node === scope ? "quit" : isBranching(node),
  );
  const start = linksOf(subject)[0]?.getText();
  const isOtherUse = (name: ts.Identifier): boolean =>
    name.text === start && !nodes.some((node) => contains(node, name));
  return !isInBranch && !findAll([scope], isReference).some(isOtherUse);
}

function returnsNothing(place: ts.Node, { checker }: Hierarchy): boolean {
  const result = enclosingFunction(place)?.type;
  return !!result && !!(checker.getTypeFromTypeNode(result).flags & ts.TypeFlags.Void);
}

/** The gap that `recommended` reports in a dispatch, which a rewrite must leave in sight. */
export function reportedGapIn(dispatch: Dispatch): Gap | undefined {
  const gap = gapIn(dispatch, () => true);
  return gap && losesValue(gap) ? gap : undefined;
}
