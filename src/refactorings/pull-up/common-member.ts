import ts from "../../compiler/typescript.cjs";
import { listNames } from "../../core/prose.js";
import { asCode, type Code, lines } from "../../edits/code.js";
import { markAbstract } from "../../edits/declarations.js";
import { indentationOf } from "../../edits/style.js";
import { insertAt } from "../../edits/text-edit.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { isPrivate, type Member, memberDeclaredBy } from "../../semantics/hierarchy/members.js";
import { headOf } from "../../semantics/hierarchy/mentions.js";
import { leavesOf } from "../../semantics/hierarchy/variants.js";
import { isPublished } from "../../semantics/modules/published.js";
import { qualifiedNameOf } from "../../semantics/overrides/overrides.js";
import { startWithDocumentation } from "../../syntax/documentation.js";
import { hasModifier, withWrappers } from "../../syntax/expressions.js";
import { isMixinClass } from "../analysis/family.js";
import { isOnlyBase, mayBecomeAbstract } from "../analysis/form.js";
import { refuse } from "../refusal.js";
import type { ChangeDraft } from "../writing/change-draft.js";
import { accessibilityIn, delimiterIn, documentationIn, headCode } from "../writing/members.js";
import { Scope } from "../writing/scope.js";
import { commonSignatureOf } from "./signature.js";

/** The names of the members that are read from a value on the spot; undefined for any other use. */
export function membersReadFrom(value: ts.Expression): string[] | undefined {
  const { parent } = withWrappers(value);
  if (ts.isPropertyAccessExpression(parent)) return [parent.name.text];
  if (!ts.isVariableDeclaration(parent) || !ts.isObjectBindingPattern(parent.name))
    return undefined;
  const keys = parent.name.elements.map(({ propertyName, name, dotDotDotToken }) =>
    dotDotDotToken ? undefined : (propertyName ?? name),
  );
  return keys.every((key) => !!key && ts.isIdentifier(key))
    ? keys.map(({ text }) => text)
    : undefined;
}

export function lacksMember(entity: Entity, name: string, hierarchy: Hierarchy): boolean {
  return !hierarchy.instanceTypeOf(entity).getProperty(name);
}

/** A class below the root that has instances and lacks the member, if there is one. */
export function classWithout(name: string, root: Entity, hierarchy: Hierarchy): Entity | undefined {
  const lacking = leavesOf(root, hierarchy).filter((each) => lacksMember(each, name, hierarchy));
  // Whether a base is constructed takes a search of the project, so the others come first.
  return (
    lacking.find((each) => hierarchy.childrenOf(each).length === 0) ??
    lacking.find((each) => !isOnlyBase(each, hierarchy))
  );
}

/** Declares on the root the members that all its classes have, and makes abstract the bases that lack one. */
export function declareOnRoot(names: readonly string[], root: Entity, draft: ChangeDraft): void {
  const { hierarchy } = draft;
  draft.requireEditable(root.declaration);
  for (const name of names) {
    const lacking = classWithout(name, root, hierarchy);
    if (lacking) {
      const reason = `\`${lacking.name}\` has no \`${name}\``;
      refuse("no-common-member", reason, headOf(lacking));
    }
  }
  const family = hierarchy.descendantsOf(root);
  const lacking = family.filter((each) => names.some((name) => lacksMember(each, name, hierarchy)));
  for (const base of lacking.filter(({ isConcrete }) => isConcrete)) {
    if (!mayBecomeAbstract(base, hierarchy))
      refuse("wrong-form", `\`${base.name}\` cannot become abstract`, headOf(base));
    draft.edit(base.declaration, markAbstract(base.declaration));
  }
  const doubtful = lacking.find(
    (each) => isMixinClass(each) || (each.isClass && !hierarchy.inheritsFrom(each, root)),
  );
  if (doubtful) draft.needsTypeCheck(`\`${doubtful.name}\` may need it too`, headOf(doubtful));

  const scope = new Scope(draft, root.declaration);
  const declarations = names.map((name) => {
    const members = declarersOf(name, root, draft);
    for (const member of members) markOverride(member, root, draft);
    const modifiers = root.isClass ? [accessibilityIn(root), "abstract"] : [];
    const signature = commonSignatureOf(members, root, scope);
    return lines(
      documentationOf(members, root),
      headCode(...modifiers, signature) + delimiterIn(!root.isClass, scope),
    );
  });
  draft.addMembers(root, declarations.join(root.isClass ? "\n\n" : "\n"));
  flagNarrowing(names, family, draft);
}

