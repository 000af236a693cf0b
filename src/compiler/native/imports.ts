import type * as native from "@typescript/native/sync";
import type { ProgramInputs } from "../inputs.js";
import { nativeNameOf } from "./names.js";
import type { Server } from "./server.js";

/** Has the native compiler ask us where each import leads, for all the states of one program. */
export class Imports {
  readonly resolver: native.ModuleResolver;
  /** Those that an import has led to. */
  readonly components = new Set<string>();
  #holders = 0;

  constructor(
    server: Server,
    /** Of the state being built. */
    public inputs: ProgramInputs,
    options: native.RawCompilerOptions,
  ) {
    this.resolver = server.ask(() =>
      server.api.createModuleResolver(options, {
        resolveModuleName: (specifier, folder, mode) => this.#resolve(specifier, folder, mode),
      }),
    );
  }

  hold(): void {
    this.#holders++;
  }

  release(): void {
    if (--this.#holders === 0) this.resolver.dispose();
  }

  #resolve(specifier: string, folder: string, mode?: number): native.StaticModuleResolution {
    const { inputs } = this;
    const found = inputs.resolveFrom?.(folder, specifier, mode === 0 ? undefined : mode);
    if (!found) return {};
    const resolvedFileName = nativeNameOf(found.resolvedFileName, inputs);
    if (resolvedFileName !== found.resolvedFileName) this.components.add(found.resolvedFileName);
    return { resolvedFileName, packageId: found.packageId as native.PackageId | undefined };
  }
}
