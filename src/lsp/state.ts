import type ts from "typescript";
import type { CancellationToken, Location } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { cached, remember } from "../core/cached.js";
import { isChecked, projectOf } from "../service/diagnose.js";
import type { Layout } from "../workspace/layout.js";
import { type LocatedFile, Session } from "../workspace/session.js";
import { UsageError } from "../workspace/usage-error.js";
import { Analysis } from "./analysis.js";
import { concernsConfig, EslintConfigs } from "./eslint-config.js";
import { Folders } from "./folders.js";
import type { Log } from "./log.js";
import { Pace, Superseded } from "./pace.js";
import { fileNameOf, pathOfUri, rangeOfNode } from "./places.js";

/** The kinds of file that a program can hold. */
const CODE = /\.(?:[cm]?[jt]sx?|vue|svelte)$/;

interface StateListener {
  /** A file was looked up. It has no layout if it is in no project. */
  onLocate(fileName: string, layout: Layout | undefined): void;
  /** Something of concern has changed on disk. */
  onDiskChange(): void;
}

/** What the editor has open and what is on disk, with what the checks make of it. */
export class EditorState {
  readonly folders = new Folders();
  readonly #session = new Session();
  /** By file name, the one edited last at the end. */
  readonly #documents = new Map<string, TextDocument>();
  readonly #fileNames = new Map<string, string>();
  #configs: EslintConfigs;
  #analyses = newAnalyses();
  #changes = 0;

  constructor(
    readonly log: Log,
    private readonly listener: StateListener,
  ) {
    this.#configs = new EslintConfigs(log);
  }

  /** The open documents by file name, the one edited last first. */
  get documents(): [string, TextDocument][] {
    return [...this.#documents].reverse();
  }

  get layouts(): Layout[] {
    return this.#session.layouts;
  }

  /** Says whether the document is of any concern. */
  noteText(document: TextDocument): boolean {
    const file = pathOfUri(document.uri);
    if (!file || !CODE.test(file)) return false;
    const fileName = remember(this.#fileNames, document.uri, () => fileNameOf(file));
    this.#documents.delete(fileName);
    this.#documents.set(fileName, document);
    this.#session.setText(fileName, document.getText());
    this.supersede();
    return true;
  }

  noteClosed(uri: string): void {
    const fileName = this.#fileNames.get(uri);
    if (!fileName) return;
    this.#fileNames.delete(uri);
    this.#documents.delete(fileName);
    this.#session.setText(fileName, undefined);
    this.supersede();
  }

  noteSaved(fileName: string): void {
    if (!this.#session.noteSaved(fileName)) return;
    if (concernsConfig(fileName)) {
      this.#configs = new EslintConfigs(this.log);
      this.#analyses = newAnalyses();
    }
    this.supersede();
    this.listener.onDiskChange();
  }

  /** Lets go of the programs. Those that are still needed are built again. */
  release(): void {
    this.#session.close();
    this.supersede();
  }

  /** Ends the work in progress, at its next step. */
  supersede(): void {
    this.#changes++;
  }

  /** Starts a piece of work on the present state. */
  pace(token?: CancellationToken): Pace {
    const changes = this.#changes;
    return new Pace(() => changes !== this.#changes, token);
  }

  /** Does the work for a request, and starts again whenever the state changes under it. */
  async answer<Result>(
    token: CancellationToken,
    work: (pace: Pace) => Promise<Result>,
  ): Promise<Result> {
    for (;;) {
      try {
        return await work(this.pace(token));
      } catch (error) {
        if (!(error instanceof Superseded)) throw error;
      }
    }
  }

  documentOf(fileName: string): TextDocument | undefined {
    return this.#documents.get(fileName);
  }

  uriOf(fileName: string): string {
    return this.documentOf(fileName)?.uri ?? this.folders.uriOf(fileName);
  }

  locationOf(place: { readonly node: ts.Node }): Location {
    return { uri: this.uriOf(place.node.getSourceFile().fileName), range: rangeOfNode(place) };
  }

  /** Undefined, with the reason in the log, for a document that is not open or in no project. */
  locate(uri: string): LocatedFile | undefined {
    const fileName = this.#fileNames.get(uri);
    if (fileName === undefined) return undefined;
    let located: LocatedFile | undefined;
    try {
      located = this.#session.locate(fileName);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      this.log.note(`${this.folders.pathOf(fileName)} is not checked: ${error.message}`);
    }
    this.listener.onLocate(fileName, located?.workspace.layout);
    return located;
  }

  /**
   * A file in a program, by default its own project's. Undefined if it has a syntax error, since
   * what follows one cannot be trusted, and for JavaScript unless a config asks for that.
   */
  async analyse(
    located: LocatedFile,
    pace: Pace,
    given?: ts.Program,
  ): Promise<Analysis | undefined> {
    const { workspace, project, fileName } = located;
    const configuration = await this.#configs.configurationOf(fileName, workspace.layout);
    await pace.step();
    if (!configuration && !isChecked(workspace, located)) return undefined;
    const program = given ?? workspace.programOf(project);
    return remember(this.#analyses(program), fileName, () => {
      const file = program.getSourceFile(fileName);
      if (!file || program.getSyntacticDiagnostics(file).length > 0) return undefined;
      const seen = { ...projectOf(program), pathOf: this.folders.pathOf };
      return new Analysis(file, seen, configuration ?? "recommended", this.log);
    });
  }
}

function newAnalyses(): (program: ts.Program) => Map<string, Analysis | undefined> {
  return cached(() => new Map());
}
