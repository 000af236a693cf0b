import { setTimeout } from "node:timers/promises";
import { type CancellationToken, LSPErrorCodes, ResponseError } from "vscode-languageserver";

/** How long the server works before it looks for new messages. */
const SLICE_MS = 30;

/** What work is done for has changed, so that its result would be out of date. */
export class Superseded extends Error {}

/**
 * One piece of work. The compiler cannot be interrupted, so work is done in steps, and between them
 * it lets messages in and ends if one of them has made it pointless.
 */
export class Pace {
  #since = performance.now();

  constructor(
    private readonly isSuperseded: () => boolean,
    private readonly token?: CancellationToken,
  ) {}

  async step(): Promise<void> {
    if (performance.now() - this.#since > SLICE_MS) await this.wait();
    else this.assertWanted();
  }

  /** Messages are handled one to a turn of the event loop, so the least wait is a timer's. */
  async wait(milliseconds = 1): Promise<void> {
    await setTimeout(milliseconds);
    this.#since = performance.now();
    this.assertWanted();
  }

  assertWanted(): void {
    if (this.token?.isCancellationRequested) {
      throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
    }
    if (this.isSuperseded()) throw new Superseded();
  }
}
