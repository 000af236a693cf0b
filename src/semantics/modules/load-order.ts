import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { contains, enclosingFunction } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import {
  type Binding,
  bindingsOf,
  type ImportStatement,
  importStatementsOf,
  isImportStatement,
  isRequireImport,
  isTypeOnly,
  namesTypeOnly,
  referencesNamed,
  useOf,
} from "./bindings.js";
import { ModuleGraph, type ModuleImport } from "./graph.js";
import { hasLoadEffects } from "./load-effects.js";

type ModuleStatement = ImportStatement | ts.ExportDeclaration;
type Graph = (file: ts.SourceFile) => readonly ts.SourceFile[];

/** How a rewrite changes what modules load. */
export interface LoadChanges {
  /** Imports that the compiler erased, and that now run. */
  readonly started: ReadonlySet<ImportStatement>;
  /** Imports that ran, and that nothing needs any more. */
  readonly stopped: ReadonlySet<ImportStatement>;
  /** Modules that a file now imports below its last import. */
  readonly appended: ReadonlyMap<ts.SourceFile, readonly ts.SourceFile[]>;
}

export type LoadVerdict =
  /** The stopped imports that must stay for what loading them does. */
  | { readonly kept: ReadonlySet<ImportStatement> }
  | { readonly fault: "cycle" | "order"; readonly from: ts.SourceFile; readonly to: ts.SourceFile };

/** The order in which a project's modules run, and whether a change of imports disturbs it. */
export class LoadOrder {
  static readonly of = cached((hierarchy: Hierarchy): LoadOrder => new LoadOrder(hierarchy));

  readonly #imports = new Map<ts.SourceFile, readonly ts.SourceFile[]>();
  readonly #sensitive = new Map<ts.SourceFile, boolean>();
  readonly #before: Graph = (file) =>
    remember(this.#imports, file, () =>
      this.#loads(file, (each) => this.runs(each)).map(({ target }) => target),
    );

  private constructor(private readonly hierarchy: Hierarchy) {}

  /** Whether the statement survives compilation. */
  runs(statement: ModuleStatement): boolean {
    if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
    const { hierarchy } = this;
    const clause = isRequireImport(statement) ? statement : statement.importClause;
    if (!clause) return true;
    if (hierarchy.program.getCompilerOptions().verbatimModuleSyntax) return !isTypeOnly(clause);
    const file = statement.getSourceFile();
    return bindingsOf(statement).some(
      (binding) =>
        !isTypeOnly(binding) &&
        useOf(binding, referencesNamed(file, binding.name.text), hierarchy) === "value" &&
        !isErased(binding, hierarchy),
    );
  }

