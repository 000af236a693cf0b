import type * as ast from "@typescript/native/ast";
import ts from "../typescript.cjs";
import { Links } from "./links.js";
import { adoptChildren } from "./trees.js";

/**
 * A library's declaration file as a classic tree. A run looks at a few of its thousands of
 * statements, so each is parsed when it is first needed.
 */
export class LibraryFile {
  readonly file: ts.SourceFile;
  #links: Links | undefined;

  constructor(
    fileName: string,
    private readonly fetch: () => ast.SourceFile,
  ) {
    const file = ts.createSourceFile(fileName, "", ts.ScriptTarget.Latest);
    const remote = (): ast.SourceFile => this.links.remoteFile;
    this.file = defineLazily(file, {
      text: () => remote().text,
      end: () => remote().end,
      externalModuleIndicator: () => (remote().externalModuleIndicator ? true : undefined),
      statements: () =>
        ts.factory.createNodeArray(
          remote().statements.flatMap(
            (each) => (this.localOf(each) as ts.Statement | undefined) ?? [],
          ),
        ),
    });
  }

  get links(): Links {
    return (this.#links ??= new Links(this.file, this.fetch()));
  }

  localOf(node: ast.Node): ts.Node | undefined {
    const { links } = this;
    if (links.has(node)) return links.localOf(node);
    let statement = node;
    while (statement.parent !== links.remoteFile) statement = statement.parent;
    if (!links.has(statement)) {
      const local = this.#parse(statement);
      if (!local) return undefined;
      links.link(local, statement);
    }
    return links.localOf(node);
  }

  #parse({ pos, end }: ast.Node): ts.Statement | undefined {
    const { fileName, text } = this.file;
    const [statement] = ts.createSourceFile(fileName, text.slice(pos, end), {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    }).statements;
    if (!statement) return undefined;
    shift(statement, pos);
    adoptChildren(statement);
    return Object.assign(statement, { parent: this.file });
  }
}

/** Moves a tree to where it stands in a longer text. */
function shift(root: ts.Node, offset: number): void {
  const move = (range: ts.TextRange): void => {
    range.pos += offset;
    range.end += offset;
  };
  const visit = (node: ts.Node): void => {
    move(node);
    ts.forEachChild(node, visit, (nodes) => {
      move(nodes);
      nodes.forEach(visit);
    });
  };
  visit(root);
}

function defineLazily<Target extends object>(
  target: Target,
  getters: Readonly<Record<string, () => unknown>>,
): Target {
  for (const [name, compute] of Object.entries(getters)) {
    const get = (): unknown => {
      const value = compute();
      Object.defineProperty(target, name, { value });
      return value;
    };
    Object.defineProperty(target, name, { get, configurable: true });
  }
  return target;
}
