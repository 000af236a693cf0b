/** What a generated program's driver calls; `execute` supplies it. */
export const DRIVER_GLOBALS = `
declare function trial(subject: unknown, call: () => unknown): void;
declare function unseen<T>(model: T): T;`;

/**
 * The part of the standard library that generated programs and their rewrites use. Every new
 * checker merges its library's globals, and with the real one that costs more than the program.
 */
export const SMALL_LIBRARY = `
${DRIVER_GLOBALS}
declare const console: { log(...values: unknown[]): void };
interface Object {
  constructor: Function;
  toString(): string;
  valueOf(): Object;
  hasOwnProperty(key: PropertyKey): boolean;
}
declare var Object: {
  new (): Object;
  readonly prototype: Object;
  getPrototypeOf(value: any): any;
  keys(value: {}): string[];
};
interface Function { readonly name: string; readonly length: number; prototype: any }
interface CallableFunction extends Function {
  call<This, Args extends any[], R>(this: (this: This, ...args: Args) => R, self: This, ...args: Args): R;
}
interface NewableFunction extends Function {}
interface IArguments { [index: number]: any; length: number }
interface Boolean {}
interface Number {}
interface RegExp {}
interface String { readonly length: number }
declare var String: (value?: any) => string;
declare var Boolean: (value?: any) => boolean;
interface Symbol {}
interface SymbolConstructor { readonly iterator: unique symbol }
declare var Symbol: SymbolConstructor;
interface TemplateStringsArray extends ReadonlyArray<string> {}
interface ReadonlyArray<T> {
  readonly [index: number]: T;
  readonly length: number;
  [Symbol.iterator](): IterableIterator<T>;
}
interface Array<T> {
  [index: number]: T;
  length: number;
  [Symbol.iterator](): IterableIterator<T>;
  push(...items: T[]): number;
  join(separator?: string): string;
  includes(item: T): boolean;
  map<U>(callback: (value: T, index: number) => U): U[];
  find(predicate: (value: T) => unknown): T | undefined;
}
interface IteratorYieldResult<T> { done?: false; value: T }
interface IteratorReturnResult<R> { done: true; value: R }
type IteratorResult<T, R = any> = IteratorYieldResult<T> | IteratorReturnResult<R>;
interface Iterator<T, R = any, N = any> { next(...[value]: [] | [N]): IteratorResult<T, R> }
interface Iterable<T, R = any, N = any> { [Symbol.iterator](): Iterator<T, R, N> }
interface IterableIterator<T, R = any, N = any> extends Iterator<T, R, N> {
  [Symbol.iterator](): IterableIterator<T, R, N>;
}
interface Generator<T = unknown, R = any, N = any> extends Iterator<T, R, N> {
  [Symbol.iterator](): Generator<T, R, N>;
}
interface PromiseLike<T> { then<U = T>(callback?: (value: T) => U | PromiseLike<U>): PromiseLike<U> }
interface Promise<T> { then<U = T>(callback?: (value: T) => U | PromiseLike<U>): Promise<U> }
interface PromiseConstructor {
  new <T>(executor: (resolve: (value: T) => void) => void): Promise<T>;
  resolve<T>(value: T): Promise<Awaited<T>>;
}
declare var Promise: PromiseConstructor;
interface Error { name: string; message: string }
declare var Error: new (message?: string) => Error;
declare var TypeError: new (message?: string) => Error;
interface JSON { parse(text: string): any; stringify(value: any): string }
declare var JSON: JSON;
interface TypedPropertyDescriptor<T> { value?: T }
declare var Math: { max(...values: number[]): number };
interface ThisType<T> {}
type PropertyKey = string | number | symbol;
type Awaited<T> = T extends PromiseLike<infer U> ? Awaited<U> : T;
type NonNullable<T> = T & {};
type Exclude<T, U> = T extends U ? never : T;
type Extract<T, U> = T extends U ? T : never;
type Partial<T> = { [K in keyof T]?: T[K] };
type Readonly<T> = { readonly [K in keyof T]: T[K] };
type Pick<T, K extends keyof T> = { [P in K]: T[P] };
type Omit<T, K extends PropertyKey> = Pick<T, Exclude<keyof T, K>>;
type Record<K extends PropertyKey, T> = { [P in K]: T };
type ReturnType<T> = T extends (...args: any) => infer R ? R : any;
type InstanceType<T> = T extends abstract new (...args: any) => infer R ? R : any;
`;