/** The declarations of a member that the classes below the root have or inherit. */
function declarersOf(name: string, root: Entity, draft: ChangeDraft): [Member, ...Member[]] {
  const { hierarchy } = draft;
  const found = new Set<Member>();
  for (const entity of hierarchy.descendantsOf(root)) {
    const symbol = hierarchy.instanceTypeOf(entity).getProperty(name);
    const [declaration] = symbol?.declarations ?? [];
    const member = declaration && memberDeclaredBy(declaration);
    if (symbol && !member)
      refuse(
        "no-common-member",
        `no class declares the \`${name}\` of \`${entity.name}\``,
        headOf(entity),
      );
    if (!member) continue;
    if (isPrivate(member) || hasModifier(declaration, ts.ModifierFlags.Protected))
      refuse(
        "private-member",
        `\`${qualifiedNameOf(member, hierarchy)}\` is not public`,
        declaration,
      );
    found.add(member);
  }
  const [first, ...rest] = found;
  return first
    ? [first, ...rest]
    : refuse("no-common-member", `no class has \`${name}\``, draft.anchor);
}

/** `noImplicitOverride` asks it of an abstract member that repeats another. */
function markOverride({ declarations }: Member, root: Entity, draft: ChangeDraft): void {
  if (!root.isClass || !draft.hierarchy.program.getCompilerOptions().noImplicitOverride) return;
  for (const declaration of declarations) {
    const keyword = (ts.canHaveModifiers(declaration) ? ts.getModifiers(declaration) : [])?.find(
      ({ kind }) => kind === ts.SyntaxKind.AbstractKeyword,
    );
    if (!keyword || hasModifier(declaration, ts.ModifierFlags.Override)) continue;
    draft.needsTypeCheck("a class declares it abstract already", declaration);
    draft.edit(declaration, insertAt(keyword.end, " override"));
  }
}

/** The comment that all the classes give the member, if they agree and the root documents its own. */
function documentationOf(members: readonly Member[], root: Entity): Code | undefined {
  const comments = members.map(({ declarations: [first] }) => {
    const file = first.getSourceFile();
    const text = file.text.slice(startWithDocumentation(first), first.getStart()).trim();
    return asCode(text, indentationOf(first), file);
  });
  return new Set(comments).size === 1 && documentationIn(root, "") ? comments[0] : undefined;
}

/** A test by shape tells the root from a class no more once the root has what set the class apart. */
function flagNarrowing(
  names: readonly string[],
  family: readonly Entity[],
  draft: ChangeDraft,
): void {
  const { hierarchy } = draft;
  const [root, ...below] = family;
  const isTwin = (entity: Entity): boolean =>
    hierarchy
      .instanceTypeOf(entity)
      .getProperties()
      .every(({ name }) => names.includes(name) || !root || !lacksMember(root, name, hierarchy));
  const probes = names.flatMap((name) => [`"${name}" in `, `'${name}' in `]);
  const isProbed = hierarchy.ownedFiles.some(({ text }) => probes.some((it) => text.includes(it)));
  if (isProbed || below.some(isTwin))
    draft.needsTypeCheck("a type guard may narrow differently", draft.anchor);
}

/** "Declare `balance` on `Account`, and drop the test". */
export function describePullUp(names: readonly string[], root: Entity, dropped: string): string {
  return `Declare ${listNames(names)} on \`${root.name}\`, and drop ${dropped}`;
}

export function weighPublishedRoot(root: Entity, draft: ChangeDraft): void {
  if (isPublished(root, draft.hierarchy))
    draft.discourage(`it would add a required member to the published \`${root.name}\``);
}
