import {
  isBelow,
  nullsOf,
  type Plan,
  subjectOf,
  tagValueOf,
  typeOf,
  use,
  type Variant,
} from "./plan.js";
import type { BodySpec, BranchSpec } from "./spec.js";

type Test = BranchSpec["test"];

/** How the code of one branch may read the subject. */
export interface View {
  /** An expression with the root's members; absent where it may be nullish or `never`. */
  base: string | undefined;
  /** The one class that the subject is known to be, and an expression of that type. */
  exact?: { variant: Variant; code: string } | undefined;
}

export interface Branch {
  label: string;
  condition: string;
  /** What a `switch` on the compared member has after `case`. */
  cases: string[];
  view: View;
  body: BodySpec;
  runsOn: boolean;
}

const PLAIN_BODY: BodySpec = {
  steps: [],
  terms: ["own"],
  exit: "none",
  exitsSometimes: false,
  endsInSwitch: false,
  suspends: true,
  comment: "none",
};

const PLAIN_BRANCH: BranchSpec = {
  pick: 0,
  isGroup: false,
  guard: "none",
  test: "instanceof",
  runsOn: false,
  body: PLAIN_BODY,
};

export function branchesOf(plan: Plan) {
  const { spec, variants } = plan;
  const covered = new Set<Variant>();
  const branches: Branch[] = [];
  const filler = plan.isUniform ? { ...PLAIN_BRANCH, ...spec.branches[0] } : PLAIN_BRANCH;
  const wishes = [...spec.branches, ...(spec.coversAll ? variants.map(() => filler) : [])];
  let negate: (() => void) | undefined;
  for (const wish of wishes) {
    const test = testOf(plan, spec.mixesTests ? wish.test : spec.test);
    const mayBeDead =
      spec.keepsDeadBranches && !plan.isUnion && test === "instanceof" && wish !== filler;
    const open = variants.filter(
      (variant) => canTest(test, variant) && (mayBeDead || !covered.has(variant)),
    );
    const targets = open.splice(wish.pick % open.length, 1);
    if (wish.isGroup && open.length > 1) targets.push(...open.splice(-1));
    const [target] = targets;
    if (!target) continue;

    const view = viewOf(plan, test, targets);
    const tests = targets.map((variant) => spell(plan, test, variant)).join(" || ");
    const condition = spec.form === "switch" ? tests : guarded(plan, wish, tests, view);
    const branch: Branch = {
      label: plan.isUniform ? "same" : target.name.toLowerCase(),
      condition,
      cases: targets.map((variant) => comparedValue(plan, test, variant)),
      view,
      body: wish.body,
      runsOn: wish.runsOn,
    };
    branches.push(branch);
    negate = () => Object.assign(branch, { condition: not(condition), view: unknownView(plan) });
    if (condition !== tests) continue;
    for (const variant of variants) {
      if (targets.some((tested) => matches(test, tested, variant))) covered.add(variant);
    }
  }
  if (spec.negatesLast) negate?.();

  const typedCount = branches.length;
  const testsForNull = spec.testsForNull && spec.nullable !== "no" && spec.form !== "switch";
  if (testsForNull) branches.splice(spec.form === "inverted" ? 2 : 1, 0, nullBranch(plan));
  if (spec.flag !== "none") branches.push(flagBranch(plan));
  const isExhaustive =
    covered.size === variants.length &&
    !spec.negatesLast &&
    (testsForNull || spec.nullable === "no");
  return { branches, typedCount, isExhaustive };
}

export function not(condition: string) {
  return /^\S+ === \S+$/.test(condition) ? condition.replace("===", "!==") : `!(${condition})`;
}

export function unknownView(plan: Plan): View {
  return { base: plan.isUnion || plan.spec.nullable !== "no" ? undefined : subjectOf(plan) };
}

/** The member that the tests of a `switch` compare. */
export function switchOperandOf(plan: Plan) {
  return comparedMember(plan, testOf(plan, plan.spec.test));
}

export function readTag(plan: Plan, subject: string) {
  return use(plan, "kind", `${member(plan, subject)}kind${plan.spec.tag === "method" ? "()" : ""}`);
}

function member({ spec }: Plan, subject: string) {
  return spec.nullable === "no" ? `${subject}.` : `${subject}?.`;
}

