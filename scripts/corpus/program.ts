import path from "node:path";
import ts from "typescript";

/** The tsconfig.json in a folder. */
export function readConfig(folder: string): ts.ParsedCommandLine {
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
  return config;
}

export function loadProgram(folder: string): ts.Program {
  const { fileNames, options } = readConfig(folder);
  return ts.createProgram(fileNames, options, ts.createCompilerHost(options, true));
}
