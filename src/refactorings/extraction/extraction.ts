import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import type { Route } from "../../dispatch/coverage.js";
import { isAssignable } from "../../hierarchy/assignability.js";
import { isThis, isWritten, skipParentheses } from "../../syntax/expressions.js";
import { enclosingFunction, findAll } from "../../syntax/tree.js";
import { familyOf, requireClassesOnly } from "../analysis/family.js";
import { reliesOnElaborateType } from "../analysis/generics.js";
import { hidesNull, lieAt } from "../analysis/lies.js";
import { requireOwnLocals } from "../analysis/locals.js";
import { lookalikesOf } from "../analysis/lookalikes.js";
import { ownerOf } from "../analysis/mutation.js";
import { readsNarrowedAfter } from "../analysis/narrowing.js";
import { type Outsiders, outsidersOf, requireNoPlainData } from "../analysis/outsiders.js";
import { type Parts, partsOn } from "../analysis/routes.js";
import { refuse } from "../obstacle.js";
import type { Draft } from "../writing/draft.js";
import { fixedText, joinUnion, type TypeText, unionText } from "../writing/type-text.js";
import { type Awaits, awaitsOf } from "./awaits.js";
import { type Exits, exitsOf, hasValue, keywordOf } from "./exits.js";
import {
  assignmentIn,
  endsInAssignments,
  finalAssignmentsIn,
  isPlainAssignment,
  type Output,
  outputsOf,
  remainingMentions,
  requireUnobserved,
} from "./outputs.js";
import {
  declaredResultOf,
  isEvolving,
  returnedTypeOf,
  typeOfTernary,
  typeOfVariable,
} from "./result-type.js";

/** How branches become functions, and one call of those takes their place: all that `method` and `visitor` share. */
export interface Extraction {
  readonly draft: Draft;
  /** The source that moves. */
  readonly parts: Parts;
  readonly outsiders: Outsiders | undefined;
  readonly exits: Exits;
  readonly awaits: Awaits;
  /** The outer variables that the functions assign a copy of. */
  readonly outputs: readonly Output[];
  /** Those of them that the functions return, and the call assigns. */
  readonly results: readonly Output[];
  /** The assignments that become `return`s. */
  readonly finals: ReadonlySet<ts.Node>;
  /** What the functions return; none for `void`. */
  readonly type: TypeText | undefined;
}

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
  requireNoPlainData(dispatch);
  requireOwnLocals(parts.bodies, dispatch);

  const found = outsidersOf(dispatch, !!draft.options.guard);
  // Past a total dispatch there is no code for a guard to lead to.
  const hasNowhereToGo = familyOf(dispatch).isTotal && !dispatch.fallback && !found.nullish;
  const outsiders = (found.foreign || found.nullish) && !hasNowhereToGo ? found : undefined;
  const exits = exitsOf(parts, dispatch);
  const awaits = awaitsOf(parts, dispatch, !!outsiders);

  const outputs = outputsOf(parts, dispatch)
    .filter((output) => !reaches(output, exits.kind === "proceed"))
    // A copy that is not handed back goes in as an argument, so that the original stays in use.
    .map((output) =>
      exits.kind === "proceed" || output.isFresh ? output : { ...output, needsInput: true },
    );
  const results = resultsAmong(outputs, exits, draft);
  const [only, another] = results;
  const finals = new Set(
    only && !another ? parts.bodies.flatMap(({ nodes }) => finalAssignmentsIn(nodes, only)) : [],
  );
  for (const output of outputs) requireUnobserved(output, finals, parts, dispatch);
  requireAwaitsFit(awaits, results, finals);

  const plan = { draft, parts, outsiders, exits, awaits, outputs, results, finals };
  raiseDoubts(plan);
  return { ...plan, type: typeOf(plan) };
}

type Plan = Omit<Extraction, "type">;

