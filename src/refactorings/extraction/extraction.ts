import ts from "../../compiler/typescript.cjs";
import type { Route } from "../../semantics/dispatch/coverage.js";
import { enclosingFunction } from "../../syntax/tree.js";
import { familyOf, requireClassesOnly } from "../analysis/family.js";
import {
  foreignValuesOf,
  requireNoPlainData,
  unsoundSourceOfFamily,
} from "../analysis/foreign-values.js";
import { requireOwnLocals } from "../analysis/locals.js";
import { declaringFunctionOf } from "../analysis/mutation.js";
import { requireResolvedFamily } from "../analysis/resolution.js";
import { partsOn } from "../analysis/routes.js";
import { requireSettledTests } from "../analysis/settled-tests.js";
import { refuse } from "../refusal.js";
import type { Draft } from "../writing/draft.js";
import { type Awaits, awaitsOf } from "./awaits.js";
import { branchExitsOf, type Exits, keywordOf } from "./exits.js";
import { typeOfFunctions } from "./function-type.js";
import { updateOuterVariables } from "./outer-variables.js";
import { finalAssignmentsIn, type Output, outputsOf, requireUnobserved } from "./outputs.js";
import type { Extraction } from "./plan.js";
import { canSignalByAbsence, settleExits } from "./sentinel.js";
import { flagForTypeCheck } from "./type-checks.js";

/** @param reaches Whether the functions can assign this variable itself, and need no copy. */
export function planExtraction(
  draft: Draft,
  routes: readonly Route[],
  reaches: (output: Output, canReturn: boolean) => boolean,
): Extraction {
  const { dispatch } = draft;
  const parts = partsOn(routes, dispatch);
  draft.carry(routes);
  requireClassesOnly(dispatch);
  requireNoPlainData(draft);
  requireOwnLocals(parts.bodies, dispatch);

  const found = foreignValuesOf(draft);
  // Past a total dispatch there is no code for a guard to lead to.
  const hasNowhereToGo = familyOf(dispatch).isTotal && !dispatch.fallback && !found.nullish;
  const foreignValues = (found.foreign || found.nullish) && !hasNowhereToGo ? found : undefined;
  const all = outputsOf(parts, dispatch);
  const assigned = all.filter(({ isScratch }) => !isScratch);
  const exits = settleExits(branchExitsOf(parts, dispatch), assigned.length > 0, dispatch);
  // A missing subject fails in the call, which must then still be in an `async` function.
  const mayBeMissing = draft.options.guard !== false && !!unsoundSourceOfFamily(dispatch);
  const awaits = awaitsOf(parts, dispatch, !!foreignValues || mayBeMissing);

  const handsBack = (output: Output): boolean =>
    exits.kind === "proceed" ||
    (assigned.length === 1 && canSignalByAbsence(output, exits, parts, dispatch));
  const copies = assigned
    .filter((output) => !reaches(output, handsBack(output)))
    // A copy that is not handed back goes in as an argument, so that the original stays in use.
    .map((output) =>
      handsBack(output) || output.isFresh ? output : { ...output, needsInput: true },
    );
  const results = copies.every(handsBack) ? copies : requireNoneNeeded(copies, exits, draft);
  const outputs = [...copies, ...all.filter(({ isScratch }) => isScratch)];
  const [only, another] = results;
  const finals = new Set(
    only && !another ? parts.bodies.flatMap(({ nodes }) => finalAssignmentsIn(nodes, only)) : [],
  );
  for (const output of outputs) requireUnobserved(output, finals, parts, dispatch);
  requireAwaitsFit(awaits, results, finals);

  const plan = { draft, parts, foreignValues, exits, awaits, outputs, results, finals };
  requireSettledTests(dispatch);
  requireResolvedFamily(dispatch);
  updateOuterVariables(plan);
  flagForTypeCheck(plan);
  return { ...plan, type: typeOfFunctions(plan) };
}

/** Where the result is taken up by a jump or a value, assigned variables cannot be handed back. */
function requireNoneNeeded(
  outputs: readonly Output[],
  exits: Exits,
  { dispatch }: Draft,
): readonly Output[] {
  const [first] = outputs;
  if (!first) return [];
  // What a function assigns to its own locals just before it returns is of no consequence.
  const enclosing = enclosingFunction(dispatch.anchor);
  const isInTry = ts.findAncestor(dispatch.anchor, (node) =>
    node === enclosing ? "quit" : ts.isTryStatement(node),
  );
  if (
    exits.kind === "return" &&
    !isInTry &&
    outputs.every(({ symbol }) => declaringFunctionOf(symbol) === enclosing)
  )
    return [];
  const [jump] = exits.jumps;
  const also = jump ? `\`${keywordOf(jump)}\`` : "give a value";
  return refuse(
    "jumps",
    `the branches both assign \`${first.name}\` and ${also}`,
    jump ?? dispatch.anchor,
  );
}

function requireAwaitsFit(
  awaits: Awaits,
  results: readonly Output[],
  finals: ReadonlySet<ts.Node>,
): void {
  if (awaits.kind === "none") return;
  const [first] = awaits.kind === "last" ? awaits.awaits : [];
  const assigns = !!first && ts.isBinaryExpression(first.parent);
  const fits = assigns ? finals.has(first.parent.parent) : results.length === 0;
  const place = first ?? results[0]?.declaration;
  if (!fits && place) refuse("await", "the branches both await and assign", place);
}
