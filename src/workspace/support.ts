import { createRequire } from "node:module";
import path from "node:path";
import { obtain } from "../collections.js";
import { relativeName } from "../paths.js";

const require = createRequire(import.meta.url);

/** Caches a function of one key. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const cache = new Map<Key, Value>();
  return (key) => obtain(cache, key, () => compute(key));
}

/** Computes a value once, when it is first asked for. */
export function lazy<Value>(compute: () => Value): () => Value {
  return memoize<void, Value>(compute);
}

/** Loads a library on first use, so that a run or a worker thread that never needs it starts sooner. */
export function lazyLibrary<Library>(name: string): () => Library {
  return lazy(() => require(name) as Library);
}

export function unique<Value>(values: Iterable<Value>): Value[] {
  return [...new Set(values)];
}

/** The first value for each key. */
export function uniqueBy<Value>(values: Iterable<Value>, keyOf: (value: Value) => string): Value[] {
  const firsts = new Map<string, Value>();
  for (const value of values) obtain(firsts, keyOf(value), () => value);
  return [...firsts.values()];
}

/** A fast `path.join`, for a normalized folder and a single name. */
export function childOf(folder: string, name: string): string {
  return folder.endsWith(path.sep) ? folder + name : folder + path.sep + name;
}

/** Whether `file` is `folder` or lies below it. */
export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(childOf(folder, ""));
}

/** The folder itself, then each folder above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export function withForwardSlashes(file: string): string {
  return path.sep === "/" ? file : file.replaceAll(path.sep, "/");
}

/** Like `relativeName`, but `.` for the folder itself. */
export function relativePath(from: string, to: string): string {
  return relativeName(from, to) || ".";
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

export const isCSharpFile = (file: string): boolean => /\.cs$/i.test(file);
export const isProjectFile = (file: string): boolean => /\.csproj$/i.test(file);
export const isSharedProjectFile = (file: string): boolean => /\.shproj$/i.test(file);
export const isSolutionFile = (file: string): boolean => /\.sln[xf]?$/i.test(file);
