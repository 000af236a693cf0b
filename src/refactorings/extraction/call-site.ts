import ts from "../../compiler/typescript.cjs";
import { asReceiver, block, type Code, codeOf, lines } from "../../edits/code.js";
import { upperFirst } from "../../edits/names.js";
import type { Route } from "../../semantics/dispatch/coverage.js";
import { mayBeNullish } from "../../semantics/hierarchy/variants.js";
import { referencesInFile, writesToVariable } from "../../semantics/hierarchy/writes.js";
import { siblingsOf } from "../../syntax/completion.js";
import { nullishOf } from "../../syntax/conditions.js";
import { isThis } from "../../syntax/expressions.js";
import { namesDeclaredBy } from "../../syntax/references.js";
import { contains, findAll, functionOrFileOf } from "../../syntax/tree.js";
import { familyOf, guardClassesOf } from "../analysis/family.js";
import { type ForeignValues, routeOfForeignValues } from "../analysis/foreign-values.js";
import { endOf, partsOn } from "../analysis/routes.js";
import { isSubject, readsSubjectMember, rewriteSubjectOf } from "../analysis/subject.js";
import { refuse } from "../refusal.js";
import { bodyCode, spanOf } from "../writing/bodies.js";
import { finalBodyOf, routeCode, routeExpression, type Written } from "../writing/branches.js";
import type { Draft } from "../writing/draft.js";
import { asStatement, localName } from "../writing/in-place.js";
import { runTimeGuardCode } from "../writing/run-time-guard.js";
import { Scope } from "../writing/scope.js";
import { bodyLeaves, escapingJumpsIn, hasValue, isBreakOutOf, keywordOf } from "./exits.js";
import type { Output } from "./outputs.js";
import type { Extraction } from "./plan.js";

/**
 * Replaces the dispatch with a call of a method of its subject.
 * @param tail What follows the method's name: its type arguments and arguments.
 * @param prelude Declarations that the call needs. A ternary has no place for them.
 */
export function replaceWithCall(
  extraction: Extraction,
  method: string,
  tail: Code,
  prelude?: Code,
): void {
  const { draft, foreignValues, awaits } = extraction;
  const { dispatch } = draft;
  const { subject, nodes } = dispatch;
  const receiver = asReceiver(subject);
  const call = (access = "."): Code =>
    `${awaits.kind === "last" ? "await " : ""}${receiver}${access}${method}${tail}`;
  if (awaits.kind === "whole") {
    const { modifier } = awaits;
    const space = draft.file.text.slice(modifier.end).search(/\S/);
    draft.replace(modifier.getStart(), modifier.end + space, "");
  }
  if (foreignValues && !rewriteSubjectOf(dispatch).isStable) {
    refuse(
      "unstable-subject",
      `a guard would evaluate \`${subject.getText()}\` twice; keep it in a constant first`,
      subject,
    );
  }
  const route = foreignValues && routeOfForeignValues(dispatch, foreignValues, familyOf(dispatch));
  if (route) draft.carry([route]);
  const { exits } = extraction;
  const callLeaves = exits.kind === "return" || (exits.kind === "proceed" && !!exits.then);
  const guard = route && guardOf(receiver, foreignValues, route, callLeaves, draft);
  const { start, end } = spanOf(dispatch);

  if (dispatch.form === "ternary") {
    draft.replace(
      start,
      end,
      guard
        ? `${guard.test} ? ${call()} : ${routeExpression(route, dispatch, () => undefined)}`
        : call(),
    );
    return;
  }
  const declaration = route ? undefined : mergeableDeclaration(extraction);
  if (declaration) {
    draft.replace(
      declaration.statement.getStart(),
      end,
      lines(prelude, `${declaration.head} = ${call()}${draft.styleAt(subject).end}`),
    );
    return;
  }
  const taken = callStatements(extraction, call());
  const rest = route && restInPlace(route, draft);
  let code = taken.code;
  if (
    rest &&
    !rest.code &&
    !foreignValues.foreign &&
    code.startsWith(call()) &&
    !taken.leaves &&
    awaits.kind === "none"
  ) {
    code = callStatements(extraction, call("?.")).code;
  } else if (rest && guard) {
    code = guardedCode(guard, taken, route, draft);
  }
  draft.replace(start, end, asStatement(lines(prelude, code), nodes[0], draft));
}

function callStatements({ exits, awaits, results, draft }: Extraction, call: Code): Written {
  const { end } = draft.styleAt(draft.file);
  // The call's promise stands for the one that the enclosing function made while it was `async`.
  if (awaits.kind === "whole") return { code: `return ${call}${end}`, leaves: true };
  switch (exits.kind) {
    case "value":
    case "return":
      return { code: `return ${call}${end}`, leaves: true };
    case "signal": {
      const jump =
        (hasValue(exits.jump) ? `return ${codeOf(exits.jump.expression)}` : keywordOf(exits.jump)) +
        end;
      const [output] = results;
      if (!output) return { code: `if (${call}) ${jump}`, leaves: false };
      draft.discourage(
        `the call would have to signal \`${keywordOf(exits.jump)}\` with \`undefined\``,
      );
      const name = localName("result", draft);
      const steps = [
        `const ${name} = ${call}${end}`,
        `if (${name} === undefined) ${jump}`,
        `${output.name} = ${name}${end}`,
      ];
      return { code: lines(...steps), leaves: false };
    }
    case "optional": {
      const name = localName("result", draft);
      const exit = exits.isBoxed
        ? `if (${name}) return ${name}.value`
        : `if (${name} !== undefined) return ${name}`;
      return { code: lines(`const ${name} = ${call}${end}`, exit + end), leaves: false };
    }
    case "proceed": {
      const names = results.map(({ name }) => name);
      const statement =
        names.length > 1 ? `({ ${names.join(", ")} } = ${call})` : [...names, call].join(" = ");
      return {
        code: lines(statement + end, exits.then && keywordOf(exits.then) + end),
        leaves: !!exits.then,
      };
    }
  }
}

