import ts from "../../compiler/typescript.cjs";
import { type Code, lines } from "../../edits/code.js";
import { startsLine } from "../../edits/style.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import {
  entityDeclarationsIn,
  isAbstract,
  ownMembersOf,
} from "../../semantics/hierarchy/members.js";
import { memberSeenBy } from "../../semantics/overrides/overrides.js";
import { startWithDocumentation } from "../../syntax/documentation.js";
import { hasModifier } from "../../syntax/expressions.js";
import { familyOf } from "../analysis/family.js";
import type { ChangeDraft } from "./change-draft.js";
import type { Draft } from "./draft.js";
import type { Scope } from "./scope.js";

/** `public`, where the class spells it on most of its members. One with none follows its file. */
export function accessibilityIn({ declaration, isClass }: Entity): "public" | undefined {
  const isVisible = (member: ts.ClassElement): boolean =>
    !!member.name &&
    !ts.isPrivateIdentifier(member.name) &&
    !hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier);
  const visibleIn = (holders: readonly ts.Node[]): ts.ClassElement[] =>
    holders.filter(ts.isClassLike).flatMap(({ members }) => members.filter(isVisible));
  const own = visibleIn([declaration]);
  const all = visibleIn(entityDeclarationsIn(declaration.getSourceFile()));
  const [models = []] = [
    own.filter(ts.isMethodDeclaration),
    all.filter(ts.isMethodDeclaration),
    own,
    all,
  ].filter(({ length }) => length > 0);
  const explicit = models.filter((member) => hasModifier(member, ts.ModifierFlags.Public));
  return isClass && explicit.length * 2 > models.length ? "public" : undefined;
}

/**
 * `override`, unless the hierarchy shows that its authors leave it out.
 * @param replacesCode Whether the parent's member has a body. The compiler never asks for it otherwise.
 */
export function overrideIn(
  { dispatch, hierarchy }: Draft,
  replacesCode: boolean,
): "override" | undefined {
  if (replacesCode && hierarchy.program.getCompilerOptions().noImplicitOverride) return "override";
  const models = familyOf(dispatch).members.flatMap(({ entity, parent }) =>
    [...ownMembersOf(entity.declaration).values()].filter(({ name }) => {
      const above = parent && memberSeenBy(parent.entity, name, hierarchy);
      return !!above && isAbstract(above) !== replacesCode;
    }),
  );
  const isSpelled = models.some(({ declarations }) =>
    hasModifier(declarations[0], ts.ModifierFlags.Override),
  );
  return isSpelled || (replacesCode && models.length === 0) ? "override" : undefined;
}

/** A member's modifiers and name. */
export function headCode(...words: readonly (string | false | undefined)[]): Code {
  return words.filter(Boolean).join(" ");
}

/** A documentation comment, where the class has one on nearly all its methods. */
export function documentationIn({ declaration }: Entity, text: string): Code | undefined {
  const methods = (declaration.members as readonly ts.Node[]).filter(
    (member) => ts.isMethodDeclaration(member) || ts.isMethodSignature(member),
  );
  const documented = methods.filter((method) => startWithDocumentation(method) < method.getStart());
  if (documented.length === 0 || documented.length < methods.length * 0.8) return undefined;
  const isFolded = documented.every((each) =>
    each
      .getSourceFile()
      .text.slice(startWithDocumentation(each), each.getStart())
      .trim()
      .includes("\n"),
  );
  return isFolded ? lines("/**", ` * ${text}`, " */") : `/** ${text} */`;
}

/** What ends a member with no body. In an interface that is what the nearest interfaces have, often a comma. */
export function delimiterIn(
  isInterface: boolean,
  { at, style, draft }: Scope<ChangeDraft>,
): string {
  if (!isInterface) return style.end;
  for (const file of [at.getSourceFile(), draft.file, ...draft.hierarchy.ownedFiles]) {
    const model = entityDeclarationsIn(file)
      .filter(ts.isInterfaceDeclaration)
      .flatMap(({ members }) => members.filter(startsLine))[0];
    if (model) return /[,;]$/.exec(model.getText())?.[0] ?? "";
  }
  return style.end;
}
