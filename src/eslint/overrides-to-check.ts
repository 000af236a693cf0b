import { derivedMembersIn, type Member } from "../semantics/hierarchy/members.js";
import { ownerOf } from "../semantics/overrides/overrides.js";
import type { LintedFile } from "./linted-file.js";
import { type AllowOption, isAllowed } from "./scope-options.js";

/** The members of the file that may be overrides, less ambient ones and those that `allow` covers. */
export function overridesToCheck(
  { source, hierarchy }: LintedFile,
  options: AllowOption,
): Member[] {
  return derivedMembersIn(source).filter((member) => {
    const owner = options.allow?.length ? ownerOf(member, hierarchy) : undefined;
    return hierarchy.isOwned(member.holder) && !(owner && isAllowed(owner, options, hierarchy));
  });
}
