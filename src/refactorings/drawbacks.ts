import type { Change } from "../core/change.js";
import { counted } from "../core/prose.js";
import { LINE_END } from "../edits/style.js";
import { routeOf } from "../semantics/dispatch/coverage.js";
import type { Dispatch } from "../semantics/dispatch/dispatch.js";
import { failingFallbackOf } from "../semantics/dispatch/fallback.js";
import { DEFAULT_MIN_VARIANTS } from "../semantics/dispatch/open-dispatch.js";
import { sitesOf } from "../semantics/dispatch/repetition.js";
import type { Entity } from "../semantics/hierarchy/entity.js";
import { variantsOf } from "../semantics/hierarchy/variants.js";
import { isPublished } from "../semantics/modules/published.js";
import { familyOf } from "./analysis/family.js";
import { formOf } from "./analysis/form.js";
import { endOf } from "./analysis/routes.js";
import { spanOf } from "./writing/bodies.js";
import type { Draft } from "./writing/draft.js";

/** What a class's new member takes: its head, its end, a blank line, and perhaps an import. */
const LINES_PER_BRANCH = 7;
const SPARE_LINES = 12;
const SPARE_FILES = 2;

/** Discourages what would stop a class outside the project from compiling. */
export function weighPublishedInterface(draft: Draft): void {
  const root = familyOf(draft.dispatch).roots.find(
    (each) => !each.isClass && isPublished(each, draft.hierarchy),
  );
  if (root)
    draft.discourage(`it would add a required member to the published interface \`${root.name}\``);
}

/** Discourages a change that is much larger than the dispatch. */
export function weighSize(change: Change, draft: Draft): void {
  const { dispatch, hierarchy } = draft;
  const count = Math.max(dispatch.branches.length, dispatch.tests.length);
  const breaksIn = (text: string): number => text.split("\n").length - 1;
  let added = 0;
  for (const [name, edits] of change) {
    const old = hierarchy.program.getSourceFile(name)?.text ?? "";
    for (const { start, end, text } of edits)
      added += breaksIn(text) - breaksIn(old.slice(start, end));
  }
  const size = `for ${counted(dispatch.branches.length, "branch", "branches")}`;
  if (change.size > count + SPARE_FILES)
    draft.discourage(`it would change ${change.size} files ${size}`);
  if (added > count * LINES_PER_BRANCH + SPARE_LINES)
    draft.discourage(`it would add ${added} lines ${size}`);
}

/** Up to this many lines, a dispatch is reshaped in its own file for next to nothing. */
const SHORT_DISPATCH = 12;

/**
 * Discourages a new visitor or tag that does not make the compiler catch a new subclass, unless it is a small
 * change to one file. A method is exempt: it brings the behaviour to where the next class is written.
 */
export function weighGain(draft: Draft, classes: readonly Entity[]): void {
  const { kind, reason } = formOf(draft);
  const { start, end } = spanOf(draft.dispatch);
  const isLong = draft.file.text.slice(start, end).split(LINE_END).length > SHORT_DISPATCH;
  if (kind !== "closed" && (isElsewhere(classes, draft) || (isLong && kind === "default")))
    draft.discourage(`a new subclass would compile all the same, as ${reason}`);
}

/** From this many complete dispatches on, a visitor or tag that all can share pays for a member in each class's file. */
const MIN_USERS = 3;

/** Discourages a new visitor or tag, across files, that hardly anything else would use. */
export function weighUse(draft: Draft, classes: readonly Entity[], what: string): void {
  const { root, hierarchy } = draft.dispatch;
  if (draft.drawback !== undefined || !isElsewhere(classes, draft)) return;
  const sites = root ? [...sitesOf(root, hierarchy).values()] : [];
  const isComplete = (site: Dispatch): boolean =>
    !!failingFallbackOf(site) &&
    variantsOf(site.subjectType, hierarchy).every((each) => routeOf(site, each).length > 0) &&
    site.branches.length >= DEFAULT_MIN_VARIANTS;
  if (sites.filter(isComplete).length < MIN_USERS)
    draft.discourage(`it would add ${what} to other files for too few dispatches`);
}

function isElsewhere(classes: readonly Entity[], { file }: Draft): boolean {
  return classes.some(({ declaration }) => declaration.getSourceFile() !== file);
}

/** Discourages moving a comment whose meaning for a coverage tool depends on the lines around it. */
export function weighComments(draft: Draft): void {
  const [first] = draft.dispatch.nodes;
  const text = draft.file.text.slice(first.pos, endOf(draft.dispatch));
  if (/\b(?:istanbul|[cv]8) ignore (?:else|if|next \d|start|stop)/.test(text))
    draft.discourage("a comment for the coverage tool would no longer fit");
}
