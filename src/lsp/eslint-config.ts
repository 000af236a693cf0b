import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type * as eslint from "eslint";
import { remember } from "../core/cached.js";
import { manifest } from "../core/package.js";
import { type Configuration, readSetting, type Setting } from "../core/run.js";
import { CHECKS } from "../service/diagnose.js";
import type { Layout } from "../workspace/layout.js";
import { foldersUpFrom } from "../workspace/paths.js";
import { messageOf } from "../workspace/usage-error.js";
import type { Log } from "./log.js";

/** In the order in which ESLint looks for them. */
const CONFIG_NAMES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((end) => `eslint.config.${end}`);

/** For a file that a config with this plugin ignores, or gives other plugins only. */
const NO_RULES: Configuration = { settings: new Map(), ignoresComments: true };

/** Whether a change to a file can change what a config says: it is one, or packages were installed. */
export function concernsConfig(fileName: string): boolean {
  return /eslint.*\.[cm]?[jt]s$|^package\.json$|lock\.(?:json|yaml)$|\.lockb?$/.test(
    path.basename(fileName),
  );
}

/** The project's ESLint configs as they are now, read by the project's own ESLint. */
export class EslintConfigs {
  readonly #nearest = new Map<string, string | undefined>();
  readonly #engines = new Map<string, eslint.ESLint | undefined>();
  readonly #hasPlugin = new Map<string, Promise<boolean>>();
  readonly #byFile = new Map<string, Promise<Configuration | undefined>>();

  constructor(private readonly log: Log) {}

  /** Undefined where no config has this plugin. */
  configurationOf(fileName: string, layout: Layout): Promise<Configuration | undefined> {
    return remember(this.#byFile, fileName, async () => {
      const config = this.#configAbove(fileName);
      if (!config) return undefined;
      try {
        const engine = remember(this.#engines, config, () => this.#start(config));
        if (!engine) return undefined;
        const own = await calculate(engine, fileName);
        if (own) return own;
        const isUsed = remember(this.#hasPlugin, config, () =>
          this.#isUsed(engine, config, layout),
        );
        return (await isUsed) ? NO_RULES : undefined;
      } catch (error) {
        const [reason = ""] = messageOf(error).split("\n");
        this.log.warn(`Cannot read ${config}, so the recommended rules apply: ${reason}`);
        return undefined;
      }
    });
  }

  #configAbove(fileName: string): string | undefined {
    return remember(this.#nearest, path.dirname(fileName), () =>
      foldersUpFrom(path.dirname(fileName))
        .flatMap((folder) => CONFIG_NAMES.map((name) => path.join(folder, name)))
        .find((each) => fs.existsSync(each)),
    );
  }

  #start(config: string): eslint.ESLint | undefined {
    const require = createRequire(config);
    try {
      require.resolve("eslint");
    } catch {
      this.log.note(`ESLint is not installed, so ${config} is not read.`);
      return undefined;
    }
    const { ESLint } = require("eslint") as typeof eslint;
    return new ESLint({ cwd: path.dirname(config) });
  }

  /** ESLint shows a config only as it applies to a file, so this asks about each. */
  async #isUsed(engine: eslint.ESLint, config: string, { projects }: Layout): Promise<boolean> {
    for (const fileName of projects.flatMap(({ files }) => [...files])) {
      if (this.#configAbove(fileName) !== config) continue;
      if (await calculate(engine, fileName)) return true;
    }
    return false;
  }
}

async function calculate(engine: eslint.ESLint, file: string): Promise<Configuration | undefined> {
  const config = (await engine.calculateConfigForFile(file)) as eslint.Linter.Config | undefined;
  const { plugins = {}, rules = {}, linterOptions } = config ?? {};
  const prefix = Object.keys(plugins).find((key) => plugins[key]?.meta?.name === manifest.name);
  if (prefix === undefined) return undefined;
  const settings = CHECKS.flatMap((check): [typeof check, Setting][] => {
    const entry = rules[`${prefix}/${check.name}`];
    const setting = readSetting([entry ?? "off"].flat(), check);
    if (typeof setting === "string") throw new Error(`${prefix}/${check.name}: ${setting}.`);
    return [[check, setting]];
  });
  return { settings: new Map(settings), ignoresComments: !!linterOptions?.noInlineConfig };
}
