import type ts from "typescript";
import { cached, remember } from "../../src/core/cached.js";
import { MIN_SHARED_CAUSE } from "../../src/core/evidence.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { type Member, ownMembersOf } from "../../src/semantics/hierarchy/members.js";
import { overridesOf } from "../../src/semantics/overrides/uses.js";
import { evidenceOfNarrowing } from "./evidence.js";
import { type Narrowing, narrowingOf } from "./narrowing.js";

/** Overrides that go wrong for one reason, the first of which stands for all. */
export interface SharedCause {
  /** The overrides of one member in several classes, or several members of one class. */
  readonly among: "overrides" | "members";
  readonly members: readonly Member[];
}

const groups = cached((_: Hierarchy) => new Map<ts.Node, Member[]>());

export function sharedCauseOf(
  { member, base }: Narrowing,
  hierarchy: Hierarchy,
): SharedCause | undefined {
  const narrowed = (
    key: ts.Node,
    candidates: () => Iterable<Member>,
    fits: (other: Narrowing) => boolean,
  ): Member[] =>
    remember(groups(hierarchy), key, () =>
      [...candidates()].filter((other) => {
        const narrowing = narrowingOf(other, true, hierarchy);
        return !!narrowing && fits(narrowing) && !!evidenceOfNarrowing(narrowing, hierarchy);
      }),
    );
  const overrides = narrowed(
    base.declarations[0],
    () => overridesOf(base, hierarchy),
    (other) => other.base.holder === base.holder,
  );
  if (overrides.length >= MIN_SHARED_CAUSE) return { among: "overrides", members: overrides };
  const members = narrowed(
    member.holder,
    () => ownMembersOf(member.holder).values(),
    ({ kind }) => kind === "parameters",
  );
  return members.length >= MIN_SHARED_CAUSE && members.includes(member)
    ? { among: "members", members }
    : undefined;
}
