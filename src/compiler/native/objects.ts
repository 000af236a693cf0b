import type * as native from "@typescript/native/sync";
import ts from "../typescript.cjs";
import type { Files } from "./files.js";
import { memoized } from "./memoized.js";
import type { Server } from "./server.js";

/** Above these the two compilers number a type's object flags differently. */
const SHARED_OBJECT_FLAGS = ts.ObjectFlags.ArrayLiteral * 2 - 1;

const CONSTRAINED = ts.TypeFlags.Instantiable | ts.TypeFlags.UnionOrIntersection;

/** The types, symbols and signatures of one native checker in their classic shapes, each made once. */
export class Objects {
  constructor(
    readonly server: Server,
    readonly checker: native.Checker,
    readonly files: Files,
  ) {}

  readonly type = memoized(
    (remote: native.Type) => new NativeType(remote, this) as unknown as ts.Type,
  );
  readonly symbol = memoized(
    (remote: native.Symbol) => new NativeSymbol(remote, this) as unknown as ts.Symbol,
  );
  readonly signature = memoized(
    (remote: native.Signature) => new NativeSignature(remote, this) as unknown as ts.Signature,
  );

  askType(request: () => native.Type): ts.Type;
  askType(request: () => native.Type | undefined): ts.Type | undefined;
  askType(request: () => native.Type | undefined): ts.Type | undefined {
    const remote = this.server.ask(request);
    return remote && this.type(remote);
  }

  askSymbol(request: () => native.Symbol): ts.Symbol;
  askSymbol(request: () => native.Symbol | undefined): ts.Symbol | undefined;
  askSymbol(request: () => native.Symbol | undefined): ts.Symbol | undefined {
    const remote = this.server.ask(request);
    return remote && this.symbol(remote);
  }

  askTypes(request: () => readonly native.Type[] | undefined): ts.Type[] {
    return this.server.ask(request)?.map((each) => this.type(each)) ?? [];
  }

  askSymbols(request: () => readonly native.Symbol[]): ts.Symbol[] {
    return this.server.ask(request).map((each) => this.symbol(each));
  }

  askSignatures(request: () => readonly native.Signature[]): ts.Signature[] {
    return this.server.ask(request).map((each) => this.signature(each));
  }
}

export function remoteType(type: ts.Type): native.Type {
  return (type as unknown as NativeType).remote;
}

export function remoteSymbol(symbol: ts.Symbol): native.Symbol {
  return (symbol as unknown as NativeSymbol).remote;
}

export function remoteSignature(signature: ts.Signature): native.Signature {
  return (signature as unknown as NativeSignature).remote;
}

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** Stands for `ts.Type` and its subtypes. */
export class NativeType {
  readonly flags: ts.TypeFlags;
  readonly #objects: Objects;
  #symbol: ts.Symbol | undefined;
  #types: ts.Type[] | undefined;
  #properties: ts.Symbol[] | undefined;
  #byName: ((name: string) => ts.Symbol | undefined) | undefined;
  #constraint: [ts.Type | undefined] | undefined;
  #typeArguments: ts.Type[] | undefined;

  constructor(
    readonly remote: native.Type,
    objects: Objects,
  ) {
    this.flags = remote.flags as number;
    this.#objects = objects;
  }

  get objectFlags(): ts.ObjectFlags {
    return this.remote.isObjectType() ? this.remote.objectFlags & SHARED_OBJECT_FLAGS : 0;
  }

