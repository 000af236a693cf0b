import ts from "../../compiler/typescript.cjs";
import { castNodesIn, followsTestForTarget, placeOfCast } from "../../semantics/casts/cast.js";
import { castTargetOf } from "../../semantics/casts/target.js";
import { type Entity, isEntityDeclaration } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { isWritable, type Member, ownMembersOf } from "../../semantics/hierarchy/members.js";
import { overriddenBy, ownerOf } from "../../semantics/overrides/overrides.js";
import { linksOf, unwrap } from "../../syntax/expressions.js";
import { isReference } from "../../syntax/references.js";
import { findAll, functionOrFileOf, within } from "../../syntax/tree.js";
import {
  type Difference,
  differenceOf,
  instanceOwnerOf,
  memberAround,
  mentionsIn,
  portsOf,
  type WideMention,
} from "./annotations.js";
import { Trace } from "./trace.js";

/** A cast, or an override's annotation, by which a subclass takes its base's value for a narrower type. */
export interface NarrowingSite extends Difference {
  readonly node: ts.AssertionExpression | ts.TypeNode;
  /** The subclass. */
  readonly owner: Entity;
  /** Where the site spells the narrow type. */
  readonly argument: ts.TypeNode;
  /** The annotations that give the value its wide type. */
  readonly mentions: readonly WideMention[];
}

export function siteOfCast(
  node: ts.AssertionExpression,
  hierarchy: Hierarchy,
): NarrowingSite | undefined {
  const { checker } = hierarchy;
  const place = placeOfCast(node);
  const { operand } = place;
  const difference = differenceOf(
    checker.getTypeAtLocation(operand),
    checker.getTypeFromTypeNode(node.type),
    hierarchy,
  );
  if (!difference) return undefined;
  const trace = new Trace(difference.wide, hierarchy).follow(operand);
  const [owner, another] = trace.owners;
  const mentions = [...trace.mentions];
  if (!owner?.isOwned || another || trace.fixed) return undefined;
  if (!mentions.some((mention) => isInherited(mention, owner, hierarchy))) return undefined;
  // Behind a test, a cast says nothing of the other values.
  const target = castTargetOf(node.type, hierarchy);
  if (target && followsTestForTarget({ ...place, target }, hierarchy)) return undefined;
  return siteAt(node, node.type, { ...difference, owner, mentions }, hierarchy);
}

/** Whether a base wrote the annotation, or it belongs to a parameter that repeats a base's. */
function isInherited(mention: WideMention, owner: Entity, hierarchy: Hierarchy): boolean {
  if (instanceOwnerOf(mention, hierarchy) !== owner) return true;
  const parameter = ts.findAncestor(mention, ts.isParameter);
  const member = parameter && memberAround(parameter);
  return !!member && overriddenBy(member, hierarchy).length > 0;
}

/** The parameters, or the field, that an override declares narrower than a base does. */
export function sitesOfOverride(member: Member, hierarchy: Hierarchy): NarrowingSite[] {
  const { checker } = hierarchy;
  const owner = ownerOf(member, hierarchy);
  if (!owner || member.declarations.filter(ts.isMethodDeclaration).length > 1) return [];
  const { inputs, isField: holdsValue } = portsOf(member);
  const [first] = member.declarations;
  // A field that refines an interface's, or a constant one with a value of its own, misleads nobody.
  const misleads = (base: Member): boolean =>
    !holdsValue ||
    (owner.isClass &&
      (isWritable(base) || !(ts.isPropertyDeclaration(first) && first.initializer)));
  return overriddenBy(member, hierarchy)
    .filter(misleads)
    .flatMap((base) =>
      portsOf(base).inputs.flatMap((offered, position) => {
        const taken = inputs[position];
        if (!offered || !taken) return [];
        const [source, target] = [
          checker.getTypeFromTypeNode(offered),
          checker.getTypeFromTypeNode(taken),
        ];
        const difference = differenceOf(source, target, hierarchy);
        const mentions = difference ? mentionsIn(offered, difference.wide, hierarchy) : [];
        if (!difference || mentions.length === 0 || !isEntityDeclaration(base.holder)) return [];
        return siteAt(taken, taken, { ...difference, owner, mentions }, hierarchy) ?? [];
      }),
    );
}

function siteAt(
  node: NarrowingSite["node"],
  annotation: ts.TypeNode,
  facts: Omit<NarrowingSite, "node" | "argument">,
  hierarchy: Hierarchy,
): NarrowingSite | undefined {
  const { checker } = hierarchy;
  const argument = findAll([annotation], ts.isTypeNode).findLast(
    (each) => checker.getTypeFromTypeNode(each) === facts.narrow && !ts.isIdentifier(each),
  );
  // The class's heading can name its own type parameters, and no method's.
  const isNameable = (name: ts.Identifier): boolean => {
    const parameter = hierarchy.symbolAt(name)?.declarations?.find(ts.isTypeParameterDeclaration);
    return !parameter || parameter.parent === facts.owner.declaration;
  };
  const isFit =
    !!argument &&
    findAll([argument], (each) => each.kind === ts.SyntaxKind.ThisType).length === 0 &&
    findAll([argument], isReference).every(isNameable) &&
    facts.mentions.every((mention) => hierarchy.isOwned(mention));
  return isFit ? { ...facts, node, argument } : undefined;
}

/** The sites in some classes, and the casts elsewhere of what their instances give. */
export function sitesAmong(
  family: readonly Entity[],
  memberNames: readonly string[],
  wide: ts.Type,
  hierarchy: Hierarchy,
): NarrowingSite[] {
  const holders = family.map(({ declaration }) => declaration);
  const users = memberNames.flatMap((name) => hierarchy.findNames(name)).map(functionOrFileOf);
  const casts = new Set(
    [...new Set([...holders, ...users])].flatMap((scope) =>
      within(castNodesIn(scope.getSourceFile()), scope),
    ),
  );
  // The result of a generic call can take minutes to infer, so only a call of the bases' members is typed.
  const mayComeFromBase = (node: ts.AssertionExpression): boolean => {
    const value = unwrap(placeOfCast(node).operand);
    return (
      !ts.isCallExpression(value) ||
      linksOf(value).some(
        (link) => ts.isPropertyAccessExpression(link) && memberNames.includes(link.name.text),
      )
    );
  };
  return [
    ...holders
      .flatMap((each) => [...ownMembersOf(each).values()])
      .flatMap((each) => sitesOfOverride(each, hierarchy)),
    ...[...casts].filter(mayComeFromBase).flatMap((node) => siteOfCast(node, hierarchy) ?? []),
  ].filter((site) => site.wide === wide && family.includes(site.owner));
}
