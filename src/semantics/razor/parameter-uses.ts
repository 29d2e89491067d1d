import { attributesNamed } from "../../syntax/expressions.js";
import type { Attribute } from "../../syntax/razor/document.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { Binder } from "../binding/binder.js";
import type { Compilation } from "../compilation.js";
import { supertypesOf } from "../inheritance.js";
import type { Solution } from "../solution.js";
import type { Member } from "../symbols.js";
import { componentsOf } from "./components.js";
import { TAG_HELPER } from "./declared-tag-helpers.js";
import { tagHelpersOf } from "./tag-helpers.js";

export interface ParameterUse {
  readonly compilation: Compilation;
  readonly file: SourceFile;
  readonly attribute: Attribute;
}

/** The attributes in Razor files that set a property of a component or a tag helper. */
export function attributesSetting(solution: Solution, property: Member): ParameterUse[] {
  if (!maySetByAttribute(property)) return [];
  return solution.sources.projects.flatMap((project) => {
    const compilation = solution.compilation(project, new Set(project.defines));
    const files = project.razorFiles.flatMap((path) => solution.file(path) ?? []);
    return files.flatMap((file) => usesIn(compilation, file, property));
  });
}

function maySetByAttribute({ kind, access, owner, declaration }: Member): boolean {
  if (kind !== "property" || access !== "public" || !owner || !declaration) return false;
  if (attributesNamed(declaration, "Parameter").length > 0) return true;
  return supertypesOf(owner.type).some((type) => type.is(TAG_HELPER));
}

function usesIn(compilation: Compilation, file: SourceFile, property: Member): ParameterUse[] {
  if (!file.razor) return [];
  const { document, layout } = file.razor;
  const binder = new Binder(compilation.scopesOf(file.view(compilation.defines)));
  const finder = document.isComponent ? componentsOf(binder) : tagHelpersOf(binder);
  const setting = layout.attributes.filter((attribute) => finder.sets(attribute, property));
  return setting.map((attribute) => ({ compilation, file, attribute }));
}
