import { block, type Lines, when } from "./lines.js";
import { type Plan, tagValueOf, type Variant } from "./plan.js";

function hasTag({ spec, uses }: Plan) {
  return uses.has("kind") || spec.hasUnusedTag || spec.root === "objectUnion";
}

/** The root, with the host's members if the subject is `this`. */
export function declareRoot(plan: Plan, hostMembers: Lines) {
  const { spec, variants } = plan;
  const names = variants.map(({ name }) => name);
  if (plan.isUnion) return [`export type Shape = ${names.join(" | ")};`];

  const name = spec.generic === "no" ? "Shape" : "Shape<T>";
  const tags = when(
    spec.tag === "enum" && hasTag(plan),
    ...block(
      "export enum Kind",
      ["Shape", ...names].map((member) => `${member},`),
    ),
  );
  if (spec.root === "interface") {
    return [...tags, ...block(`export interface ${name}`, signatures(plan, tagSignature(plan)))];
  }
  const isAbstract = spec.root === "abstract";
  const tag = isAbstract ? `abstract ${tagSignature(plan)}` : tagMember(plan, "Shape", false);
  return [
    ...tags,
    ...when(spec.escapes, "export const watchers: ((shape: Shape) => void)[] = [];"),
    ...block(`export ${isAbstract ? "abstract " : ""}class ${name}`, [
      ...when(hasTag(plan) && spec.tag !== "constructorArgument", tag),
      ...flagMember(plan, "", false),
      ...sharedMembers(plan, "T"),
      ...hostMembers,
    ]),
  ];
}

export function declareVariant(plan: Plan, variant: Variant) {
  const { spec, variants } = plan;
  const { name, field, parent } = variant;
  if (spec.root === "objectUnion") {
    const tag = `readonly kind: ${tagValueOf(plan, name)};`;
    return block(`export interface ${name}`, [...signatures(plan, tag), `${field}: number;`]);
  }
  const argument = variant.isGeneric ? "T" : "number";
  const isBaseGeneric = parent?.isGeneric ?? spec.generic !== "no";
  const base = `${parent?.name ?? "Shape"}${isBaseGeneric ? `<${argument}>` : ""}`;
  const inherits = !!parent || plan.hasRootClass;
  const heritage = plan.isUnion ? "" : ` ${inherits ? "extends" : "implements"} ${base}`;
  const isLeaf = variants.every((other) => other.parent !== variant);
  const tag =
    spec.tag === "constructorArgument"
      ? block("constructor(id: number)", [`super(id, ${tagValueOf(plan, name)});`])
      : [`${inherits ? "override " : ""}${tagMember(plan, name, isLeaf)}`];
  const head = `class ${name}${variant.isGeneric ? "<T>" : ""}${heritage}`;
  const members = [
    ...when(
      field,
      `${plan.isUniform && parent ? "override " : ""}${field} = ${variants.indexOf(variant) + 2};`,
    ),
    // A type guard for a class with nothing of its own would narrow the others to `never`.
    ...when(plan.isUniform, `is${name}Only = true;`),
    ...when(
      spec.taken === "subclassFields" && variant === variants[1],
      ...when(spec.subject !== "this", `describe = "own";`),
      `accept = "own";`,
      ...when(!hasTag(plan), `kind = Math.max(1, 2);`),
    ),
    ...when(hasTag(plan) && variant.hasOwnTag, ...tag),
    ...flagMember(plan, "override ", variants.indexOf(variant) % 2 === 1),
    ...when(!inherits, ...sharedMembers(plan, argument)),
  ];
  const start = `export ${variant.isAbstract ? "abstract " : ""}${head}`;
  return members.length > 0 ? block(start, members) : [`${start} {}`];
}

/** The root's methods that bear the names a rewrite would like to use. */
export function takenMethodsOf(plan: Plan) {
  return when(
    plan.spec.taken === "rootMethods",
    "accept",
    ...when(plan.spec.subject !== "this", "describe"),
    ...when(!hasTag(plan), "kind"),
  );
}

/** An expression that makes a value of the variant, or else of the root. */
export function instanceOf(plan: Plan, id: number, variant?: Variant) {
  const { spec, uses } = plan;
  const name = variant?.name ?? "Shape";
  if (spec.root !== "objectUnion" && (variant || plan.hasRootClass)) return `new ${name}(${id})`;
  const tag = `kind: ${spec.tag === "method" ? "() => " : ""}${tagValueOf(plan, name)}`;
  const members = [
    `id: ${id}`,
    ...when(hasTag(plan), tag),
    ...when(variant, `${variant?.field}: ${id + 1}`),
    ...when(uses.has("children"), "children: []"),
    ...when(spec.generic !== "no", "items: []"),
    ...takenMethodsOf(plan).map((method) => `${method}: () => "plain"`),
  ];
  return `{ ${members.join(", ")} }`;
}

function signatures(plan: Plan, tag: string) {
  const isGeneric = plan.spec.generic !== "no";
  return [
    ...when(hasTag(plan), tag),
    "readonly id: number;",
    ...when(plan.uses.has("children"), `children: Shape${isGeneric ? "<T>" : ""}[];`),
    ...when(isGeneric, "items: T[];"),
    ...takenMethodsOf(plan).map((name) => `${name}(): string;`),
  ];
}

function sharedMembers(plan: Plan, argument: string) {
  const isGeneric = plan.spec.generic !== "no";
  const takesTag = hasTag(plan) && plan.spec.tag === "constructorArgument";
  const head = `constructor(readonly id: number${takesTag ? ", readonly kind: string" : ""})`;
  return [
    ...when(
      plan.uses.has("children"),
      `children: Shape${isGeneric ? `<${argument}>` : ""}[] = [];`,
    ),
    ...when(isGeneric, `items: ${argument}[] = [];`),
    ...(plan.spec.escapes
      ? block(head, ["for (const watch of watchers) watch(this);"])
      : [`${head} {}`]),
    ...takenMethodsOf(plan).flatMap((name) =>
      block(`${name}(): string`, [`return "taken " + this.id;`]),
    ),
  ];
}

function flagMember({ spec: { flag } }: Plan, modifier: string, value: boolean) {
  const name = flag === "readonly" ? "readonly isRound: boolean" : "isRound";
  return when(flag !== "none", `${modifier}${name} = ${value};`);
}

function tagSignature({ spec }: Plan) {
  if (spec.tag === "method") return "kind(): string;";
  if (spec.tag === "getter") return "get kind(): string;";
  return `readonly kind: ${spec.tag === "enum" ? "Kind" : "string"};`;
}

function tagMember(plan: Plan, name: string, isLiteral: boolean) {
  const value = tagValueOf(plan, name);
  const signature = tagSignature(plan).slice(0, -1);
  if (signature.includes("(")) return `${signature} { return ${value}; }`;
  return `${isLiteral ? "readonly kind" : signature} = ${value};`;
}
