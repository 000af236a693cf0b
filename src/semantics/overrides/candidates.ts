import type ts from "typescript";
import type { MessageData } from "../../core/check.js";
import { isAllowed } from "../hierarchy/allow.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { derivedMembersIn, type Member } from "../hierarchy/members.js";
import { ownerNameOf, ownerOf, qualifiedNameOf } from "./overrides.js";

/** The members of the file that may be overrides, less ambient ones and those that `allow` covers. */
export function possibleOverridesIn(
  file: ts.SourceFile,
  allow: readonly string[],
  hierarchy: Hierarchy,
): Member[] {
  return derivedMembersIn(file).filter(
    (member) =>
      hierarchy.isOwned(member.holder) &&
      !(allow.length > 0 && isAllowed(ownerOf(member, hierarchy), allow, hierarchy)),
  );
}

/** What messages call an override and its base. */
export function namesOfOverride(member: Member, base: Member, hierarchy: Hierarchy): MessageData {
  return {
    own: qualifiedNameOf(member, hierarchy),
    base: qualifiedNameOf(base, hierarchy),
    baseOwner: ownerNameOf(base, hierarchy),
  };
}