/** The `let x: T;` or `let x = "";` just above the dispatch, if the call can be its initializer. */
function mergeableDeclaration({
  results,
  exits,
  draft,
}: Extraction): { statement: ts.Node; head: string } | undefined {
  const { dispatch, hierarchy, file } = draft;
  const [output, another] = results;
  const [first] = dispatch.nodes;
  if (
    !output ||
    !(output.isFresh || isOverwrittenLiteral(output)) ||
    another ||
    exits.kind !== "proceed" ||
    exits.then ||
    !ts.isStatement(first)
  )
    return undefined;
  const siblings = siblingsOf(first);
  const statement = siblings[siblings.indexOf(first) - 1];
  const isAdjacent =
    statement &&
    ts.isVariableStatement(statement) &&
    !statement.modifiers &&
    statement.declarationList.declarations.every((each) => each === output.declaration) &&
    file.text.slice(statement.end, first.getStart()).trim() === "";
  // A hoisted function that a branch calls would read the variable before its initializer is done.
  const isReadEarly = referencesInFile(output.symbol, hierarchy).some((use) => {
    const hoisted = ts.findAncestor(use, ts.isFunctionDeclaration);
    return !!hoisted && !contains(hoisted, first);
  });
  if (!isAdjacent || isReadEarly) return undefined;
  const isAssignedLater = writesToVariable(output.symbol, hierarchy).some(
    (write) => !dispatch.nodes.some((node) => contains(node, write)),
  );
  if (isAssignedLater && !output.isFresh) return undefined;
  return {
    statement,
    head: isAssignedLater ? codeOf(statement.declarationList) : `const ${output.name}`,
  };
}

/** Its first value is a constant that every branch replaces unread. */
function isOverwrittenLiteral({ declaration, isAlwaysSet, needsInput }: Output): boolean {
  const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return (
    isAlwaysSet && !needsInput && !!value && (ts.isLiteralExpression(value) || !!nullishOf(value))
  );
}

interface Guard {
  readonly test: Code;
  readonly declaration?: Code;
}

/** Code behind a guard, and then what the values on `route`, which fail the guard, did before. */
export function guardedCode(guard: Guard, taken: Written, route: Route, draft: Draft): Code {
  const { dispatch } = draft;
  const rest = restInPlace(route, draft);
  const head = lines(guard.declaration, `if (${guard.test}) ${block(taken.code)}`);
  const isFlat =
    taken.leaves &&
    (dispatch.hasTrailingFallback ||
      namesDeclaredBy(finalBodyOf(route, dispatch)?.nodes ?? []).length === 0);
  return !rest.code || isFlat ? lines(head, rest.code) : `${head} else ${block(rest.code)}`;
}

/** What the dispatch did with foreign values, as it was written. */
function restInPlace(route: Route, draft: Draft): Written {
  const { dispatch } = draft;
  return routeCode(
    route,
    dispatch,
    () => undefined,
    (body) => {
      if (!body) return { code: "", leaves: false };
      const stray = escapingJumpsIn(body).find((jump) => isBreakOutOf(jump, dispatch));
      if (stray) refuse("jumps", "the fallback breaks out of the `switch` half-way", stray);
      return {
        code: bodyCode(body, dispatch, () => undefined, String),
        leaves: bodyLeaves(body, dispatch),
      };
    },
  );
}

/** A null test or a test of the class, and never one for a member: a foreign value may have that too. */
export function guardOf(
  receiver: string,
  { foreign, nullish }: ForeignValues,
  route: Route,
  callLeaves: boolean,
  draft: Draft,
): Guard {
  const { dispatch, hierarchy } = draft;
  const { roots, admitsOthers, isTotal } = familyOf(dispatch);
  const scope = new Scope(draft, dispatch.anchor);
  const isOptional = mayBeNullish(hierarchy.constraintOf(dispatch.subjectType));
  // Where the tests threw on a missing subject, the call has to.
  const missing = nullish || isThis(dispatch.subject) ? "" : `${receiver} == null || `;
  const test = foreign ? missing + runTimeGuardCode(receiver, scope) : receiver;
  if (isTotal && foreign && !guardClassesOf(dispatch))
    draft.needsTypeCheck("the fallback expects a subject of type `never`", dispatch.anchor);
  const goesOn = !dispatch.fallback || !bodyLeaves(dispatch.fallback, dispatch);
  const below = findAll(
    goesOn && callLeaves ? [functionOrFileOf(dispatch.anchor)] : [],
    (node) => node.pos >= endOf(dispatch) && isSubject(node, dispatch),
  );
  const unguarded = [...partsOn([route], dispatch).nodes, ...below];
  const isLost = !admitsOthers && readsSubjectMember(unguarded, dispatch);
  if (!isLost || isTotal) return { test };

  // Past a test that it sees through, the compiler takes the subject to be `never`, which has no members.
  const value = foreign ? test : `${scope.global("Boolean")}(${receiver})`;
  const hidden = (code: Code): Code => (isOptional ? `${code} && ${receiver}` : code);
  draft.discourage(
    "its guard would have to be hidden from the compiler, as the fallback reads the subject",
  );
  if (dispatch.form === "ternary") return { test: hidden(`${scope.global("Boolean")}(${test})`) };
  const name = localName(`is${upperFirst(roots[0].name)}`, draft);
  return { test: hidden(name), declaration: `const ${name}: boolean = ${value}${scope.style.end}` };
}
