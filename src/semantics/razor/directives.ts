// The directives that apply to a Razor file: the compiler's defaults, those of the files that it imports, and its own.
import { declarationsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { argumentsOfDirective } from "../../syntax/razor/directives.js";
import { nameAt } from "../../syntax/razor/tokens.js";
import type { View } from "../../syntax/view.js";
import type { ProjectUsing } from "../../workspace/types.js";
import type { Compilation } from "../compilation.js";

const COMMON_USINGS = ["System", "System.Collections.Generic", "System.Linq", "System.Threading.Tasks"];
const COMPONENT_USINGS = [...COMMON_USINGS, "Microsoft.AspNetCore.Components"];
const VIEW_USINGS = [
  ...COMMON_USINGS,
  "Microsoft.AspNetCore.Mvc",
  "Microsoft.AspNetCore.Mvc.Rendering",
  "Microsoft.AspNetCore.Mvc.ViewFeatures",
];

/** The views of the files that a Razor file imports, outermost first, and last its own. */
export function withImports({ solution, defines }: Compilation, view: View): View[] {
  const imports = view.razor?.context.imports ?? [];
  return [...imports.flatMap((path) => solution.file(path)?.view(defines) ?? []), view];
}

/** The nodes of a file's own directives, in order. */
export function directivesIn(view: View): readonly SyntaxNode[] {
  const [type] = declarationsOf(view.root).flatMap(declarationsOf);
  if (!type || !view.razor) return [];
  const starts = new Set(view.razor.document.directives.map(({ start }) => start));
  return declarationsOf(type).filter(({ start }) => starts.has(start));
}

/** The directives of one name that apply to a file, outermost first. */
export function directivesNamed(compilation: Compilation, view: View, name: string): SyntaxNode[] {
  const directives = withImports(compilation, view).flatMap(directivesIn);
  return directives.filter(({ source, start }) => nameAt(source.text, start + 1) === name);
}

/** The arguments of those directives, as written. */
export function argumentsOfAll(compilation: Compilation, view: View, name: string): string[] {
  return withImports(compilation, view).flatMap(({ razor }) =>
    razor ? argumentsOfDirective(razor.document, name) : [],
  );
}

export function defaultUsingsOf({ razor }: View): ProjectUsing[] {
  const namespaces = razor?.document.isComponent ? COMPONENT_USINGS : VIEW_USINGS;
  return namespaces.map((name) => ({ target: `global::${name}` }));
}

/** Whether a file that it imports is broken, so that any name may come from there. */
export function hasUnreadableImport(compilation: Compilation, view: View): boolean {
  const views = withImports(compilation, view);
  return views.length <= (view.razor?.context.imports.length ?? 0) || views.some(({ fault }) => fault);
}
