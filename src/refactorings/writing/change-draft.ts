import path from "node:path/posix";
import ts from "../../compiler/typescript.cjs";
import { remember } from "../../core/cached.js";
import type { Change, FixOptions, TextEdit } from "../../core/change.js";
import { type Code, layOut } from "../../edits/code.js";
import { appendMembers, closeGaps } from "../../edits/declarations.js";
import { FileImports } from "../../edits/imports/file-imports.js";
import { indentationAt, type Style, styleOf } from "../../edits/style.js";
import { insertAt } from "../../edits/text-edit.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import {
  bindingsOf,
  importsOf,
  type ImportStatement,
  importStatementsOf,
  isTypeOnly,
} from "../../semantics/modules/bindings.js";
import { LoadOrder } from "../../semantics/modules/load-order.js";
import { isJavaScript } from "../../syntax/tree.js";
import { refuse } from "../refusal.js";

/** Something that may keep the result from compiling, and that only the compiler can settle. */
export interface TypeCheckReason {
  readonly reason: string;
  readonly node: ts.Node;
}

/** A change in the making: its edits so far, the imports they need, and why it needs a type check. */
export class ChangeDraft {
  /** The file of the anchor. */
  readonly file: ts.SourceFile;
  readonly typeCheckReasons: TypeCheckReason[] = [];
  /** The first reason why the code is no better for this rewrite. */
  drawback: string | undefined;
  readonly #edits = new Map<ts.SourceFile, TextEdit[]>();
  readonly #imports = new Map<ts.SourceFile, FileImports>();
  readonly #exported = new Set<ts.Statement>();

  constructor(
    /** The place that the user or a finding named. */
    readonly anchor: ts.Node,
    readonly hierarchy: Hierarchy,
    readonly options: FixOptions,
    /** The code that is written again elsewhere, whose variables no new name may meet. */
    readonly moved: readonly ts.Node[] = [],
  ) {
    this.file = anchor.getSourceFile();
  }

  styleAt(node: ts.Node): Style {
    return styleOf(node.getSourceFile(), this.file);
  }

  needsTypeCheck(reason: string, node: ts.Node): void {
    // Without a compiler to ask, the rest of the work would be thrown away.
    if (!this.options.verify) refuse("unverified", reason, node);
    this.typeCheckReasons.push({ reason, node });
  }

  /** Notes that the rewrite, though safe, is not one to recommend. */
  discourage(reason: string, node: ts.Node = this.anchor): void {
    if (this.options.onlyRecommended) refuse("not-recommended", reason, node);
    this.drawback ??= reason;
  }

  canEdit(node: ts.Node): boolean {
    return !this.#objectionTo(node.getSourceFile());
  }

  requireEditable(node: ts.Node): void {
    const objection = this.#objectionTo(node.getSourceFile());
    if (objection) refuse(...objection, node);
  }

  edit(place: ts.Node, ...edits: readonly TextEdit[]): void {
    this.requireEditable(place);
    remember(this.#edits, place.getSourceFile(), () => []).push(...edits);
  }

  /** Replaces a range of the anchor's file. */
  replace(start: number, end: number, code: Code): void {
    const text = layOut(code, this.styleAt(this.file), indentationAt(this.file.text, start));
    this.edit(this.file, { start, end, text });
  }

  /** Adds lines to the anchor's file, above the code that starts at the offset. */
  insertLines(offset: number, code: Code): void {
    const style = this.styleAt(this.file);
    const base = indentationAt(this.file.text, offset);
    this.edit(this.file, insertAt(offset, layOut(code, style, base) + style.eol + base));
  }

  addMembers({ declaration }: Entity, code: Code): void {
    this.edit(declaration, ...appendMembers(declaration, code, this.styleAt(declaration)));
  }

  addExport(statement: ts.Statement): void {
    if (this.#exported.has(statement)) return;
    this.#exported.add(statement);
    const decorator = ts.canHaveDecorators(statement) && ts.getDecorators(statement)?.at(-1);
    const { text } = statement.getSourceFile();
    const from = decorator ? decorator.end : statement.getStart();
    this.edit(statement, insertAt(from + text.slice(from).search(/\S/), "export "));
  }

  importsOf(file: ts.SourceFile): FileImports {
    return remember(
      this.#imports,
      file,
      () => new FileImports(file, this.styleAt(file), this.hierarchy),
    );
  }

  editsIn(file: ts.SourceFile): readonly TextEdit[] {
    return this.#edits.get(file) ?? [];
  }

  /** All the text that the edits write. */
  get writtenText(): string {
    return [...this.#edits.values()].flatMap((edits) => edits.map(({ text }) => text)).join("\n");
  }

  /** The edits, with those to imports. */
  finish(): Change {
    for (const file of new Set([this.file, ...this.#edits.keys()]))
      this.importsOf(file).review(this.editsIn(file));
    const kept = this.#checkLoadOrder();
    for (const [file, imports] of this.#imports) {
      const edits = imports.edits(kept, this.#marksTypes(file));
      // Before the others, so that an import precedes an `export` added at the same place.
      if (edits.length > 0) {
        this.requireEditable(file);
        this.#edits.set(file, [...edits, ...this.editsIn(file)]);
      }
    }
    return new Map(
      [...this.#edits].map(([file, edits]) => [file.fileName, closeGaps(file.text, edits)]),
    );
  }

  #checkLoadOrder(): ReadonlySet<ImportStatement> {
    const order = LoadOrder.of(this.hierarchy);
    const all = [...this.#imports.values()];
    const select = (
      test: (imports: FileImports, declaration: ImportStatement) => boolean,
    ): Set<ImportStatement> =>
      new Set(
        all.flatMap((each) => importStatementsOf(each.file).filter((node) => test(each, node))),
      );
    const verdict = order.judge({
      started: select((imports, node) => imports.gainsValue(node) && !order.runs(node)),
      stopped: select((imports, node) => imports.losesValues(node) && order.runs(node)),
      appended: new Map(all.map((imports) => [imports.file, imports.appendedModules()])),
    });
    if ("kept" in verdict) return verdict.kept;
    const [from, to] = [verdict.from, verdict.to].map(({ fileName }) => path.basename(fileName));
    const needs = `${from} would have to import ${to}`;
    return verdict.fault === "cycle"
      ? refuse("import-cycle", `${needs}, which imports it`, this.anchor)
      : refuse("load-order", `${needs}, which changes the order that modules run in`, this.anchor);
  }

  #marksTypes(file: ts.SourceFile): boolean {
    return (
      !!this.hierarchy.program.getCompilerOptions().verbatimModuleSyntax ||
      importsOf(file).flatMap(bindingsOf).some(isTypeOnly)
    );
  }

  #objectionTo(
    file: ts.SourceFile,
  ): ["other-files" | "library-class" | "javascript", string] | undefined {
    const name = path.basename(file.fileName);
    if (!this.hierarchy.isOwned(file)) return ["library-class", `${name} belongs to a library`];
    if (isJavaScript(file)) return ["javascript", `${name} is JavaScript`];
    if (this.options.onlyFile && file !== this.file)
      return ["other-files", `it changes ${name} too`];
    return isGenerated(file) ? ["library-class", `${name} is generated`] : undefined;
  }
}

/** Its opening comments say so, in one of the two customary ways. */
function isGenerated({ text, statements }: ts.SourceFile): boolean {
  return /@generated\b|\bdo not (?:edit|modify)\b/i.test(text.slice(0, statements[0]?.getStart()));
}
