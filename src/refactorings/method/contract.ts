import ts from "../../compiler/typescript.cjs";
import { type Code, lines } from "../../edits/code.js";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { failureOf } from "../../semantics/overrides/failure.js";
import { statementsOf } from "../../syntax/completion.js";
import { startWithDocumentation } from "../../syntax/documentation.js";
import { enclosingFunction } from "../../syntax/tree.js";
import { type FamilyMember, familyOf } from "../analysis/family.js";
import { formOf, membersToWrite } from "../analysis/form.js";
import { reportedGapIn } from "../analysis/gaps.js";
import { isWholeFunction } from "../extraction/awaits.js";
import { refuse } from "../refusal.js";
import { bodiesOn } from "../writing/copies.js";
import type { Draft } from "../writing/draft.js";
import { documentationIn } from "../writing/members.js";

/**
 * The documentation of the method where it is first declared, if it needs any. The rules read it:
 * `@throws` permits an override to throw, and `@abstract` marks a default that is no handling.
 */
export function contractOf({ entity, route }: FamilyMember, draft: Draft): Code | undefined {
  const { dispatch, hierarchy } = draft;
  const { kind, failure } = formOf(draft);
  if (hierarchy.childrenOf(entity).length === 0) return undefined;
  const isDefault = route?.length === 0;
  if (isDefault && failure === "throw") return "/** @throws Unless a subclass overrides it. */";
  const bodies = membersToWrite(draft).flatMap((each) =>
    each.route ? bodiesOn(each.route, dispatch) : [],
  );
  const mayThrow = bodies.some((body) => failsSomewhere(body, hierarchy));
  const tags = [
    isDefault &&
      failure &&
      (kind === "open" || reportedGapIn(dispatch)) &&
      "@abstract Does nothing until a subclass overrides it.",
    mayThrow && "@throws Where a subclass cannot do it.",
  ].filter((tag) => typeof tag === "string");
  if (tags.length < 2) return tags[0] && `/** ${tags[0]} */`;
  return lines("/**", ...tags.map((tag) => ` * ${tag}`), " */");
}

/** Whether the body fails outright, or behind a test at its top level. */
function failsSomewhere({ nodes }: Body, hierarchy: Hierarchy): boolean {
  return nodes
    .flatMap((node): readonly ts.Node[] =>
      ts.isIfStatement(node) ? statementsOf(node.thenStatement) : [node],
    )
    .some((node) => ts.isStatement(node) && !!failureOf(node, hierarchy));
}

/** A class that got the failing fallback as a method of its own would look finished, to the rules too. */
export function requireVisibleGap(
  implementers: readonly FamilyMember[],
  { dispatch, hierarchy }: Draft,
): void {
  const leaf = implementers.find(
    ({ entity, route }) => route?.length === 0 && hierarchy.childrenOf(entity).length === 0,
  );
  if (leaf && reportedGapIn(dispatch))
    refuse(
      "hides-gap",
      `it would hide that no branch handles \`${leaf.entity.name}\``,
      leaf.entity.declaration,
    );
}

/** The contract, or else what the class's habit of documenting its methods calls for. */
export function documentationOfMethod(
  member: FamilyMember,
  name: string,
  draft: Draft,
): Code | undefined {
  const { dispatch } = draft;
  const { entity, parent } = member;
  const [root] = familyOf(dispatch).roots;
  const contract = parent ? undefined : contractOf(member, draft);
  const own = summaryOfEnclosingFunction(dispatch);
  const isAtRoot = !!own && !!documentationIn(root, own);
  const summary = entity !== root && isAtRoot ? `See \`${root.name}.${name}\`.` : own;
  return contract ?? (summary && documentationIn(entity, summary));
}

/** The first sentence of the documentation of the function that the dispatch is. */
function summaryOfEnclosingFunction(dispatch: Dispatch): string | undefined {
  const enclosing = enclosingFunction(dispatch.anchor);
  if (!enclosing || !isWholeFunction(dispatch)) return undefined;
  const comment = enclosing
    .getSourceFile()
    .text.slice(startWithDocumentation(enclosing), enclosing.getStart());
  const text = comment
    .replaceAll(/\/\*\*|\*\/|^\s*\*/gm, "")
    .replaceAll(/\s+/g, " ")
    .trim();
  return /^[^@]+?(?:\.(?= |$)|(?= @)|$)/.exec(text)?.[0];
}
