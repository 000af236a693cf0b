import fs from "node:fs";
import path from "node:path";

export const PACKAGE = "eslint-plugin-polymorph";

/** A copy of the package that a project has installed. */
export interface Installation {
  /** The real path of its command. Folders that link to one copy share a server. */
  readonly command: string;
  /** The folder whose node_modules holds it. */
  readonly project: string;
}

/** The copy that a file would import. Unlike `require.resolve`, this sees a later install or update. */
export function installationFor(file: string): Installation | undefined {
  const project = path.dirname(file);
  if (project === file) return undefined;
  const folder = path.join(project, "node_modules", PACKAGE);
  try {
    const manifest = fs.readFileSync(path.join(folder, "package.json"), "utf8");
    const { bin } = JSON.parse(manifest) as { bin: { polymorph: string } };
    return { command: fs.realpathSync(path.join(folder, bin.polymorph)), project };
  } catch {
    return installationFor(project);
  }
}
