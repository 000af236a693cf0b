import ts from "../../compiler/typescript.cjs";
import { codeOf, type Substitute } from "../../edits/code.js";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import { type Entity, isEntityDeclaration } from "../../semantics/hierarchy/entity.js";
import { isWritable, type Member } from "../../semantics/hierarchy/members.js";
import { ownerOf, qualifiedNameOf, symbolOf } from "../../semantics/overrides/overrides.js";
import { signaturesOf } from "../../semantics/overrides/parameters.js";
import { parametersOf } from "../../syntax/functions.js";
import { isReference } from "../../syntax/references.js";
import { annotationOf, isOptionalMember } from "../../syntax/type-nodes.js";
import { angled, argumentsGivenTo, typeParametersOf } from "../analysis/generics.js";
import { refuse } from "../refusal.js";
import type { ChangeDraft } from "../writing/change-draft.js";
import type { Scope } from "../writing/scope.js";
import { annotationText, inferredText, unionText } from "../writing/type-text.js";

/** The type that one class gives a parameter, a result or a field. */
interface Typed {
  readonly type: ts.Type;
  readonly annotation: ts.TypeNode | undefined;
  readonly declaration: ts.Node;
}

type RootScope = Scope<ChangeDraft>;

/** A member without its modifiers, such that each class's own fulfils it and accepts all that it allows. */
export function commonSignatureOf(
  members: readonly [Member, ...Member[]],
  root: Entity,
  scope: RootScope,
): string {
  const { hierarchy } = scope.draft;
  const [first] = members;
  for (const entity of members.flatMap((each) => ownerOf(each, hierarchy) ?? [])) {
    for (const [index, given] of argumentsGivenTo(root, entity, hierarchy).entries()) {
      const own = given && ts.isTypeParameterDeclaration(given) && hierarchy.symbolAt(given.name);
      const shared = typeParametersOf(root)[index];
      if (own && shared) scope.typeArguments.set(own, shared.name.text);
    }
  }
  const all = members.flatMap(({ declarations }) => declarations);
  const isOptional = all.some(isOptionalMember);
  const name = first.declarations[0].name.getText() + (isOptional ? "?" : "");
  const code = all.some((each) => ts.isMethodDeclaration(each) || ts.isMethodSignature(each))
    ? name + methodCode(members, scope)
    : fieldCode(name, members, scope);
  const free = [...scope.freeTypeParameters].find(({ declarations }) =>
    declarations?.some(({ parent }) => isEntityDeclaration(parent)),
  );
  if (free) {
    const reason = `\`${first.name}\` mentions the type parameter \`${free.name}\`, which \`${root.name}\` lacks`;
    refuse("out-of-scope", reason, free.declarations?.[0] ?? root.declaration);
  }
  return code;
}

function fieldCode(name: string, members: readonly Member[], scope: RootScope): string {
  const { checker } = scope.draft.hierarchy;
  const fields = members.map(({ declarations }): Typed => {
    const declaration = declarations.find((each) => !ts.isSetAccessor(each)) ?? declarations[0];
    const annotation = annotationOf(declaration);
    const type = checker.getTypeAtLocation(declaration);
    return {
      declaration,
      annotation,
      type: annotation ? type : checker.getBaseTypeOfLiteralType(type),
    };
  });
  const isShared = members.every(isWritable) && areAlike(fields, scope);
  return `${isShared ? "" : "readonly "}${name}: ${widestOf(fields, scope)}`;
}

function methodCode(members: readonly Member[], scope: RootScope): string {
  const { hierarchy } = scope.draft;
  const { checker } = hierarchy;
  const signatures = members.map((member) => {
    const symbol = symbolOf(member, hierarchy);
    const [signature, overload] = symbol ? signaturesOf(symbol, checker) : [];
    const declaration = signature?.getDeclaration();
    if (signature && declaration && !overload) return { signature, declaration };
    const reason = `\`${qualifiedNameOf(member, hierarchy)}\` ${overload ? "is overloaded" : "is no method"}`;
    return refuse("no-common-member", reason, member.declarations[0]);
  });
  const declarations = signatures.map(({ declaration }) => declaration);
  const generics = declarations.map(({ typeParameters }) => [...(typeParameters ?? [])]);
  if (new Set(generics.map((list) => list.map((each) => each.getText()).join())).size > 1)
    disagree("type parameters", declarations, scope);

  const lists = declarations.map(parametersOf);
  const length = Math.max(...lists.map((list) => list.length));
  const parameters = Array.from({ length }, (_, position) =>
    parameterCodeAt(position, lists, scope),
  );
  const results = signatures.map(({ signature, declaration }) => ({
    declaration,
    annotation: declaration.type,
    type: signature.getReturnType(),
  }));
  const head = angled((generics[0] ?? []).map((each) => scope.copy(each)));
  return `${head}(${parameters.join(", ")}): ${widestOf(results, scope)}`;
}

