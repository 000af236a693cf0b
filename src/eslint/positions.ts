import type { AST, Rule, SourceCode } from "eslint";
import ts from "../compiler/typescript.cjs";
import type { TextEdit } from "../core/change.js";
import type { Finding } from "../core/check.js";
import { spanOfFinding } from "../core/messages.js";
import { applyEdits } from "../edits/text-edit.js";
import { harmToComponent, isComponentName } from "../syntax/components.js";
import { mappedStatementsOf, type TypedServices } from "./typed-services.js";

/** A statement that both texts spell alike, and how much later it stands in ESLint's. */
interface Landing {
  readonly start: number;
  readonly end: number;
  readonly shift: number;
}

/**
 * Translates places in TypeScript's text to ESLint's. The two differ in a byte-order mark, in `#!`,
 * which the parser gets as `//`, and in a component, whose scripts it gets joined and rearranged.
 */
export class Positions {
  #landings: readonly Landing[] | undefined;

  constructor(
    private readonly file: ts.SourceFile,
    private readonly sourceCode: SourceCode,
    private readonly services: TypedServices,
  ) {}

  locate(finding: Finding): AST.SourceLocation {
    const { start, end } = spanOfFinding(finding);
    const [from, to] = this.#range(start, end) ?? this.#rangeAround(finding.node);
    return {
      start: this.sourceCode.getLocFromIndex(from),
      end: this.sourceCode.getLocFromIndex(to),
    };
  }

  /** Whether the user wrote a node. A component's parser adds code of its own. */
  isWritten(node: ts.Node): boolean {
    const [line = ""] = node.getText().split("\n");
    return !isComponentName(this.file.fileName) || this.sourceCode.text.includes(line);
  }

  placeOf(node: ts.Node): ts.LineAndCharacter {
    const [start] = this.#range(node.getStart(), node.end) ?? this.#rangeAround(node);
    const { line, column } = this.sourceCode.getLocFromIndex(start);
    return { line: line - 1, character: column };
  }

  /** Undefined if an edit touches text that the parser made up or moved apart, or harms a component. */
  translate(edits: readonly TextEdit[]): Rule.Fix[] | undefined {
    const fixes = edits.map(({ start, end, text }) => ({ range: this.#range(start, end), text }));
    if (!fixes.every((fix): fix is Rule.Fix => fix.range !== undefined)) return undefined;
    if (!isComponentName(this.file.fileName)) return fixes;
    const { text } = this.sourceCode;
    const own = fixes.map(({ range: [start, end], text: added }) => ({ start, end, text: added }));
    return harmToComponent(text, applyEdits(text, own)) ? undefined : fixes;
  }

  /** A range lands with the nearest statement from which the texts run alike all the way across it. */
  #range(start: number, end: number): AST.Range | undefined {
    const { text } = this.sourceCode;
    const own = this.file.text;
    // Past the first two characters, a plain file's texts can differ only by the mark before them.
    const shift = text.length - own.length;
    if (text === own || (shift <= 0 && own.endsWith(text.slice(2)))) {
      return [Math.max(start + shift, 0), Math.max(end + shift, 0)];
    }
    const distanceOf = (landing: Landing): number =>
      Math.max(landing.start - end, start - landing.end, 0);
    const landing = (this.#landings ??= this.#findLandings())
      .toSorted((a, b) => distanceOf(a) - distanceOf(b))
      .slice(0, 2)
      .find((each) => {
        const [from, to] = [Math.min(start, each.end), Math.max(end, each.start)];
        return from + each.shift >= 0 && text.startsWith(own.slice(from, to), from + each.shift);
      });
    return landing && [start + landing.shift, end + landing.shift];
  }

  #findLandings(): Landing[] {
    const { text } = this.sourceCode;
    return mappedStatementsOf(this.sourceCode, this.services).flatMap(({ node, end }) => {
      const landing = { start: node.getStart(), end: node.end, shift: end - node.end };
      return text.endsWith(node.getText(), end) ? landing : [];
    });
  }

  #rangeAround(node: ts.Node): AST.Range {
    const { tsNodeToESTreeNodeMap: counterparts } = this.services;
    const known = ts.findAncestor(node, (ancestor) => counterparts.has(ancestor));
    return counterparts.get(known ?? this.file)?.range ?? [0, 0];
  }
}
