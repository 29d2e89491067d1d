import path from "node:path";
import type { FileSystem } from "../file-system.js";

/** Stands in a value for a part that only a real build could work out. XML cannot hold this character. */
export const UNKNOWN = "\uffff";

export const isUnknown = (value: string): boolean => value.includes(UNKNOWN);

/** Whether a text holds an item list, `@(…)`, or item metadata, `%(…)`. */
export const refersToItems = (text: string): boolean => /[@%]\(/.test(text);

export const hasWildcard = (spec: string): boolean => /[*?]/.test(spec);

export const hasTrailingSlash = (spec: string): boolean => /[\\/]$/.test(spec);

/** What an expression or a condition can see. */
export interface Scope {
  disk: FileSystem;
  /** What relative paths start from. */
  folder: string;
  /** Empty for a property that is not set. */
  property(name: string): string;
  /** Tells the user that something is unknown because it is past a limit, such as "1,000 tokens". */
  reportLimit(subject: "a value" | "a condition", limit: string): void;
}

export function resolvePath(folder: string, spec: string): string {
  return path.resolve(folder, spec.replaceAll("\\", "/"));
}

/** `%3B` and the like spell characters that would otherwise have a meaning. */
export function unescape(value: string): string {
  if (!value.includes("%")) return value;
  return value.replace(/%([0-9a-f]{2})/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

export function splitList(value: string): string[] {
  return value
    .split(";")
    .map((part) => part.trim())
    .filter((part) => part !== "");
}
