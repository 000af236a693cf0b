import { isScriptName } from "../../../compiler/file-names.js";
import ts from "../../../compiler/typescript.cjs";
import { remember } from "../../../core/cached.js";
import { isComponentName, readComponent } from "../../../syntax/components.js";
import { findAll } from "../../../syntax/tree.js";
import { isInNodeModules } from "../../../workspace/paths.js";
import type { Revision } from "../../../workspace/revision.js";

export type TypeDeclaration =
  ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

/** What became of the declarations in the files that changed since a revision. It needs no types. */
export class History {
  /** The changed files that the program holds. */
  readonly files: ReadonlySet<ts.SourceFile>;
  readonly #earlier = new Map<TypeDeclaration, TypeDeclaration>();
  readonly #earlierNames = new Map<string | undefined, string[]>();

  constructor(revision: Revision, program: ts.Program) {
    const changed = revision
      .changedFiles()
      .filter((name) => (isScriptName(name) || isComponentName(name)) && !isInNodeModules(name));
    this.files = new Set(changed.flatMap((name) => program.getSourceFile(name) ?? []));
    const texts = revision.textsOf(
      changed.filter((name) => !!program.getSourceFile(name) || !ts.sys.fileExists(name)),
    );
    const unmatched = new Set(
      [...texts].flatMap(([name, text]) => typeDeclarationsIn(parseOld(name, text))),
    );
    const current = [...this.files].flatMap(typeDeclarationsIn);
    // Those that stayed, then those that moved, then those that were renamed.
    for (const keysOf of [nameAndFileOf, nameOf, shapesOf]) {
      const byKey = new Map<string, TypeDeclaration[]>();
      for (const old of unmatched)
        for (const key of keysOf(old)) remember(byKey, key, () => []).push(old);
      for (const declaration of current.filter((each) => !this.#earlier.has(each))) {
        const old = keysOf(declaration)
          .flatMap((key) => byKey.get(key) ?? [])
          .find((each) => unmatched.has(each));
        if (!old) continue;
        unmatched.delete(old);
        this.#earlier.set(declaration, old);
        remember(this.#earlierNames, declaredNameOf(declaration), () => []).push(...nameOf(old));
      }
    }
  }

  /** The declaration as it was. Undefined if it is new. */
  earlierOf(declaration: TypeDeclaration): TypeDeclaration | undefined {
    return this.files.has(declaration.getSourceFile())
      ? this.#earlier.get(declaration)
      : declaration;
  }

  /** A name, and those that renamed declarations of that name had. */
  namesOf(name: string): string[] {
    return [name, ...(this.#earlierNames.get(name) ?? [])];
  }
}

export function typeDeclarationsIn(file: ts.SourceFile): TypeDeclaration[] {
  return findAll(
    [file],
    (node): node is TypeDeclaration =>
      ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
}

function parseOld(fileName: string, text: string): ts.SourceFile {
  const { code = text, scriptKind } = isComponentName(fileName) ? readComponent(text) : {};
  return ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest, true, scriptKind);
}

function declaredNameOf(declaration: TypeDeclaration): string | undefined {
  return ts.getNameOfDeclaration(declaration)?.getText();
}

function nameOf(declaration: TypeDeclaration): string[] {
  return [declaredNameOf(declaration) ?? ""];
}

function nameAndFileOf(declaration: TypeDeclaration): string[] {
  return [`${declaration.getSourceFile().fileName}\0${declaredNameOf(declaration) ?? ""}`];
}

/** What a renamed declaration keeps: its kind and the names of its members, or any one member of a union. */
function shapesOf(declaration: TypeDeclaration): string[] {
  const holder = ts.isTypeAliasDeclaration(declaration) ? declaration.type : declaration;
  if (ts.isUnionTypeNode(holder)) return holder.types.map((type) => `| ${type.getText()}`);
  const members: readonly ts.NamedDeclaration[] =
    ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder) || ts.isTypeLiteralNode(holder)
      ? holder.members
      : [];
  return [
    `${declaration.kind} ${members
      .map(({ name }) => name?.getText() ?? "")
      .sort()
      .join()}`,
  ];
}
