import ts from "../compiler/typescript.cjs";

export function upperFirst(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** `PDFArray` as `pdfArray`. */
export function lowerCamel(name: string): string {
  return name.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll}|$)|^\p{Lu}/u, (head) => head.toLowerCase());
}

/** Whether the text can name a variable: an identifier, and no reserved word. */
export function isVariableName(text: string): boolean {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, undefined, text);
  const kind = scanner.scan();
  const isContextual =
    kind > ts.SyntaxKind.LastFutureReservedWord && kind <= ts.SyntaxKind.LastKeyword;
  return (
    scanner.getTokenEnd() === text.length &&
    (kind === ts.SyntaxKind.Identifier || isContextual) &&
    !["await", "arguments", "eval", "undefined"].includes(text)
  );
}

/** The first candidate that is free, or else the first one with a number after it. */
export function freeName(
  candidates: readonly [string, ...string[]],
  isTaken: (name: string) => boolean,
): string {
  const free = candidates.find((name) => !isTaken(name));
  if (free !== undefined) return free;
  let number = 2;
  while (isTaken(`${candidates[0]}${number}`)) number++;
  return `${candidates[0]}${number}`;
}
