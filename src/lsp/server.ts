import {
  CodeActionKind,
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type ServerCapabilities,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { NAMESPACE } from "../core/check.js";
import { manifest } from "../core/package.js";
import { ALL_TARGETS } from "../refactorings/targets.js";
import { Actions } from "./actions.js";
import { REWRITE_KIND } from "./candidates.js";
import { Publisher, QUIET_MS } from "./diagnostics.js";
import { type LensArguments, lensesIn, SHOW_DISPATCHES, showDispatches } from "./lenses.js";
import { Log } from "./log.js";
import { fileNameOf, pathOfUri } from "./places.js";
import { propertyOf, Settings } from "./settings.js";
import { EditorState } from "./state.js";
import { Watcher } from "./watcher.js";

/** Answers an editor on a connection. */
export function serve(connection: Connection): void {
  connection.onInitialize((params) => {
    new Server(connection, params).listen();
    return {
      serverInfo: { name: NAMESPACE, version: manifest.version },
      capabilities: capabilitiesFor(params),
    };
  });
  connection.listen();
}

function capabilitiesFor({ initializationOptions }: InitializeParams): ServerCapabilities {
  const kinds = [CodeActionKind.QuickFix, ...ALL_TARGETS.map((each) => `${REWRITE_KIND}.${each}`)];
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    codeActionProvider: { codeActionKinds: kinds, resolveProvider: true },
    codeLensProvider: {},
    // VS Code's client registers a server's commands, and has its own for this one.
    ...(!propertyOf(initializationOptions, "showsDispatches") && {
      executeCommandProvider: { commands: [SHOW_DISPATCHES] },
    }),
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** What tools write all the time, and no program reads: hidden folders, and the inside of packages. */
const NOISE = /(?:^|\/)(?:\.(?!\.\/)[^/]*\/|node_modules\/[^/]+\/)/;

class Server {
  readonly #state: EditorState;
  readonly #settings: Settings;
  readonly #publisher: Publisher;
  #watcher: Watcher | undefined;
  #diskTimer: NodeJS.Timeout | undefined;
  #isShutDown = false;

  constructor(
    private readonly connection: Connection,
    private readonly params: InitializeParams,
  ) {
    this.#state = new EditorState(new Log(connection), {
      onLocate: (fileName, layout) => {
        this.#watcher?.follow(fileName, layout, this.#state.folders.rootOf(fileName));
      },
      onDiskChange: () => {
        // A checkout or an install changes many files, so they are gathered for a moment.
        this.#diskTimer ??= setTimeout(() => {
          this.#diskTimer = undefined;
          this.#refresh();
        }, QUIET_MS);
      },
    });
    this.#settings = new Settings(connection, !!params.capabilities.workspace?.configuration);
    this.#settings.update(params.initializationOptions);
    this.#publisher = new Publisher(connection, this.#state, this.#settings);
  }

  listen(): void {
    this.#followDocuments();
    this.#answerRequests();
    this.connection.onInitialized(() => {
      this.#followFolders();
      this.#followSettings();
      this.#followDisk();
    });
    this.connection.onShutdown(() => {
      this.#isShutDown = true;
      clearTimeout(this.#diskTimer);
      this.#watcher?.close();
      this.#watcher = undefined;
      this.#state.release();
    });
  }

  #followDocuments(): void {
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => {
      if (this.#state.noteText(document)) this.#refresh();
    });
    documents.onDidSave(({ document }) => {
      this.#noteSavedUri(document.uri);
    });
    documents.onDidClose(({ document: { uri } }) => {
      this.#state.noteClosed(uri);
      void this.connection.sendDiagnostics({ uri, diagnostics: [] });
      this.#refresh();
    });
    documents.listen(this.connection);
  }

  #answerRequests(): void {
    const { connection } = this;
    const state = this.#state;
    const { capabilities } = this.params;
    const actions = new Actions(state, capabilities);
    connection.onCodeAction((params, token) =>
      state.answer(token, (pace) => actions.list(params, pace)),
    );
    connection.onCodeActionResolve((action, token) =>
      state.answer(token, (pace) => actions.resolve(action, pace)),
    );
    connection.onCodeLens(({ textDocument: { uri } }, token) =>
      state.answer(token, async (pace) =>
        (await this.#settings.of(uri)).codeLens ? lensesIn(uri, state, pace) : [],
      ),
    );
    connection.onExecuteCommand(async ({ command, arguments: given }) => {
      const canOpen = !!capabilities.window?.showDocument?.support;
      if (command !== SHOW_DISPATCHES) return;
      await showDispatches(given as LensArguments, state, connection, canOpen);
    });
  }

  #followFolders(): void {
    const { folders } = this.#state;
    const { workspaceFolders, capabilities } = this.params;
    // Older editors send only the deprecated `rootUri`.
    const root = propertyOf(this.params, "rootUri");
    if (typeof root === "string" && !workspaceFolders) folders.add(root);
    for (const { uri } of workspaceFolders ?? []) folders.add(uri);
    if (!capabilities.workspace?.workspaceFolders) return;
    this.connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) folders.remove(uri);
      for (const { uri } of added) folders.add(uri);
      this.#state.release();
      this.#refresh();
    });
  }

  #followSettings(): void {
    const { client } = this.connection;
    this.connection.onDidChangeConfiguration(({ settings }) => {
      this.#settings.update(settings);
      this.#refresh();
    });
    if (this.params.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      client.register(DidChangeConfigurationNotification.type).catch(ignore);
    }
  }

  #followDisk(): void {
    this.connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri } of changes) this.#noteSavedUri(uri);
    });
    // Some editors that offer to watch tell only of what they save themselves.
    this.#watcher = new Watcher(this.#noteSaved.bind(this), this.#state.log);
    if (this.params.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      // Of a folder that is moved or deleted, editors name only the folder.
      const watchers = [{ globPattern: "**/*" }];
      this.connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers })
        .catch(ignore);
    }
  }

  #noteSavedUri(uri: string): void {
    const file = pathOfUri(uri);
    if (file) this.#noteSaved(fileNameOf(file));
  }

  #noteSaved(name: string): void {
    const isNoise = NOISE.test(this.#state.folders.pathOf(name));
    if (isNoise && !this.#state.layouts.some((layout) => layout.ownerOf(name))) return;
    this.#state.noteSaved(name);
  }

  #refresh(): void {
    if (this.#isShutDown) return;
    this.#state.supersede();
    this.#publisher.publishAll().then(
      (isComplete) => {
        if (isComplete && this.params.capabilities.workspace?.codeLens?.refreshSupport) {
          this.connection.sendRequest("workspace/codeLens/refresh").catch(ignore);
        }
      },
      (error: unknown) => {
        this.#state.log.failure("Cannot send diagnostics", error);
      },
    );
  }
}

function ignore(): void {
  // An editor that turns a request down has only less to show.
}
