import path from "node:path";
import { entryIn, type FileSystem } from "../file-system.js";
import { foldersUpFrom, isCSharpFile, isProjectFile, isWithin, lazy, memoize, unique } from "../support.js";
import { GitIgnore } from "./ignored.js";
import { isTooBroad } from "./root.js";
import { isSourceBesideOutput } from "./skipped-folders.js";
import { walk } from "./walk.js";

export interface Scan {
  /** Real paths, of every kind of file. */
  files: ReadonlySet<string>;
  folders: ReadonlySet<string>;
  ignoredFiles: ReadonlySet<string>;
  brokenLinks: readonly string[];
}

/** Walks each folder that is asked for once, and sets apart what git ignores. */
export class Scanner {
  private readonly gitIgnore: GitIgnore;

  constructor(
    private readonly disk: FileSystem,
    private readonly roots: readonly string[],
    canRunGit: boolean,
  ) {
    this.gitIgnore = new GitIgnore(disk, roots, canRunGit);
  }

  /** Everything below a folder. Ignored folders are not entered. */
  readonly scan = memoize((start: string): Scan => {
    const files = new Set<string>();
    const folders = new Set<string>();
    const ignoredFiles = new Set<string>();
    const brokenLinks: string[] = [];
    walk(this.disk, start, {
      file: (real, seenAs) => {
        if (this.isIgnored(real, seenAs, false)) ignoredFiles.add(real);
        else files.add(real);
      },
      enters: (real, seenAs) => {
        if (this.isIgnored(real, seenAs, true)) return false;
        folders.add(real);
        return true;
      },
      brokenLink: (link) => {
        if (isCSharpFile(link)) brokenLinks.push(link);
      },
    });
    return { files, folders, ignoredFiles, brokenLinks };
  });

  /** The files of all roots that git does not ignore. */
  readonly rootFiles = lazy((): readonly string[] => this.fromRoots(({ files }) => [...files]));

  /** Whether a file is under a root, and git does not ignore it. */
  hasFound(file: string): boolean {
    return this.roots.some((root) => !isTooBroad(this.disk, root) && this.scan(root).files.has(file));
  }

  /** Whether a file that a project compiles was passed over only as its folder is called `bin` or `obj`. */
  hasPassedOver(file: string): boolean {
    if (!isSourceBesideOutput(this.disk, file)) return false;
    const root = this.roots.find((each) => isWithin(each, file));
    if (root === undefined) return false;
    const steps = foldersUpFrom(file).filter((step) => step !== root && isWithin(root, step));
    return !steps.some(
      (step) => path.basename(step) === "node_modules" || this.gitIgnore.isIgnored(step, step !== file),
    );
  }

  /** Includes ignored project files: Unity generates its projects, and they still say how the code is compiled. */
  projectFiles(): string[] {
    return this.fromRoots(({ files, ignoredFiles }) => [...files, ...ignoredFiles]).filter(isProjectFile);
  }

  /** A root such as the home folder is not scanned, and gives only the files directly in it. */
  private fromRoots(pick: (scan: Scan) => string[]): string[] {
    const filesOf = (root: string): string[] =>
      isTooBroad(this.disk, root) ? filesDirectlyIn(this.disk, root) : pick(this.scan(root));
    return unique(this.roots.flatMap(filesOf));
  }

  /** An entry that was reached through a link is ignored if either of its paths is. */
  private isIgnored(real: string, seenAs: string, isFolder: boolean): boolean {
    if (this.gitIgnore.isIgnored(real, isFolder)) return true;
    return seenAs !== real && this.gitIgnore.isIgnored(seenAs, isFolder);
  }
}

function filesDirectlyIn(disk: FileSystem, folder: string): string[] {
  const entries = [...disk.list(folder).keys()].flatMap((name) => entryIn(disk, folder, name) ?? []);
  return entries.filter((entry) => !entry.isFolder).map((entry) => entry.path);
}
