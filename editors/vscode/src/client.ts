import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { type Installation, installationFor } from "./installation.js";

export const LANGUAGES = ["typescript", "typescriptreact", "vue", "svelte"];

/**
 * A client for one installation. Its server is given every open document, because a rewrite may
 * edit any of them, but speaks only about those of its own project.
 */
export function createClient({ command, project }: Installation): LanguageClient {
  const isOwn = ({ fsPath }: vscode.Uri): boolean => installationFor(fsPath)?.command === command;
  const settingsFor = (scope: vscode.Uri | undefined): object =>
    !scope || isOwn(scope)
      ? { ...vscode.workspace.getConfiguration("polymorph", scope) }
      : { diagnostics: false, codeLens: false };
  return new LanguageClient(
    "polymorph",
    "Polymorph",
    { module: command, args: ["lsp"], transport: TransportKind.stdio, options: { cwd: project } },
    {
      documentSelector: [...LANGUAGES, "javascript", "javascriptreact"].map((language) => ({
        scheme: "file",
        language,
      })),
      initializationOptions: { showsDispatches: true },
      middleware: {
        provideCodeActions: (document, range, context, token, next) =>
          isOwn(document.uri) ? next(document, range, context, token) : [],
        workspace: {
          configuration: ({ items }) =>
            items.map(({ scopeUri }) =>
              settingsFor(scopeUri ? vscode.Uri.parse(scopeUri) : undefined),
            ),
        },
      },
    },
  );
}
