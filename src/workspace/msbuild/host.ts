import { obtain } from "../../collections.js";
import type { FileSystem } from "../file-system.js";
import { languageVersionOfSdk } from "../frameworks.js";
import { readJsonObject } from "../json.js";
import { memoize } from "../support.js";
import { type FileFinder, fileFinder, type FoundFile, pathMatcher } from "./files.js";
import { fileAbove } from "./functions.js";
import { parseXml, readXml, type XmlResult } from "./xml.js";

const HIDDEN_FOLDER = /[\\/]\.[^\\/]*[\\/]/;

/** What the evaluations of all projects share. Each answer is worked out once. */
export class Host {
  readonly findFiles: FileFinder;
  /** The texts of project files that are not on disk, by their paths. */
  readonly madeUp = new Map<string, string>();
  private readonly defaultItems = new Map<string, readonly FoundFile[]>();

  constructor(readonly disk: FileSystem) {
    this.findFiles = fileFinder(disk);
  }

  readonly readProject = memoize((file: string): XmlResult => {
    const text = this.madeUp.get(file);
    return text === undefined ? readXml(this.disk, file, "Project") : parseXml(text, "Project");
  });

  /** The notices of limits that any evaluation of a project has reached so far. */
  readonly limitsReachedBy: (project: string) => Set<string> = memoize(() => new Set());

  /** What a glob of the SDK finds outside hidden folders. The builds of a project mostly ask the same. */
  findDefaultItems(folder: string, glob: string, excludes: readonly string[]): readonly FoundFile[] {
    const found = this.findFiles(folder, glob);
    if (found.length === 0) return found;
    return obtain(this.defaultItems, [folder, glob, ...excludes].join("\n"), () => {
      const isExcluded = pathMatcher(folder, excludes);
      return found.filter(({ name }) => !HIDDEN_FOLDER.test(name.slice(folder.length)) && !isExcluded(name));
    });
  }

  /** The nearest file of a name in a folder or above it. */
  fileAbove(folder: string, name: string): string | undefined {
    return this.finderOf(name)(folder);
  }

  /** The newest C# of the SDK that `global.json` asks for in a folder. */
  latestLanguageVersion(folder: string): number | undefined {
    const file = this.fileAbove(folder, "global.json");
    return file === undefined ? undefined : this.languageVersionIn(file);
  }

  private readonly finderOf = memoize((name: string) =>
    memoize((folder: string) => fileAbove(this.disk, folder, name)),
  );

  /** A roll-forward policy may pick a newer SDK, but the code must still build with the one that is named. */
  private readonly languageVersionIn = memoize((globalJson: string): number | undefined => {
    const sdk = readJsonObject(this.disk, globalJson)?.["sdk"] as { version?: unknown } | null | undefined;
    return sdk ? languageVersionOfSdk(String(sdk.version)) : undefined;
  });
}
