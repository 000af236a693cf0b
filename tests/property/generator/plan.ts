import type { Spec } from "./spec.js";

const CLASSES = [
  ["Circle", "radius"],
  ["Square", "side"],
  ["Polygon", "corners"],
  ["Ring", "hole"],
  ["Star", "points"],
  ["Line", "span"],
] as const;

export interface Variant {
  name: string;
  /** The one field that no other class declares. */
  field: string | undefined;
  parent: Variant | undefined;
  isAbstract: boolean;
  isGeneric: boolean;
  hasOwnTag: boolean;
}

export type Plan = ReturnType<typeof planOf>;

/** Settles the choices that contradict each other, and names the classes. */
export function planOf(wanted: Spec, isUniform = false) {
  const spec = isUniform ? uniformOf(wanted) : { ...wanted };
  const isUnion = spec.root === "objectUnion" || spec.root === "classUnion";
  const hasRootClass = spec.root === "abstract" || spec.root === "concrete";
  if (isUnion) Object.assign(spec, { generic: "no", tag: "field", keepsTagInConstant: false });
  if (spec.root === "objectUnion" && spec.taken !== "moduleNames") spec.taken = "none";
  if (spec.subject === "this" && !hasRootClass) spec.subject = "parameter";
  if (spec.subject === "this") {
    Object.assign(spec, { nullable: "no", infersReturnType: false });
    if (spec.layout !== "oneFile") spec.layout = "twoFiles";
    if (spec.generic !== "no") spec.generic = "parameter";
  }
  if (spec.subject === "this" || spec.subject === "hostField") spec.host = "method";
  if (spec.subject === "hostField" && spec.generic === "parameter") spec.generic = "argument";
  if (spec.subject === "element") spec.isInLoop = true;
  if (spec.subject !== "parameter") spec.lie = "none";
  if (spec.flavour === "generator" && spec.host === "arrow") spec.host = "function";
  if (spec.form === "switch" && spec.test.includes("uardFunction")) spec.form = "switchTrue";
  if (spec.form === "switch" && spec.test === "instanceof") spec.test = "tag";
  if (spec.form === "switch") Object.assign(spec, { mixesTests: false, negatesLast: false });
  const isApart = spec.layout !== "oneFile" && spec.subject !== "this";
  if (!isApart) spec.hidesGlobal = "none";
  if (!hasRootClass || spec.form === "switch" || spec.nullable !== "no") spec.flag = "none";
  if (spec.negatesLast) spec.flag = "none";
  spec.escapes &&= hasRootClass && spec.generic === "no" && spec.flavour === "plain";
  const mayStamp = isApart && spec.root !== "objectUnion";
  spec.requires &&= mayStamp && spec.compiler !== "verbatim";

  const variants = variantsOf(spec, isUnion, isUniform);
  const isFlat = variants.every(({ parent }) => !parent);
  if (spec.tag === "constructorArgument" && !(isFlat && spec.root === "abstract")) {
    spec.tag = "field";
  }
  let notes = 0;
  return {
    spec,
    variants,
    isUnion,
    /** Every class has a `size`, and every branch is the same code. */
    isUniform,
    hasRootClass,
    /** There is a module that the branches call, and that needs a class as it loads. */
    hasStamps: spec.requires || (mayStamp && spec.compiler === "metadata"),
    /** The helpers, locals and members that the code so far needs. Nothing else is declared. */
    uses: new Set<string>(),
    /** The text of a comment that occurs nowhere else. */
    note: () => `note ${++notes}.`,
  };
}

/** The nearest choices that `pull-up` may apply to. */
function uniformOf(spec: Spec): Spec {
  const [first] = spec.branches;
  const branches = spec.branches.map((branch) => {
    const { comment } = branch.body;
    const { terms, ...body } = (first ?? branch).body;
    const shared = { ...body, comment, terms: ["own" as const, ...terms] };
    return { ...branch, isGroup: false, guard: "none" as const, runsOn: false, body: shared };
  });
  const root = spec.root.endsWith("Union") ? "abstract" : spec.root;
  return { ...spec, root, branches, coversAll: true, negatesLast: false };
}

function variantsOf(spec: Spec, isUnion: boolean, isUniform: boolean) {
  // A type guard for an empty class would narrow everything else to `never`.
  const mayBeEmpty = !isUnion && !spec.mixesTests && !spec.test.includes("uardFunction");
  const variants: Variant[] = [];
  for (const [index, [name, field]] of CLASSES.entries()) {
    const wanted = spec.classes[index];
    if (!wanted) break;
    const isNested = !isUnion && index > 1 && wanted.parent !== null;
    const parent = isNested ? variants[(wanted.parent ?? 0) % index] : undefined;
    const isFixed = spec.generic === "argument" && wanted.fixesTypeArgument;
    variants.push({
      name,
      field: isUniform ? "size" : wanted.isEmpty && mayBeEmpty ? undefined : field,
      parent,
      isAbstract: wanted.isAbstract,
      isGeneric: spec.generic !== "no" && !isFixed && (parent?.isGeneric ?? true),
      hasOwnTag: !parent || !wanted.inheritsTag,
    });
  }
  for (const variant of variants) {
    variant.isAbstract &&= variants.some(({ parent }) => parent === variant);
  }
  return variants;
}

export function isBelow(variant: Variant | undefined, ancestor: Variant): boolean {
  return !!variant && (variant === ancestor || isBelow(variant.parent, ancestor));
}

/** Records that the program needs a declaration, and returns the code that needs it. */
export function use({ uses }: Plan, name: string, code = name) {
  uses.add(name);
  return code;
}

/** A class, or else the root, as the host writes its type. */
export function typeOf({ spec }: Plan, variant?: Variant) {
  const argument = spec.generic === "parameter" ? "<T>" : "<number>";
  const isGeneric = variant?.isGeneric ?? spec.generic !== "no";
  return `${variant?.name ?? "Shape"}${isGeneric ? argument : ""}`;
}

export function nullsOf({ spec }: Plan) {
  if (spec.nullable === "no") return [];
  return spec.nullable === "both" ? ["null", "undefined"] : [spec.nullable];
}

export function subjectTypeOf(plan: Plan) {
  return [typeOf(plan), ...nullsOf(plan)].join(" | ");
}

export function subjectOf({ spec }: Plan) {
  if (spec.subject === "property" || spec.subject === "getter") return "box.item";
  if (spec.subject === "hostField") return "this.current";
  return spec.subject === "this" ? "this" : "shape";
}

export function tagValueOf({ spec }: Plan, name: string) {
  return spec.tag === "enum" ? `Kind.${name}` : `"${name.toLowerCase()}"`;
}
