import ts from "../../compiler/typescript.cjs";
import { remember } from "../../core/cached.js";
import type { TextEdit } from "../../core/change.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import {
  type Binding,
  bindingsOf,
  importedNameOf,
  importsOf,
  type ImportStatement,
  importStatementsOf,
  isRequireImport,
  isTypeOnly,
  referencesNamed,
  specifierNodeOf,
  specifierOf,
  type Use,
  useOf,
} from "../../semantics/modules/bindings.js";
import { block, type Code, layOut, lines } from "../code.js";
import { commentsIn, endWithComments } from "../comments.js";
import { removeStatement } from "../declarations.js";
import { blankRestAt, LINE_END, quoted, startsLine, type Style } from "../style.js";
import { applyEdits, insertAt, overwrites } from "../text-edit.js";
import { isRelative } from "./specifiers.js";

/** One name in an import declaration that is being written. */
interface Entry {
  readonly imported: string;
  readonly local: string;
  /** Whether it is marked with `type`. */
  isType: boolean;
}

export interface NewImport extends Entry {
  readonly specifier: string;
  readonly module: ts.SourceFile | undefined;
}

/** The changes to one file's imports: names added, names now needed as values, names left unused. */
export class FileImports {
  readonly added: NewImport[] = [];
  /** Existing bindings that new code uses at run time. */
  readonly usedAsValues = new Set<Binding>();
  /** The globals that new code mentions, which no new import may hide. */
  readonly globals = new Set<string>();
  /** What is left of the use of bindings that lost some. */
  readonly #remaining = new Map<Binding, Use | undefined>();

  constructor(
    readonly file: ts.SourceFile,
    private readonly style: Style,
    private readonly hierarchy: Hierarchy,
  ) {}

  /** Finds the bindings that the edits leave unused, or used as types alone. */
  review(edits: readonly TextEdit[]): void {
    const isEdited = (node: ts.Node): boolean => edits.some((edit) => overwrites(edit, node));
    let edited: ts.SourceFile | undefined;
    for (const binding of importStatementsOf(this.file).flatMap(bindingsOf)) {
      const name = binding.name.text;
      if (!edits.some(({ start, end }) => this.file.text.slice(start, end).includes(name)))
        continue;
      const mentions = referencesNamed(this.file, name);
      const useBy = (nodes: ts.Identifier[]): Use | undefined =>
        useOf(binding, nodes, this.hierarchy);
      const before = useBy(mentions);
      if (before === useBy(mentions.filter((node) => !isEdited(node)))) continue;
      const { fileName, text, languageVersion } = this.file;
      edited ??= ts.createSourceFile(fileName, applyEdits(text, edits), languageVersion, true);
      const after = useBy(referencesNamed(edited, name));
      if (after !== before && after !== "value") this.#remaining.set(binding, after);
    }
  }

