import { type FileSystem, readText } from "./file-system.js";

// Each captures a string first, so that nothing inside one is touched.
const COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const TRAILING_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[\]}])/g;

/** Parses JSON as the .NET tools do, which allow comments and trailing commas. Throws for anything else. */
export function parseLenientJson(text: string): unknown {
  return JSON.parse(text.replace(COMMENT, "$1").replace(TRAILING_COMMA, "$1"));
}

/** The object in a JSON file, or undefined if the file cannot be read or holds none. */
export function readJsonObject(disk: FileSystem, file: string): Readonly<Record<string, unknown>> | undefined {
  try {
    const value = parseLenientJson(readText(disk, file));
    return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}
