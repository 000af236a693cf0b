import { createRequire } from "node:module";
import path from "node:path";
import type * as native from "@typescript/native/sync";
import { CompilerFailure } from "../failure.js";
import { type Installed, installedIn, isAtLeast } from "../installed.js";
import ts from "../typescript.cjs";

/** How a broken pipe to the process shows. */
const LOST = /^(?:EPIPE|ECONNRESET|Unexpected EOF|SyncRpcChannel)/;

interface Channel {
  readTuple?: () => void;
}

/** A process of the native compiler. It ends when this one does, as its input then closes. */
export class Server {
  static readonly #running = new Map<string, Server>();

  /** Undefined where the classic compiler is to be used. */
  static for(folder: string): Server | undefined {
    const installed = nativeCompilerIn(folder);
    if (!installed) return undefined;
    const known = Server.#running.get(installed.manifest);
    if (known?.isAlive) return known;
    const server = new Server(installed);
    Server.#running.set(installed.manifest, server);
    return server;
  }

  /** The exports of `typescript/sync`. */
  readonly module: typeof native;
  readonly api: native.API;
  #failure: CompilerFailure | undefined;

  private constructor(private readonly installed: Installed) {
    try {
      this.module = createRequire(installed.manifest)("typescript/sync") as typeof native;
      this.api = new this.module.API({ cwd: process.cwd() });
    } catch (error) {
      throw this.#failureFor("could not be started", error);
    }
  }

  get isAlive(): boolean {
    return !this.#failure;
  }

  /** Every request goes through here, so that the end of the process is reported as that. */
  ask<Answer>(request: () => Answer): Answer {
    if (this.#failure) throw this.#failure;
    try {
      return request();
    } catch (error) {
      if (!(error instanceof Error) || !LOST.test(error.message)) throw error;
      throw (this.#failure = this.#failureFor("ended unexpectedly", error));
    }
  }

  /**
   * Like `ask`, and does some work while the compiler does its own. The API has no way to do so, but
   * its channel reads the answer in a method of its own. Where it no longer does, the work is left undone.
   */
  askWhile<Answer>(request: () => Answer, work: () => void): Answer {
    const { channel } = (this.api as unknown as { client?: { channel?: Channel } }).client ?? {};
    const read = channel?.readTuple;
    if (!channel || !read) return this.ask(request);
    const failures: unknown[] = [];
    channel.readTuple = () => {
      channel.readTuple = read;
      try {
        work();
      } catch (error) {
        // The answer still has to be read, or the next request would get it.
        failures.push(error);
      }
      read.call(channel);
    };
    try {
      const answer = this.ask(request);
      if (failures.length > 0) throw failures[0];
      return answer;
    } finally {
      channel.readTuple = read;
    }
  }

  readConfig(configPath: string): native.ParsedCommandLine {
    return this.ask(() => this.api.parseConfigFile(configPath));
  }

  #failureFor(what: string, cause: unknown): CompilerFailure {
    const [reason] = (cause instanceof Error ? cause.message : String(cause)).split("\n");
    return new CompilerFailure(
      `the process of TypeScript ${this.installed.version} ${what} (${reason ?? ""}). ` +
        "Set POLYMORPH_COMPILER=classic to work without it.",
      { cause },
    );
  }
}

function nativeCompilerIn(folder: string): Installed | undefined {
  const choice = process.env.POLYMORPH_COMPILER;
  // The checks take their flags from the classic API, and only 6.0 numbers them as 7 does.
  if (choice === "classic" || !isAtLeast(ts.version, "6")) return undefined;
  if (!choice) {
    return ["typescript", "@typescript/native"]
      .map((name) => installedIn(folder, name))
      .find(hasApi);
  }
  const chosen = installedIn(folder, path.resolve(choice));
  if (hasApi(chosen)) return chosen;
  throw new CompilerFailure(
    `POLYMORPH_COMPILER must be "classic", or the folder of TypeScript 7.1 or later, but is "${choice}".`,
  );
}

/** The previews of 7.1 have only a part of it. */
function hasApi(installed: Installed | undefined): boolean {
  return (
    !!installed && isAtLeast(installed.version, "7.1") && !/^7\.1\.\d+-/.test(installed.version)
  );
}
