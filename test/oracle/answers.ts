import { obtain } from "../../src/collections.js";
import { Compilation } from "../../src/semantics/compilation.js";
import { Model } from "../../src/semantics/model.js";
import { Solution } from "../../src/semantics/solution.js";
import { dottedName } from "../../src/semantics/types.js";
import { isExpression } from "../../src/syntax/expressions.js";
import { loadParser } from "../../src/syntax/parser.js";
import type { Project, SourceSet } from "../../src/workspace/types.js";
import type { Answers } from "./types.js";

/** Asks the semantic model about every expression and enum of a file, under the symbols of its project's debug build. */
export async function answersFor(workspace: SourceSet): Promise<(path: string, project: Project) => Answers> {
  await loadParser();
  const solution = Solution.of(workspace);
  const builds = new Map<Project, Compilation>();
  const debugBuild = (project: Project): Compilation =>
    obtain(builds, project, () => new Compilation(solution, project, new Set(project.defines), debugBuild));
  return (path, project) => {
    const answers: Answers = { expressions: [], enums: [] };
    const file = solution.file(path);
    if (!file) return answers;
    const model = new Model(debugBuild(project), file);
    for (const node of model.root.descendants()) {
      const declared = model.declaredEnum(node);
      if (declared)
        answers.enums.push({
          name: declared.fullName,
          members: declared.members.map(({ name, value }) => ({ name, value: value?.toString() })),
        });
      const type = isExpression(node) ? model.typeOf(node) : undefined;
      const definition = type?.withoutNull.enum?.definition;
      if (!type || !definition) continue;
      answers.expressions.push({
        start: node.start,
        end: node.end,
        type: dottedName(definition) + (type.isNullable ? "?" : ""),
        value: model.constantOf(node)?.toString(),
      });
    }
    return answers;
  };
}
