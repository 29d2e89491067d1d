import { createRequire } from "node:module";
import path from "node:path";

const require = createRequire(import.meta.url);

/** Caches a function of one key. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const cache = new Map<Key, Value>();
  return (key) => {
    const known = cache.get(key);
    if (known !== undefined || cache.has(key)) return known as Value;
    const value = compute(key);
    cache.set(key, value);
    return value;
  };
}

export function lazy<Value>(compute: () => Value): () => Value {
  return memoize<void, Value>(compute);
}

/** A library that is loaded on first use, because most runs never need it. */
export function lazyLibrary<Library>(name: string): () => Library {
  return lazy(() => require(name) as Library);
}

/** `path.join` for a normal folder and a plain name, without its cost. */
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

export function relativePath(from: string, to: string): string {
  return withForwardSlashes(path.relative(from, to)) || ".";
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

export const isCSharpFile = (file: string): boolean => /\.cs$/i.test(file);
export const isProjectFile = (file: string): boolean => /\.csproj$/i.test(file);
export const isSolutionFile = (file: string): boolean => /\.slnx?$/i.test(file);

/** The cause of an error in plain words: "no space left on device", with no code, call or path. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message.split("\n", 1).join("");
}
