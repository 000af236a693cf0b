import ts from "typescript";
import { insertAt, replaceNode, type TextEdit } from "../../src/edits/text-edit.js";
import { hasModifier, soleResultOf } from "../../src/syntax/expressions.js";
import { findAll } from "../../src/syntax/tree.js";

/** The edit that puts a fault at a node of a rewritten file, if that node can take it. */
export type Mutation = (node: ts.Node) => TextEdit | false | undefined;

/** The conditions that the generator writes only after a type test. */
const GUARD = /^(?:check\(scale\)|[\w.]+\.id % 2 === scale - 1)$/;

/** Mistakes that a rewrite could well make, and that the compiler need not notice. */
export const MUTATIONS: Record<string, Mutation> = {
  "an override dropped": (node) =>
    ts.isMethodDeclaration(node) && isInSubclass(node) && replaceNode(node, ""),

  "a visitor sent to the wrong member": (node) => {
    if (!ts.isPropertyAccessExpression(node) || !isVisit(node.name)) return undefined;
    const other = findAll([node.getSourceFile()], ts.isIdentifier).find(
      (name) => isVisit(name) && name.text !== node.name.text,
    );
    return other && replaceNode(node.name, other.text);
  },

  "a branch's guard dropped": (node) =>
    ts.isExpression(node) && GUARD.test(node.getText()) && replaceNode(node, "(scale > 0)"),

  "the guard against a lying type dropped": (node) => {
    const test = ts.isIfStatement(node) ? node.expression : conditionOfTernary(node);
    const match = test && /^(!\()?[\w.]+ instanceof Shape\)?$/.exec(test.getText());
    return !!match && replaceNode(test, match[1] ? "Boolean(0)" : "Boolean(1)");
  },

  "a ?. dropped": (node) => node.kind === ts.SyntaxKind.QuestionDotToken && dropQuestionDot(node),

  "a getter tag made a field": (node) => {
    if (!ts.isGetAccessor(node)) return undefined;
    const value = soleResultOf(node)?.getText();
    const override = hasModifier(node, ts.ModifierFlags.Override) ? "override " : "";
    const field = `${override}readonly ${node.name.getText()}: ${node.type?.getText()} = ${value};`;
    return !!value && !!node.type && replaceNode(node, field);
  },

  "a fall-up to super lost": (node) =>
    ts.isCallExpression(node) &&
    node.getText().startsWith("super.") &&
    replaceNode(node, "(undefined as never)"),

  "a case's break lost": (node) =>
    ts.isBreakStatement(node) &&
    !node.label &&
    ts.isCaseClause(ts.isBlock(node.parent) ? node.parent.parent : node.parent) &&
    replaceNode(node, ""),

  "a labelled break unlabelled": (node) =>
    ts.isBreakStatement(node) && !!node.label && replaceNode(node, "break;"),

  "the subject evaluated once more": (node) =>
    ts.isStatement(node) &&
    ts.isBlock(node.parent) &&
    node.getText().includes("box.item") &&
    node.getSourceFile().text.includes("box: Box<") &&
    insertAt(node.getStart(), "void box.item; "),

  "an await added": (node) =>
    ts.isStatement(node) &&
    ts.isBlock(node.parent) &&
    !!ts.findAncestor(node, isAsync) &&
    insertAt(node.getStart(), "await 0; "),

  "an import that loads its module sooner": (node) =>
    ts.isImportDeclaration(node) &&
    insertAt(node.getStart(), `import ${node.moduleSpecifier.getText()}; `),

  "a comment lost": (node) => {
    const match = /\/\/ note \d+\.|\/\* note \d+\. \*\//.exec(node.getText());
    const start = node.getStart() + (match?.index ?? 0);
    return !!match && { start, end: start + match[0].length, text: "" };
  },

  "an any added": (node) => ts.isParameter(node) && node.type && replaceNode(node.type, "any"),
};

function isInSubclass({ parent }: ts.Node) {
  return ts.isClassLike(parent) && !!parent.heritageClauses;
}

function isVisit({ text }: ts.MemberName) {
  return /^visit[A-Z]/.test(text);
}

function isAsync(node: ts.Node) {
  return ts.isFunctionLike(node) && hasModifier(node, ts.ModifierFlags.Async);
}

function conditionOfTernary(node: ts.Node) {
  return ts.isConditionalExpression(node) ? node.condition : undefined;
}

function dropQuestionDot(token: ts.Node) {
  return replaceNode(token, ts.isPropertyAccessExpression(token.parent) ? "!." : "!");
}