  get symbol(): ts.Symbol | undefined {
    return (this.#symbol ??= this.#objects.askSymbol(() => this.remote.getSymbol()));
  }

  get aliasSymbol(): ts.Symbol | undefined {
    return this.#objects.askSymbol(() => this.remote.getAliasSymbol());
  }

  get aliasTypeArguments(): ts.Type[] | undefined {
    return unlessEmpty(this.#objects.askTypes(() => this.remote.getAliasTypeArguments()));
  }

  get types(): ts.Type[] | undefined {
    const { remote } = this;
    return remote.isUnionType() || remote.isIntersectionType() || remote.isTemplateLiteralType()
      ? (this.#types ??= this.#objects.askTypes(() => remote.getTypes()))
      : undefined;
  }

  get value(): ts.LiteralType["value"] | undefined {
    if (!this.remote.isLiteralType()) return undefined;
    const { value } = this.remote;
    if (typeof value === "boolean") return undefined;
    if (typeof value !== "bigint") return value;
    return { negative: value < 0n, base10Value: String(value).replace("-", "") };
  }

  get intrinsicName(): string | undefined {
    const { remote } = this;
    if (remote.isBooleanLiteralType()) return String(remote.value);
    if (this.flags & ts.TypeFlags.Boolean) return "boolean";
    return remote.isIntrinsicType() ? remote.intrinsicName : undefined;
  }

  get escapedName(): string | undefined {
    return this.remote.isUniqueESSymbolType() ? this.remote.escapedName : undefined;
  }

  get target(): ts.Type | undefined {
    const { remote } = this;
    return remote.isTypeReference() ? this.#objects.askType(() => remote.getTarget()) : undefined;
  }

  get typeArguments(): ts.Type[] | undefined {
    const { remote } = this;
    if (!remote.isTypeReference()) return undefined;
    const objects = this.#objects;
    return (this.#typeArguments ??= objects.askTypes(() =>
      objects.checker.getTypeArguments(remote),
    ));
  }

  get typeParameters(): ts.Type[] | undefined {
    const { remote } = this;
    return remote.isClassOrInterface()
      ? unlessEmpty(this.#objects.askTypes(() => remote.getTypeParameters()))
      : undefined;
  }

  get elementFlags(): readonly number[] | undefined {
    return this.remote.isTupleTypeTarget() ? this.remote.elementFlags : undefined;
  }

  get fixedLength(): number | undefined {
    return this.remote.isTupleTypeTarget() ? this.remote.fixedLength : undefined;
  }

  get readonly(): boolean | undefined {
    return this.remote.isTupleTypeTarget() ? this.remote.readonly : undefined;
  }

  getSymbol(): ts.Symbol | undefined {
    return this.symbol;
  }

  getProperties(): ts.Symbol[] {
    return (this.#properties ??= this.#objects.askSymbols(() => this.remote.getProperties()));
  }

  getProperty(name: string): ts.Symbol | undefined {
    this.#byName ??= memoized((each: string) =>
      this.#objects.askSymbol(() => this.remote.getProperty(each)),
    );
    return this.#byName(name);
  }

  getApparentProperties(): ts.Symbol[] {
    return this.#objects.askSymbols(() => this.remote.getApparentProperties());
  }

  getCallSignatures(): ts.Signature[] {
    return this.#objects.askSignatures(() => this.remote.getCallSignatures());
  }

  getConstructSignatures(): ts.Signature[] {
    return this.#objects.askSignatures(() => this.remote.getConstructSignatures());
  }

  getStringIndexType(): ts.Type | undefined {
    return this.#objects.askType(() => this.remote.getStringIndexType());
  }

  getNumberIndexType(): ts.Type | undefined {
    return this.#objects.askType(() => this.remote.getNumberIndexType());
  }

  getBaseTypes(): ts.Type[] | undefined {
    return this.isClassOrInterface()
      ? this.#objects.askTypes(() => this.remote.getBaseTypes())
      : undefined;
  }

  getNonNullableType(): ts.Type {
    if (this.flags & ts.TypeFlags.Object) return this.#objects.type(this.remote);
    return this.#objects.askType(() => this.remote.getNonNullableType());
  }

  /** As in the classic API, this is the base constraint. */
  getConstraint(): ts.Type | undefined {
    if (!(this.flags & CONSTRAINED) && !this.remote.isTupleType()) return undefined;
    const objects = this.#objects;
    this.#constraint ??= [
      objects.askType(() => objects.checker.getBaseConstraintOfType(this.remote)),
    ];
    return this.#constraint[0];
  }

  getDefault(): ts.Type | undefined {
    const { remote } = this;
    return remote.isTypeParameter() ? this.#objects.askType(() => remote.getDefault()) : undefined;
  }

  isUnion(): boolean {
    return !!(this.flags & ts.TypeFlags.Union);
  }

  isIntersection(): boolean {
    return !!(this.flags & ts.TypeFlags.Intersection);
  }

  isUnionOrIntersection(): boolean {
    return !!(this.flags & ts.TypeFlags.UnionOrIntersection);
  }

  isLiteral(): boolean {
    return this.remote.isLiteralType() && !this.remote.isBooleanLiteralType();
  }

  isStringLiteral(): boolean {
    return !!(this.flags & ts.TypeFlags.StringLiteral);
  }

  isNumberLiteral(): boolean {
    return !!(this.flags & ts.TypeFlags.NumberLiteral);
  }

  isTypeParameter(): boolean {
    return !!(this.flags & ts.TypeFlags.TypeParameter);
  }

  isClassOrInterface(): boolean {
    return !!(this.objectFlags & ts.ObjectFlags.ClassOrInterface);
  }

  isClass(): boolean {
    return !!(this.objectFlags & ts.ObjectFlags.Class);
  }
}

/** Stands for `ts.Symbol`. */
export class NativeSymbol {
  readonly flags: ts.SymbolFlags;
  readonly escapedName: string;
  readonly name: string;
  readonly #files: Files;
  #declarations: ts.Node[] | undefined;
  #valueDeclaration: ts.Node | undefined;

  constructor(
    readonly remote: native.Symbol,
    { files }: Objects,
  ) {
    this.flags = remote.flags as number;
    this.escapedName = remote.escapedName;
    this.name = remote.name.replace(/^__#\d+@/, "");
    this.#files = files;
  }

  get declarations(): ts.Node[] | undefined {
    this.#declarations ??= this.remote.declarations.flatMap(
      (each) => this.#files.localOf(each) ?? [],
    );
    return unlessEmpty(this.#declarations);
  }

  get valueDeclaration(): ts.Node | undefined {
    return (this.#valueDeclaration ??= this.#files.localOf(this.remote.valueDeclaration));
  }

  getName(): string {
    return this.name;
  }

  getDeclarations(): ts.Node[] | undefined {
    return this.declarations;
  }
}

/** Stands for `ts.Signature`. */
export class NativeSignature {
  readonly #objects: Objects;
  #parameters: ts.Symbol[] | undefined;

  constructor(
    readonly remote: native.Signature,
    objects: Objects,
  ) {
    this.#objects = objects;
  }

  get declaration(): ts.Node | undefined {
    return this.#objects.files.localOf(this.remote.declaration);
  }

  get parameters(): ts.Symbol[] {
    return (this.#parameters ??= this.#objects.askSymbols(() => this.remote.getParameters()));
  }

  get thisParameter(): ts.Symbol | undefined {
    return this.#objects.askSymbol(() => this.remote.getThisParameter());
  }

  get typeParameters(): ts.Type[] | undefined {
    return unlessEmpty(this.#objects.askTypes(() => this.remote.getTypeParameters()));
  }

  getDeclaration(): ts.Node | undefined {
    return this.declaration;
  }

  getParameters(): ts.Symbol[] {
    return this.parameters;
  }

  getTypeParameters(): ts.Type[] | undefined {
    return this.typeParameters;
  }

  getReturnType(): ts.Type {
    return this.#objects.askType(() => this.remote.getReturnType());
  }

  getTypeParameterAtPosition(position: number): ts.Type {
    return this.#objects.askType(() => this.remote.getTypeParameterAtPosition(position));
  }
}
