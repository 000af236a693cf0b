import ts from "../../compiler/typescript.cjs";
import { codeOf, type Substitute } from "../../edits/code.js";
import { freeName, upperFirst } from "../../edits/names.js";
import type { Style } from "../../edits/style.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import {
  type Binding,
  bindingsOf,
  importStatementsOf,
  isBinding,
  isTypeOnly,
  referencesNamed,
  type Use,
} from "../../semantics/modules/bindings.js";
import { isInMetadata } from "../../semantics/modules/metadata.js";
import { isInType, isPropertyKey, isReference, localSymbolAt } from "../../syntax/references.js";
import { contains, findNames, within } from "../../syntax/tree.js";
import { refuse } from "../refusal.js";
import type { ChangeDraft } from "./change-draft.js";
import type { Draft } from "./draft.js";
import { type ImportSource, importSourceOf } from "./importing.js";

/** A place where new code goes. It spells names as that place sees them, importing what it lacks. */
export class Scope<Owner extends ChangeDraft = Draft> {
  readonly style: Style;
  /** What to write for type parameters that mean something else here. */
  readonly typeArguments = new Map<ts.Symbol, string>();
  /** The type parameters from elsewhere that code written here mentions. */
  readonly freeTypeParameters = new Set<ts.Symbol>();

  constructor(
    readonly draft: Owner,
    readonly at: ts.Node,
  ) {
    this.style = draft.styleAt(at);
  }

