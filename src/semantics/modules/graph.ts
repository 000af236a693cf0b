import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { findByText } from "../../syntax/tree.js";
import { isOwnedFile } from "../hierarchy/ownership.js";
import { moduleFileOf } from "./bindings.js";

/** One mention of a module that resolves: in an import or re-export, `import()` or `require()`. */
export interface ModuleImport {
  readonly specifier: ts.StringLiteralLike;
  readonly target: ts.SourceFile;
}

/** Which file imports which. */
export class ModuleGraph {
  static readonly of = cached((program: ts.Program): ModuleGraph => new ModuleGraph(program));

  readonly #imports = new Map<ts.SourceFile, readonly ModuleImport[]>();
  #files: readonly ts.SourceFile[] | undefined;
  #importers: ReadonlyMap<ts.SourceFile, readonly ModuleImport[]> | undefined;

  private constructor(private readonly program: ts.Program) {}

  /** The owned files, and the declaration files that the project keeps beside them. */
  get files(): readonly ts.SourceFile[] {
    const { program } = this;
    const isLibrary = (file: ts.SourceFile): boolean =>
      program.isSourceFileFromExternalLibrary(file) || program.isSourceFileDefaultLibrary(file);
    return (this.#files ??= program
      .getSourceFiles()
      .filter(
        (file) => isOwnedFile(file, program) || (file.isDeclarationFile && !isLibrary(file)),
      ));
  }

  /** What a file imports, in source order. */
  importsIn(file: ts.SourceFile): readonly ModuleImport[] {
    return remember(this.#imports, file, () =>
      specifiersIn(file).flatMap((specifier) => {
        const target =
          moduleFileOf(specifier, this.program.getTypeChecker()) ?? this.#required(specifier);
        return target ? { specifier, target } : [];
      }),
    );
  }

  /** The places that import a file. The first call reads every file's imports. */
  importsOf(target: ts.SourceFile): readonly ModuleImport[] {
    if (!this.#importers) {
      const importers = new Map<ts.SourceFile, ModuleImport[]>();
      for (const found of this.files.flatMap((file) => this.importsIn(file))) {
        remember(importers, found.target, () => []).push(found);
      }
      this.#importers = importers;
    }
    return this.#importers.get(target) ?? [];
  }

  /** The files, and all that import them, directly or through any number of `isFollowed` imports. */
  withImporters(
    files: Iterable<ts.SourceFile>,
    isFollowed: (found: ModuleImport) => boolean = () => true,
  ): Set<ts.SourceFile> {
    const reached = new Set(files);
    for (const file of reached) {
      for (const found of this.importsOf(file)) {
        if (isFollowed(found)) reached.add(found.specifier.getSourceFile());
      }
    }
    return reached;
  }

  /** In TypeScript the compiler does not follow a call of `require`. */
  #required({ parent, text }: ts.StringLiteralLike): ts.SourceFile | undefined {
    if (!ts.isCallExpression(parent)) return undefined;
    const { program } = this;
    const host = {
      fileExists: (name: string) => !!program.getSourceFile(name),
      readFile: () => undefined,
    };
    const from = parent.getSourceFile().fileName;
    const { resolvedModule } = ts.resolveModuleName(text, from, program.getCompilerOptions(), host);
    return resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
  }
}

const specifiersIn = cached((file: ts.SourceFile): ts.StringLiteralLike[] =>
  findByText(file, /\b(?:from|import|require)\b/g, isImporting).flatMap((node) => {
    const specifier = specifierIn(node);
    return specifier && ts.isStringLiteralLike(specifier) ? specifier : [];
  }),
);

function isImporting(node: ts.Node): node is ts.Node {
  return specifierIn(node) !== undefined;
}

function specifierIn(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
    return node.argument.literal;
  }
  if (!ts.isCallExpression(node)) return undefined;
  const { expression: callee } = node;
  const loads = ts.isIdentifier(callee)
    ? callee.text === "require"
    : callee.kind === ts.SyntaxKind.ImportKeyword;
  return loads ? node.arguments[0] : undefined;
}
