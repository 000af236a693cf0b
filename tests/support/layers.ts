import { expect } from "vitest";
import { applyFix, expectReports, lint, type LintSettings } from "./lint.js";
import { asFiles, compileErrors, type Files } from "./project.js";

/** The types that the tests of casts and type tests share, ending in a line break. */
export const LAYERS = `export abstract class Layer { abstract readonly kind: string; name = ""; visible = true; }
export class Raster extends Layer { readonly kind: string = "raster"; dpi = 72; }
export class Photo extends Raster { override readonly kind = "photo"; camera = "Leica"; }
export class Vector extends Layer { readonly kind = "vector"; paths = 3; }
export class Label extends Layer { readonly kind = "label"; text = "hello"; }
export interface Circle { kind: "circle"; radius: number }
export interface Square { kind: "square"; side: number }
export type Line = { kind: "line"; length: number };
export type Shape = Circle | Square | Line;
export declare function next(): Layer;
export declare function use(...values: unknown[]): void;
export declare function fail(): never;
export declare function assert(condition: unknown): asserts condition;
export declare const flag: boolean;
`;

/** Like `expectReports`, for code that uses those types and must compile. */
export function expectReportsOnLayers(rule: object, code: string, settings?: LintSettings) {
  expect(compileErrors(LAYERS + code)).toEqual([]);
  return expectReports(rule, LAYERS + code, settings);
}

/** `main.ts` after the suggestion with this id on its only report; undefined if none is offered. */
export function suggested(
  rule: object,
  id: string,
  sources: Files | string,
  settings?: LintSettings,
) {
  const messages = lint(rule, sources, settings);
  expect(messages).toHaveLength(1);
  const suggestion = messages[0]?.suggestions?.find(({ messageId }) => messageId === id);
  return suggestion && applyFix(asFiles(sources)["main.ts"] ?? "", suggestion.fix);
}
