import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { PassThrough } from "node:stream";
import { fileURLToPath, pathToFileURL } from "node:url";
import { assert, onTestFinished, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  type CodeLens,
  createConnection,
  createMessageConnection,
  type Diagnostic,
  type InitializeResult,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type Range,
  type TextDocumentEdit,
} from "vscode-languageserver/node";
import { packageRoot } from "../../src/core/package.js";
import { serve } from "../../src/lsp/server.js";

export const ROOT = fileURLToPath(packageRoot);

/** What VS Code can do, as far as the server asks. */
export const CAPABLE: ClientCapabilities = {
  textDocument: { codeAction: { resolveSupport: { properties: ["edit"] }, disabledSupport: true } },
  window: { showDocument: { support: true } },
  workspace: {
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    codeLens: { refreshSupport: true },
  },
};

interface Options {
  capabilities?: ClientCapabilities;
  initializationOptions?: object;
  folders?: string[];
}

export const uriOf = (name: string) => pathToFileURL(path.resolve(name)).href;

export const eventually = <T>(test: () => T) => vi.waitFor(test, { timeout: 60_000, interval: 10 });

/** As when the system has no watches left. */
export function disableWatching() {
  const spy = vi.spyOn(fs, "watch").mockImplementation(() => {
    throw new Error("no watches left");
  });
  onTestFinished(() => spy.mockRestore());
}

/** The server from its sources, in this process, behind the same bytes as on a pipe. */
export function startServer(options?: Options) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  serve(createConnection(input, output));
  const client = new Client(createMessageConnection(output, input));
  onTestFinished(() => client.connection.sendRequest<undefined>("shutdown"));
  return client.initialize(options);
}

/** The built command. */
export async function spawnServer(nodeFlags: string[] = [], packageFolder = ROOT) {
  const bin = path.join(packageFolder, "dist/src/cli/bin.js");
  const child = spawn(process.execPath, [...nodeFlags, bin, "lsp", "--stdio"]);
  onTestFinished(() => void child.kill());
  const output = { stdout: [] as Buffer[], stderr: "" };
  child.stdout.on("data", (chunk: Buffer) => output.stdout.push(chunk));
  child.stderr.on("data", (chunk) => (output.stderr += String(chunk)));
  const exited = new Promise((resolve) => child.on("close", resolve));
  const client = new Client(createMessageConnection(child.stdout, child.stdin));
  return { client: await client.initialize(), child, output, exited };
}

/** An editor, for files below the current folder. */
export class Client {
  readonly published: PublishDiagnosticsParams[] = [];
  readonly shown: string[] = [];
  readonly logged: string[] = [];
  readonly requests: { method: string; params: unknown }[] = [];
  readonly #buffers = new Map<string, TextDocument>();
  /** The answer to `workspace/configuration`. */
  settingsOf: (uri: string) => object | null = () => null;
  server!: InitializeResult;

  constructor(readonly connection: MessageConnection) {
    connection.onNotification("textDocument/publishDiagnostics", (params) => {
      this.published.push(params);
    });
    connection.onNotification("window/showMessage", ({ message }) => void this.shown.push(message));
    connection.onNotification("window/logMessage", ({ message }) => void this.logged.push(message));
    connection.onRequest("workspace/configuration", ({ items }) =>
      items.map(({ scopeUri }: { scopeUri: string }) => this.settingsOf(scopeUri)),
    );
    connection.onRequest("window/showMessageRequest", ({ actions }) => actions.at(-1));
    connection.onRequest((method, params) => {
      this.requests.push({ method, params });
      return null;
    });
    connection.listen();
  }

  async initialize({ capabilities = CAPABLE, folders = ["."], ...rest }: Options = {}) {
    this.server = await this.connection.sendRequest("initialize", {
      processId: null,
      rootUri: null,
      workspaceFolders: folders.map((name) => ({ name, uri: uriOf(name) })),
      capabilities,
      ...rest,
    });
    this.notify("initialized", {});
    return this;
  }

  notify(method: string, params: object) {
    void this.connection.sendNotification(method, params);
  }

  open(name: string, text = fs.readFileSync(name, "utf8")) {
    const uri = uriOf(name);
    this.#buffers.set(uri, TextDocument.create(uri, "typescript", 1, text));
    this.notify("textDocument/didOpen", {
      textDocument: { uri, languageId: "typescript", version: 1, text },
    });
  }

