import * as vscode from "vscode";
import type { LanguageClient, Location, Position } from "vscode-languageclient/node";
import { createClient, LANGUAGES } from "./client.js";
import { installationFor, PACKAGE } from "./installation.js";

/** By the path of their server. */
const clients = new Map<string, LanguageClient>();

/** The workspace folders that have been told to install the package. */
const told = new Set<string>();

const SILENCE = "Don't Show Again";

export function activate({ subscriptions, workspaceState }: vscode.ExtensionContext): void {
  const serve = (document: vscode.TextDocument): void => {
    startFor(document, workspaceState);
  };
  subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(serve),
    vscode.commands.registerCommand("polymorph.showDispatches", showDispatches),
    vscode.commands.registerCommand("polymorph.restart", async () => {
      await deactivate();
      vscode.workspace.textDocuments.forEach(serve);
    }),
  );
  vscode.workspace.textDocuments.forEach(serve);
}

export async function deactivate(): Promise<void> {
  const running = [...clients.values()];
  clients.clear();
  told.clear();
  await Promise.allSettled(running.map((client) => client.dispose()));
}

/** A file outside the workspace starts nothing: the user has not said that they trust its project. */
function startFor({ uri, languageId }: vscode.TextDocument, memory: vscode.Memento): void {
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  if (!folder || uri.scheme !== "file" || !LANGUAGES.includes(languageId)) return;
  const installation = installationFor(uri.fsPath);
  if (!installation) void sayWhatToInstall(folder, memory);
  if (!installation || clients.has(installation.command)) return;
  const client = createClient(installation);
  clients.set(installation.command, client);
  // The client shows why it could not start.
  client.start().catch(() => undefined);
}

async function sayWhatToInstall(
  { uri, name }: vscode.WorkspaceFolder,
  memory: vscode.Memento,
): Promise<void> {
  const key = uri.toString();
  if (told.has(key) || memory.get(key)) return;
  told.add(key);
  const answer = await vscode.window.showWarningMessage(
    `Polymorph has no server in "${name}". Install ${PACKAGE} there as a dev dependency, then run "Polymorph: Restart Server".`,
    SILENCE,
  );
  if (answer === SILENCE) await memory.update(key, true);
}

/** What a click on a code lens does. */
async function showDispatches(uri: string, at: Position, dispatches: Location[]): Promise<void> {
  const [client] = clients.values();
  if (!client) return;
  const convert = client.protocol2CodeConverter;
  await vscode.commands.executeCommand(
    "editor.action.showReferences",
    convert.asUri(uri),
    convert.asPosition(at),
    dispatches.map((location) => convert.asLocation(location)),
  );
}
