// The files besides the sources that a refactor edits: XAML and resources.
import path from "node:path";
import { isWithin } from "../support.js";
import type { Argument } from "./arguments.js";

export const isMarkupFile = (file: string): boolean => /\.(?:a?xaml|res[xw])$/i.test(file);

/** Those of the files that were named, or that lie in a folder or beside a project that was. */
export function selectMarkup(
  files: readonly string[],
  args: readonly Argument[],
  projects: Iterable<string>,
): string[] {
  const entries = args.flatMap((argument) => argument.entries);
  const named = new Set(entries.map((entry) => entry.path));
  const folders = entries.filter(({ isFolder }) => isFolder).map((entry) => entry.path);
  folders.push(...[...projects].map((project) => path.dirname(project)));
  return files.filter(
    (file) => isMarkupFile(file) && (named.has(file) || folders.some((each) => isWithin(each, file))),
  );
}
