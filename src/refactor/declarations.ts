import type { EnumType } from "../semantics/enums/enum-type.js";
import { Model } from "../semantics/model.js";
import type { Solution } from "../semantics/solution.js";
import { declarationsOf } from "../syntax/deferred.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { SourceFile } from "../syntax/source-file.js";

/** An enum's declaration, as one project sees it under one choice of `#if` symbols. */
export interface EnumVariant {
  readonly type: EnumType;
  readonly declaration: SyntaxNode;
  readonly model: Model;
}

function enumsUnder(container: SyntaxNode): SyntaxNode[] {
  return declarationsOf(container).flatMap((node) => {
    const { outline } = node;
    if (outline?.kind === "type" && outline.typeKind === "enum") return node;
    return outline?.kind === "type" || outline?.kind === "namespace" ? enumsUnder(node) : [];
  });
}

/** Every enum of a file, in each of its projects and `#if` branches. Those of a debug build of the first project come first. */
export function enumVariantsIn(solution: Solution, file: SourceFile): EnumVariant[] {
  if (!/\benum\b/.test(file.text)) return [];
  return solution.projectsOf(file.path).flatMap((project) => {
    const choices =
      file.branches.length > 0 ? [new Set(project.defines), ...file.coveringDefines()] : [new Set(project.defines)];
    return choices
      .filter((defines) => !file.view(defines).fault)
      .flatMap((defines) => {
        const model = new Model(solution.compilation(project, defines), file);
        return enumsUnder(model.root).flatMap((declaration) => {
          const type = model.declaredEnum(declaration);
          return type ? { type, declaration, model } : [];
        });
      });
  });
}
