/** Lines of code. A line break inside an entry belongs to a string and is never indented. */
export type Lines = string[];

export function indent(lines: Lines) {
  return lines.map((line) => `  ${line}`);
}

export function block(head: string, lines: Lines, tail = "}") {
  return [`${head} {`.trimStart(), ...indent(lines), tail];
}

export function when(condition: unknown, ...lines: Lines) {
  return condition ? lines : [];
}

/** Joins blocks as in `} else {`. */
export function continued(first: Lines, [head, ...rest]: Lines) {
  return first.at(-1) === "}" && !head?.startsWith("//")
    ? [...first.slice(0, -1), `} ${head}`, ...rest]
    : [...first, ...when(head, head ?? ""), ...rest];
}
