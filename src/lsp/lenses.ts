import type ts from "typescript";
import {
  type CodeLens,
  type Connection,
  type Location,
  MessageType,
  type Position,
  ShowMessageRequest,
} from "vscode-languageserver";
import { remember } from "../core/cached.js";
import { NAMESPACE } from "../core/check.js";
import { counted } from "../core/prose.js";
import { Hierarchy } from "../semantics/hierarchy/hierarchy.js";
import { entityDeclarationsIn } from "../semantics/hierarchy/members.js";
import { ModuleGraph } from "../semantics/modules/graph.js";
import { CHECKS } from "../service/diagnose.js";
import { QUIET_MS } from "./diagnostics.js";
import type { Pace } from "./pace.js";
import { fileNameOf, pathOfUri, rangeOfNode } from "./places.js";
import type { EditorState } from "./state.js";

export const SHOW_DISPATCHES = `${NAMESPACE}.showDispatches`;

/** The same as those of the command with which VS Code shows references. */
export type LensArguments = [uri: string, position: Position, dispatches: Location[]];

const GAP_CHECKS = CHECKS.filter(({ name }) => name === "exhaustive-dispatch");

/** A lens on each class of a document for which dispatches, open or not, have no branch. */
export async function lensesIn(uri: string, state: EditorState, pace: Pace): Promise<CodeLens[]> {
  // This reads much of the project, so the diagnostics go first.
  await pace.wait(QUIET_MS);
  const located = state.locate(uri);
  if (!located) return [];
  const program = located.workspace.wholeProgramFor(located.project);
  const file = program.getSourceFile(located.fileName);
  if (!file) return [];

  const dispatches = new Map<ts.Node, Location[]>();
  for (const { fileName } of filesThatMayDispatchOn(file, program)) {
    const analysis = await state.analyse({ ...located, fileName }, pace, program);
    for (const { finding } of (await analysis?.results(pace, GAP_CHECKS))?.diagnostics ?? []) {
      for (const { node, isUnhandled } of finding.related ?? []) {
        if (!isUnhandled || node.getSourceFile() !== file) continue;
        remember(dispatches, node, () => []).push(state.locationOf(finding));
      }
    }
  }
  return [...dispatches]
    .sort(([a], [b]) => a.pos - b.pos)
    .map(([node, locations]) => {
      const range = rangeOfNode({ node });
      const title = `no branch in ${counted(locations.length, "dispatch", "dispatches")}`;
      const given: LensArguments = [uri, range.start, locations];
      return { range, command: { title, command: SHOW_DISPATCHES, arguments: given } };
    });
}

/** Code that has a value of a class imports it or one of its bases, directly or not. */
function filesThatMayDispatchOn(file: ts.SourceFile, program: ts.Program): ts.SourceFile[] {
  const hierarchy = Hierarchy.of(program);
  const homes = entityDeclarationsIn(file)
    .flatMap((declaration) => hierarchy.entityOfDeclaration(declaration) ?? [])
    .flatMap((entity) => [...hierarchy.ancestorsOf(entity)])
    .filter(({ isOwned }) => isOwned)
    .map(({ declaration }) => declaration.getSourceFile());
  if (homes.length === 0) return [];
  const importers = ModuleGraph.of(program).withImporters(homes);
  const isGlobal = homes.some((home) => !hierarchy.checker.getSymbolAtLocation(home));
  return hierarchy.ownedFiles.filter((each) => isGlobal || importers.has(each));
}

/** Opens the dispatch behind a lens, or the one that the user picks among several. */
export async function showDispatches(
  [, , locations]: LensArguments,
  state: EditorState,
  connection: Connection,
  canOpen: boolean,
): Promise<void> {
  const titles = locations.map(
    ({ uri, range }) =>
      `${state.folders.pathOf(fileNameOf(pathOfUri(uri) ?? uri))}:${range.start.line + 1}`,
  );
  if (!canOpen) {
    state.log.show(`No branch in ${titles.join(", ")}.`, MessageType.Info);
    return;
  }
  const picked =
    locations.length > 1
      ? await connection.sendRequest(ShowMessageRequest.type, {
          type: MessageType.Info,
          message: "Go to a dispatch",
          actions: titles.map((title) => ({ title })),
        })
      : { title: titles[0] };
  const location = locations[titles.findIndex((title) => title === picked?.title)];
  if (!location) return;
  const { uri, range: selection } = location;
  await connection.window.showDocument({ uri, selection, takeFocus: true });
}
