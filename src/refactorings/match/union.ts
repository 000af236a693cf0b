import ts from "../../compiler/typescript.cjs";
import { indent } from "../../edits/code.js";
import { upperFirst } from "../../edits/names.js";
import { quoted } from "../../edits/style.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { membersOf, type Variant } from "../../semantics/hierarchy/variants.js";
import { isReference } from "../../syntax/references.js";
import { contains, findAll } from "../../syntax/tree.js";
import { angled, isClosed, subjectArgumentsOf, typeParametersOf } from "../analysis/generics.js";
import { rewriteSubjectOf } from "../analysis/subject.js";
import { refuse } from "../refusal.js";
import type { Draft } from "../writing/draft.js";
import { parameterCode, rootParametersFor, sharesArguments } from "../writing/generic-scopes.js";
import {
  NewType,
  packageImportOf,
  purposeOf,
  statementOf,
  withoutPrefix,
} from "../writing/new-type.js";
import type { Scope } from "../writing/scope.js";
import { inferredText } from "../writing/type-text.js";
import type { Case, Discriminant } from "./cases.js";
import { requireTagInRoot } from "./closing.js";

/** The statement beside which the union goes: the root's, unless the root's file is out of reach. */
function placeOfUnion(
  root: Entity | undefined,
  draft: Draft,
): { statement: ts.Statement; owner: Entity | undefined } {
  const { dispatch, hierarchy, file } = draft;
  const block = root && statementOf(root).parent;
  const isInSight = !!block && (ts.isSourceFile(block) || contains(block, dispatch.anchor));
  if (
    root &&
    isInSight &&
    draft.canEdit(root.declaration) &&
    !packageImportOf(root, file, hierarchy)
  ) {
    return { statement: statementOf(root), owner: root };
  }
  const statement = file.statements.find(({ end }) => end >= dispatch.anchor.end);
  return { statement: statement ?? (dispatch.nodes[0] as ts.Statement), owner: undefined };
}

/** A variant that stands for itself in the union, with the value that it has. */
interface UnionMember {
  readonly variant: Variant;
  readonly tagged: Case;
}

function unionMembersOf({ cases }: Discriminant, { hierarchy }: Draft): UnionMember[] {
  const covers = (outer: Variant, inner: Variant): boolean =>
    outer !== inner &&
    !!outer.entity &&
    !!inner.entity &&
    hierarchy.isSubtypeOf(inner.entity, outer.entity);
  const members = cases.flatMap((tagged) =>
    tagged.variants
      .filter((variant) => !tagged.variants.some((other) => covers(other, variant)))
      .map((variant) => ({ variant, tagged })),
  );
  return [...new Map(members.map((member) => [member.variant, member])).values()];
}

/** The union of the variants as the dispatch's place spells it. It is declared unless the project has it. */
export function unionTypeAt(
  scope: Scope,
  root: Entity | undefined,
  discriminant: Discriminant,
): string {
  const { draft } = scope;
  const { dispatch, hierarchy } = draft;
  const members = unionMembersOf(discriminant, draft);
  const isShared = !!root && sharesArguments(root, dispatch);
  const sharedBy = ({ entity }: Variant): (ts.TypeParameterDeclaration | undefined)[] =>
    entity && isShared ? rootParametersFor(entity, root, hierarchy) : [];
  const used = members
    .filter(({ variant: { entity, type } }) => entity && type === hierarchy.instanceTypeOf(entity))
    .flatMap(({ variant }) => sharedBy(variant));
  const parameters = isShared && used.some(Boolean) ? typeParametersOf(root) : [];
  const given = root && parameters.length > 0 ? subjectArgumentsOf(root, dispatch) : [];
  const typeArguments = angled(given.map((type) => inferredText(type, dispatch.anchor)(scope)));

  const existing = existingUnionOf(members, parameters.length, discriminant, draft);
  const own = angled(parameters.map(({ name }) => name.text));
  if (existing) {
    requireTagInRoot(discriminant, root, (at) => at.name(existing, "type") + own, draft);
    return scope.name(existing, "type") + typeArguments;
  }

  const { statement, owner } = placeOfUnion(root, draft);
  const noun =
    root?.name ??
    declaredNameOf(dispatch) ??
    upperFirst(rewriteSubjectOf(dispatch).name ?? "variant");
  const union = new NewType(
    draft,
    statement,
    [`Any${withoutPrefix(noun)}`, `${withoutPrefix(noun)}For${purposeOf(dispatch)}`],
    owner,
  );
  const texts = members.map(({ variant, tagged }) => {
    const type = variantCode(variant, sharedBy(variant), union.scope);
    return discriminant.isLiteralOn(variant)
      ? type
      : `(${type} & { ${discriminant.name}: ${valueCode(tagged, union.scope, "type")} })`;
  });
  const restated = members.filter(({ variant }) => !discriminant.isLiteralOn(variant));
  if (restated.length * 2 > members.length)
    draft.discourage(
      `the union would have to restate each \`${discriminant.name}\`, as the classes do not declare literals`,
    );
  const name = union.nameIn(scope);
  requireTagInRoot(discriminant, root, owner && ((at) => union.nameIn(at) + own), draft);
  const head = `type ${union.name}${angled(parameters.map((each) => parameterCode(each, union.scope)))} =`;
  const line = `${head} ${texts.join(" | ")}`;
  const folded = `${head}\n${indent(texts.map((text) => `| ${text}`).join("\n"))}`;
  union.declare(
    (line.length <= 72 ? line : folded) + union.scope.style.end,
    `The kinds of \`${noun}\`, told apart by \`${discriminant.name}\`.`,
  );
  return name + typeArguments;
}

