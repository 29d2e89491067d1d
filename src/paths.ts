import path from "node:path";

/** A path as users see it: relative to a folder, with `/`. */
export const relativeName = (folder: string, file: string): string =>
  path.relative(folder, file).split(path.sep).join("/");

export function isInside(folder: string, file: string): boolean {
  const name = relativeName(folder, file);
  return name !== ".." && !name.startsWith("../") && !path.isAbsolute(name);
}

/**
 * The folder that paths in reports to a CI service start from: the repository's, even where the run started further
 * down.
 */
export const reportFolder = ({ cwd, root }: { cwd: string; root: string }): string =>
  isInside(root, cwd) ? root : cwd;

export const isCSharpFile = (file: string): boolean => /\.cs$/i.test(file);

export const isRazorFile = (file: string): boolean => /\.(?:razor|cshtml)$/i.test(file);

/** Whether a file holds C#, alone or among markup. */
export const isSourceFile = (file: string): boolean => isCSharpFile(file) || isRazorFile(file);
