import ts from "../../../compiler/typescript.cjs";
import { isComponentName, readComponent } from "../../../syntax/components.js";
import { findAll } from "../../../syntax/tree.js";
import { isInNodeModules } from "../../../workspace/paths.js";
import type { Revision } from "../../../workspace/revision.js";

export type TypeDeclaration =
  ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

/** What became of the declarations in the files that changed since a revision. It needs no types. */
export class History {
  /** The changed files that the program holds. */
  readonly files: readonly ts.SourceFile[];
  readonly #earlier = new Map<TypeDeclaration, TypeDeclaration>();

  constructor(revision: Revision, program: ts.Program) {
    const changed = revision
      .changedFiles()
      .filter(
        (name) => (/\.[cm]?[jt]sx?$/.test(name) || isComponentName(name)) && !isInNodeModules(name),
      );
    this.files = changed.flatMap((name) => program.getSourceFile(name) ?? []);
    const unmatched = new Set(
      changed
        .filter((name) => !!program.getSourceFile(name) || !ts.sys.fileExists(name))
        .flatMap((name) => typeDeclarationsIn(parseOld(name, revision.textOf(name) ?? ""))),
    );
    const current = this.files.flatMap(typeDeclarationsIn);
    // Those that stayed, then those that moved, then those that were renamed.
    for (const isSame of [hasSameNameAndFile, hasSameName, hasSameShape]) {
      for (const declaration of current.filter((each) => !this.#earlier.has(each))) {
        const old = [...unmatched].find((each) => isSame(each, declaration));
        if (!old) continue;
        unmatched.delete(old);
        this.#earlier.set(declaration, old);
      }
    }
  }

  /** The declaration as it was. Undefined if it is new. */
  earlierOf(declaration: TypeDeclaration): TypeDeclaration | undefined {
    const isChanged = this.files.includes(declaration.getSourceFile());
    return isChanged ? this.#earlier.get(declaration) : declaration;
  }

  /** A name, and those that renamed declarations of that name had. */
  namesOf(name: string): string[] {
    const renamed = [...this.#earlier].filter(([now]) => declaredNameOf(now) === name);
    return [name, ...renamed.flatMap(([, old]) => declaredNameOf(old) ?? [])];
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

function hasSameName(a: TypeDeclaration, b: TypeDeclaration): boolean {
  return declaredNameOf(a) === declaredNameOf(b);
}

function hasSameNameAndFile(a: TypeDeclaration, b: TypeDeclaration): boolean {
  return hasSameName(a, b) && a.getSourceFile().fileName === b.getSourceFile().fileName;
}

/** Of one kind, with the same members; or unions with a member in common. */
function hasSameShape(a: TypeDeclaration, b: TypeDeclaration): boolean {
  const partsOf = (declaration: TypeDeclaration): string[] => {
    const holder = ts.isTypeAliasDeclaration(declaration) ? declaration.type : declaration;
    if (ts.isUnionTypeNode(holder)) return holder.types.map((type) => type.getText());
    const members: readonly ts.NamedDeclaration[] =
      ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder) || ts.isTypeLiteralNode(holder)
        ? holder.members
        : [];
    return members.map(({ name }) => name?.getText() ?? "").sort();
  };
  const [before, after] = [partsOf(a), partsOf(b)];
  const isUnion = ts.isTypeAliasDeclaration(b) && ts.isUnionTypeNode(b.type);
  return (
    a.kind === b.kind &&
    (isUnion ? after.some((part) => before.includes(part)) : before.join() === after.join())
  );
}
