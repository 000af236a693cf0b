import type {
  ParserServicesWithTypeInformation,
  TSESLint,
  TSESTree,
} from "@typescript-eslint/utils";
import ts from "../compiler/typescript.cjs";
import type { TextEdit } from "../edits/text-edit.js";
import { Hierarchy } from "../semantics/hierarchy/hierarchy.js";
import { type Context, typedServices } from "./typed-services.js";

/** The file under lint as TypeScript sees it, and the way back to ESLint's locations and fixes. */
export class LintedFile {
  readonly hierarchy: Hierarchy;
  readonly source: ts.SourceFile;
  readonly #context: Context;
  readonly #services: ParserServicesWithTypeInformation;

  constructor(context: Context) {
    const services = typedServices(context);
    this.#context = context;
    this.#services = services;
    this.hierarchy = Hierarchy.of(services.program);
    this.source = services.esTreeNodeToTSNodeMap.get(context.sourceCode.ast);
  }

  /** Whether a fix may write types. */
  get isTypeScript(): boolean {
    return !(this.source.flags & ts.NodeFlags.JavaScriptFile);
  }

  /** Where to underline a node. Of a `switch` that is the keyword and its operand. */
  locate(node: ts.Node): TSESTree.SourceLocation {
    const { sourceCode } = this.#context;
    const offset = this.#offset();
    if (offset === undefined) {
      const counterpart = ts.findAncestor(node, (n) => this.#services.tsNodeToESTreeNodeMap.has(n));
      return this.#services.tsNodeToESTreeNodeMap.get((counterpart ?? this.source) as ts.SourceFile)
        .loc;
    }
    const end = ts.isSwitchStatement(node) ? node.caseBlock.pos : node.end;
    return {
      start: sourceCode.getLocFromIndex(node.getStart() + offset),
      end: sourceCode.getLocFromIndex(end + offset),
    };
  }

  /** A fix that applies the edits. It yields nothing where the parser rearranged the file's text. */
  fix(edits: readonly TextEdit[]): TSESLint.ReportFixFunction {
    return (fixer) => {
      const offset = this.#offset();
      if (offset === undefined) return null;
      return edits.map(({ start, end, text }) =>
        fixer.replaceTextRange([start + offset, end + offset], text),
      );
    };
  }

  /** Where TypeScript's text starts in ESLint's: later in a Vue file, earlier with a byte-order mark. */
  #offset(): number | undefined {
    const { text } = this.#context.sourceCode;
    if (text === this.source.text) return 0;
    const mark = this.source.text.startsWith("\uFEFF") ? 1 : 0;
    const index = text.indexOf(this.source.text.slice(mark));
    return index < 0 ? undefined : index - mark;
  }
}
