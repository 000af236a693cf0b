import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { isConst, unwrap } from "../../syntax/expressions.js";
import { localSymbolAt } from "../../syntax/references.js";
import { findNames } from "../../syntax/tree.js";
import {
  createEntity,
  type Entity,
  type EntityDeclaration,
  isEntityDeclaration,
} from "./entity.js";
import { isOwnedFile, isOwnedNode } from "./ownership.js";
import { indexPossibleChildren, possibleBasesOf } from "./possible-bases.js";
import { ProjectNames } from "./project-names.js";

const HOLDS_STATICS = ts.SymbolFlags.Module | ts.SymbolFlags.Enum | ts.SymbolFlags.Class;

/**
 * Who extends or implements whom in one program. All relations are the declared ones, never
 * assignability: `instanceof` tells two empty classes apart, and the checker does not.
 */
export class Hierarchy {
  static readonly of = cached((program: ts.Program): Hierarchy => new Hierarchy(program));

  readonly checker: ts.TypeChecker;
  readonly #entities = new Map<ts.Symbol, Entity | undefined>();
  readonly #parents = new Map<Entity, Parents>();
  readonly #ancestors = new Map<Entity, ReadonlySet<Entity>>();
  readonly #superclasses = new Map<Entity, ReadonlySet<Entity>>();
  readonly #descendants = new Map<Entity, readonly Entity[]>();
  readonly #customTests = new Map<Entity, boolean>();
  readonly #children = new Map<Entity, readonly Entity[]>();
  #index: Map<Entity, Set<Entity>> | undefined;
  #names: ProjectNames | undefined;
  #files: readonly ts.SourceFile[] | undefined;

  private constructor(readonly program: ts.Program) {
    this.checker = program.getTypeChecker();
  }

  /** The files of the project and its workspace, sorted so that no result depends on load order. */
  get ownedFiles(): readonly ts.SourceFile[] {
    return (this.#files ??= this.program
      .getSourceFiles()
      .filter((file) => isOwnedFile(file, this.program))
      .sort((a, b) => (a.fileName < b.fileName ? -1 : 1)));
  }

  isOwned(node: ts.Node): boolean {
    return isOwnedNode(node, this.program);
  }

