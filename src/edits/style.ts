import ts from "../compiler/typescript.cjs";
import { cached } from "../core/cached.js";
import { walk } from "../syntax/tree.js";

/** How a file is written. */
export interface Style {
  readonly eol: string;
  /** One level of indentation. */
  readonly indent: string;
  readonly quote: string;
  /** What ends a statement: a semicolon, or nothing. */
  readonly end: string;
}

export const LINE_END = /\r\n?|\n/;

const DEFAULT_STYLE: Style = { eol: "\n", indent: "  ", quote: '"', end: ";" };
const SAMPLE_SIZE = 15;

/** The file's style. What it is too short to show is taken from `model`. */
export function styleOf(file: ts.SourceFile, model: ts.SourceFile = file): Style {
  const [own, borrowed] = [habitsOf(file), habitsOf(model)];
  const pick = (key: keyof Style): string => own[key] ?? borrowed[key] ?? DEFAULT_STYLE[key];
  return { eol: pick("eol"), indent: pick("indent"), quote: pick("quote"), end: pick("end") };
}

const habitsOf = cached((file: ts.SourceFile): Record<keyof Style, string | undefined> => {
  const quotes: string[] = [];
  const ends: string[] = [];
  const indents: string[] = [];
  walk(file, (node) => {
    if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent)) {
      quotes.push(file.text.charAt(node.end - 1));
    }
    if (mayEndInSemicolon(node)) ends.push(file.text[node.end - 1] === ";" ? ";" : "");
    const isNested = ts.isClassElement(node) || ts.isTypeElement(node) || ts.isStatement(node);
    if (isNested && startsLine(node)) {
      const step = indentationOf(node).slice(indentationOf(node.parent).length);
      if (step) indents.push(step);
    }
    return [quotes, ends, indents].some(({ length }) => length < SAMPLE_SIZE) && node.pos < 20_000;
  });
  return {
    eol: LINE_END.exec(file.text)?.[0],
    indent: isMostlyTabs(file) ? "\t" : commonest(indents),
    quote: commonest(quotes),
    end: commonest(ends),
  };
});

/** A file that mixes the two may open with the rarer kind. */
function isMostlyTabs({ text }: ts.SourceFile): boolean {
  return (text.match(/^\t/gm)?.length ?? 0) > (text.match(/^ {2}/gm)?.length ?? 0);
}

function mayEndInSemicolon(node: ts.Node): boolean {
  return (
    ts.isImportDeclaration(node) ||
    ts.isVariableStatement(node) ||
    ts.isExpressionStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isPropertyDeclaration(node)
  );
}

function commonest(values: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return start === 0 && offset > 0 && text.startsWith("\uFEFF") ? 1 : start;
}

/** What is left of the line with its end, if that is nothing but spaces. */
export function blankRestAt(text: string, offset: number): string | undefined {
  const blank = /[ \t]*(?:\r\n?|\n)/y;
  blank.lastIndex = offset;
  return blank.exec(text)?.[0];
}

/** The indentation of the line that holds the offset. */
export function indentationAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))?.[0] ?? "";
}

export function indentationOf(node: ts.Node): string {
  return indentationAt(node.getSourceFile().text, node.getStart());
}

export function startsLine(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  return text.slice(lineStartAt(text, start), start).trim() === "";
}

export function quoted(text: string, { quote }: Style): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote === '"'
    ? `"${escaped}"`
    : `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}
