import ts from "../../compiler/typescript.cjs";
import { block, type Code, codeOf, lines } from "../../edits/code.js";
import { commentsIn } from "../../edits/comments.js";
import { isSimpleAssignment, withParentheses } from "../../syntax/expressions.js";
import { enclosingFunction, findAll } from "../../syntax/tree.js";
import { typeOfTernary } from "../extraction/result-type.js";
import { refuse } from "../refusal.js";
import { spanOf } from "../writing/bodies.js";
import { asStatement } from "../writing/in-place.js";
import type { Scope } from "../writing/scope.js";

/** Where the `switch` goes. A ternary has to become statements first. */
export interface MatchSite {
  /** Makes a statement of a ternary's expression. */
  readonly finish: (value: Code) => Code;
  /** Whether that statement leaves. */
  readonly finishLeaves: boolean;
  readonly put: (statements: Code) => void;
}

export function matchSiteOf(scope: Scope): MatchSite {
  const { draft, style } = scope;
  const { dispatch } = draft;
  const [node] = dispatch.nodes;
  const span = spanOf(dispatch);
  /** Replaces more than the dispatch, and keeps the comments in what sources around it. */
  const replace =
    (outer: ts.Node, start: number, end: number, wrap: (statements: Code) => Code) =>
    (statements: Code): void => {
      const comments = [
        ...commentsIn(outer, start, span.start),
        ...commentsIn(outer, span.end, end),
      ];
      draft.replace(start, end, wrap(lines(...comments.map(({ code }) => code), statements)));
    };
  const inStatement = (statement: ts.Node, head?: Code): MatchSite["put"] =>
    replace(
      statement,
      statement.getStart(),
      statement === node ? span.end : statement.end,
      (code) => asStatement(lines(head, code), statement, draft),
    );
  const prefixed =
    (prefix: string) =>
    (value: Code): Code =>
      prefix + value + style.end;
  if (ts.isStatement(node)) return { finish: String, finishLeaves: false, put: inStatement(node) };

  const { parent } = withParentheses(node);
  const returning = { finish: prefixed("return "), finishLeaves: true };
  if (ts.isReturnStatement(parent)) return { ...returning, put: inStatement(parent) };
  if (ts.isArrowFunction(parent)) {
    return {
      ...returning,
      put: replace(
        parent,
        parent.equalsGreaterThanToken.end,
        parent.end,
        (code) => ` ${block(code)}`,
      ),
    };
  }
  if (ts.isExpressionStatement(parent))
    return { finish: prefixed(""), finishLeaves: false, put: inStatement(parent) };
  const isStored = isSimpleAssignment(parent) && ts.isIdentifier(parent.left);
  if (isStored && ts.isExpressionStatement(parent.parent)) {
    return {
      finish: prefixed(`${parent.left.getText()} = `),
      finishLeaves: false,
      put: inStatement(parent.parent),
    };
  }

  const type = typeOfTernary(node, dispatch)(scope);
  const statement = parent.parent.parent as ts.Node | undefined;
  const isDeclared =
    ts.isVariableDeclaration(parent) &&
    ts.isIdentifier(parent.name) &&
    statement &&
    ts.isVariableStatement(statement) &&
    !statement.modifiers &&
    statement.declarationList.declarations.length === 1 &&
    /^(?:const|let)\b/.test(statement.getText());
  if (isDeclared) {
    const name = parent.name.getText();
    const head = `let ${name}: ${parent.type ? codeOf(parent.type) : type}${style.end}`;
    return {
      finish: prefixed(`${name} = `),
      finishLeaves: false,
      put: inStatement(statement, head),
    };
  }
  const pause = findAll(
    [node],
    (each) => ts.isAwaitExpression(each) || ts.isYieldExpression(each),
  ).find((each) => enclosingFunction(each) === enclosingFunction(node));
  if (pause)
    refuse(
      "await",
      "a branch pauses in the middle of an expression; give the ternary a variable of its own",
      pause,
    );
  return {
    ...returning,
    put: replace(node, span.start, span.end, (code) => `((): ${type} => ${block(code)})()`),
  };
}
