import type ts from "typescript";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { ownMembersOf } from "../../semantics/hierarchy/members.js";
import { textOnOneLine } from "../../semantics/hierarchy/type-names.js";
import { refuse } from "../refusal.js";
import {
  differenceOf,
  instanceOwnerOf,
  mentionsIn,
  portsOf,
  type WideMention,
} from "./annotations.js";
import { Flows } from "./flows.js";
import { type NarrowingSite, sitesAmong } from "./sites.js";

/** Which annotations get the type parameter, and what each class gives for it. */
export interface ParameterPlan {
  readonly seed: NarrowingSite;
  /** The topmost classes and interfaces that get it. */
  readonly bases: readonly [Entity, ...Entity[]];
  /** Those and all below them. */
  readonly family: readonly Entity[];
  readonly mentions: ReadonlySet<WideMention>;
  /** The sites that it makes needless or right. */
  readonly sites: readonly NarrowingSite[];
  /** For a class that is held to a narrower type, by its own code or a parent's, the site that says which. */
  readonly bounds: ReadonlyMap<Entity, NarrowingSite>;
  /** The classes that pass it on, since one below them narrows it further. */
  readonly generic: ReadonlySet<Entity>;
}

/**
 * The plans to try. The last takes only the annotations that the seed's value flows through. One before
 * it also takes the others that a subclass narrows to the same type, such as those of two abstract methods.
 */
export function plansFor(
  seed: NarrowingSite,
  hierarchy: Hierarchy,
): [() => ParameterPlan, ...(() => ParameterPlan)[]] {
  const { wide, owner } = seed;
  const above = [...hierarchy.ancestorsOf(owner)].filter(
    ({ isOwned, declaration }) => isOwned && mentionsIn(declaration, wide, hierarchy).length > 0,
  );
  const flows = new Flows(familyBelow(above, hierarchy), wide, hierarchy);
  const bases = basesOf(flows.closureOf(seed.mentions), hierarchy);
  const family = familyBelow(bases, hierarchy);
  const names = bases.flatMap(({ declaration }) =>
    [...ownMembersOf(declaration).values()]
      .filter((member) => mentionsIn(portsOf(member).output, wide, hierarchy).length > 0)
      .map(({ name }) => name),
  );
  const others = sitesAmong(family, names, wide, hierarchy).filter(
    ({ node }) => node !== seed.node,
  );

  const gather = (isExtended: boolean): NarrowingSite[] => {
    const joined = [seed];
    const selected = flows.closureOf(seed.mentions);
    const joins = (site: NarrowingSite): boolean => {
      const closure = [...flows.closureOf(site.mentions)];
      if (closure.some((each) => selected.has(each))) return true;
      return (
        isExtended &&
        closure.every((each) => !flows.fixed.has(each)) &&
        basesOf(closure, hierarchy).every((base) => bases.includes(base)) &&
        joined.some((other) => other.owner === site.owner && other.narrow === site.narrow)
      );
    };
    for (let size = 0; size < joined.length;) {
      size = joined.length;
      for (const site of others.filter((each) => !joined.includes(each) && joins(each))) {
        joined.push(site);
        for (const mention of flows.closureOf(site.mentions)) selected.add(mention);
      }
    }
    return joined;
  };
  const [extended, least] = [gather(true), gather(false)];
  const planned = (sites: NarrowingSite[]) => (): ParameterPlan =>
    planOf(seed, sites, flows, hierarchy);
  return extended.length > least.length ? [planned(extended), planned(least)] : [planned(least)];
}

