import { isAccessible } from "../semantics/lookup/members.js";
import type { Model } from "../semantics/model.js";
import type { TypeDefinition } from "../semantics/symbols.js";
import { attributesNamed } from "../syntax/expressions.js";
import type { SyntaxNode } from "../syntax/node.js";
import { contains, type Span } from "../syntax/span.js";
import { viewOf } from "../syntax/view.js";

const CONDITIONAL_FILES = /<(?:Compile|ItemGroup)\s[^>]*\bCondition\b|<Choose\b/;
const CORE_NAMESPACES =
  /^System(?:$|\.(?:Collections|ComponentModel|Diagnostics|Globalization|IO|Linq|Net|Reflection|Runtime|Text|Threading)\b)/;

function isUnconditional(declaration: SyntaxNode): boolean {
  return !viewOf(declaration).branches.some(({ start, end }) => start < declaration.end && declaration.start < end);
}

/** Whether a type is there whatever the symbols. A package, another project or a file may come with one configuration alone. */
function isInEveryBuild(model: Model, definition: TypeDefinition): boolean {
  const { project, declarations } = definition;
  if (!project) return model.isAvailable(definition) && CORE_NAMESPACES.test(definition.namespace);
  if (!declarations.every(isUnconditional)) return false;
  const projectFile = project.path && model.compilation.solution.textOf(project.path);
  return (
    declarations.some((part) => viewOf(part).path === model.file.path) ||
    (project === model.project && !CONDITIONAL_FILES.test(projectFile ?? ""))
  );
}

/** Whether a using directive at `site` can name a type that the code at `use` names. */
export function canImport(model: Model, definition: TypeDefinition, site: Span, use: Span): boolean {
  for (let type: TypeDefinition | undefined = definition; type; type = type.container) {
    if (!isAccessible(type, type.container, { compilation: model.compilation, type: undefined })) return false;
    if (type.declarations.some((part) => part.text.startsWith("[") && attributesNamed(part, "Obsolete").length > 0))
      return false;
  }
  const isUseAlwaysThere = model.file.branches.every(
    (branch) => !contains(branch, use) || (branch.start < site.start && site.start < branch.end),
  );
  return isUseAlwaysThere || isInEveryBuild(model, definition);
}