function testOf({ spec }: Plan, test: Test): Test {
  if (spec.root === "objectUnion")
    return test.includes("uardFunction") ? "tagGuardFunction" : "tag";
  return spec.root === "classUnion" && test.startsWith("constructor") ? "tag" : test;
}

function canTest(test: Test, variant: Variant) {
  if (test.startsWith("tag")) return variant.hasOwnTag;
  return !test.startsWith("constructor") || !variant.isAbstract;
}

function matches(test: Test, tested: Variant, variant: Variant): boolean {
  if (variant === tested) return true;
  if (test.startsWith("constructor")) return false;
  if (!test.startsWith("tag")) return isBelow(variant, tested);
  return !variant.hasOwnTag && !!variant.parent && matches(test, tested, variant.parent);
}

function spell(plan: Plan, test: Test, variant: Variant) {
  const subject = subjectOf(plan);
  if (test === "instanceof") return `${subject} instanceof ${variant.name}`;
  if (test.includes("uardFunction")) {
    const name = `${test === "guardFunction" ? "is" : "isTagged"}${variant.name}`;
    return use(plan, name, `${name}(${subject})`);
  }
  return `${comparedMember(plan, test)} === ${comparedValue(plan, test, variant)}`;
}

function comparedMember(plan: Plan, test: Test) {
  const subject = subjectOf(plan);
  if (test === "constructor") return `${member(plan, subject)}constructor`;
  if (test === "constructorName") return `${member(plan, subject)}constructor.name`;
  return plan.spec.keepsTagInConstant ? use(plan, "tagConstant", "kind") : readTag(plan, subject);
}

function comparedValue(plan: Plan, test: Test, { name }: Variant) {
  if (test === "constructor") return name;
  return test === "constructorName" ? `"${name}"` : tagValueOf(plan, name);
}

function viewOf(plan: Plan, test: Test, [variant, another]: Variant[]): View {
  const subject = subjectOf(plan);
  const cast = (type: string) =>
    `(${subject} as ${subject === "this" ? "unknown as " : ""}${type})`;
  const narrows = plan.isUnion || test === "instanceof" || test.includes("uardFunction");
  // A `constructor` test narrows the root to `never`, and a tag in a constant leaves it nullable.
  const isReadable = narrows || (test !== "constructor" && plan.spec.nullable === "no");
  const base = isReadable ? subject : cast(typeOf(plan));
  if (!variant || another) return { base };
  const code = narrows ? subject : cast(typeOf(plan, variant));
  return { base: isReadable ? base : code, exact: { variant, code } };
}

function guarded(plan: Plan, { guard }: BranchSpec, tests: string, { base, exact }: View) {
  const operand = tests.includes("||") ? `(${tests})` : tests;
  const check = () => use(plan, "check", `check(${use(plan, "scale")})`);
  switch (guard) {
    case "none":
      return tests;
    case "parameter":
      return `${operand} && ${use(plan, "scale")} > 1`;
    case "own":
      return `${operand} && ${base}.id % 2 === ${use(plan, "scale")} - 1`;
    case "effect":
      return `${operand} && ${check()}`;
    case "effectFirst":
      return `${check()} && ${operand}`;
    case "notSubclass": {
      const child = exact && plan.variants.find(({ parent }) => parent === exact.variant);
      const isNarrowed = child && exact.code === subjectOf(plan);
      return isNarrowed ? `${operand} && !(${base} instanceof ${child.name})` : tests;
    }
  }
}

function flagBranch(plan: Plan): Branch {
  return {
    label: "round",
    condition: `${subjectOf(plan)}.isRound`,
    cases: [],
    view: unknownView(plan),
    body: PLAIN_BODY,
    runsOn: false,
  };
}

function nullBranch(plan: Plan): Branch {
  const [value, another] = nullsOf(plan);
  const subject = subjectOf(plan);
  const loose = plan.spec.omitsBraces ? `!${subject}` : `${subject} == null`;
  return {
    label: "nothing",
    condition: another ? loose : `${subject} === ${value}`,
    cases: [],
    view: { base: undefined },
    body: { ...PLAIN_BODY, terms: [] },
    runsOn: false,
  };
}
