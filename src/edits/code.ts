import ts from "../compiler/typescript.cjs";
import type { TextEdit } from "../core/change.js";
import { walk } from "../syntax/tree.js";
import { indentationOf, LINE_END, type Style, styleOf } from "./style.js";
import { applyEdits, replaceNode } from "./text-edit.js";

/**
 * Source text that belongs to no file yet: lines end in "\n", a level of indentation is a tab, and
 * the first line is at level zero. `layOut` gives it a file's style.
 */
export type Code = string;

/** Stands for a line end inside a literal, after which no indentation may change. */
const LITERAL_LINE_END = "\u{F0000}";
/** Substituted for a statement, removes it with its line. */
export const REMOVED = "\u{F0001}";

export function lines(...parts: readonly (Code | undefined | false)[]): Code {
  return parts.filter(Boolean).join("\n");
}

export function indent(code: Code): Code {
  return code
    .split("\n")
    .map((line) => line && `\t${line}`)
    .join("\n");
}

export function block(code: Code): Code {
  return code ? `{\n${indent(code)}\n}` : "{}";
}

/** The text of some code that starts on a line indented by `base`. */
export function layOut(code: Code, style: Style, base = ""): string {
  return code
    .split("\n")
    .map((line, index) => {
      const text = line.replace(/^\t+/, (tabs) => style.indent.repeat(tabs.length));
      return index > 0 && text ? base + text : text;
    })
    .join(style.eol)
    .replaceAll(LITERAL_LINE_END, style.eol);
}

/** Gives other text for a node, or undefined to keep it and look at its children. */
export type Substitute = (node: ts.Node) => string | undefined;

/** The source from one node to a later sibling, with substitutions, as code. */
export function codeOf(first: ts.Node, substitute?: Substitute, last: ts.Node = first): Code {
  const text = textOf(first, substitute, last)
    .replace(new RegExp(`^${REMOVED}\\s*`, "u"), "")
    .replaceAll(new RegExp(`\\s*${REMOVED}`, "gu"), "");
  return asCode(text, indentationOf(first), first.getSourceFile());
}

/** Like `codeOf`, but indented as in its file: what a `Substitute` builds its result from. */
export function textOf(first: ts.Node, substitute?: Substitute, last: ts.Node = first): string {
  const edits: TextEdit[] = [];
  const visit = (node: ts.Node): boolean => {
    const text = substitute?.(node) ?? protectedLiteral(node);
    if (text === undefined) return true;
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
    const key = isShorthand && text !== node.getText() ? `${node.getText()}: ` : "";
    edits.push(replaceNode(node, key + text));
    return false;
  };
  if (first === last) walk(first, visit);
  else {
    ts.forEachChild(first.parent, (node) => {
      if (node.pos >= first.pos && node.end <= last.end) walk(node, visit);
    });
  }
  const start = first.getStart();
  return applyEdits(first.getSourceFile().text.slice(start, last.end), edits, start);
}

function protectedLiteral(node: ts.Node): string | undefined {
  if (!ts.isTemplateLiteralToken(node) && !ts.isStringLiteral(node)) return undefined;
  return node.getText().split(LINE_END).join(LITERAL_LINE_END);
}

/** Text from a file, which starts on a line indented by `base`, as code. */
export function asCode(text: string, base: string, file: ts.SourceFile): Code {
  const levels = new RegExp(`^(?:${styleOf(file).indent})+`);
  const width = styleOf(file).indent.length;
  return text
    .split(LINE_END)
    .map((line, index) => {
      if (index === 0) return line;
      const relative = line.startsWith(base) ? line.slice(base.length) : line.trimStart();
      return relative.replace(levels, (space) => "\t".repeat(space.length / width));
    })
    .join("\n");
}

/** Whether `.member` can follow the expression without parentheses. */
export function isTight(expression: ts.Expression): boolean {
  const isBareNew = ts.isNewExpression(expression) && !expression.arguments;
  return ts.isLeftHandSideExpression(expression) && !isBareNew;
}

/** The code of an expression, in parentheses if `.member` needs them. */
export function asReceiver(expression: ts.Expression, code = codeOf(expression)): Code {
  return isTight(expression) ? code : `(${code})`;
}