  judge(changes: LoadChanges): LoadVerdict {
    const added = [
      ...[...changes.started].map((each) => [each.getSourceFile(), this.#target(each)] as const),
      ...[...changes.appended].flatMap(([from, targets]) =>
        targets.map((to) => [from, to] as const),
      ),
    ].flatMap(([from, to]) => (to ? [{ from, to }] : []));
    const matters = (to: ts.SourceFile | undefined): boolean =>
      !!to && orderFrom(to, this.#before).some((file) => this.#isSensitive(file));
    const kept = new Set([...changes.stopped].filter((each) => matters(this.#target(each))));

    const risky = added.find(({ to }) => matters(to));
    if (kept.size > 0 || risky) {
      const expected = this.#sensitiveOrders(this.#before);
      const holds = (): boolean => this.#sensitiveOrders(this.#after(changes, kept)) === expected;
      for (const statement of [...kept]) {
        kept.delete(statement);
        if (!holds()) kept.add(statement);
      }
      if (risky && !holds()) {
        return this.#newCycle(added, this.#after(changes, kept)) ?? { fault: "order", ...risky };
      }
    }
    return this.#newCycle(added, this.#after(changes, kept)) ?? { kept };
  }

  #newCycle(
    added: readonly { from: ts.SourceFile; to: ts.SourceFile }[],
    after: Graph,
  ): LoadVerdict | undefined {
    const closing = added.find(
      ({ from, to }) =>
        orderFrom(to, after).includes(from) && !orderFrom(from, this.#before).includes(to),
    );
    return closing && { fault: "cycle", ...closing };
  }

  #after({ started, stopped, appended }: LoadChanges, kept: ReadonlySet<ts.Node>): Graph {
    const changed = new Set([...started, ...stopped].map((each) => each.getSourceFile()));
    const runs = (each: ModuleStatement): boolean =>
      isImportStatement(each) && (started.has(each) || stopped.has(each))
        ? started.has(each) || kept.has(each)
        : this.runs(each);
    return cached((file) => {
      const added = appended.get(file) ?? [];
      if (!changed.has(file) && added.length === 0) return this.#before(file);
      const loads = this.#loads(file, runs);
      const end = importStatementsOf(file).at(-1)?.end ?? 0;
      const at = loads.filter(({ specifier }) => specifier.pos < end).length;
      return loads.map(({ target }) => target).toSpliced(at, 0, ...added);
    });
  }

  /** For each module that a program can start from, the order in which the sensitive ones run. */
  #sensitiveOrders(graph: Graph): string {
    return entriesOf(this.hierarchy.ownedFiles, this.#before)
      .map((entry) =>
        orderFrom(entry, graph)
          .filter((file) => this.#isSensitive(file))
          .map(({ fileName }) => fileName),
      )
      .join("\n");
  }

  /** A module with effects, or one in a cycle, which works only if it is entered at the right place. */
  #isSensitive(file: ts.SourceFile): boolean {
    return remember(
      this.#sensitive,
      file,
      () =>
        hasLoadEffects(file, this.hierarchy) ||
        orderFrom(file, this.#before).some((other) => this.#before(other).includes(file)),
    );
  }

  /** What a file imports as it loads: by a statement that runs, or by a call outside any function. */
  #loads(file: ts.SourceFile, runs: (statement: ModuleStatement) => boolean): ModuleImport[] {
    return this.#importsIn(file).filter(({ specifier: { parent } }) => {
      if (ts.isCallExpression(parent)) {
        const waits = ts.isIdentifier(parent.expression) || ts.isAwaitExpression(parent.parent);
        return waits && !enclosingFunction(parent);
      }
      const statement = ts.isExternalModuleReference(parent) ? parent.parent : parent;
      return (isImportStatement(statement) || ts.isExportDeclaration(statement)) && runs(statement);
    });
  }

  #target(statement: ModuleStatement): ts.SourceFile | undefined {
    return this.#importsIn(statement.getSourceFile()).find(({ specifier }) =>
      contains(statement, specifier),
    )?.target;
  }

  #importsIn(file: ts.SourceFile): ModuleImport[] {
    return ModuleGraph.of(this.hierarchy.program)
      .importsIn(file)
      .filter(({ target }) => this.hierarchy.isOwned(target));
  }
}

/** A type, or a `const enum` whose members the compiler writes in place. */
function isErased(binding: Binding, hierarchy: Hierarchy): boolean {
  const isInlined =
    !hierarchy.program.getCompilerOptions().isolatedModules &&
    !!((hierarchy.symbolAt(binding.name)?.flags ?? 0) & ts.SymbolFlags.ConstEnum);
  return isInlined || namesTypeOnly(binding, hierarchy);
}

/** The modules that nothing imports, and one of each cycle that those do not lead to. */
function entriesOf(files: readonly ts.SourceFile[], graph: Graph): ts.SourceFile[] {
  const imported = new Set(files.flatMap(graph));
  const entries = files.filter((file) => !imported.has(file));
  const reached = new Set(entries.flatMap((entry) => orderFrom(entry, graph)));
  return [...entries, ...files.filter((file) => !reached.has(file))];
}

/** The modules that loading `entry` runs, in the order in which it runs them. */
function orderFrom(entry: ts.SourceFile, graph: Graph): ts.SourceFile[] {
  const order: ts.SourceFile[] = [];
  const seen = new Set([entry]);
  const stack = [{ file: entry, next: 0 }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const file = graph(top.file)[top.next++];
    if (!file) {
      order.push(top.file);
      stack.pop();
    } else if (!seen.has(file)) {
      seen.add(file);
      stack.push({ file, next: 0 });
    }
  }
  return order;
}
