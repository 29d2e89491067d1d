import { isAccessible } from "../semantics/lookup/members.js";
import type { Model } from "../semantics/model.js";
import { isUnrestrictedType } from "../semantics/questions/restrictions.js";
import type { TypeDefinition } from "../semantics/symbols.js";
import type { SyntaxNode } from "../syntax/node.js";
import { contains, type Span } from "../syntax/span.js";
import { viewOf } from "../syntax/view.js";

/** Signs in a project file that some of its sources are compiled only in some configurations. */
const CONDITIONAL_FILES = /<(?:Compile|ItemGroup)\s[^>]*\bCondition\b|<Choose\b/;
const CORE_NAMESPACES =
  /^System(?:$|\.(?:Collections|ComponentModel|Diagnostics|Globalization|IO|Linq|Net|Reflection|Runtime|Text|Threading)\b)/;

function isUnconditional(declaration: SyntaxNode): boolean {
  return !viewOf(declaration).branches.some(({ start, end }) => start < declaration.end && declaration.start < end);
}

/** Whether a type exists under every choice of symbols. A package, project or file may be in one configuration only. */
function isInEveryBuild(model: Model, definition: TypeDefinition): boolean {
  const { project, declarations } = definition;
  if (!project) return model.isAvailable(definition) && CORE_NAMESPACES.test(definition.namespace);
  if (!declarations.every(isUnconditional)) return false;
  if (declarations.some((part) => viewOf(part).path === model.file.path)) return true;
  if (project !== model.project) return false;
  const projectFile = project.path && model.compilation.solution.textOf(project.path);
  return !CONDITIONAL_FILES.test(projectFile ?? "");
}

/** Whether code outside every type can name this one, and those around it,. */
function isNameableAtTopLevel({ compilation }: Model, definition: TypeDefinition): boolean {
  for (let type: TypeDefinition | undefined = definition; type; type = type.container) {
    if (!isAccessible(type, type.container, { compilation, type: undefined })) return false;
  }
  return true;
}

/** Whether a using directive at `site` can name a type that the code at `use` names. */
export function canImport(model: Model, definition: TypeDefinition, site: Span, use: Span): boolean {
  if (!isNameableAtTopLevel(model, definition) || !isUnrestrictedType(model.binder, definition, site.start)) {
    return false;
  }
  // Where the use is compiled whenever the directive is, the use proves that the type exists.
  const branchesOfUse = model.file.branches.filter((branch) => contains(branch, use));
  const isCompiledWithUse = branchesOfUse.every((branch) => branch.start < site.start && site.start < branch.end);
  return isCompiledWithUse || isInEveryBuild(model, definition);
}