function planOf(
  seed: NarrowingSite,
  joined: readonly NarrowingSite[],
  flows: Flows,
  hierarchy: Hierarchy,
): ParameterPlan {
  const { wide, owner } = seed;
  const own = new Map<Entity, NarrowingSite>();
  for (const entity of new Set(joined.map((site) => site.owner))) {
    const sites = joined.filter((site) => site.owner === entity);
    const widest = sites.find(({ narrow }) =>
      sites.every((other) => isWithin(other.narrow, narrow, hierarchy)),
    );
    if (widest) own.set(entity, widest);
  }
  const rival = joined.find(
    (site) => site.owner === owner && !isWithin(site.narrow, seed.narrow, hierarchy),
  );
  if (rival) {
    const reason = `\`${owner.name}\` takes the value for both \`${textOnOneLine(seed.argument)}\` and \`${textOnOneLine(rival.argument)}\``;
    refuse("no-type-argument", reason, rival.node);
  }
  const sites = joined.filter((site) => own.get(site.owner)?.narrow === site.narrow);
  const mentions = flows.closureOf(sites.flatMap((site) => site.mentions));
  const [first, ...rest] = basesOf(mentions, hierarchy);
  if (!first || [first, ...rest].includes(owner))
    return refuse("no-type-argument", "no base gives the value its type", seed.node);
  const bases = [first, ...rest] as const;
  const family = familyBelow(bases, hierarchy);
  if (bases.includes(hierarchy.entityOfType(wide) ?? owner))
    refuse(
      "no-type-argument",
      `the type parameter of \`${first.name}\` cannot default to \`${first.name}\` itself`,
      seed.node,
    );
  for (const base of bases) own.delete(base);

  const bounds = boundsOf(family, own, hierarchy);
  const generic = new Set(
    family.filter(
      (entity) =>
        bases.includes(entity) ||
        hierarchy
          .descendantsOf(entity)
          .some((each) => bounds.get(each)?.narrow !== bounds.get(entity)?.narrow),
    ),
  );
  for (const mention of mentions) {
    const [holder, value] = [instanceOwnerOf(mention, hierarchy), flows.fixed.get(mention)];
    if (holder && value && generic.has(holder)) {
      const reason = `\`${holder.name}\` puts \`${textOnOneLine(value)}\` there, which no subclass chooses`;
      refuse("no-type-argument", reason, value);
    }
  }
  addResults(mentions, bases, flows, wide, hierarchy);
  return {
    seed,
    bases,
    family,
    mentions,
    bounds,
    generic,
    sites: sites.filter((site) => own.has(site.owner)),
  };
}

/** Adds the results of the bases that only hand on a value of the type parameter. */
function addResults(
  mentions: Set<WideMention>,
  bases: readonly Entity[],
  flows: Flows,
  wide: ts.Type,
  hierarchy: Hierarchy,
): void {
  const results = bases
    .flatMap(({ declaration }) => [...ownMembersOf(declaration).values()])
    .filter(({ declarations }) => declarations.length === 1)
    .map(portsOf)
    .flatMap(({ output, isField }) => (isField ? [] : mentionsIn(output, wide, hierarchy)))
    .filter((mention) => !flows.fixed.has(mention) && flows.sourcesOf(mention).size > 0);
  for (let size = 0; size < mentions.size;) {
    size = mentions.size;
    for (const result of results)
      if ([...flows.sourcesOf(result)].every((each) => mentions.has(each))) mentions.add(result);
  }
}

function boundsOf(
  family: readonly Entity[],
  own: ReadonlyMap<Entity, NarrowingSite>,
  hierarchy: Hierarchy,
): Map<Entity, NarrowingSite> {
  const bounds = new Map<Entity, NarrowingSite>();
  for (const entity of family) {
    const [nearest, ...farther] = [...hierarchy.ancestorsOf(entity)].flatMap(
      (each) => own.get(each) ?? [],
    );
    if (!nearest) continue;
    const rival = farther.find(({ narrow }) => !isWithin(nearest.narrow, narrow, hierarchy));
    if (rival) {
      const reason = `\`${nearest.owner.name}\` takes the value for a \`${textOnOneLine(nearest.argument)}\`, and \`${rival.owner.name}\` for a \`${textOnOneLine(rival.argument)}\``;
      refuse("no-type-argument", reason, nearest.node);
    }
    bounds.set(entity, nearest);
  }
  return bounds;
}

function isWithin(inner: ts.Type, outer: ts.Type, hierarchy: Hierarchy): boolean {
  return inner === outer || differenceOf(outer, inner, hierarchy)?.wide === outer;
}

function familyBelow(entities: readonly Entity[], hierarchy: Hierarchy): Entity[] {
  return [...new Set(entities.flatMap((entity) => hierarchy.descendantsOf(entity)))];
}

/** The topmost of the classes and interfaces that hold the annotations. */
function basesOf(mentions: Iterable<WideMention>, hierarchy: Hierarchy): Entity[] {
  const holders = [
    ...new Set([...mentions].flatMap((each) => instanceOwnerOf(each, hierarchy) ?? [])),
  ];
  return holders.filter((holder) =>
    holders.every((other) => other === holder || !hierarchy.isSubtypeOf(holder, other)),
  );
}
