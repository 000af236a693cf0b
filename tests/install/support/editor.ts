import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { USER_ENV } from "./shell.js";
import type { UserProject } from "./user-project.js";

/** The language server and the libraries that talk to it. They are installed in the project. */
export const EDITOR_PACKAGES = [
  "vscode-langservers-extracted@4.10.0",
  "vscode-jsonrpc@8.2.1",
  "vscode-languageserver-textdocument@1.0.12",
];

interface Diagnostic {
  code: string;
  codeDescription?: { href: string };
  message: string;
  range: object;
}

interface CodeAction {
  title: string;
  command: { command: string; arguments: unknown[] };
}

/** What the server asks its client for. These are the defaults of VS Code's ESLint extension. */
const SETTINGS = {
  validate: "probe",
  run: "onType",
  nodePath: null,
  onIgnoredFiles: "off",
  rulesCustomizations: [],
  experimental: { useFlatConfig: false },
  problems: { shortenToSingleLine: false },
  codeActionOnSave: { mode: "all" },
  codeAction: {
    disableRuleComment: { enable: true, location: "separateLine", commentStyle: "line" },
    showDocumentation: { enable: true },
  },
};

/** Starts ESLint's language server over stdio and opens one file in it. Nothing is saved. */
export async function openInEditor(project: UserProject, file: string) {
  const require = createRequire(project.path("package.json"));
  const { createMessageConnection } = require("vscode-jsonrpc/node");
  const { TextDocument } = require("vscode-languageserver-textdocument");

  const server = spawn(
    project.path("node_modules/.bin/vscode-eslint-language-server"),
    ["--stdio"],
    {
      cwd: project.root,
      env: USER_ENV,
      stdio: ["pipe", "pipe", "inherit"],
    },
  );
  const connection = createMessageConnection(server.stdout, server.stdin);
  // Disposing rejects the open requests, so a crash fails the test at once.
  server.on("exit", () => connection.dispose());

  const workspaceFolder = { name: "project", uri: pathToFileURL(project.root).href };
  const uri = pathToFileURL(project.path(file)).href;
  let buffer = TextDocument.create(uri, "typescript", 1, project.read(file));

  async function setText(text: string) {
    buffer = TextDocument.create(uri, "typescript", buffer.version + 1, text);
    await connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version: buffer.version },
      contentChanges: [{ text }],
    });
  }

  connection.onRequest("workspace/configuration", ({ items }: { items: unknown[] }) =>
    items.map(() => ({ ...SETTINGS, workspaceFolder })),
  );
  connection.onRequest(
    "workspace/applyEdit",
    async ({ edit }: { edit: { documentChanges: [{ edits: unknown[] }] } }) => {
      await setText(TextDocument.applyEdits(buffer, edit.documentChanges[0].edits));
      return { applied: true };
    },
  );
  connection.onRequest(() => null);
  connection.listen();

  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: workspaceFolder.uri,
    workspaceFolders: [workspaceFolder],
    capabilities: { workspace: { applyEdit: true, configuration: true, workspaceFolders: true } },
  });
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version: 1, text: buffer.getText() },
  });

  const textDocument = { uri };
  return {
    setText,
    getText: (range?: object): string => buffer.getText(range),
    diagnostics: async (): Promise<Diagnostic[]> =>
      (await connection.sendRequest("textDocument/diagnostic", { textDocument })).items,
    quickFixes: (diagnostic: Diagnostic): Promise<CodeAction[]> =>
      connection.sendRequest("textDocument/codeAction", {
        textDocument,
        range: diagnostic.range,
        context: { diagnostics: [diagnostic] },
      }),
    apply: ({ command }: CodeAction): Promise<unknown> =>
      connection.sendRequest("workspace/executeCommand", command),
    close: () => server.kill(),
  };
}
