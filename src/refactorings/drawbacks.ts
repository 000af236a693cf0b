import type { Change } from "../core/change.js";
import { counted } from "../core/prose.js";
import { LINE_END } from "../edits/style.js";
import type { Entity } from "../semantics/hierarchy/entity.js";
import { isPublished } from "../semantics/modules/published.js";
import { familyOf } from "./analysis/family.js";
import { formOf } from "./analysis/form.js";
import { endOf } from "./analysis/routes.js";
import { needsItsPlace } from "./rank.js";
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
 * Discourages a visitor, tag or union that adds to the classes and leaves the branches where they are, unless
 * it is a small change to one file. Branches that can take no other form are worth it if it closes the dispatch.
 */
export function weighPlumbing(draft: Draft, classes: readonly Entity[], what: string): void {
  const { dispatch, file } = draft;
  const { kind, reason } = formOf(draft);
  const { start, end } = spanOf(dispatch);
  const isSmall =
    classes.every(({ declaration }) => declaration.getSourceFile() === file) &&
    file.text.slice(start, end).split(LINE_END).length <= SHORT_DISPATCH;
  if (isSmall) return;
  if (kind !== "closed")
    draft.discourage(`a new subclass would compile all the same, as ${reason}`);
  else if (!needsItsPlace(dispatch)) draft.discourage(`${what} would add more than it takes away`);
}

/** Discourages moving a comment whose meaning for a coverage tool depends on the lines around it. */
export function weighComments(draft: Draft): void {
  const [first] = draft.dispatch.nodes;
  const text = draft.file.text.slice(first.pos, endOf(draft.dispatch));
  if (/\b(?:istanbul|[cv]8) ignore (?:else|if|next \d|start|stop)/.test(text))
    draft.discourage("a comment for the coverage tool would no longer fit");
}
