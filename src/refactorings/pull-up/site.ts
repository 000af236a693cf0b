import ts from "../../compiler/typescript.cjs";
import { asReceiver, block, codeOf } from "../../edits/code.js";
import { blankRestAt } from "../../edits/style.js";
import type { Route } from "../../semantics/dispatch/coverage.js";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import { isBinding } from "../../semantics/modules/bindings.js";
import { declarationsLeftUnused } from "../../semantics/modules/unused-names.js";
import { isJump } from "../../syntax/completion.js";
import { isAction, isThis, unwrap, withWrappers } from "../../syntax/expressions.js";
import { isInType, isPropertyKey, namesDeclaredBy } from "../../syntax/references.js";
import {
  contains,
  enclosingFunction,
  findAll,
  findNames,
  functionOrFileOf,
  within,
} from "../../syntax/tree.js";
import { familyOf } from "../analysis/family.js";
import {
  type ForeignValues,
  foreignValuesOf,
  routeOfForeignValues,
  unsoundSourceOfFamily,
} from "../analysis/foreign-values.js";
import { isSurelyRead } from "../analysis/presence.js";
import { partsOn } from "../analysis/routes.js";
import { rewriteSubjectOf } from "../analysis/subject.js";
import { hidesNull } from "../analysis/unsound-sources.js";
import { guardedCode, guardOf } from "../extraction/call-site.js";
import { bodyLeaves, escapingJumpsIn, isBreakOutOf } from "../extraction/exits.js";
import { refuse } from "../refusal.js";
import { bodyCode, commentsOf, spanOf } from "../writing/bodies.js";
import { finalBodyOf, routeExpression } from "../writing/branches.js";
import type { Draft } from "../writing/draft.js";
import { asStatement } from "../writing/in-place.js";
import { membersReadFrom } from "./common-member.js";
import { areSameCode, widenedOf } from "./same-code.js";