  name(symbol: ts.Symbol, use: Use, spelling = symbol.name): string {
    const { hierarchy } = this.draft;
    const replacement = this.typeArguments.get(symbol);
    if (replacement !== undefined) return replacement;

    const file = this.at.getSourceFile();
    for (const name of [spelling, ...this.#otherNamesFor(symbol)]) {
      const seen = visibleAs(symbol, name, this.at, hierarchy);
      if (!seen || (name !== spelling && this.#meansOtherInBranches(name, symbol))) continue;
      const imports = this.draft.importsOf(file);
      const binding = seen.declarations?.find(isBinding);
      if (binding && use === "value") {
        if (wouldChangeMetadata(binding, hierarchy)) continue;
        imports.usedAsValues.add(binding);
      }
      if (this.#isGlobal(seen, name)) {
        if (imports.added.some(({ local }) => local === name)) break;
        imports.globals.add(name);
      }
      return name;
    }
    // A `let`, `const` or class is no property of the global object.
    const isLexical = symbol.flags & ts.SymbolFlags.BlockScoped;
    if (!isLexical && this.#isGlobal(symbol, spelling)) return `globalThis.${spelling}`;
    if (symbol.flags & ts.SymbolFlags.TypeParameter) {
      this.freeTypeParameters.add(symbol);
      return spelling;
    }
    const source = ts.isExternalModule(file) ? importSourceOf(symbol, file, this.draft) : undefined;
    if (source) return this.import(source, spelling, use);
    const declaration = symbol.declarations?.find((node) => hierarchy.isOwned(node));
    const reason = `\`${spelling}\` cannot be named where the new code goes`;
    return refuse("out-of-scope", reason, declaration ?? this.at);
  }

  /** A global that new code needs, such as `Error`, which the file may have a namesake of. */
  global(name: string, use: Use = "value"): string {
    const symbol = this.draft.hierarchy.checker.resolveName(name, undefined, ANY_MEANING, false);
    return symbol ? this.name(symbol, use) : name;
  }

  /** The name of a class or interface, after those of the namespaces that export it. */
  entity(entity: Entity, use: Use): string {
    const { hierarchy } = this.draft;
    const { parent, name } = entity.declaration;
    const holder = ts.isVariableDeclaration(parent) ? parent.name : name;
    const symbol = holder && hierarchy.symbolAt(holder);
    if (!symbol) refuse("out-of-scope", "a class has no name", entity.declaration);
    const path = [entity.name];
    let outer = symbol;
    for (let block = parent; ts.isModuleBlock(block) && !contains(block, this.at);) {
      path.unshift(block.parent.name.text);
      outer = hierarchy.symbolAt(block.parent.name) ?? outer;
      block = block.parent.parent;
    }
    // `const C = class {}` declares a value and no type.
    const isValueOnly = use === "type" && !(symbol.flags & ts.SymbolFlags.Type);
    const text = [this.name(outer, use, path[0]), ...path.slice(1)].join(".");
    return isValueOnly ? `${this.global("InstanceType", "type")}<typeof ${text}>` : text;
  }

  import(source: ImportSource, spelling: string, use: Use): string {
    const file = this.at.getSourceFile();
    const { added } = this.draft.importsOf(file);
    const known = added.find(
      ({ specifier, imported }) => specifier === source.specifier && imported === source.imported,
    );
    if (known) {
      known.isType &&= use === "type";
      return known.local;
    }
    const local = freeName(
      [spelling, importedAs(spelling)],
      (name) => this.isTaken(name) || (name !== spelling && this.#meansOtherInBranches(name)),
    );
    added.push({ ...source, local, isType: use === "type" });
    return local;
  }

  /** Whether declaring the name at the top of this file would clash with another or hide one. */
  isTaken(name: string): boolean {
    const file = this.at.getSourceFile();
    const { checker } = this.draft.hierarchy;
    const { added, globals } = this.draft.importsOf(file);
    if (globals.has(name) || added.some(({ local }) => local === name)) return true;
    if (checker.resolveName(name, this.at, ANY_MEANING, true)) return true;
    if (!ts.isExternalModule(file) && checker.resolveName(name, this.at, ANY_MEANING, false))
      return true;
    // It may be a global that the program has no declaration of.
    const isFree = (mention: ts.Node): boolean =>
      !localSymbolAt(mention, checker)?.declarations?.some((each) => each.getSourceFile() === file);
    return referencesNamed(file, name).some(isFree);
  }

  /** Respells the names that code from elsewhere does not itself declare within `origin`. */
  respell(origin: readonly ts.Node[]): Substitute {
    return (node) => {
      if (!isReference(node)) return undefined;
      const { checker } = this.draft.hierarchy;
      const symbol = localSymbolAt(node, checker);
      const [declaration] = symbol?.declarations ?? [];
      if (!symbol || !declaration) {
        const isHidden = checker.resolveName(node.text, this.at, ANY_MEANING, true)?.declarations;
        if (isHidden && !isIntrinsicTag(node))
          refuse(
            "out-of-scope",
            `\`${node.text}\` means something else where the new code goes`,
            node,
          );
        return undefined;
      }
      if (origin.some((root) => contains(root, declaration))) return undefined;
      return this.name(symbol, isInType(node) ? "type" : "value", node.text);
    };
  }

  /** An annotation or type parameter from elsewhere. */
  copy(node: ts.Node): string {
    return codeOf(node, this.respell([node]));
  }

  #isGlobal(symbol: ts.Symbol, name: string): boolean {
    return (
      this.draft.hierarchy.checker.resolveName(name, undefined, symbol.flags, false) === symbol
    );
  }

  /** Whether the dispatch has a variable of this name, which would capture the name in its code. */
  #meansOtherInBranches(name: string, meant?: ts.Symbol): boolean {
    const { moved, file, hierarchy } = this.draft;
    return moved
      .flatMap((root) => within(findNames(file, name), root))
      .filter((node) => !isPropertyKey(node))
      .some((node) => !meant || hierarchy.symbolAt(node) !== hierarchy.resolve(meant));
  }

  /** The name that the symbol was declared with, and those that this file's imports give to anything. */
  #otherNamesFor(symbol: ts.Symbol): string[] {
    const [original] = this.draft.hierarchy.resolve(symbol).declarations ?? [];
    const declared = original && ts.getNameOfDeclaration(original);
    const renamed = importStatementsOf(this.at.getSourceFile())
      .flatMap(bindingsOf)
      .filter((binding) => !ts.isImportSpecifier(binding) || binding.propertyName);
    return [declared, ...renamed.map(({ name }) => name)].flatMap((name) =>
      name && ts.isIdentifier(name) ? [name.text] : [],
    );
  }
}

const ANY_MEANING =
  ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;

/** Another name for an import whose own is taken. */
function importedAs(name: string): string {
  return /^\p{Lu}/u.test(name) ? `Imported${name}` : `imported${upperFirst(name)}`;
}

/** Metadata names a class only if its import is more than a type. */
function wouldChangeMetadata(binding: Binding, { program }: Hierarchy): boolean {
  return (
    isTypeOnly(binding) &&
    referencesNamed(binding.getSourceFile(), binding.name.text).some((name) =>
      isInMetadata(name, program.getCompilerOptions()),
    )
  );
}

/** The `div` of `<div>`, which names nothing in scope. */
function isIntrinsicTag({ parent, text }: ts.Identifier): boolean {
  return (
    (ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent)) && /^[a-z]/.test(text)
  );
}

/** What `name` is bound to at a place, if that stands for the symbol: as a type and as a value. */
export function visibleAs(
  symbol: ts.Symbol,
  name: string,
  at: ts.Node,
  hierarchy: Hierarchy,
): ts.Symbol | undefined {
  const target = hierarchy.resolve(symbol);
  const meaning = [ts.SymbolFlags.Type, ts.SymbolFlags.Value, ts.SymbolFlags.Namespace]
    .filter((flags) => target.flags & flags)
    .reduce((all, flags) => all | flags, ts.SymbolFlags.Alias);
  const seen = hierarchy.checker.resolveName(name, at, meaning, false);
  if (!seen || seen === symbol) return seen;
  const [declaration] = target.declarations ?? [];
  // A parameter property is two symbols with one declaration.
  return declaration && hierarchy.resolve(seen).declarations?.includes(declaration)
    ? seen
    : undefined;
}
