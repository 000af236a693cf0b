import {
  type Connection,
  DiagnosticSeverity,
  type Diagnostic as Marker,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { type Check, NAMESPACE, ruleIdOf } from "../core/check.js";
import { messageOfFinding } from "../core/messages.js";
import { ruleMetaOf } from "../core/rule-meta.js";
import { type Diagnostic, messageOfInvalidComment } from "../core/run.js";
import type { Analysis } from "./analysis.js";
import { type Pace, Superseded } from "./pace.js";
import { rangeIn, rangeOfNode } from "./places.js";
import type { Settings } from "./settings.js";
import type { EditorState } from "./state.js";

/** The other open files wait until typing has paused for this long. */
export const QUIET_MS = 150;

/** Keeps the diagnostics of the open documents up to date. */
export class Publisher {
  /** What each document's diagnostics were last made from. */
  readonly #shown = new WeakMap<TextDocument, { version: number; from?: WeakRef<Analysis> }>();

  constructor(
    private readonly connection: Connection,
    private readonly state: EditorState,
    private readonly settings: Settings,
  ) {}

  /** Checks the document that was edited last, then the others. False if a change cut that short. */
  async publishAll(): Promise<boolean> {
    const pace = this.state.pace();
    try {
      for (const [index, [fileName, document]] of this.state.documents.entries()) {
        await pace.wait(index === 1 ? QUIET_MS : 1);
        await this.#publish(fileName, document, pace);
      }
      return true;
    } catch (error) {
      if (error instanceof Superseded) return false;
      throw error;
    }
  }

  async #publish(fileName: string, document: TextDocument, pace: Pace): Promise<void> {
    const { uri, version } = document;
    let analysis: Analysis | undefined;
    let diagnostics: Marker[] = [];
    try {
      const isWanted = (await this.settings.of(uri)).diagnostics;
      const located = this.state.locate(uri);
      analysis = isWanted && located ? await this.state.analyse(located, pace) : undefined;
      if (analysis) diagnostics = await this.#markersOf(analysis, pace);
    } catch (error) {
      if (error instanceof Superseded) throw error;
      this.state.log.failure(`Cannot check ${fileName}`, error);
    }
    pace.assertWanted();
    const shown = this.#shown.get(document);
    if (analysis && shown?.version === version && shown.from?.deref() === analysis) return;
    this.#shown.set(document, { version, from: analysis && new WeakRef(analysis) });
    await this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  async #markersOf(analysis: Analysis, pace: Pace): Promise<Marker[]> {
    const { diagnostics, invalidComments } = await analysis.results(pace);
    return [
      ...invalidComments.map((invalid) => ({
        ...identify(invalid.check),
        range: rangeIn(analysis.file, invalid.comment.pos, invalid.comment.end),
        severity: DiagnosticSeverity.Error,
        message: messageOfInvalidComment(invalid),
      })),
      ...diagnostics.map((diagnostic) => toMarker(diagnostic, this.state)),
    ];
  }
}

export function toMarker({ check, finding, severity }: Diagnostic, state: EditorState): Marker {
  const relatedInformation = (finding.related ?? []).map((related) => ({
    location: state.locationOf(related),
    message: related.label,
  }));
  return {
    ...identify(check),
    range: rangeOfNode(finding),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    message: messageOfFinding(check, finding),
    ...(relatedInformation.length > 0 && { relatedInformation }),
  };
}

function identify(check: Check): Pick<Marker, "source" | "code" | "codeDescription"> {
  const href = ruleMetaOf(check).docs.url;
  return { source: NAMESPACE, code: ruleIdOf(check), codeDescription: { href } };
}
