import path from "node:path/posix";
import ts from "../compiler/typescript.cjs";
import type { Outcome } from "../core/change.js";
import type { Fix } from "../core/check.js";
import { applyEdits } from "../edits/text-edit.js";
import type { Dispatch } from "../semantics/dispatch/dispatch.js";
import { dispatchesIn } from "../semantics/dispatch/read-dispatch.js";
import type { Entity } from "../semantics/hierarchy/entity.js";
import { entityDeclarationsIn, ownMembersOf } from "../semantics/hierarchy/members.js";
import { membersOf } from "../semantics/hierarchy/variants.js";
import { refactor } from "./index.js";
import type { DispatchTarget } from "./targets.js";

/**
 * How much a program must see to rewrite a dispatch. New members concern every subclass and every
 * stand-in, wherever it is; and a rewrite within one file adds them only to that file's classes.
 */
export function sightNeededFor(dispatch: Dispatch): Pick<Fix, "needs" | "changes"> {
  const file = dispatch.anchor.getSourceFile();
  const changes = entitiesOf(dispatch)
    .map(({ declaration }) => declaration)
    .filter((declaration) => declaration.getSourceFile() === file);
  return changes.length > 0 ? { needs: "workspace", changes } : {};
}

function entitiesOf({ tests, subjectType, hierarchy }: Dispatch): Entity[] {
  return [
    ...membersOf(subjectType, hierarchy).flatMap((type) => hierarchy.entitiesOfType(type)),
    ...tests.flatMap((test) => (test.kind === "tag" ? [] : test.target)),
  ].filter(({ isOwned }) => isOwned);
}

/**
 * Refuses a fix whose new member would override one that the same fix adds to a base in another file.
 * Workers fix their files unaware of each other, so the subclass waits for a run that sees the base.
 */
export function unlessBaseMayGetSameMember(
  outcome: Outcome,
  dispatch: Dispatch,
  target: DispatchTarget,
): Outcome {
  if (outcome.kind === "refusal") return outcome;
  const { hierarchy, anchor } = dispatch;
  const file = anchor.getSourceFile();
  const bases = entitiesOf(dispatch)
    .flatMap((entity) => [...hierarchy.ancestorsOf(entity)])
    .filter(({ isOwned, declaration }) => isOwned && declaration.getSourceFile() !== file);
  const added = bases.length > 0 ? membersAddedTo(file, outcome) : [];
  const homes = new Set(
    added.length > 0 ? bases.map(({ declaration }) => declaration.getSourceFile()) : [],
  );
  for (const home of homes) {
    const clash = dispatchesIn(home, hierarchy)
      .filter((other) => entitiesOf(other).some((entity) => bases.includes(entity)))
      .flatMap((other) => membersAddedTo(home, refactor(other, target, { onlyFile: true })))
      .find((name) => added.includes(name));
    if (clash === undefined) continue;
    const reason = `a fix of ${path.basename(home.fileName)} may give a base class \`${clash}\` too`;
    return { kind: "refusal", code: "other-files", reason, node: anchor };
  }
  return outcome;
}

function membersAddedTo(file: ts.SourceFile, outcome: Outcome): string[] {
  const edits = outcome.kind === "rewrite" ? outcome.change.get(file.fileName) : undefined;
  if (!edits) return [];
  const edited = ts.createSourceFile(
    file.fileName,
    applyEdits(file.text, edits),
    file.languageVersion,
    true,
  );
  const [before = [], after = []] = [file, edited].map((each) =>
    entityDeclarationsIn(each).flatMap((holder) => [...ownMembersOf(holder).keys()]),
  );
  const count = (names: readonly string[], name: string): number =>
    names.filter((each) => each === name).length;
  return [...new Set(after)].filter((name) => count(after, name) > count(before, name));
}