function parameterCodeAt(
  position: number,
  lists: readonly (readonly ts.ParameterDeclaration[])[],
  scope: RootScope,
): string {
  const { checker } = scope.draft.hierarchy;
  const given = lists.flatMap((list) => list[position] ?? []);
  const isRest = given.some(({ dotDotDotToken }) => dotDotDotToken);
  if (isRest && !given.every(({ dotDotDotToken }) => dotDotDotToken))
    disagree("parameters", given, scope);
  const isOptional = !isRest && given.every((each) => checker.isOptionalParameter(each));
  const types = given.map((declaration): Typed => {
    const annotation = declaration.type;
    const type = checker.getTypeAtLocation(annotation ?? declaration);
    return { declaration, annotation, type };
  });
  // The compiler compares the parameters of methods both ways, so only this keeps a wrong one out.
  const narrowest = areAlike(types, scope)
    ? types[0]
    : preferTyped(types).find(({ type }) =>
        types.every((other) => isAssignable(checker, type, other.type)),
      );
  if (!narrowest) return disagree("parameters", given, scope);
  const names = given.flatMap(({ name }) => (ts.isIdentifier(name) ? name.text : []));
  const [spelled = `argument${position + 1}`] = names.toSorted(
    (a, b) => Number(a.startsWith("_")) - Number(b.startsWith("_")),
  );
  const name = names.length > 0 || position > 0 ? spelled : "options";
  const isTaken = lists.some((list) =>
    list.some((each, index) => index !== position && each.name.getText() === name),
  );
  if (isTaken) scope.draft.needsTypeCheck("two parameters may get one name", narrowest.declaration);
  return `${isRest ? "..." : ""}${name}${isOptional ? "?" : ""}: ${spell(narrowest, scope)}`;
}

/** The one of the types that covers the others, or else their classes' base, or else their union. */
function widestOf(all: readonly Typed[], scope: RootScope): string {
  const { draft } = scope;
  const { hierarchy } = draft;
  const [first] = all;
  if (!first) return "void";
  if (areAlike(all, scope)) return spell(all.find((each) => each.annotation) ?? first, scope);
  const entities = all.map(({ type }) => hierarchy.entityOfType(type));
  const base = entities.every((each) => !!each) ? hierarchy.commonAncestorOf(entities) : undefined;
  if (base && typeParametersOf(base).length === 0) return scope.entity(base, "type");
  const widest = preferTyped(all).find(({ type }) =>
    all.every((other) => isAssignable(hierarchy.checker, other.type, type)),
  );
  if (widest) return spell(widest, scope);
  draft.discourage("the classes give the member unrelated types", first.declaration);
  const types = all.map(({ type }) => type);
  return unionText(types, first.declaration)(scope);
}

/** Whether they are one type, or are written alike in terms of type parameters. Otherwise the compiler must judge. */
function areAlike(all: readonly Typed[], scope: RootScope): boolean {
  const { draft, typeArguments } = scope;
  if (new Set(all.map(({ type }) => type)).size === 1) return true;
  draft.needsTypeCheck("the classes give the member different types", draft.anchor);
  const renamed: Substitute = (node) => {
    const symbol = isReference(node) ? draft.hierarchy.symbolAt(node) : undefined;
    return symbol && typeArguments.get(symbol);
  };
  const texts = all.map(({ annotation }) => annotation && codeOf(annotation, renamed));
  return new Set(texts).size === 1 && texts[0] !== undefined;
}

/** `any` fits everywhere, and says least. */
function preferTyped(all: readonly Typed[]): Typed[] {
  const isAny = ({ type }: Typed): number => type.flags & ts.TypeFlags.Any;
  return all.toSorted((a, b) => isAny(a) - isAny(b));
}

function spell({ annotation, type, declaration }: Typed, scope: RootScope): string {
  return (annotation ? annotationText(annotation) : inferredText(type, declaration))(scope);
}

function disagree(what: string, places: readonly ts.Node[], { draft }: RootScope): never {
  const reason = `the classes' members differ in their ${what}`;
  return refuse("no-common-member", reason, places.at(-1) ?? draft.anchor);
}
