import type { Connection } from "vscode-languageserver";
import { remember } from "../core/cached.js";

/** The editor's settings under `polymorph`. */
export interface Preferences {
  readonly diagnostics: boolean;
  readonly codeLens: boolean;
}

const SECTION = "polymorph";

/** Editors give settings when they start the server, when they change, or when asked. */
export class Settings {
  #given: Preferences = { diagnostics: true, codeLens: true };
  readonly #asked = new Map<string, Promise<Preferences>>();

  constructor(
    private readonly connection: Connection,
    private readonly canAsk: boolean,
  ) {}

  /** Takes the section, or an object that has it. */
  update(settings: unknown): void {
    this.#given = overlay(this.#given, propertyOf(settings, SECTION) ?? settings);
    this.#asked.clear();
  }

  /** Each folder can have its own. */
  async of(uri: string): Promise<Preferences> {
    if (!this.canAsk) return this.#given;
    return remember(this.#asked, uri, () =>
      this.connection.workspace.getConfiguration({ scopeUri: uri, section: SECTION }).then(
        (section: unknown) => overlay(this.#given, section),
        () => this.#given,
      ),
    );
  }
}

function overlay(before: Preferences, section: unknown): Preferences {
  const read = (name: keyof Preferences): boolean => {
    const value = propertyOf(section, name);
    return typeof value === "boolean" ? value : before[name];
  };
  return { diagnostics: read("diagnostics"), codeLens: read("codeLens") };
}

export function propertyOf(value: unknown, name: string): unknown {
  return typeof value === "object" && value ? Reflect.get(value, name) : undefined;
}
