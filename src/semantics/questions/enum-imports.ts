import { declarationsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import { type View, viewOf } from "../../syntax/view.js";
import { indexOf, isStaticUsing } from "../declared/file-index.js";
import type { EnumType } from "../enums/enum-type.js";
import type { FileScopes } from "../lookup/imports.js";
import { argumentsOfAll } from "../razor/directives.js";
import { isImportsFile } from "../razor/placement.js";

/** A `using static` of an enum. */
export interface EnumImport {
  readonly enum: EnumType;
  /** The part of the file in which it applies. */
  readonly scope: Span;
  /** Its `using_directive`. Undefined for one that is global, and so serves other files too. */
  readonly directive: SyntaxNode | undefined;
}

/** The enums that a file imports. It resolves nothing in a file that sees no `using static`. */
export function enumImportsOf(scopes: FileScopes): EnumImport[] {
  const { compilation, view } = scopes;
  const hasGlobal =
    compilation.index.hasGlobalStaticUsing || compilation.project.usings.some(({ isStatic }) => isStatic);
  const hasRazorUsing = view.razor && argumentsOfAll(compilation, view, "using").some((text) => /^static\s/.test(text));
  if (!hasGlobal && !hasRazorUsing && !indexOf(view).hasStaticUsing) return [];

  const imports: EnumImport[] = [];
  for (const scope of withNamespacesIn(view.root)) {
    const mayImport = (hasGlobal && scope === view.root) || hasRazorUsing || declarationsOf(scope).some(isStaticUsing);
    if (!mayImport) continue;
    for (const { type, via } of scopes.inside(scope).staticImports()) {
      if (!type.enum || type.args.length > 0) continue;
      imports.push({ enum: type.enum, scope, directive: via && servesOnly(view, via) ? via : undefined });
    }
  }
  return imports;
}

/** A container, and the namespace declarations inside it at any depth. */
function withNamespacesIn(container: SyntaxNode): SyntaxNode[] {
  const namespaces = declarationsOf(container).filter(({ outline }) => outline?.kind === "namespace");
  return [container, ...namespaces.flatMap(withNamespacesIn)];
}

function servesOnly(view: View, directive: SyntaxNode): boolean {
  const { outline } = directive;
  return outline?.kind === "using" && !outline.isGlobal && viewOf(directive) === view && !isImportsFile(view.path);
}