function variantCode(
  { entity, type }: Variant,
  shared: readonly (ts.TypeParameterDeclaration | undefined)[],
  scope: Scope,
): string {
  const { hierarchy, dispatch, concessions } = scope.draft;
  if (!entity || type !== hierarchy.instanceTypeOf(entity))
    return inferredText(type, dispatch.anchor)(scope);
  const typeArguments = typeParametersOf(entity).map(({ constraint }, index) => {
    if (concessions.loosened.has(entity)) return "any";
    if (shared[index]) return shared[index].name.text;
    if (!constraint) return "unknown";
    if (isClosed(constraint, hierarchy)) return scope.copy(constraint);
    scope.draft.needsTypeCheck(`no one type argument covers every \`${entity.name}\``, constraint);
    return "never";
  });
  return scope.entity(entity, "type") + angled(typeArguments);
}

/** A tag's value as a `case` label or as a type: as the tests write it, as an enum's member, or as a literal. */
export function valueCode({ value, type }: Case, scope: Scope, use: "value" | "type"): string {
  const { dispatch, hierarchy } = scope.draft;
  const written = dispatch.tests.flatMap((test) =>
    test.kind === "tag" && test.value === value ? (test.valueNode ?? []) : [],
  )[0];
  const member = (type ?? (written && hierarchy.checker.getTypeAtLocation(written)))?.getSymbol()
    ?.valueDeclaration;
  if (
    written &&
    use === "value" &&
    !findAll([written], isReference).some((name) => isDeclaredInside(name, scope))
  )
    return scope.copy(written);
  if (typeof value === "object") {
    const { holder } = value;
    if (!(holder.flags & ts.SymbolFlags.Variable)) {
      refuse("undecidable-test", `the symbol \`${holder.name}\` is no constant`, dispatch.anchor);
    }
    return (use === "type" ? "typeof " : "") + scope.name(holder, use);
  }
  // The type of an enum's only member is the enum itself.
  const entry = member && ts.isEnumDeclaration(member) ? member.members[0] : member;
  const owner =
    entry &&
    ts.isEnumMember(entry) &&
    ts.isIdentifier(entry.name) &&
    hierarchy.symbolAt(entry.parent.name);
  if (owner) return `${scope.name(owner, use)}.${entry.name.text}`;
  return typeof value === "string" ? quoted(value, scope.style) : String(value);
}

/** A label that is a name from inside a type guard means nothing at the dispatch. */
function isDeclaredInside(name: ts.Identifier, { draft }: Scope): boolean {
  const declaration = draft.hierarchy.symbolAt(name)?.valueDeclaration;
  return draft.dispatch.tests.some(
    ({ via }) => via && declaration && ts.findAncestor(declaration, (node) => node === via),
  );
}

/** An alias for just these variants, such as an earlier rewrite declared. */
function existingUnionOf(
  members: readonly UnionMember[],
  arity: number,
  discriminant: Discriminant,
  draft: Draft,
): ts.Symbol | undefined {
  const { hierarchy, concessions, options } = draft;
  const wanted = new Map(
    members.map(({ variant }) => [variant.entity, discriminant.isLiteralOn(variant)]),
  );
  const name = members[0]?.variant.entity?.name;
  if (name === undefined || wanted.has(undefined) || concessions.loosened.size > 0)
    return undefined;
  const aliases = hierarchy
    .findNames(name)
    .flatMap((mention) => ts.findAncestor(mention, ts.isTypeAliasDeclaration) ?? []);
  return aliases
    .filter(
      (alias) =>
        (alias.typeParameters?.length ?? 0) === arity &&
        (options.name ?? alias.name.text) === alias.name.text,
    )
    .filter(
      (alias) => ts.isSourceFile(alias.parent) && (alias.parent === draft.file || alias.modifiers),
    )
    .flatMap((alias) => hierarchy.symbolAt(alias.name) ?? [])
    .find((symbol) => {
      const types = membersOf(hierarchy.checker.getDeclaredTypeOfSymbol(symbol), hierarchy);
      const fits = (type: ts.Type): boolean =>
        wanted.get(hierarchy.entityOfType(type)) === !type.isIntersection() &&
        !!type.getProperty(discriminant.name);
      return types.length === wanted.size && types.every(fits);
    });
}

/** The name of the subject's type, where that is a library's interface or an alias. */
function declaredNameOf({ subjectType, hierarchy }: Dispatch): string | undefined {
  return subjectType.aliasSymbol?.name ?? hierarchy.entityOfType(subjectType)?.name;
}
