import ts from "../../compiler/typescript.cjs";
import { codeOf, type Substitute } from "../../edits/code.js";
import { freeName } from "../../edits/names.js";
import type { Style } from "../../edits/style.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import {
  bindingsOf,
  importsOf,
  isBinding,
  referencesNamed,
  type Use,
} from "../../semantics/modules/bindings.js";
import { isInType, isReference, localSymbolAt } from "../../syntax/references.js";
import { contains } from "../../syntax/tree.js";
import { refuse } from "../refusal.js";
import type { Draft } from "./draft.js";
import { type ImportSource, importSourceOf } from "./importing.js";

/** A place where new code goes. It spells names as that place sees them, importing what it lacks. */
export class Scope {
  readonly style: Style;
  /** What to write for type parameters that mean something else here. */
  readonly typeArguments = new Map<ts.Symbol, string>();
  /** The type parameters from elsewhere that code written here mentions. */
  readonly freeTypeParameters = new Set<ts.Symbol>();

  constructor(
    readonly draft: Draft,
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
      if (!seen) continue;
      const binding = seen.declarations?.find(isBinding);
      if (binding && use === "value") this.draft.importsOf(file).usedAsValues.add(binding);
      return name;
    }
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
    return isValueOnly ? `InstanceType<typeof ${text}>` : text;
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
    const local = freeName([spelling], (name) => this.isTaken(name));
    added.push({ ...source, local, isType: use === "type" });
    return local;
  }

  /** Whether declaring the name at the top of this file would clash with another or hide one. */
  isTaken(name: string): boolean {
    const file = this.at.getSourceFile();
    const { checker } = this.draft.hierarchy;
    if (this.draft.importsOf(file).added.some(({ local }) => local === name)) return true;
    if (checker.resolveName(name, this.at, ANY_MEANING, true)) return true;
    const global = checker.resolveName(name, this.at, ANY_MEANING, false);
    const isUsed = (mention: ts.Node): boolean => checker.getSymbolAtLocation(mention) === global;
    return !!global && (!ts.isExternalModule(file) || referencesNamed(file, name).some(isUsed));
  }

  /** Respells the names that code from elsewhere does not itself declare within `origin`. */
  respell(origin: readonly ts.Node[]): Substitute {
    return (node) => {
      if (!isReference(node)) return undefined;
      const symbol = localSymbolAt(node, this.draft.hierarchy.checker);
      const [declaration] = symbol?.declarations ?? [];
      if (!symbol || !declaration || origin.some((root) => contains(root, declaration))) {
        return undefined;
      }
      return this.name(symbol, isInType(node) ? "type" : "value", node.text);
    };
  }

  /** An annotation or type parameter from elsewhere. */
  copy(node: ts.Node): string {
    return codeOf(node, this.respell([node]));
  }

  /** The name that the symbol was declared with, and those that this file's imports give to anything. */
  #otherNamesFor(symbol: ts.Symbol): string[] {
    const [original] = this.draft.hierarchy.resolve(symbol).declarations ?? [];
    const declared = original && ts.getNameOfDeclaration(original);
    const renamed = importsOf(this.at.getSourceFile())
      .flatMap(bindingsOf)
      .filter((binding) => !ts.isImportSpecifier(binding) || binding.propertyName);
    return [declared, ...renamed.map(({ name }) => name)].flatMap((name) =>
      name && ts.isIdentifier(name) ? [name.text] : [],
    );
  }
}

const ANY_MEANING =
  ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;

/** What `name` is bound to at a place, if that stands for the symbol. */
export function visibleAs(
  symbol: ts.Symbol,
  name: string,
  at: ts.Node,
  hierarchy: Hierarchy,
): ts.Symbol | undefined {
  const target = hierarchy.resolve(symbol);
  const meaning = [ts.SymbolFlags.Type, ts.SymbolFlags.Value, ts.SymbolFlags.Namespace].find(
    (flags) => target.flags & flags,
  );
  const seen = hierarchy.checker.resolveName(
    name,
    at,
    (meaning ?? 0) | ts.SymbolFlags.Alias,
    false,
  );
  if (!seen || seen === symbol) return seen;
  const [declaration] = target.declarations ?? [];
  // A parameter property is two symbols with one declaration.
  return declaration && hierarchy.resolve(seen).declarations?.includes(declaration)
    ? seen
    : undefined;
}
