import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { functionOf, hasModifier, isPrivateMember } from "../../syntax/expressions.js";
import { findByText } from "../../syntax/tree.js";
import { type EntityDeclaration, isEntityDeclaration } from "./entity.js";

/** What can declare members: a class, an interface, or an object type behind an alias. */
export type MemberHolder = ts.ObjectTypeDeclaration;

export type MemberDeclaration = (ts.ClassElement | ts.TypeElement | ts.ParameterDeclaration) & {
  readonly name: ts.PropertyName;
};

/** An instance member as one class or interface writes it. */
export interface Member {
  /** As written, without quotes: `area`, `#count`, `[Symbol.iterator]`. */
  readonly name: string;
  readonly holder: MemberHolder;
  /** Several for overloads, and for a getter with its setter. */
  readonly declarations: readonly [MemberDeclaration, ...MemberDeclaration[]];
}

/** The instance members by name, parameter properties included. It reads syntax alone. */
export const ownMembersOf = cached((holder: MemberHolder): ReadonlyMap<string, Member> => {
  const groups = new Map<string, MemberDeclaration[]>();
  for (const declaration of declarationsIn(holder)) {
    remember(groups, textOfName(declaration.name), () => []).push(declaration);
  }
  const members = new Map<string, Member>();
  for (const [name, [first, ...rest]] of groups) {
    if (first) members.set(name, { name, holder, declarations: [first, ...rest] });
  }
  return members;
});

function declarationsIn({ members }: MemberHolder): MemberDeclaration[] {
  return [...members]
    .flatMap((element): ts.NamedDeclaration[] =>
      ts.isConstructorDeclaration(element)
        ? element.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, element))
        : [element],
    )
    .filter(isNamed)
    .filter((declaration) => !hasModifier(declaration, ts.ModifierFlags.Static));
}

function isNamed(declaration: ts.NamedDeclaration): declaration is MemberDeclaration {
  return !!declaration.name && ts.isPropertyName(declaration.name);
}

export function textOfName(name: ts.PropertyName): string {
  if (!ts.isComputedPropertyName(name)) return name.text;
  return ts.isStringLiteralLike(name.expression) ? name.expression.text : name.getText();
}

/** The member that a declaration is part of; none for a static one or an object literal's. */
export function memberDeclaredBy(declaration: ts.Declaration): Member | undefined {
  const holder = ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
  if (!isMemberHolder(holder) || !isNamed(declaration)) return undefined;
  const member = ownMembersOf(holder).get(textOfName(declaration.name));
  return member?.declarations.includes(declaration) ? member : undefined;
}

function isMemberHolder(node: ts.Node): node is MemberHolder {
  return ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node);
}

/** A body of a member, with the declaration that names it. */
export interface Implementation {
  readonly declaration: MemberDeclaration;
  readonly function: ts.FunctionLikeDeclaration;
}

/** The body of a method or arrow property, or those of a getter and a setter. */
export function implementationsOf({ declarations }: Member): Implementation[] {
  return declarations.flatMap((declaration) => {
    const found = functionOf(declaration);
    return found ? [{ declaration, function: found }] : [];
  });
}

/** The body in `member` that `implementation` takes the place of: a setter's is the setter. */
export function counterpartIn(
  member: Member,
  implementation: Implementation,
): Implementation | undefined {
  const isSetter = ts.isSetAccessor(implementation.declaration);
  return implementationsOf(member).find(
    ({ declaration }) => ts.isSetAccessor(declaration) === isSetter,
  );
}

export function isField(node: ts.Node): boolean {
  return ts.isPropertyDeclaration(node) || ts.isPropertySignature(node) || ts.isParameter(node);
}

/** A setter, or a field that is not `readonly`. */
export function isWritable({ declarations }: Member): boolean {
  return declarations.some(
    (declaration) =>
      ts.isSetAccessor(declaration) ||
      (isField(declaration) && !hasModifier(declaration, ts.ModifierFlags.Readonly)),
  );
}

export function isPrivate({ declarations: [first] }: Member): boolean {
  return isPrivateMember(first);
}

/** Declared by an interface or as `abstract`: a promise with no code behind it. */
export function isAbstract({ holder, declarations: [first] }: Member): boolean {
  return !ts.isClassLike(holder) || hasModifier(first, ts.ModifierFlags.Abstract);
}

/** The classes and interfaces of a file, in source order. */
export const entityDeclarationsIn = cached((file: ts.SourceFile): readonly EntityDeclaration[] =>
  findByText(file, /\b(?:class|interface)\b/g, isEntityDeclaration),
);

/** The members of a file that may override something, since their holder extends or implements. */
export function derivedMembersIn(file: ts.SourceFile): Member[] {
  return entityDeclarationsIn(file)
    .filter(({ heritageClauses }) => heritageClauses)
    .flatMap((holder) => [...ownMembersOf(holder).values()]);
}
