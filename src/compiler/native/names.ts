import { isDeclarationName } from "../file-names.js";
import type { ProgramInputs } from "../inputs.js";
import ts from "../typescript.cjs";

const DISGUISE = /\.component-script\.[jt]sx?$/;

/** The native compiler goes by a file's extension, so it gets a component under a longer name. */
export function nativeNameOf(fileName: string, inputs: ProgramInputs): string {
  const kind = isLibraryName(fileName) ? undefined : inputs.scriptOf(fileName)?.scriptKind;
  return kind ? `${fileName}.component-script.${ts.ScriptKind[kind].toLowerCase()}` : fileName;
}

export function ownNameOf(nativeName: string): string {
  return nativeName.replace(DISGUISE, "");
}

/** The default library is one too, since it comes in a package. */
export function isLibraryName(fileName: string): boolean {
  return fileName.includes("/node_modules/") && isDeclarationName(fileName);
}
