import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { columnOf, findAll, lineOf } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { type Branching, branchingsIn, chainStartsIn, isBranching } from "./branchings.js";
import type { Dispatch } from "./dispatch.js";
import { isAboutSubject, readChain } from "./read-chain.js";
import { readSwitch } from "./read-switch.js";

/** Tells from its syntax whether a branching may belong to a dispatch that the caller wants. */
export type Prefilter = (node: Branching, hierarchy: Hierarchy) => boolean;

const dispatchesByGroup = cached((_: Hierarchy) => new Map<readonly Branching[], Dispatch[]>());

/**
 * The dispatches of a file that have type tests in two branches or more, in source order. Reading
 * one wakes the checker, so with a prefilter only the functions in which something passes are read.
 */
export function dispatchesIn(
  file: ts.SourceFile,
  hierarchy: Hierarchy,
  prefilter: Prefilter = () => true,
): readonly Dispatch[] {
  return chainStartsIn(file)
    .filter((group) => group.some((node) => prefilter(node, hierarchy)))
    .flatMap((group) =>
      remember(dispatchesByGroup(hierarchy), group, () => readAll(group, 2, hierarchy)),
    )
    .sort((a, b) => a.nodes[0].pos - b.nodes[0].pos);
}

/** The dispatches that start at or below a node, those with a single type test included. */
export function dispatchesBelow(node: ts.Node, hierarchy: Hierarchy): Dispatch[] {
  return readAll(findAll([node], isBranching), 1, hierarchy);
}

/** The dispatch that starts on this one-based line, at the column if there is one, or else the innermost one that spans it. */
export function dispatchAtLine(
  file: ts.SourceFile,
  line: number,
  hierarchy: Hierarchy,
  column?: number,
): Dispatch | undefined {
  const spans = (first: ts.Node, last: ts.Node = first): boolean =>
    lineOf(first) <= line && line <= file.getLineAndCharacterOfPosition(last.end).line + 1;
  // A dispatch ends with the block that it starts in, so no other needs to be read.
  const isScope = (node: ts.Node): boolean => ts.isBlock(node) || ts.isFunctionLike(node);
  const found = branchingsIn(file).filter((node) => spans(ts.findAncestor(node, isScope) ?? file));
  const around = readAll(found, 1, hierarchy).filter(({ nodes }) => spans(nodes[0], nodes.at(-1)));
  const isChain = ({ branches }: Dispatch): boolean => branches.length > 1;
  const starting = around.filter(({ anchor, nodes }) =>
    [anchor, nodes[0]].map(lineOf).includes(line),
  );
  const exact = starting.find(({ anchor }) => columnOf(anchor) === column);
  return (
    exact ?? starting.find(isChain) ?? starting[0] ?? around.findLast(isChain) ?? around.at(-1)
  );
}

function readAll(nodes: readonly Branching[], least: number, hierarchy: Hierarchy): Dispatch[] {
  const dispatches: Dispatch[] = [];
  const taken = new Set<ts.Node>();
  for (const node of nodes) {
    if (taken.has(node)) continue;
    const dispatch = ts.isSwitchStatement(node)
      ? readSwitch(node, least, hierarchy)
      : readChain(node, least, hierarchy);
    if (!dispatch) continue;
    dispatches.push(dispatch);
    // An arm about something else may start a chain of its own.
    for (const branch of dispatch.branches) {
      if (isAboutSubject(branch.condition)) taken.add(branch.node);
    }
  }
  return dispatches;
}
