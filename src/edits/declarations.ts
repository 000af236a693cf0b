import ts from "../compiler/typescript.cjs";
import type { TextEdit } from "../core/change.js";
import type { EntityDeclaration } from "../semantics/hierarchy/entity.js";
import { type Code, layOut } from "./code.js";
import { endWithComments } from "./comments.js";
import {
  blankRestAt,
  indentationOf,
  LINE_END,
  lineStartAt,
  startsLine,
  type Style,
} from "./style.js";
import { inOrder, insertAt } from "./text-edit.js";

/** Adds members at the end of a class or interface. One that is written on one line is unfolded. */
export function appendMembers(
  declaration: EntityDeclaration,
  code: Code,
  style: Style,
): TextEdit[] {
  const { text } = declaration.getSourceFile();
  const members: readonly ts.Node[] = declaration.members;
  const open = declaration.members.pos;
  const close = declaration.end - 1;
  const outer = indentationOf(declaration);
  const model = members.find(startsLine);
  const inner = model ? indentationOf(model) : outer + style.indent;

  const unfolded = members
    .filter((member) => !model && text.slice(member.pos, member.getStart()).trim() === "")
    .map((member) => ({ start: member.pos, end: member.getStart(), text: style.eol + inner }));
  const end = open + text.slice(open, close).trimEnd().length;
  const gap = members.length > 0 && ts.isClassLike(declaration) ? style.eol : "";
  const added = gap + style.eol + inner + layOut(code, style, inner);
  return LINE_END.test(text.slice(end, close))
    ? [...unfolded, insertAt(end, added)]
    : [...unfolded, { start: end, end: close, text: added + style.eol + outer }];
}

export function markAbstract(declaration: EntityDeclaration): TextEdit {
  const keyword = declaration.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword);
  return insertAt((keyword ?? declaration).getStart(), "abstract ");
}

/** Adds a declaration below a statement, set off by blank lines. */
export function insertAfter(statement: ts.Statement, code: Code, style: Style): TextEdit {
  const base = indentationOf(statement);
  const end = endWithComments(statement);
  const { text } = statement.getSourceFile();
  const next = end + (blankRestAt(text, end)?.length ?? 0);
  const tail = /^[ \t]*\S/.test(text.slice(next, next + 200)) ? style.eol : "";
  return insertAt(end, style.eol + style.eol + base + layOut(code, style, base) + tail);
}

/** Removes a statement, with its line if it has that to itself. Comments around it stay. */
export function removeStatement(statement: ts.Node, from = statement.getStart()): TextEdit {
  const { text } = statement.getSourceFile();
  const [space = "", lineEnd] = /^[ \t]*(\r\n?|\n)?/.exec(text.slice(statement.end)) ?? [];
  const start = lineStartAt(text, from);
  if (!lineEnd || text.slice(start, from).trim() !== "") {
    return { start: from, end: statement.end + (lineEnd ? 0 : space.length), text: "" };
  }
  return { start, end: statement.end + space.length, text: "" };
}

/** Widens removals of whole lines so that they leave no two blank lines in a row. */
export function closeGaps(text: string, edits: readonly TextEdit[]): TextEdit[] {
  const result: TextEdit[] = [];
  const sorted = inOrder(edits);
  for (const [index, edit] of sorted.entries()) {
    const previous = result.at(-1);
    const joins = !edit.text && previous && !previous.text && previous.end === edit.start;
    const start = joins ? (result.pop()?.start ?? edit.start) : edit.start;
    const blank = blankRestAt(text, edit.end)?.length ?? 0;
    const before = text.slice(Math.max(0, start - 200), start);
    const widens =
      !edit.text &&
      LINE_END.test(text.charAt(edit.end - 1)) &&
      /^\uFEFF?$|[\n{][ \t]*\n$/.test(before.split(LINE_END).join("\n")) &&
      edit.end + blank <= (sorted[index + 1]?.start ?? Infinity);
    result.push({ start, end: edit.end + (widens ? blank : 0), text: edit.text });
  }
  return result;
}
