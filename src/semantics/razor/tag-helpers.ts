// Finds the tag helpers that apply to the elements of a `.cshtml` file, and the properties that their attributes set.
import { obtain } from "../../collections.js";
import type { Attribute, Element } from "../../syntax/razor/document.js";
import type { Binder } from "../binding/binder.js";
import type { FileScopes } from "../lookup/imports.js";
import type { Member } from "../symbols.js";
import { agreedAttribute, attributeOfType, type BoundAttribute, IN_DOUBT, TEXT } from "./bound-attribute.js";
import { declaredTagHelpers, type TagHelper, type Target } from "./declared-tag-helpers.js";
import { argumentsOfAll, hasUnreadableImport } from "./directives.js";
import { FRAMEWORK_ASSEMBLY, frameworkTagHelpers, MODEL_EXPRESSION } from "./framework-tag-helpers.js";

/** Attributes of HTML itself that hold text, which no tag helper is expected to take for C#. */
const PLAIN_ATTRIBUTE = /^(?:class|id|style|title|alt|href|src|name|placeholder|on\w+|(?:data|aria)-.*)$/i;

const finders = new WeakMap<FileScopes, TagHelpers>();

export function tagHelpersOf({ scopes }: Binder): TagHelpers {
  return obtain(finders, scopes, () => new TagHelpers(scopes));
}

export class TagHelpers {
  private readonly helpers: readonly TagHelper[];
  private readonly prefix: string;
  private readonly byElement = new WeakMap<Element, readonly TagHelper[]>();
  /** Whether some come from a package, whose attributes do not tell which elements they apply to. */
  private hasUnseen: boolean;

  constructor(private readonly scopes: FileScopes) {
    const { compilation, view } = scopes;
    const written = (name: string): string[] =>
      argumentsOfAll(compilation, view, name).map((text) => text.replaceAll('"', ""));
    this.hasUnseen = hasUnreadableImport(compilation, view);
    this.prefix = written("tagHelperPrefix").at(-1)?.toLowerCase() ?? "";
    const removed = new Set(written("removeTagHelper").flatMap((text) => this.helpersNamedBy(text)));
    const added = new Set(written("addTagHelper").flatMap((text) => this.helpersNamedBy(text)));
    this.helpers = [...added].filter((helper) => !removed.has(helper));
  }

  matches(element: Element): boolean {
    return this.of(element).length > 0;
  }

  bind({ element, name }: Attribute): BoundAttribute {
    const helpers = this.of(element);
    const answers = helpers.flatMap((helper) => attributeOf(helper, name.toLowerCase()) ?? []);
    if (answers.length > 0) return agreedAttribute(answers);
    const mayBeBound = this.hasUnseen || helpers.some(({ isIncomplete }) => isIncomplete);
    return mayBeBound && !PLAIN_ATTRIBUTE.test(name) && !element.name.startsWith("!") ? IN_DOUBT : TEXT;
  }

  sets({ element, name }: Attribute, { declaration }: Member): boolean {
    return this.of(element).some((helper) => helper.propertyOf?.(name.toLowerCase()) === declaration);
  }

  private of(element: Element): readonly TagHelper[] {
    return obtain(this.byElement, element, () => {
      const name = element.name.toLowerCase();
      if (!name.startsWith(this.prefix) || name.startsWith("!")) return [];
      const isMet = (target: Target): boolean => meets(element, name.slice(this.prefix.length), target);
      return this.helpers.filter(({ targets }) => targets.some(isMet));
    });
  }

  /** Takes `*, Assembly`, `Namespace.*, Assembly` or `Full.Name, Assembly`. */
  private helpersNamedBy(argument: string): TagHelper[] {
    const [pattern = "", assembly = ""] = argument.split(",").map((part) => part.trim());
    const declaring = this.scopes.compilation.withReferences.find(({ project }) => project.name === assembly);
    if (!declaring && assembly !== FRAMEWORK_ASSEMBLY) {
      this.hasUnseen = true;
      return [];
    }
    const all = declaring ? declaredTagHelpers(declaring) : frameworkTagHelpers();
    return all.filter(({ fullName }) => matchesPattern(pattern, fullName));
  }
}

function matchesPattern(pattern: string, name: string): boolean {
  return pattern.endsWith("*") ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
}

function meets(element: Element, name: string, { tag, attributes, parent }: Target): boolean {
  if (!matchesPattern(tag, name)) return false;
  if (parent !== undefined && !element.parent?.name.toLowerCase().endsWith(parent)) return false;
  return attributes.every((required) =>
    element.attributes.some((each) => matchesPattern(required, each.name.toLowerCase())),
  );
}

/** The compiler writes `Model.` before the value of a model expression, and the enum's name before that of an enum. */
function attributeOf(helper: TagHelper, name: string): BoundAttribute | undefined {
  const type = helper.typeOfAttribute(name);
  if (!type) return undefined;
  const isEnumProperty = type.enum !== undefined && !helper.setsEntry?.(name);
  return isEnumProperty || type.is(MODEL_EXPRESSION) ? { kind: "member", type } : attributeOfType(type);
}
