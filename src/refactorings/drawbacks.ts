import type { Change } from "../core/change.js";
import { counted } from "../core/prose.js";
import type { Entity } from "../semantics/hierarchy/entity.js";
import { isPublished } from "../semantics/modules/published.js";
import { familyOf } from "./analysis/family.js";
import { formOf } from "./analysis/form.js";
import { endOf } from "./analysis/routes.js";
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

/**
 * Discourages new members in other files, where they do not make the compiler catch a new subclass.
 * A method is exempt: it brings the behaviour to where the next class is written.
 */
export function weighGain(draft: Draft, classes: readonly Entity[]): void {
  const { kind, reason } = formOf(draft);
  if (
    kind !== "closed" &&
    classes.some(({ declaration }) => declaration.getSourceFile() !== draft.file)
  )
    draft.discourage(`a new subclass would compile all the same, as ${reason}`);
}

/** Discourages moving a comment whose meaning for a coverage tool depends on the lines around it. */
export function weighComments(draft: Draft): void {
  const [first] = draft.dispatch.nodes;
  const text = draft.file.text.slice(first.pos, endOf(draft.dispatch));
  if (/\b(?:istanbul|[cv]8) ignore (?:else|if|next \d|start|stop)/.test(text))
    draft.discourage("a comment for the coverage tool would no longer fit");
}