  /** Whether the declaration now brings in a value that new code needs. */
  gainsValue(declaration: ImportStatement): boolean {
    return (
      bindingsOf(declaration).some((binding) => this.usedAsValues.has(binding)) ||
      this.added.some((entry) => !entry.isType && this.#declarationJoinedBy(entry) === declaration)
    );
  }

  /** Whether the edits take the last use as a value from the declaration's names. */
  losesValues(declaration: ImportStatement): boolean {
    const bindings = bindingsOf(declaration);
    const isValue = (binding: Binding): boolean =>
      !this.#remaining.has(binding) &&
      useOf(binding, referencesNamed(this.file, binding.name.text), this.hierarchy) === "value";
    return (
      bindings.some((binding) => this.#remaining.has(binding)) &&
      !bindings.some(isValue) &&
      !this.gainsValue(declaration)
    );
  }

  /** The modules that new declarations load. */
  appendedModules(): ts.SourceFile[] {
    return this.added.flatMap((entry) =>
      entry.isType || this.#declarationJoinedBy(entry) ? [] : (entry.module ?? []),
    );
  }

  /** @param kept Declarations that nothing needs, but that must still load their module. */
  edits(kept: ReadonlySet<ImportStatement>, marksTypes: boolean): TextEdit[] {
    const declarations = importStatementsOf(this.file);
    const groups = new Map<string, Entry[]>();
    for (const entry of this.added.filter((each) => !this.#declarationJoinedBy(each))) {
      const key = isWhole(entry) ? entry.local : "";
      remember(groups, `${entry.specifier}\n${key}`, () => []).push(entry);
    }
    const created = [...groups].map(([key, entries]) => {
      const specifier = key.slice(0, key.indexOf("\n"));
      const code = this.#print(entries.sort(byName), quoted(specifier, this.style), false);
      return { specifier, code, isType: entries.every(({ isType }) => isType) };
    });
    // An import of types loads nothing, so it can go where the file's order puts it.
    const types = created
      .filter(({ isType }) => isType)
      .sort((a, b) => bySpecifier(a.specifier, b.specifier));
    const appended = created.filter(({ isType }) => !isType).map(({ code }) => code);
    const placed: TextEdit[] = [];
    for (const { specifier, code } of types) {
      const next = successorAmongImports(specifier, this.file);
      if (next) placed.push(insertAt(next.getStart(), layOut(code, this.style) + this.style.eol));
      else appended.push(code);
    }

    const edits = declarations.flatMap((declaration) => {
      const code = this.#rewrite(declaration, kept.has(declaration), marksTypes);
      if (code === undefined) return [];
      if (!code) return [removeStatement(declaration)];
      return [
        { start: declaration.getStart(), end: declaration.end, text: layOut(code, this.style) },
      ];
    });
    return [
      ...placed,
      ...edits,
      ...(appended.length > 0 ? [this.#append(lines(...appended))] : []),
    ];
  }

  /** The existing declaration that a new name can join. */
  #declarationJoinedBy(entry: NewImport): ts.ImportDeclaration | undefined {
    if (isWhole(entry)) return undefined;
    return importsOf(this.file).find((declaration) => {
      const named = declaration.importClause?.namedBindings;
      return specifierOf(declaration) === entry.specifier && !!named && ts.isNamedImports(named);
    });
  }

  #rewrite(declaration: ImportStatement, isKept: boolean, marksTypes: boolean): Code | undefined {
    const bindings = bindingsOf(declaration);
    const joining = this.added.filter((entry) => this.#declarationJoinedBy(entry) === declaration);
    const stops = this.losesValues(declaration);
    const entries = bindings
      .filter((binding) => !this.#remaining.has(binding) || this.#remaining.get(binding))
      .map((binding) => ({
        imported: importedNameOf(binding),
        local: binding.name.text,
        isType:
          !this.usedAsValues.has(binding) &&
          (isTypeOnly(binding) || (marksTypes && (stops || this.#remaining.has(binding)))),
      }));
    const isSame =
      entries.length === bindings.length &&
      bindings.every((binding, index) => isTypeOnly(binding) === entries[index]?.isType);
    if (isSame && joining.length === 0 && !isKept) return undefined;

    const specifier = specifierNodeOf(declaration);
    const { end } = isRequireImport(declaration) ? specifier : declaration;
    const source = this.file.text.slice(specifier.getStart(), end).replace(/;$/, "");
    const isPlain =
      !marksTypes && entries.some(({ isType }) => !isType) && !this.losesValues(declaration);
    const all = [
      ...entries,
      ...joining.map((entry) => (isPlain ? { ...entry, isType: false } : entry)),
    ];
    const isSorted = entries.every(
      (entry, index) => byName(entries[index - 1] ?? entry, entry) <= 0,
    );
    const isFolded = LINE_END.test(this.file.text.slice(declaration.getStart(), specifier.pos));
    return lines(
      ...commentsIn(declaration, declaration.getStart(), declaration.end).map(({ code }) => code),
      all.length > 0 && this.#print(isSorted ? all.sort(byName) : all, source, isFolded),
      isKept && `import ${source}${this.style.end}`,
    );
  }

  #print(entries: readonly Entry[], source: string, isFolded: boolean): Code {
    const whole = entries.filter(isWhole);
    const named = entries.filter((entry) => !whole.includes(entry));
    // `import type` takes a default or named bindings, not both.
    const isType =
      entries.every((entry) => entry.isType) && whole.length + Math.sign(named.length) < 2;
    if (whole[0]?.imported === "=")
      return `import ${isType ? "type " : ""}${whole[0].local} = require(${source})${this.style.end}`;
    const names = named.map(
      ({ imported, local, isType: marked }) =>
        (marked && !isType ? "type " : "") +
        (imported === local ? local : `${imported} as ${local}`),
    );
    const parts = whole.map(({ imported, local }) => (imported === "*" ? `* as ${local}` : local));
    if (names.length > 0) {
      const space = /^import (?:type |\w+, )?\{[^\s}]/m.test(this.file.text) ? "" : " ";
      parts.push(
        isFolded ? block(`${names.join(",\n")},`) : `{${space}${names.join(", ")}${space}}`,
      );
    }
    return `import ${isType ? "type " : ""}${parts.join(", ")} from ${source}${this.style.end}`;
  }

  /** New declarations go last, where they cannot change the order in which the others load. */
  #append(code: Code): TextEdit {
    const { text, statements } = this.file;
    const { eol } = this.style;
    const last =
      importStatementsOf(this.file).at(-1) ??
      statements.findLast((_, index) => statements.slice(0, index + 1).every(isDirective));
    if (last) {
      const end = endWithComments(last);
      const lineEnd = blankRestAt(text, end);
      return lineEnd
        ? insertAt(end + lineEnd.length, layOut(code, this.style) + eol)
        : insertAt(end, eol + layOut(code, this.style) + eol);
    }
    return insertAt(startOfCode(this.file), layOut(code, this.style) + eol + eol);
  }
}

/** Whether the entry stands for a module or its default, outside any braces. */
function isWhole({ imported }: Entry): boolean {
  return ["*", "=", "default"].includes(imported);
}

function byName(a: Entry, b: Entry): number {
  return a.imported.localeCompare(b.imported, "en");
}

/** `../` before `./`, and then by the alphabet. */
function bySpecifier(a: string, b: string): number {
  const depthOf = (specifier: string): number => specifier.split("../").length;
  return depthOf(b) - depthOf(a) || a.localeCompare(b, "en");
}

/** The import that a relative one would stand before, if the file's relative imports are in order. */
function successorAmongImports(specifier: string, file: ts.SourceFile): ts.Node | undefined {
  const relative = importsOf(file).filter((each) => isRelative(specifierOf(each)));
  const specifiers = relative.map(specifierOf);
  const isSorted = specifiers.every(
    (each, index) => bySpecifier(specifiers[index - 1] ?? each, each) <= 0,
  );
  const next =
    isSorted && isRelative(specifier)
      ? relative.find((each) => bySpecifier(specifier, specifierOf(each)) < 0)
      : undefined;
  // A comment above an import may speak of it alone.
  const hasComment =
    next && next.pos > 0 && file.text.slice(next.pos, next.getStart()).trim() !== "";
  return next &&
    startsLine(next) &&
    !hasComment &&
    !file.text.slice(0, next.getStart()).includes("-next-line")
    ? next
    : undefined;
}

function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

/** Past the file's header, but before the comments that belong to its first statement. */
function startOfCode(file: ts.SourceFile): number {
  let start = file.statements[0]?.getStart() ?? file.end;
  for (const { pos, end } of (ts.getLeadingCommentRanges(file.text, 0) ?? []).toReversed()) {
    const isHeader = /^\/\/\/|@(?:ts-nocheck|jsx|license)|eslint-disable\s/.test(
      file.text.slice(pos, end),
    );
    if (isHeader || file.text.slice(end, start).split(LINE_END).length > 2) break;
    start = pos;
  }
  return start;
}
