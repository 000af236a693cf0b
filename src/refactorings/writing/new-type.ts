import ts from "../../compiler/typescript.cjs";
import { type Code, layOut, lines } from "../../edits/code.js";
import { insertAfter } from "../../edits/declarations.js";
import { namesPackage, specifierFor } from "../../edits/imports/specifiers.js";
import { freeName, upperFirst } from "../../edits/names.js";
import { insertAt } from "../../edits/text-edit.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { declarationOf, isBinding, specifierOf } from "../../semantics/modules/bindings.js";
import { startWithDocumentation } from "../../syntax/documentation.js";
import { nameOfFunction } from "../../syntax/functions.js";
import { contains, findNames } from "../../syntax/tree.js";
import { refuse } from "../refusal.js";
import type { Draft } from "./draft.js";
import { Scope, visibleAs } from "./scope.js";

/** An interface or alias that a rewrite declares beside a statement, and then mentions elsewhere. */
export class NewType {
  readonly name: string;
  /** Where its declaration goes. */
  readonly scope: Scope;
  #isExported: boolean;

  constructor(
    private readonly draft: Draft,
    private readonly neighbour: ts.Statement,
    suggestions: readonly [string, ...string[]],
    private readonly root: Entity | undefined,
  ) {
    draft.requireEditable(neighbour);
    this.scope = new Scope(draft, neighbour.parent);
    const { hierarchy, options } = draft;
    const isTaken = (name: string): boolean =>
      this.scope.isTaken(name) ||
      findNames(neighbour.getSourceFile(), name).length > 0 ||
      hierarchy
        .findNames(name)
        .some(({ parent }) => ts.isDeclarationStatement(parent) && isExportedStatement(parent));
    if (options.name !== undefined && this.scope.isTaken(options.name)) {
      refuse("name-taken", `\`${options.name}\` is already declared`, neighbour);
    }
    this.name = options.name ?? freeName(suggestions, isTaken);
    this.#isExported = !!root && isExportedStatement(neighbour);
  }

  /** Its name at another place, imported if that is in another file. */
  nameIn(scope: Scope): string {
    const { draft, neighbour, name } = this;
    const [home, file] = [neighbour.getSourceFile(), scope.at.getSourceFile()];
    if (
      contains(neighbour.parent, scope.at) ||
      (neighbour.parent === home && !ts.isExternalModule(home))
    )
      return name;
    if (neighbour.parent !== home)
      refuse("out-of-scope", `\`${name}\` could not be named outside its block`, neighbour);
    this.#isExported = true;
    const viaPackage = this.root && packageImportOf(this.root, file, draft.hierarchy);
    if (viaPackage) draft.needsTypeCheck(`the package may not export \`${name}\``, viaPackage);
    const specifier = viaPackage
      ? specifierOf(viaPackage)
      : specifierFor(file, home, draft.file, draft.hierarchy);
    return scope.import({ imported: name, specifier, module: home }, name, "type");
  }

  /** Call it last, once it is known who needs the export. */
  declare(code: Code, summary: string): void {
    const { draft, neighbour, scope } = this;
    const isDocumented = !!this.root && startWithDocumentation(neighbour) < neighbour.getStart();
    const text = lines(
      isDocumented && `/** ${summary} */`,
      (this.#isExported ? "export " : "") + code,
    );
    if (this.root) {
      draft.edit(neighbour, insertAfter(neighbour, text, scope.style));
      return;
    }
    const gap = scope.style.eol.repeat(2);
    const [comment] = ts.getLeadingCommentRanges(draft.file.text, neighbour.pos) ?? [];
    const start = neighbour.pos > 0 && comment ? comment.pos : startWithDocumentation(neighbour);
    draft.edit(neighbour, insertAt(start, layOut(text, scope.style) + gap));
  }
}

function isExportedStatement(statement: ts.Node): boolean {
  return (
    ts.canHaveModifiers(statement) &&
    !!ts.getModifiers(statement)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)
  );
}

/** The statement that declares an entity. */
export function statementOf({ declaration }: Entity): ts.Statement {
  return (
    ts.findAncestor(declaration, ts.isStatement) ??
    refuse("out-of-scope", "a class is in no statement", declaration)
  );
}

/** The import by which a file gets the entity from another package of the workspace. */
export function packageImportOf(
  entity: Entity,
  file: ts.SourceFile,
  hierarchy: Hierarchy,
): ts.ImportDeclaration | undefined {
  const binding = visibleAs(entity.symbol, entity.name, file, hierarchy)?.declarations?.find(
    isBinding,
  );
  const declaration = binding && declarationOf(binding);
  return declaration && namesPackage(declaration, hierarchy.checker) ? declaration : undefined;
}

/** The enclosing function's name as part of a type's, for a second type of one kind. */
export function purposeOf({ anchor }: Dispatch): string {
  const named = ts.findAncestor(
    anchor,
    (node): node is ts.SignatureDeclaration => ts.isFunctionLike(node) && !!nameOfFunction(node),
  );
  return upperFirst((named && nameOfFunction(named)?.text.replace(/^[#_]+/, "")) ?? "Other");
}

/** `ICurve` as `Curve`, to be part of another name. */
export function withoutPrefix(name: string): string {
  return name.replace(/^I(?=\p{Lu}\p{Ll})/u, "");
}
