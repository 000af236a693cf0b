import { type ChildProcess, fork } from "node:child_process";
import { EventEmitter, on, once } from "node:events";
import { pathToFileURL } from "node:url";
import {
  type CodeAction,
  createMessageConnection,
  type MessageConnection,
  type PublishDiagnosticsParams,
} from "vscode-languageserver/node";
import { fromRoot } from "./process.js";

/** The built language server in a process of its own, with one file open at a time. */
export class ServerProcess {
  readonly #child: ChildProcess;
  readonly #connection: MessageConnection;
  readonly #events = new EventEmitter();
  #uri: string | undefined;
  #version = 0;

  constructor(private readonly folder: string) {
    const preload = new URL("report-heap.js", import.meta.url).href;
    this.#child = fork(fromRoot("dist/src/cli/bin.js"), ["lsp", "--stdio"], {
      cwd: folder,
      execArgv: ["--expose-gc", "--import", preload],
      stdio: ["pipe", "pipe", "inherit", "ipc"],
    });
    const { stdin, stdout } = this.#child;
    if (!stdin || !stdout) throw new Error("The server has no pipes.");
    this.#connection = createMessageConnection(stdout, stdin);
    this.#connection.onRequest(() => null);
    this.#connection.onNotification("textDocument/publishDiagnostics", (params) => {
      this.#events.emit("diagnostics", params);
    });
    // A server that fails would be quick.
    this.#connection.onNotification("window/logMessage", ({ message }: { message: string }) => {
      this.#events.emit("error", new Error(message));
    });
    this.#child.on("exit", (status) => {
      if (!this.#child.killed)
        this.#events.emit("error", new Error(`Exit status ${String(status)}`));
    });
    this.#connection.listen();
  }

  async start(): Promise<void> {
    await this.#connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(this.folder).href,
      capabilities: {
        textDocument: { codeAction: { resolveSupport: { properties: ["edit"] } } },
        workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
      },
    });
    await this.#connection.sendNotification("initialized", {});
  }

  /** Opens a file in place of the last, and waits for its diagnostics. */
  async open(fileName: string, text: string): Promise<void> {
    if (this.#uri) {
      const textDocument = { uri: this.#uri };
      await this.#connection.sendNotification("textDocument/didClose", { textDocument });
    }
    const uri = (this.#uri = pathToFileURL(fileName).href);
    const textDocument = { uri, languageId: "typescript", version: ++this.#version, text };
    await this.#diagnosticsAfter("textDocument/didOpen", { textDocument });
  }

  /** Replaces all from the start of a zero-based line, and returns the number of findings then. */
  replaceFrom(line: number, text: string): Promise<number> {
    const range = { start: { line, character: 0 }, end: { line: 2 ** 30, character: 0 } };
    return this.#diagnosticsAfter("textDocument/didChange", {
      textDocument: { uri: this.#uri, version: ++this.#version },
      contentChanges: [{ range, text }],
    });
  }

  actionsOn(line: number): Promise<CodeAction[]> {
    const start = { line, character: 0 };
    return this.#connection.sendRequest("textDocument/codeAction", {
      textDocument: { uri: this.#uri },
      range: { start, end: start },
      context: { diagnostics: [] },
    });
  }

  async heapMegabytes(): Promise<number> {
    this.#child.send("heap");
    const [bytes] = (await once(this.#child, "message")) as [number];
    return bytes / 2 ** 20;
  }

  stop(): void {
    this.#child.kill();
  }

  async #diagnosticsAfter(method: string, params: object): Promise<number> {
    const published = on(this.#events, "diagnostics") as AsyncIterable<[PublishDiagnosticsParams]>;
    await this.#connection.sendNotification(method, params);
    for await (const [{ version, diagnostics }] of published) {
      if (version === this.#version) return diagnostics.length;
    }
    throw new Error("The server sent no diagnostics.");
  }
}
