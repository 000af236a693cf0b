import { ConfigCommentParser } from "@eslint/plugin-kit";
import type ts from "typescript";
import tsutils from "../compiler/ts-api-utils.cjs";
import { cached } from "./cached.js";
import { NAMESPACE } from "./check.js";

/** An `eslint-disable` comment that covers a finding, as ESLint's JSON shows it. */
export interface Suppression {
  readonly kind: "directive";
  readonly justification: string;
}

/** A rule's entry in an `eslint rule: [severity, options]` comment. Nothing in it is validated. */
export interface InlineSetting {
  readonly entry: readonly unknown[];
  readonly comment: ts.TextRange;
}

interface Directive {
  readonly label: string;
  readonly value: string;
  readonly justification: string;
  readonly comment: ts.TextRange;
}

const parser = new ConfigCommentParser();

/** ESLint's comments in one file, read as ESLint reads them. */
export class LintComments {
  static readonly of = cached((file: ts.SourceFile): LintComments => new LintComments(file));

  readonly #directives: Directive[] = [];

  private constructor(private readonly file: ts.SourceFile) {
    // Finding comments takes a scan of every token, and most of ESLint's are about other rules.
    if (!MAY_CONCERN_US.test(file.text)) return;
    tsutils.forEachComment(file, (text, comment) => {
      const isBlock = text[comment.pos + 1] === "*";
      const directive = parser.parseDirective(
        text.slice(comment.pos + 2, comment.end - (isBlock ? 2 : 0)),
      );
      if (directive && (isBlock || directive.label.endsWith("-line"))) {
        const { label, value, justification } = directive;
        this.#directives.push({ label, value, justification, comment });
      }
    });
  }

  /** The first comment that configures the rule for this file. */
  settingOf(ruleId: string): InlineSetting | undefined {
    for (const { label, value, comment } of this.#directives) {
      const parsed = label === "eslint" ? parser.parseJSONLikeConfig(value) : undefined;
      const entry: unknown = parsed?.ok ? parsed.config[ruleId] : undefined;
      if (entry !== undefined) return { entry: Array.isArray(entry) ? entry : [entry], comment };
    }
    return undefined;
  }

  /** The comments that turn the rule off at an offset. */
  suppressionsAt(offset: number, ruleId: string): Suppression[] {
    const lineAt = (at: number): number => this.file.getLineAndCharacterOfPosition(at).line;
    const directives = this.#directives.filter(({ value }) => {
      const rules = Object.keys(parser.parseListConfig(value));
      return rules.length === 0 || rules.includes(ruleId);
    });
    const before = directives.filter(({ comment }) => comment.pos <= offset);
    const blocks = before
      .slice(before.findLastIndex(({ label }) => label === "eslint-enable") + 1)
      .filter(({ label }) => label === "eslint-disable");
    const lines = directives.filter(({ label, comment: { pos, end } }) =>
      label === "eslint-disable-line"
        ? lineAt(pos) === lineAt(offset) && lineAt(end) === lineAt(offset)
        : label === "eslint-disable-next-line" && lineAt(end) + 1 === lineAt(offset),
    );
    return [...blocks, ...lines].map(({ justification }) => ({ kind: "directive", justification }));
  }
}

/** A comment that names one of our rules, or one that may disable all rules. */
const MAY_CONCERN_US = new RegExp(
  String.raw`${NAMESPACE}/|eslint-disable(?:-next-line|-line)?(?:[ \t]*(?:$|,)|\s*(?:\*/|--))`,
  "m",
);
