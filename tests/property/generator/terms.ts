import type { View } from "./branches.js";
import { type Plan, subjectOf, use } from "./plan.js";
import type { BodySpec } from "./spec.js";

/** A number that only this branch's class has, or the nearest thing that the view allows. */
export function ownNumber({ base, exact }: View) {
  if (exact?.variant.field) return `${exact.code}.${exact.variant.field}`;
  return base ? `${base}.id` : "7";
}

/** An expression for a branch's result to show. One that the host rules out reads the subject. */
export function renderTerm(plan: Plan, term: BodySpec["terms"][number], view: View): string {
  const { spec } = plan;
  const subject = subjectOf(plan);
  const own = ownNumber(view);
  // A `constructor` test leaves `this` as `never`.
  const isMethod = spec.host === "method" && (subject !== "this" || view.base === "this");
  switch (term) {
    case "own":
      return own;
    case "inherited":
      return ownNumber({ base: view.base });
    case "parameter":
      return `${own} * ${use(plan, "scale")}`;
    case "capturedConstant":
      return use(plan, "prefix");
    case "importedHelper":
      return use(plan, "pad", `pad(${own})`);
    case "localHelper":
      return use(plan, "format", `format(${own})`);
    case "moduleVariable":
      return use(plan, "calls", "++calls");
    case "closureRead":
      return use(plan, "peek", "peek()");
    case "closureWrite":
      return use(plan, "bump", `bump() + ":" + total`);
    case "hostPublic":
      return isMethod ? use(plan, "unit", "this.unit") : own;
    case "hostPrivate":
      return isMethod ? use(plan, "margin", "this.margin") : own;
    case "hostHashPrivate":
      return isMethod ? use(plan, "#count", "++this.#count") : own;
    case "recursion":
      return recursion(plan, view) ?? own;
    case "typeParameter":
      if (spec.generic === "no" || !view.base) return own;
      return `${view.exact?.code ?? view.base}.items.push(${use(plan, "seed")})`;
    case "wholeSubject":
      return `JSON.stringify(${subject})`;
    case "shorthand":
      return `JSON.stringify({ ${subject === "shape" ? "shape, " : ""}${use(plan, "scale")} })`;
    case "inCallback":
      return `[1, 2].map((n) => n * ${keepsNarrowing(plan) ? own : use(plan, "scale")}).join()`;
    case "shadowedSubject":
      return `[${own}].map((shape) => shape + 1).join()`;
    case "innerThis":
      return `{ id: ${own}, twice() { return this.id * 2; } }.twice()`;
    case "temptingNames":
      return use(plan, "temptingNames", "visitor + self + circle + result");
    case "multilineString":
      return "`one\n      two`";
    case "furtherTest": {
      const last = plan.variants.at(-1)?.name;
      const isOpen = !plan.isUnion && view.base === subject && !view.exact;
      return isOpen ? `${own} > 2 || ${subject} instanceof ${last}` : own;
    }
    case "arguments":
      return spec.host === "arrow" || spec.flavour === "async" ? own : "arguments.length";
  }
}

/** Whether what a test proved about the subject still holds inside a callback. */
function keepsNarrowing(plan: Plan) {
  const bodies = [plan.spec.fallbackBody, ...plan.spec.branches.map(({ body }) => body)];
  return (
    subjectOf(plan) === "shape" && !bodies.some(({ steps }) => steps.includes("replaceSubject"))
  );
}

function recursion(plan: Plan, { base }: View) {
  const { spec } = plan;
  if (!base || spec.flavour !== "plain" || !["parameter", "this"].includes(spec.subject)) return;
  const callee = spec.host === "method" ? "this.describe" : "describe";
  const call = spec.subject === "this" ? `child.describe(${REST})` : `${callee}(child, ${REST})`;
  return use(plan, "children", `${base}.children.map((child) => ${call}).join("+")`);
}

/** Stands for the host's further arguments, which are known only once all branches are written. */
export const REST = "«rest»";
