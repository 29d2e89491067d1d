// The solution as it was in the base revision, from which an enum's earlier version is read.
import nodePath from "node:path";
import { obtain } from "../../collections.js";
import type { DeclaredType } from "../../semantics/declared/definition.js";
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Solution } from "../../semantics/solution.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { SourceFile } from "../../syntax/source-file.js";
import { pathOf } from "../../syntax/view.js";
import type { BaseRevision } from "../../workspace/types.js";
import { type EnumOutline, enumOutlinesIn, matchEnums } from "./matching.js";

const baseSolutions = new WeakMap<Solution, BaseSolution>();

/** The enum as it was in the base revision. Undefined if it is new, or certainly unchanged, or the run has no base. */
export function earlierVersionOf(type: EnumType): EnumType | undefined {
  if (!type.declaration) return undefined;
  const { solution } = (type.definition as DeclaredType).compilation;
  const { base } = solution.sources;
  return (
    base && obtain(baseSolutions, solution, () => new BaseSolution(solution, base)).versionOf(type, type.declaration)
  );
}

class BaseSolution {
  private readonly solution: Solution;
  /** Where each enum of a changed file was, by its present path and full name. */
  private readonly origins = new Map<string, Pick<EnumOutline, "path" | "fullName">>();
  private readonly hasChangedConstants: boolean;

  constructor(
    current: Solution,
    private readonly base: BaseRevision,
  ) {
    const texts = new Map(base.texts);
    const before = [...texts].flatMap(([path, text]) => enumOutlinesIn(new SourceFile(path, text)));
    const after = [...texts.keys()].flatMap((path) => enumOutlinesIn(current.file(path)));
    for (const [now, earlier] of matchEnums(before, after)) {
      // The project of a deleted file may be gone too, so the file joins the project that now has its enum.
      const isDeleted = current.textOf(earlier.path) === undefined;
      const path = isDeleted ? pathBeside(now.path, earlier.path) : earlier.path;
      texts.delete(earlier.path);
      texts.set(path, base.texts.get(earlier.path)!);
      this.origins.set(`${now.path} ${now.fullName}`, { path, fullName: earlier.fullName });
    }
    this.solution = current.withTexts(texts);
    this.hasChangedConstants = [...base.texts.values()].some((text) => /\b(?:const|enum)\b/.test(text));
  }

  versionOf(type: EnumType, declaration: SyntaxNode): EnumType | undefined {
    const { fullName, compilation } = type.definition as DeclaredType;
    const path = pathOf(declaration);
    const isChanged = this.base.texts.has(path);
    if (!isChanged && !(this.hasChangedConstants && namesOtherConstants(type))) return undefined;

    const origin = isChanged ? this.origins.get(`${path} ${fullName}`) : { path, fullName };
    if (!origin) return undefined;
    const projects = this.solution.projectsOf(origin.path);
    const project = projects.includes(compilation.project) ? compilation.project : projects[0];
    if (!project) return undefined;
    return this.solution.compilation(project, compilation.defines).typeByMetadataName(origin.fullName, origin.path)
      ?.enum;
  }
}

/** Such an enum's numbers can change although its own file does not. */
function namesOtherConstants(type: EnumType): boolean {
  return type.members.some(({ declaration }) => {
    const names = [...(declaration?.field("value")?.descendants("identifier") ?? [])];
    return names.some(({ name = "" }) => !type.member(name));
  });
}

function pathBeside(neighbour: string, deleted: string): string {
  return nodePath.join(nodePath.dirname(neighbour), `${nodePath.basename(deleted)}.deleted.cs`);
}