  close(name: string) {
    this.#buffers.delete(uriOf(name));
    this.notify("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
  }

  /** Replaces the first occurrence, as an incremental change. */
  replace(name: string, old: string, text: string) {
    this.#change(name, { range: this.rangeOf(name, old), text });
  }

  setText(name: string, text: string) {
    this.#change(name, { text });
  }

  /** Tells of changes on disk. The server does not go by their kinds. */
  saved(...names: string[]) {
    const changes = names.map((name) => ({ uri: uriOf(name), type: 2 }));
    this.notify("workspace/didChangeWatchedFiles", { changes });
  }

  buffer(name: string) {
    const uri = uriOf(name);
    return this.#buffers.get(uri) ?? TextDocument.create(uri, "", 0, fs.readFileSync(name, "utf8"));
  }

  rangeOf(name: string, text: string): Range {
    const buffer = this.buffer(name);
    const start = buffer.getText().indexOf(text);
    assert(start >= 0, `${name} does not have ${text}`);
    return { start: buffer.positionAt(start), end: buffer.positionAt(start + text.length) };
  }

  /** "src/a.ts: the text there". */
  quote({ uri, range }: { uri: string; range: Range }) {
    const name = path.relative(".", fileURLToPath(uri));
    return `${name}: ${this.buffer(name).getText(range)}`;
  }

  /** The latest diagnostics, once there are any for the present version. */
  diagnostics(name: string): Promise<Diagnostic[]> {
    return eventually(() => this.#latest(name));
  }

  /** Waits until the file has diagnostics of just these rules. */
  expectRules(name: string, ...rules: string[]) {
    return eventually(() => {
      const diagnostics = this.#latest(name);
      const codes = diagnostics.map(({ code }) => String(code).replace("polymorph/", ""));
      assert.deepEqual(codes, rules);
      return diagnostics;
    });
  }

  actionsAt(name: string, text: string, context: object = {}): Promise<CodeAction[]> {
    const { start } = this.rangeOf(name, text);
    return this.connection.sendRequest("textDocument/codeAction", {
      textDocument: { uri: uriOf(name) },
      range: { start, end: start },
      context: { diagnostics: [], ...context },
    });
  }

  async rewriteAt(name: string, text: string, target: string) {
    const only = [`refactor.rewrite.polymorph.${target}`];
    const [action, ...others] = await this.actionsAt(name, text, { only });
    assert(action && others.length === 0);
    return action;
  }

  resolve(action: CodeAction | undefined, ...token: CancellationToken[]): Promise<CodeAction> {
    return this.connection.sendRequest("codeAction/resolve", action, ...token);
  }

  lenses(name: string): Promise<CodeLens[]> {
    const textDocument = { uri: uriOf(name) };
    return this.connection.sendRequest("textDocument/codeLens", { textDocument });
  }

  /** Applies an action's edit to the buffers, opening those that are not open. */
  apply({ edit, disabled }: CodeAction) {
    assert(edit?.documentChanges, disabled?.reason);
    for (const { textDocument, edits } of edit.documentChanges as TextDocumentEdit[]) {
      const name = fileURLToPath(textDocument.uri);
      assert.equal(textDocument.version, this.#buffers.get(textDocument.uri)?.version ?? null);
      if (textDocument.version === null) this.open(name);
      const plain = edits.filter((each) => "newText" in each);
      this.setText(name, TextDocument.applyEdits(this.buffer(name), plain));
    }
  }

  saveAll() {
    for (const [uri, buffer] of this.#buffers) fs.writeFileSync(new URL(uri), buffer.getText());
  }

  #latest(name: string) {
    const { uri, version } = this.buffer(name);
    const latest = this.published.findLast((each) => each.uri === uri);
    assert(latest?.version === version, `No diagnostics for ${name}. ${this.logged.join("\n")}`);
    return latest.diagnostics;
  }

  #change(name: string, change: { range?: Range; text: string }) {
    const buffer = this.buffer(name);
    const { uri, version } = TextDocument.update(buffer, [change], buffer.version + 1);
    this.notify("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges: [change],
    });
  }
}
