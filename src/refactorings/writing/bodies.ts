import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { type Code, codeOf, lines, type Substitute } from "../../edits/code.js";
import { type Comment, commentsIn, endWithComments } from "../../edits/comments.js";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import { siblingsOf } from "../../syntax/completion.js";
import { allPartsOf, endOf } from "../analysis/routes.js";

const BORROWED_SEMICOLON = /[\r\n]\s*;$/;

interface Remarks {
  readonly before: Comment[];
  readonly beside: Comment[];
  readonly after: Comment[];
}

/** The text that a rewrite replaces: the dispatch, and a comment that ends its last branch's line. */
export function spanOf(dispatch: Dispatch): { start: number; end: number } {
  const last = dispatch.nodes.at(-1) ?? dispatch.nodes[0];
  const end = endOf(dispatch);
  // In `a()` above `;[b] = c`, the semicolon is the next statement's in all but grammar.
  const borrowed = BORROWED_SEMICOLON.exec(last.getText())?.[0];
  if (borrowed) return { start: dispatch.nodes[0].getStart(), end: end - borrowed.length };
  const endsInBody =
    dispatch.form !== "ternary" &&
    allPartsOf(dispatch).bodies.some(({ nodes }) => nodes.at(-1)?.end === end);
  return { start: dispatch.nodes[0].getStart(), end: endsInBody ? endWithComments(last) : end };
}

export const commentsOf = cached((dispatch: Dispatch): Comment[] => {
  const { start, end } = spanOf(dispatch);
  return commentsIn(dispatch.nodes[0].parent, start, end).filter(
    ({ code }) => !/^\/[/*]\s*falls? ?through\W*$/i.test(code),
  );
});

/** The statements of a body that stand side by side in the source; a `case` may run on into another. */
function runsOf({ nodes }: Body): [ts.Node, ts.Node][] {
  const runs: [ts.Node, ts.Node][] = [];
  for (const node of nodes) {
    const run = runs.at(-1);
    if (run?.[1].parent === node.parent && ts.isStatement(node) && siblingsOf(node).length > 1)
      run[1] = node;
    else runs.push([node, node]);
  }
  return runs;
}

/** Gives each comment between the bodies to the body that it speaks of. */
const remarksOf = cached((dispatch: Dispatch): Map<Body, Remarks> => {
  const { text } = dispatch.anchor.getSourceFile();
  const { bodies, guards } = allPartsOf(dispatch);
  const places = bodies
    .flatMap((body) => {
      const [first, last] = runsOf(body)[0] ?? [];
      const end = last?.end ?? body.holder?.end;
      return end === undefined ? [] : [{ body, start: first?.getStart() ?? end, end }];
    })
    .sort((a, b) => a.start - b.start);
  const remarks = new Map<Body, Remarks>();
  let next = 0;
  for (const comment of commentsOf(dispatch)) {
    while ((places[next]?.start ?? Infinity) <= comment.pos) next++;
    const [previous, following] = [places[next - 1], places[next]];
    const isInGuard = guards.some(
      (guard) => guard.getStart() < comment.pos && comment.pos < guard.end,
    );
    if (isInGuard || (previous && comment.pos < previous.end)) continue;
    const isBeside = previous && /^[ \t;]*$/.test(text.slice(previous.end, comment.pos));
    const isWithin = previous && (!following || comment.pos < (previous.body.holder?.end ?? 0));
    const [place, side] = isBeside
      ? [previous, "beside" as const]
      : isWithin
        ? [previous, "after" as const]
        : [following, "before" as const];
    if (place)
      remember(remarks, place.body, () => ({ before: [], beside: [], after: [] }))[side].push(
        comment,
      );
  }
  return remarks;
});

export function hasRemarks(body: Body, dispatch: Dispatch): boolean {
  return remarksOf(dispatch).has(body);
}

/**
 * A body with its comments.
 * @param finish Makes a statement of a ternary's expression.
 */
export function bodyCode(
  body: Body,
  dispatch: Dispatch,
  substitute: Substitute,
  finish: (expression: Code) => Code,
): Code {
  const { before = [], beside = [], after = [] } = remarksOf(dispatch).get(body) ?? {};
  const [first = "", ...others] = runsOf(body).map(([from, to]) => {
    const code = codeOf(from, substitute, to).replace(BORROWED_SEMICOLON, "");
    return dispatch.form === "ternary" ? finish(code) : code;
  });
  return lines(
    ...before.map(({ code }) => code),
    [first, ...beside.map(({ code }) => code)].filter(Boolean).join(" "),
    ...after.map(({ code }) => code),
    ...others,
  );
}
