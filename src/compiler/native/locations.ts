import path from "node:path/posix";
import type * as native from "@typescript/native/sync";
import ts from "../typescript.cjs";
import type { Objects } from "./objects.js";

/** What several declarations, or an augmentation, can add up to. */
const MERGEABLE =
  ts.SymbolFlags.Class |
  ts.SymbolFlags.Interface |
  ts.SymbolFlags.Enum |
  ts.SymbolFlags.Module |
  ts.SymbolFlags.Function |
  ts.SymbolFlags.ExportValue;

/** Finds the symbols at nodes. Half of all questions are these, so they are batched where that is safe. */
export class Locations {
  readonly #symbols = new Map<ts.Node | string, ts.Symbol | undefined>();
  /** Those that the checker gave for the name of a declaration, and so has merged already. */
  readonly #merged = new Set<native.Symbol>();

  constructor(private readonly objects: Objects) {}

  symbolAt(node: ts.Node): ts.Symbol | undefined {
    const key = keyOf(node);
    if (!this.#symbols.has(key)) {
      if (typeof key === "string") this.#fetchModules(node.getSourceFile());
      else this.#fetch(withCompanions(node));
    }
    return this.#symbols.get(key);
  }

  mayBeMerged(symbol: native.Symbol): boolean {
    return !!(symbol.flags & MERGEABLE) && !this.#merged.has(symbol);
  }

  #fetch(nodes: readonly ts.Node[]): void {
    const { checker, files, server } = this.objects;
    const pairs = nodes.flatMap((node) => {
      const remote = files.remoteOf(node);
      return remote ? { node, remote } : [];
    });
    const found = server.ask(() => checker.getSymbolAtLocation(pairs.map(({ remote }) => remote)));
    pairs.forEach(({ node }, index) => {
      const symbol = found[index];
      this.#symbols.set(node, symbol && this.objects.symbol(symbol));
      if (symbol && isTypeDeclaration(node.parent) && node.parent.name === node)
        this.#merged.add(symbol);
    });
  }

  /** By position, which spares us the compiler's tree of a file that nothing else is asked about. */
  #fetchModules(file: ts.SourceFile): void {
    const { checker, files, server } = this.objects;
    const name = files.nativeNameOf(file);
    if (name === undefined) return;
    const specifiers = file.statements
      .flatMap((statement) => moduleSpecifierOf(statement) ?? [])
      .filter((specifier) => !this.#symbols.has(keyOf(specifier)));
    const positions = specifiers.map(({ end }) => end - 1);
    const found = server.ask(() => checker.getSymbolAtPosition(name, positions));
    specifiers.forEach((specifier, index) => {
      const symbol = found[index];
      this.#symbols.set(keyOf(specifier), symbol && this.objects.symbol(symbol));
    });
  }
}

/** An import leads to the same module from all files of one kind in a folder. Other nodes stand for themselves. */
function keyOf(node: ts.Node): ts.Node | string {
  if (!ts.isStringLiteral(node) || moduleSpecifierOf(node.parent) !== node) return node;
  const { fileName } = node.getSourceFile();
  return `${path.dirname(fileName)}/*${path.extname(fileName)} ${node.text}`;
}

/** Of an import or export of the file itself, with no attribute to change what it means. */
function moduleSpecifierOf(node: ts.Node): ts.StringLiteral | undefined {
  if (!ts.isImportDeclaration(node) && !ts.isExportDeclaration(node)) return undefined;
  const { attributes, moduleSpecifier, parent } = node;
  return moduleSpecifier &&
    ts.isStringLiteral(moduleSpecifier) &&
    !attributes &&
    ts.isSourceFile(parent)
    ? moduleSpecifier
    : undefined;
}

/** With the name or a base of a class or interface, those of the file's others will be asked for. They cost no type. */
function withCompanions(node: ts.Node): ts.Node[] {
  if (!ts.isIdentifier(node)) return [node];
  const { parent } = node;
  const owner = ts.isExpressionWithTypeArguments(parent) ? parent.parent.parent : parent;
  if (!headsOf(owner).includes(node)) return [node];
  const holder = owner.parent;
  return ts.isSourceFile(holder) && !holder.isDeclarationFile
    ? holder.statements.flatMap(headsOf)
    : [node];
}

function headsOf(node: ts.Node): ts.Node[] {
  if (!isTypeDeclaration(node)) return [];
  const bases = (node.heritageClauses ?? []).flatMap(({ types }) => types);
  return [...(node.name ? [node.name] : []), ...bases.map(({ expression }) => expression)].filter(
    ts.isIdentifier,
  );
}

function isTypeDeclaration(
  node: ts.Node | undefined,
): node is ts.ClassDeclaration | ts.InterfaceDeclaration {
  return !!node && (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node));
}