  /** Every identifier spelled `name` in the owned files. */
  findNames(name: string): readonly ts.MemberName[] {
    return (this.#names ??= new ProjectNames(this.ownedFiles)).find(name);
  }

  /** The symbol that a name stands for, behind any imports and re-exports. */
  symbolAt(node: ts.Node): ts.Symbol | undefined {
    const known = ts.isPropertyAccessExpression(node) ? this.staticSymbolAt(node) : undefined;
    if (known) return known;
    const symbol = localSymbolAt(node, this.checker);
    return symbol && this.resolve(symbol);
  }

  /** Like `symbolAt`, for a name or a member of a namespace, enum or class. It computes no type. */
  staticSymbolAt(node: ts.Node): ts.Symbol | undefined {
    if (ts.isEntityName(node)) return this.symbolAt(node);
    if (!ts.isPropertyAccessExpression(node)) return undefined;
    const owner = this.staticSymbolAt(node.expression);
    if (!owner || !(owner.flags & HOLDS_STATICS) || owner.flags & ts.SymbolFlags.Variable) {
      return undefined;
    }
    const member = this.checker.tryGetMemberInModuleExports(node.name.text, owner);
    return member && this.resolve(member);
  }

  resolve(symbol: ts.Symbol): ts.Symbol {
    const isAlias = tsutils.isSymbolFlagSet(symbol, ts.SymbolFlags.Alias);
    return this.checker.getExportSymbolOfSymbol(
      isAlias ? this.checker.getAliasedSymbol(symbol) : symbol,
    );
  }

  entityOfSymbol(symbol: ts.Symbol | undefined): Entity | undefined {
    if (!symbol || !(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) {
      return undefined;
    }
    return remember(this.#entities, symbol, () =>
      createEntity(symbol, (node) => this.isOwned(node)),
    );
  }

  entityOfDeclaration(declaration: EntityDeclaration): Entity | undefined {
    return this.entityOfSymbol(
      declaration.name
        ? this.symbolAt(declaration.name)
        : this.checker.getTypeAtLocation(declaration).getSymbol(),
    );
  }

  /** The class or interface that a value of this type is an instance of, if there is just one. */
  entityOfType(type: ts.Type): Entity | undefined {
    const entities = this.entitiesOfType(type);
    return entities.find((entity) => entities.every((other) => this.isSubtypeOf(entity, other)));
  }

  /** All that a value of this type is an instance of at once: several for an intersection. */
  entitiesOfType(type: ts.Type): Entity[] {
    return tsutils.intersectionConstituents(this.constraintOf(type)).flatMap((part) => {
      const isInstance =
        tsutils.isObjectType(part) &&
        tsutils.isObjectFlagSet(part, ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
      return (isInstance ? this.entityOfSymbol(part.getSymbol()) : undefined) ?? [];
    });
  }

  /** The type itself, or its bound if it is a type parameter, `this` or the like. */
  constraintOf(type: ts.Type): ts.Type {
    return this.checker.getBaseConstraintOfType(type) ?? type;
  }

  /**
   * The class that an expression always evaluates to, through imports, namespaces and constants.
   * A parameter typed `typeof Shape` may hold any subclass, so it has none.
   */
  entityOfConstructor(expression: ts.Expression): Entity | undefined {
    const seen = new Set<ts.Node>();
    for (let node = unwrap(expression); !seen.has(node);) {
      seen.add(node);
      if (ts.isClassExpression(node)) return this.entityOfDeclaration(node);
      if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
      const symbol = this.symbolAt(node);
      const value = symbol?.valueDeclaration;
      if (!value) return undefined;
      if (!ts.isVariableDeclaration(value) || !value.initializer) {
        // A library's `declare var Date` beside its `interface Date` is a class too, but
        // `frame.contentWindow.Date` is another realm's.
        const isForeign =
          ts.isVariableDeclaration(value) &&
          !this.staticSymbolAt(node) &&
          !/^(?:globalThis|window|self)\.\w+$/.test(node.getText());
        return isForeign ? undefined : this.entityOfSymbol(symbol);
      }
      if (!isConst(value)) return undefined;
      node = unwrap(value.initializer);
    }
    return undefined;
  }

  instanceTypeOf(entity: Entity): ts.Type {
    return this.checker.getDeclaredTypeOfSymbol(entity.symbol);
  }

  /** What the entity directly extends or implements. */
  parentsOf(entity: Entity): readonly Entity[] {
    return this.#parentsOf(entity).all;
  }

  /** What a class directly extends: one class, or several through a mixin. */
  superclassesOf(entity: Entity): readonly Entity[] {
    return this.#parentsOf(entity).extended;
  }

  /** The entity itself and all it extends or implements, nearest first. */
  ancestorsOf(entity: Entity): ReadonlySet<Entity> {
    return remember(this.#ancestors, entity, () => reach(entity, (next) => this.parentsOf(next)));
  }

  /** The class itself and those on its prototype chain, nearest first. */
  lineageOf(entity: Entity): ReadonlySet<Entity> {
    return remember(this.#superclasses, entity, () =>
      reach(entity, (next) => this.superclassesOf(next)),
    );
  }

  /** Whether `entity` is `base`, or extends or implements it. */
  isSubtypeOf(entity: Entity, base: Entity): boolean {
    return this.ancestorsOf(entity).has(base);
  }

  /** Whether `new entity() instanceof base` holds. */
  inheritsFrom(entity: Entity, base: Entity): boolean {
    return this.lineageOf(entity).has(base);
  }

  /** The owned entities that directly extend or implement this one. The first call builds an index. */
  childrenOf(entity: Entity): readonly Entity[] {
    return remember(this.#children, entity, () =>
      [...(this.possibleChildren.get(entity) ?? [])].filter((child) =>
        this.parentsOf(child).includes(entity),
      ),
    );
  }

  /** Every entity's children, with a few that only seem to be. It computes no type. */
  get possibleChildren(): ReadonlyMap<Entity, ReadonlySet<Entity>> {
    return (this.#index ??= indexPossibleChildren(this));
  }

  /** The entity and all that it descends from, with a few that it only seems to. It computes no type. */
  possibleAncestorsOf(entity: Entity): ReadonlySet<Entity> {
    return reach(entity, ({ symbol }) =>
      (symbol.declarations?.filter(isEntityDeclaration) ?? []).flatMap((declaration) => [
        ...possibleBasesOf(declaration, this),
      ]),
    );
  }

  /** The entity itself and all owned entities below it, nearest first. */
  descendantsOf(entity: Entity): readonly Entity[] {
    return remember(this.#descendants, entity, () => [
      ...reach(entity, (next) => this.childrenOf(next)),
    ]);
  }

  /** The nearest entity that all the given ones are, extend or implement; a class before an interface. */
  commonAncestorOf(entities: readonly Entity[]): Entity | undefined {
    const [first] = entities;
    return (
      first &&
      [...this.lineageOf(first), ...this.ancestorsOf(first)].find((ancestor) =>
        entities.every((entity) => this.isSubtypeOf(entity, ancestor)),
      )
    );
  }

  /** Whether the class replaces what `instanceof` means with its own `Symbol.hasInstance`. */
  hasCustomInstanceTest(entity: Entity): boolean {
    return remember(this.#customTests, entity, () =>
      [...this.lineageOf(entity)].some(
        (each) => each.declaration.members.some(definesHasInstance) || isGivenHasInstance(each),
      ),
    );
  }

  #parentsOf(entity: Entity): Parents {
    return remember(this.#parents, entity, () => {
      const extended: Entity[] = [];
      const declared: Entity[] = [];
      for (const declaration of entity.symbol.declarations?.filter(isEntityDeclaration) ?? []) {
        for (const { token, types } of declaration.heritageClauses ?? []) {
          const inherits = token === ts.SyntaxKind.ExtendsKeyword && ts.isClassLike(declaration);
          (inherits ? extended : declared).push(...types.flatMap((base) => this.#named(base)));
        }
      }
      return { extended, all: [...new Set([...extended, ...declared])] };
    });
  }

  #named(base: ts.ExpressionWithTypeArguments): Entity[] {
    // A plain name needs no types.
    const entity = this.entityOfSymbol(this.symbolAt(base.expression));
    return entity ? [entity] : this.entitiesOfType(this.checker.getTypeAtLocation(base));
  }
}

interface Parents {
  readonly extended: readonly Entity[];
  readonly all: readonly Entity[];
}

function definesHasInstance({ name }: ts.NamedDeclaration): boolean {
  return !!name && ts.isComputedPropertyName(name) && name.getText().includes("hasInstance");
}

/** `Object.defineProperty(Class, Symbol.hasInstance, …)`, in the class's own file. */
function isGivenHasInstance({ declaration, name }: Entity): boolean {
  const file = declaration.getSourceFile();
  return (
    !file.isDeclarationFile &&
    findNames(file, "hasInstance").some(({ parent: key }) => {
      const [holder, property] = ts.isCallExpression(key.parent) ? key.parent.arguments : [];
      return property === key && holder?.getText() === name;
    })
  );
}

/** Breadth first, and safe on the cycles that half-written code can hold. */
function reach(start: Entity, next: (entity: Entity) => readonly Entity[]): Set<Entity> {
  const reached = new Set([start]);
  for (const entity of reached) for (const neighbour of next(entity)) reached.add(neighbour);
  return reached;
}
