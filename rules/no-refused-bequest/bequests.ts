import ts from "../../src/compiler/typescript.cjs";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import {
  counterpartIn,
  type Implementation,
  implementationsOf,
  isWritable,
  type Member,
} from "../../src/semantics/hierarchy/members.js";
import {
  documentsThrows,
  type Failure,
  isEmpty,
  isMeantToFail,
  rethrowsArgument,
  soleFailureOf,
} from "../../src/semantics/overrides/failure.js";
import {
  allOverriddenBy,
  type Overridden,
  overriddenBy,
} from "../../src/semantics/overrides/overrides.js";
import { signaturesOf } from "../../src/semantics/overrides/parameters.js";
import { stubOf } from "../../src/semantics/overrides/stubs.js";

/** An override that does not do the job of its base. */
export interface RefusedBequest {
  readonly kind: Failure["verb"] | "empty";
  readonly member: Member;
  readonly base: Overridden;
  readonly name: ts.Node;
}

/** The override only fails, some instance runs it, and nothing above it tells callers that it may. */
export function failingOverrideOf(
  member: Member,
  hierarchy: Hierarchy,
): RefusedBequest | undefined {
  for (const implementation of implementationsOf(member)) {
    const failure = soleFailureOf(implementation.function, hierarchy);
    if (!failure || rethrowsArgument(implementation.function, failure)) continue;
    const base = overriddenBy(member, hierarchy).find((each) => promises(each, implementation));
    if (base && !mayFail(member, implementation, hierarchy) && !stubOf(member, hierarchy)) {
      return { kind: failure.verb, member, base, name: implementation.declaration.name };
    }
  }
  return undefined;
}

/** The override is empty, and the code that it replaces does something. */
export function emptyOverrideOf(member: Member, hierarchy: Hierarchy): RefusedBequest | undefined {
  const implementation = implementationsOf(member).find((each) => isEmpty(each.function));
  if (!implementation) return undefined;
  const base = overriddenBy(member, hierarchy).find(({ isInherited }) => isInherited);
  const replaced = base && counterpartIn(base, implementation)?.function;
  const works = replaced && !isEmpty(replaced) && !soleFailureOf(replaced, hierarchy);
  return works ? { kind: "empty", member, base, name: implementation.declaration.name } : undefined;
}

/** A setter refuses nothing where the base cannot be assigned. */
function promises(base: Member, { declaration }: Implementation): boolean {
  return !ts.isSetAccessor(declaration) || isWritable(base);
}

function mayFail(member: Member, implementation: Implementation, hierarchy: Hierarchy): boolean {
  const onlyFails = (base: Member): boolean => {
    const replaced = counterpartIn(base, implementation);
    return !!replaced && !!soleFailureOf(replaced.function, hierarchy);
  };
  return (
    overriddenBy(member, hierarchy).some(
      (base) => onlyFails(base) || yieldsNever(base, hierarchy),
    ) ||
    allOverriddenBy(member, hierarchy).some((base) => documentsThrows(base) || isMeantToFail(base))
  );
}

/** The base's result is `never` once its type arguments are filled in, as in `Option<never>`. */
function yieldsNever({ symbol }: Overridden, { checker }: Hierarchy): boolean {
  const results = signaturesOf(symbol, checker).map((signature) => signature.getReturnType());
  return [checker.getTypeOfSymbol(symbol), ...results].some(
    (type) => (checker.getAwaitedType(type) ?? type).flags & ts.TypeFlags.Never,
  );
}
