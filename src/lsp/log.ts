import { inspect } from "node:util";
import { type Connection, MessageType, ShowMessageNotification } from "vscode-languageserver";

/** What the server tells the user. A lasting fault comes up at every edit, and is told once. */
export class Log {
  readonly #told = new Set<string>();

  constructor(private readonly connection: Connection) {}

  /** Writes to the editor's log. */
  note(message: string): void {
    if (this.#isNew(message)) this.connection.console.info(message);
  }

  /** Logs a fault of this package, with its stack. */
  failure(what: string, error: unknown): void {
    if (!this.#isNew(`${what}: ${String(error)}`)) return;
    this.connection.console.error(`${what}: ${inspect(error)}`);
  }

  /** Shows a fault in the project's set-up. */
  warn(message: string): void {
    if (this.#isNew(message)) this.show(message);
  }

  /** Shows the answer to something that the user did. */
  show(message: string, type: MessageType = MessageType.Warning): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  #isNew(message: string): boolean {
    return !this.#told.has(message) && !!this.#told.add(message);
  }
}
