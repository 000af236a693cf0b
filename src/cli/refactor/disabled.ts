import type ts from "typescript";
import tsutils from "../../compiler/ts-api-utils.cjs";
import { cached } from "../../core/cached.js";
import { lineOf } from "../../syntax/tree.js";

const DIRECTIVE = /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s+(.*))?$/s;

interface Directive {
  readonly kind: string;
  /** Empty for all rules. */
  readonly rules: readonly string[];
  readonly start: number;
  /** The one-based line on which the comment ends. */
  readonly line: number;
}

const directivesIn = cached((file: ts.SourceFile): Directive[] => {
  const directives: Directive[] = [];
  if (!file.text.includes("eslint-disable")) return directives;
  tsutils.forEachComment(file, (text, { pos, end }) => {
    const isBlock = text[pos + 1] === "*";
    const [command = ""] = text.slice(pos + 2, isBlock ? end - 2 : end).split(/\s-{2,}\s/);
    const [, kind, list = ""] = DIRECTIVE.exec(command) ?? [];
    if (!kind || (!isBlock && !kind.endsWith("line"))) return;
    const rules = list.match(/[^\s,"']+/g) ?? [];
    const line = file.getLineAndCharacterOfPosition(end).line + 1;
    directives.push({ kind, rules, start: pos, line });
  });
  return directives;
});

/** Whether an ESLint comment turns the rule off at a node. */
export function isDisabledAt(node: ts.Node, rule: string): boolean {
  const directives = directivesIn(node.getSourceFile()).filter(
    ({ rules }) => rules.length === 0 || rules.includes(rule),
  );
  const lastSwitch = directives.findLast(
    ({ kind, start }) => !kind.endsWith("line") && start < node.getStart(),
  );
  return (
    lastSwitch?.kind === "disable" ||
    directives.some(
      ({ kind, line }) =>
        (kind === "disable-line" && line === lineOf(node)) ||
        (kind === "disable-next-line" && line + 1 === lineOf(node)),
    )
  );
}