/** Puts the one body in the dispatch's place. Returns whether a guard keeps the fallback. */
export function replaceWithBody(kept: Body, draft: Draft): boolean {
  const { dispatch } = draft;
  const { subject, nodes, form } = dispatch;
  const [first] = nodes;
  if (!rewriteSubjectOf(dispatch).isStable) {
    const reason = `the tests evaluate \`${subject.getText()}\` too; keep it in a constant first`;
    refuse("unstable-subject", reason, subject);
  }
  const jump = escapingJumpsIn(kept).find((each) => isBreakOutOf(each, dispatch));
  if (jump) refuse("jumps", "the branch breaks out of the `switch` half-way", jump);

  const foreignValues = foreignValuesOf(draft);
  requireSameFailure(kept, foreignValues, draft);
  const route = guardedRouteOf(kept, foreignValues, draft);
  const leaves = form !== "ternary" && bodyLeaves(kept, dispatch);
  const guard = route && guardOf(asReceiver(subject), foreignValues, route, leaves, draft);
  if (route) draft.carry([route]);
  flagSite(kept, route, draft);

  const { start, end } = spanOf(dispatch);
  const { substitute } = widenedOf(dispatch);
  if (!ts.isStatement(first)) {
    const outer = withWrappers(first);
    if (ts.isCallExpression(outer.parent) && outer.parent.expression === outer)
      refuse("host-context", "the member would be called with a `this` that it now lacks", outer);
    const value = kept.nodes.map((node) => codeOf(node, substitute)).join("");
    const alone = /^(?:\{|function\b|class\b)/.test(value) ? `(${value})` : value;
    const rest = route && routeExpression(route, dispatch, () => undefined);
    draft.replace(start, end, guard ? `${guard.test} ? ${value} : ${rest}` : alone);
    return !!route;
  }
  const body = bodyCode(kept, dispatch, substitute, String);
  const scoped = clashes(kept, dispatch) ? block(body) : body;
  const code = guard ? guardedCode(guard, { code: body, leaves }, route, draft) : scoped;
  // A comment at the end of the code must not swallow the rest of the line.
  const tail = /\/\/.*$/.test(code) && !blankRestAt(draft.file.text, end) ? "\n" : "";
  draft.replace(start, end, asStatement(code, first, draft) + tail);
  return !!route && !!dispatch.fallback;
}

/** What the dispatch does with missing and foreign values, if they can come and it is something else. */
function guardedRouteOf(kept: Body, values: ForeignValues, draft: Draft): Route | undefined {
  const { dispatch } = draft;
  const family = familyOf(dispatch);
  if (!values.foreign && !values.nullish) return undefined;
  if (family.isTotal && !dispatch.fallback && !values.nullish) return undefined;
  const route = routeOfForeignValues(dispatch, values, family);
  const body = route.some(({ guard }) => guard) ? undefined : finalBodyOf(route, dispatch);
  if (!body || !areSameCode([kept, body], dispatch)) return route;
  draft.needsTypeCheck("the subject may be missing", dispatch.subject);
  return undefined;
}

/** Where a missing subject made the tests throw, the body has to throw before it does anything. */
function requireSameFailure(kept: Body, { nullish }: ForeignValues, draft: Draft): void {
  const { dispatch, options, hierarchy } = draft;
  if (nullish || options.guard === false || isThis(dispatch.subject)) return;
  if (!options.guard && !unsoundSourceOfFamily(dispatch) && !hidesNull(hierarchy)) return;
  const { isUse } = widenedOf(dispatch);
  const read = findAll(kept.nodes, isUse).find((use) => membersReadFrom(use));
  const holder = read && kept.nodes.find((node) => contains(node, read));
  const isFirst =
    !!holder &&
    isSurelyRead(read, holder) &&
    !findAll(kept.nodes, (node) => isAction(node) || isJump(node)).some(
      ({ end }) => end <= read.pos,
    );
  if (!isFirst) {
    const reason = "the subject may be missing, and the branch would run in part before it throws";
    refuse("undecidable-test", reason, read ?? dispatch.anchor);
  }
}

/** Whether a name that the body declares is used around the dispatch. */
function clashes({ nodes }: Body, dispatch: Dispatch): boolean {
  const scope = functionOrFileOf(dispatch.anchor);
  return namesDeclaredBy(nodes).some(({ text }) =>
    within(findNames(scope.getSourceFile(), text), scope).some(
      (name) => !isPropertyKey(name) && !dispatch.nodes.some((node) => contains(node, name)),
    ),
  );
}

/** Notes what only the compiler can judge of the code that stays. */
function flagSite(kept: Body, route: Route | undefined, draft: Draft): void {
  const { dispatch, hierarchy } = draft;
  const { subject, nodes, anchor } = dispatch;
  const uses = findAll(kept.nodes, widenedOf(dispatch).isUse);
  const isNarrowed = (use: ts.Node): boolean =>
    ts.isIdentifier(subject) && enclosingFunction(use) === enclosingFunction(anchor);
  if (unwrap(subject) !== subject || (route && !uses.every(isNarrowed)))
    draft.needsTypeCheck("the subject may not be narrowed where it is used", subject);
  if (commentsOf(dispatch).some(({ code }) => code.includes("@ts-")))
    draft.needsTypeCheck("a comment speaks to the compiler", anchor);
  const { fallback } = dispatch;
  const wentOn = !fallback || !bodyLeaves(fallback, dispatch);
  const forbidsDeadCode = hierarchy.program.getCompilerOptions().allowUnreachableCode === false;
  if (forbidsDeadCode && wentOn && bodyLeaves(kept, dispatch))
    draft.needsTypeCheck("the code after it may become unreachable", anchor);

  const staying = [...kept.nodes, ...(route ? partsOn([route], dispatch).nodes : [])];
  const isRemoved = (node: ts.Node): boolean =>
    nodes.some((each) => contains(each, node)) &&
    (!staying.some((each) => contains(each, node)) || isInType(node));
  const unused = declarationsLeftUnused(nodes, hierarchy, isRemoved).find((it) => !isBinding(it));
  if (unused) draft.needsTypeCheck("a name may be left unused", unused);
}
