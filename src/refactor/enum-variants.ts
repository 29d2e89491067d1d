import { typeDeclarationsIn } from "../analysis/references/declarations.js";
import type { EnumType } from "../semantics/enums/enum-type.js";
import { Model } from "../semantics/model.js";
import type { Solution } from "../semantics/solution.js";
import type { Defines } from "../syntax/conditions.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Project } from "../workspace/types.js";

/** An enum's declaration, as one project sees it under one choice of `#if` symbols. */
export interface EnumVariant {
  readonly type: EnumType;
  readonly declaration: SyntaxNode;
  readonly model: Model;
}

export function mayDeclareEnum(text: string): boolean {
  return /\benum\b/.test(text);
}

/** An enum whose body does not parse has members with no declaration. */
export function hasSyntaxError({ type }: EnumVariant): boolean {
  return type.members.some(({ declaration }) => !declaration);
}

/** The symbols of a debug build, and then those that cover the file's branches. */
function choicesOfSymbols(file: SourceFile, project: Project): Defines[] {
  const covering = file.branches.length > 0 ? file.coveringDefines() : [];
  return [new Set(project.defines), ...covering].filter((defines) => !file.view(defines).fault);
}

function enumsIn(model: Model): EnumVariant[] {
  return typeDeclarationsIn(model.root).flatMap((declaration) => {
    const isEnum = declaration.outline?.kind === "type" && declaration.outline.typeKind === "enum";
    const type = isEnum ? model.declaredEnum(declaration) : undefined;
    return type ? { type, declaration, model } : [];
  });
}

/** Every enum of a file, in each of its projects and `#if` branches. A debug build of the first project comes first. */
export function enumVariantsIn(solution: Solution, file: SourceFile): EnumVariant[] {
  if (!mayDeclareEnum(file.text)) return [];
  const compilations = solution
    .projectsOf(file.path)
    .flatMap((project) => choicesOfSymbols(file, project).map((defines) => solution.compilation(project, defines)));
  return compilations.flatMap((compilation) => enumsIn(new Model(compilation, file)));
}
