import { entryIn, type FileSystem } from "../file-system.js";
import { isCSharpFile, isProjectFile, memoize } from "../support.js";
import { gitIgnoreTest } from "./ignored.js";
import { isTooBroad } from "./root.js";
import { walk } from "./walk.js";

export interface Scan {
  /** Real paths, of every kind of file. */
  files: ReadonlySet<string>;
  folders: ReadonlySet<string>;
  ignoredFiles: ReadonlySet<string>;
  brokenLinks: readonly string[];
}

export interface Scanner {
  /** Everything below a folder that git does not ignore. */
  scan(folder: string): Scan;
  /** The files of all roots. Of a root such as the home folder, only those directly in it. */
  rootFiles(): string[];
  /** Those that git ignores too: Unity generates its projects, and they still say how the code is compiled. */
  projectFiles(): string[];
}

export function scanner(disk: FileSystem, roots: readonly string[], canRunGit: boolean): Scanner {
  const isIgnored = gitIgnoreTest(disk, roots, canRunGit);
  const scan = memoize((start: string): Scan => {
    const found = {
      files: new Set<string>(),
      folders: new Set<string>(),
      ignoredFiles: new Set<string>(),
      brokenLinks: [] as string[],
    };
    const isEitherIgnored = (real: string, seenAs: string, isFolder: boolean): boolean =>
      isIgnored(real, isFolder) || (seenAs !== real && isIgnored(seenAs, isFolder));
    walk(disk, start, {
      file: (real, seenAs) => void (isEitherIgnored(real, seenAs, false) ? found.ignoredFiles : found.files).add(real),
      enters: (real, seenAs) => !isEitherIgnored(real, seenAs, true) && Boolean(found.folders.add(real)),
      brokenLink: (link) => void (isCSharpFile(link) && found.brokenLinks.push(link)),
    });
    return found;
  });
  const filesDirectlyIn = (folder: string): string[] =>
    [...disk.list(folder).keys()].flatMap((name) => {
      const entry = entryIn(disk, folder, name);
      return entry && !entry.isFolder ? [entry.path] : [];
    });
  const collect = (pick: (found: Scan) => Iterable<string>): string[] => [
    ...new Set(roots.flatMap((root) => (isTooBroad(disk, root) ? filesDirectlyIn(root) : [...pick(scan(root))]))),
  ];
  return {
    scan,
    rootFiles: () => collect((found) => found.files),
    projectFiles: () => collect((found) => [...found.files, ...found.ignoredFiles]).filter(isProjectFile),
  };
}
