import path from "node:path";
import ts from "typescript";

/** The program of the tsconfig.json in a folder. */
export function loadProgram(folder: string): ts.Program {
  const config = ts.getParsedCommandLineOfConfigFile(
    path.join(folder, "tsconfig.json"),
    undefined,
    {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic({ messageText }) {
        throw new Error(ts.flattenDiagnosticMessageText(messageText, "\n"));
      },
    },
  );
  if (!config) throw new Error(`Cannot read the tsconfig.json in ${folder}.`);
  const host = ts.createCompilerHost(config.options, true);
  return ts.createProgram(config.fileNames, config.options, host);
}
