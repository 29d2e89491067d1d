import { declarationsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import { viewOf } from "../../syntax/view.js";
import { indexOf } from "../declared/file-index.js";
import type { EnumType } from "../enums/enum-type.js";
import type { FileScopes } from "../lookup/imports.js";

/** A `using static` of an enum. */
export interface EnumImport {
  readonly enum: EnumType;
  /** The part of the file in which it applies. */
  readonly scope: Span;
  /** Its `using_directive`. Undefined for one that is global, and so serves other files too. */
  readonly directive: SyntaxNode | undefined;
}

const isStaticUsing = ({ outline }: SyntaxNode): boolean => outline?.kind === "using" && outline.isStatic;

function containersIn(container: SyntaxNode): SyntaxNode[] {
  return [
    container,
    ...declarationsOf(container).flatMap((node) => (node.outline?.kind === "namespace" ? containersIn(node) : [])),
  ];
}

/** It resolves nothing in a file that sees no static import. */
export function enumImportsOf(scopes: FileScopes): EnumImport[] {
  const { compilation, view } = scopes;
  const hasGlobal =
    compilation.index.hasGlobalStaticUsing || compilation.project.usings.some(({ isStatic }) => isStatic);
  if (!hasGlobal && !indexOf(view).hasStaticUsing) return [];
  const importing = containersIn(view.root).filter(
    (container) => (hasGlobal && container === view.root) || declarationsOf(container).some(isStaticUsing),
  );
  return importing.flatMap((scope) =>
    scopes
      .inside(scope)
      .staticImports()
      .flatMap(({ type, via }): EnumImport | [] => {
        const isOwn = via?.outline?.kind === "using" && !via.outline.isGlobal && viewOf(via) === view;
        return type.enum && type.args.length === 0
          ? { enum: type.enum, scope, directive: isOwn ? via : undefined }
          : [];
      }),
  );
}
