import ts from "../../compiler/typescript.cjs";
import { block, type Code } from "../../edits/code.js";
import { freeName } from "../../edits/names.js";
import { dispatchesBelow } from "../../semantics/dispatch/read-dispatch.js";
import { holdsStatements } from "../../syntax/completion.js";
import { contains, enclosingFunction, findNames } from "../../syntax/tree.js";
import { spanOf } from "./bodies.js";
import type { Draft } from "./draft.js";

/** Makes code safe to stand where one statement stood. */
export function asStatement(code: Code, replaced: ts.Node, draft: Draft): Code {
  if (!holdsStatements(replaced.parent)) return block(code);
  // Without semicolons, a line that opens with a bracket would continue the one before it.
  const { end } = spanOf(draft.dispatch);
  const isBare = !draft.styleAt(replaced).end;
  const continues = (text: string): boolean => isBare && /^(?:\s|\/\/.*)*[([`]/.test(text);
  const next = draft.file.text.slice(end, end + 500);
  return (continues(code) ? ";" : "") + code + (continues(next) && !code.endsWith("}") ? ";" : "");
}

/** A name that a new variable beside the dispatch can have without hiding or being hidden. */
export function localName(name: string, { dispatch, file, hierarchy }: Draft): string {
  const enclosing = enclosingFunction(dispatch.anchor);
  // `eslint --fix` rewrites several dispatches at once, and none of them sees the others' names.
  const [start] = dispatch.nodes;
  const block = ts.findAncestor(start, holdsStatements);
  const earlier = (block as ts.Block).statements
    .filter(({ end }) => end <= start.pos)
    .flatMap((statement) =>
      ts.isDeclarationStatement(statement) ? [] : dispatchesBelow(statement, hierarchy),
    )
    .filter(
      ({ anchor, branches }) => branches.length > 1 && enclosingFunction(anchor) === enclosing,
    );
  const isVariable = (node: ts.Node): boolean =>
    !ts.isPropertyAccessExpression(node.parent) || node.parent.name !== node;
  return freeName([earlier.length > 0 ? `${name}${earlier.length + 1}` : name], (each) =>
    findNames(file, each).some((node) => contains(enclosing ?? file, node) && isVariable(node)),
  );
}