function resultsAmong(
  outputs: readonly Output[],
  exits: Exits,
  { dispatch }: Draft,
): readonly Output[] {
  const [first] = outputs;
  if (!first || exits.kind === "proceed") return outputs;
  // What a function assigns to its own locals just before it returns is of no consequence.
  const host = enclosingFunction(dispatch.anchor);
  const isInTry = ts.findAncestor(dispatch.anchor, (node) =>
    node === host ? "quit" : ts.isTryStatement(node),
  );
  if (
    exits.kind === "return" &&
    !isInTry &&
    outputs.every(({ symbol }) => ownerOf(symbol) === host)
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

function raiseDoubts(plan: Plan): void {
  const { draft, parts, outputs, results, finals } = plan;
  const { dispatch, hierarchy } = draft;
  const family = familyOf(dispatch);
  const [lookalike] = lookalikesOf(dispatch);
  if (lookalike)
    draft.doubt(
      `this can pass for \`${family.roots[0].name}\`, and would lack the new member`,
      lookalike.node,
    );
  const [undeclared] = family.undeclared;
  if (undeclared)
    draft.doubt(
      `\`${undeclared.name}\` does not declare \`${family.roots[0].name}\``,
      undeclared.declaration,
    );
  if (reliesOnElaborateType(dispatch))
    draft.doubt("the subject's type says more than its class does", dispatch.subject);
  const indexed = family.members.find(({ entity }) =>
    hierarchy.instanceTypeOf(entity).getStringIndexType(),
  );
  if (indexed) draft.doubt("a new member must fit an index signature", indexed.entity.declaration);

  const unread = outputs.find(
    (output) =>
      !output.needsInput &&
      (!results.includes(output) ||
        parts.bodies.some((body) => {
          const left = remainingMentions(body, output, finals);
          return left.length > 0 && left.every(isWritten) && endsInAssignments(body.nodes, finals);
        })),
  );
  if (unread && hierarchy.program.getCompilerOptions().noUnusedLocals) {
    draft.doubt(`\`${unread.name}\` may be left unused`, unread.declaration);
  }

  const isSettled = (node: ts.Node): boolean =>
    results.some(({ symbol }) => symbol === hierarchy.symbolAt(node)) && isSetByFinals(plan);
  const later = readsNarrowedAfter(dispatch).find((node) => !isSettled(node));
  if (later)
    draft.doubt(
      `the code below may rely on what the branches show about \`${later.getText()}\``,
      later,
    );

  const host = enclosingFunction(dispatch.anchor);
  const isFieldWrite = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) && isThis(node.expression) && isWritten(node);
  const [write] =
    host && ts.isConstructorDeclaration(host) ? findAll(parts.nodes, isFieldWrite) : [];
  if (write) draft.doubt("a field would no longer be assigned in its constructor", write);
}

function isSetByFinals({ parts: { bodies, hasGap }, exits, finals }: Plan): boolean {
  return (
    !hasGap &&
    exits.endings.size + exits.jumps.length === 0 &&
    [...finals].every(isPlainAssignment) &&
    bodies.every(({ nodes }) => endsInAssignments(nodes, finals))
  );
}

function typeOf(plan: Plan): TypeText | undefined {
  const { exits, awaits, results, draft } = plan;
  const { dispatch, hierarchy } = draft;
  const host = enclosingFunction(dispatch.anchor);
  if (awaits.kind === "whole" && host) return declaredResultOf(host, hierarchy);
  if (awaits.kind === "last") {
    const operands = [...awaits.awaits].map(({ expression }) =>
      hierarchy.checker.getTypeAtLocation(expression),
    );
    return unionText(operands, dispatch.anchor);
  }
  const values = exits.jumps.filter(hasValue).map(({ expression }) => expression);
  switch (exits.kind) {
    case "value":
      return typeOfTernary(dispatch.nodes[0] as ts.Expression, dispatch);
    case "return":
      return values.length > 0 ? returnedTypeOf(values, dispatch) : fixedText("never");
    case "signal":
      return fixedText("boolean");
    case "optional":
      requireDefined(plan);
      return (scope) =>
        joinUnion([returnedTypeOf(values, dispatch)(scope), "undefined"]).replace(
          /(?: \| undefined){2}$/,
          " | undefined",
        );
    case "proceed": {
      const [only, another] = results.map(
        (output) => [output.name, typeOfOutput(output, plan)] as const,
      );
      if (!another) return only?.[1];
      return (scope) =>
        `{ ${results.map((output) => `${output.name}: ${typeOfOutput(output, plan)(scope)}`).join("; ")} }`;
    }
  }
}

/** `undefined` will stand for "go on", so no branch may return it. */
function requireDefined({ exits, draft: { hierarchy } }: Plan): void {
  const vague =
    ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable;
  const unsure = exits.jumps.find(
    (jump) =>
      !hasValue(jump) ||
      hidesNull(hierarchy) ||
      tsutils
        .unionConstituents(hierarchy.checker.getTypeAtLocation(jump.expression))
        .some(({ flags }) => flags & vague) ||
      (!ts.isObjectLiteralExpression(jump.expression) &&
        lieAt(skipParentheses(jump.expression), hierarchy)),
  );
  if (unsure)
    refuse("jumps", "one branch returns what may be `undefined`, while another goes on", unsure);
}

/** The type of an output after the dispatch. Of a union, only the members that the branches assign. */
function typeOfOutput({ symbol, declaration }: Output, plan: Plan): TypeText {
  const { finals, draft } = plan;
  const { hierarchy, dispatch } = draft;
  const { checker } = hierarchy;
  const declared = checker.getTypeOfSymbol(symbol);
  const assigned = isSetByFinals(plan)
    ? [...finals]
        .flatMap((each) => assignmentIn(each)?.right ?? [])
        .map((value) => checker.getTypeAtLocation(value))
    : undefined;
  if (isEvolving(symbol)) {
    return assigned
      ? unionText(
          assigned.map((type) => checker.getBaseTypeOfLiteralType(type)),
          dispatch.anchor,
        )
      : refuse("captured-variable", `\`${symbol.name}\` has no declared type`, declaration);
  }
  const members = tsutils.unionConstituents(declared);
  const reached = members.filter((member) =>
    assigned
      ?.flatMap(tsutils.unionConstituents)
      .some((type) => isAssignable(checker, type, member) !== false),
  );
  const losesNothing = members.every(
    (member) => reached.includes(member) || member.flags & ts.TypeFlags.Literal,
  );
  return assigned && !losesNothing
    ? unionText(reached, dispatch.anchor)
    : typeOfVariable(symbol, dispatch.anchor, hierarchy);
}
