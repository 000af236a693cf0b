import path from "node:path/posix";
import { isTypeScriptName } from "../compiler/file-names.js";
import ts from "../compiler/typescript.cjs";
import { remember } from "../core/cached.js";
import { isComponentName } from "../syntax/components.js";
import { sourceInPackage } from "./built-files.js";
import type { Layout } from "./layout.js";
import { packageHolding, type WorkspacePackage } from "./packages.js";
import { isInNodeModules } from "./paths.js";

/** Stands for the `node_modules` in which a package manager would link every package. */
const LINKS = "/polymorph/node_modules";

/** How the compiler looks for the types of `View.vue`. */
const COMPONENT_TYPES = /\.d\.(\w+)\.ts$/;

/**
 * Resolves imports as each file's own project does, but to sources: those of a package of the
 * monorepo, whether or not it is built or linked, and the scripts of a component.
 */
export class Resolver {
  readonly #caches = new Map<ts.CompilerOptions, ts.ModuleResolutionCache>();
  readonly #entries = new Map<string, string | undefined>();

  constructor(
    private readonly layout: Layout,
    private readonly host: ts.ModuleResolutionHost,
  ) {}

  resolve(
    specifier: string,
    from: string,
    options: ts.CompilerOptions,
    mode?: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations {
    const isComponent = isComponentName(specifier);
    const cache = remember(this.#caches, options, () =>
      ts.createModuleResolutionCache(process.cwd(), (name) => name, options),
    );
    const host = isComponent ? this.#hostWithComponents() : this.host;
    const usual = ts.resolveModuleName(specifier, from, options, host, cache, undefined, mode);
    const found = usual.resolvedModule?.resolvedFileName;
    if (found !== undefined && isInNodeModules(found)) return usual;
    const source =
      found === undefined
        ? this.#sourceOfUnbuilt(specifier, options, mode)
        : isComponent
          ? componentTypedBy(found)
          : this.#sourceOfBuilt(found, from);
    if (source === undefined) return usual;
    const extension = source.endsWith(".tsx") ? ts.Extension.Tsx : ts.Extension.Ts;
    return { resolvedModule: { resolvedFileName: source, extension } };
  }

  #hostWithComponents(): ts.ModuleResolutionHost {
    const fileExists = (name: string): boolean =>
      this.host.fileExists(name) || componentTypedBy(name) !== undefined;
    return { ...this.host, fileExists };
  }

  /** A package's own declaration files and JavaScript are what it means to import. */
  #sourceOfBuilt(found: string, from: string): string | undefined {
    const { layout } = this;
    const holder = layout.monorepo && packageHolding(found, layout.monorepo);
    const isOwn =
      holder && layout.ownerOf(from) && packageHolding(from, layout.monorepo) === holder;
    return holder && !isOwn ? sourceInPackage(found, holder, layout) : undefined;
  }

  #sourceOfUnbuilt(
    specifier: string,
    options: ts.CompilerOptions,
    mode: ts.ResolutionMode,
  ): string | undefined {
    const named = this.layout.monorepo?.packages.find(
      ({ name }) => name && `${specifier}/`.startsWith(`${name}/`),
    );
    const key = [specifier, options.moduleResolution, options.customConditions, mode].join();
    return (
      named && remember(this.#entries, key, () => this.#entryOf(specifier, named, options, mode))
    );
  }

  /** Lets the compiler read the package's manifest, and takes each file to exist that has a source. */
  #entryOf(
    specifier: string,
    named: WorkspacePackage,
    options: ts.CompilerOptions,
    mode: ts.ResolutionMode,
  ): string | undefined {
    const link = `${LINKS}/${named.name ?? ""}/`;
    const fileAt = (name: string): string | undefined => {
      if (!name.startsWith(link)) return undefined;
      const real = path.join(named.folder, name.slice(link.length));
      const source = sourceInPackage(real, named, this.layout);
      return source ?? (ts.sys.fileExists(real) ? real : undefined);
    };
    const host = {
      fileExists: (name: string) => fileAt(name) !== undefined,
      readFile: (name: string) => ts.sys.readFile(fileAt(name) ?? name),
    };
    const from = path.join(LINKS, "../index.ts");
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      from,
      options,
      host,
      undefined,
      undefined,
      mode,
    );
    // A bundle may have any name.
    const index = specifier === named.name ? `${link}index.js` : "";
    const source = fileAt(resolvedModule?.resolvedFileName ?? index);
    return source && isTypeScriptName(source) ? source : undefined;
  }
}

function componentTypedBy(name: string): string | undefined {
  const component = name.replace(COMPONENT_TYPES, ".$1");
  const isMeant = isComponentName(component) && !ts.sys.fileExists(name);
  return isMeant && ts.sys.fileExists(component) ? component : undefined;
}
