export const FORMATS = ["text", "json", "html", "markdown"] as const;
export type Format = (typeof FORMATS)[number];

export interface ReportOptions {
  readonly format?: Format;
  readonly output?: string;
  readonly since?: string;
  readonly verify?: boolean;
  readonly project?: string;
}
