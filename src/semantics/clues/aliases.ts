import type { SyntaxNode } from "../../syntax/node.js";
import { NO_DEFINES, type SourceFile } from "../../syntax/source-file.js";
import type { View } from "../../syntax/view.js";
import type { Solution } from "../solution.js";
import { tracked } from "../tracking.js";

/** False only if no two members of an enum share a value, in any project or under any choice of `#if` symbols. */
export function mayHaveAliases(solution: Solution, file: SourceFile, view: View, declaration: SyntaxNode): boolean {
  const body = view.masked.slice(declaration.outline?.bodies[0]?.start, declaration.end);
  if (!body.includes("=")) return false;

  // Values are worked out only with no symbols defined. That settles an enum which no `#if` touches.
  const plainView = file.view(NO_DEFINES);
  if (view !== plainView) {
    const isTouched = file.branches.some(({ start, end }) => start < declaration.end && declaration.start < end);
    return isTouched || plainView.fault !== undefined;
  }

  const { value: mayInSomeProject, conditions } = tracked(() =>
    solution.projectsOf(file.path).some((project) => {
      const type = solution.compilation(project, NO_DEFINES).definitionOf(declaration)?.enum;
      return !type?.isComplete || type.hasAliases;
    }),
  );
  return mayInSomeProject || conditions !== undefined;
}
