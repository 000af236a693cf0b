/** Also `styles.d.css.ts`, which describes a file of another kind. */
export function isDeclarationName(fileName: string): boolean {
  return /\.d\.(?:[cm]|\w+\.)?ts$/.test(fileName);
}

export function isJavaScriptName(fileName: string): boolean {
  return /\.[cm]?jsx?$/.test(fileName);
}

/** Of a source file or a declaration file. */
export function isTypeScriptName(fileName: string): boolean {
  return /\.[cm]?tsx?$/.test(fileName);
}

export function isScriptName(fileName: string): boolean {
  return isJavaScriptName(fileName) || isTypeScriptName(fileName);
}

/** A name without the extension of a script or of a declaration file. */
export function withoutScriptExtension(fileName: string): string {
  return fileName.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "");
}
