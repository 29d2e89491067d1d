// What a setter, a trigger or an animation acts on.
import { obtain } from "../../../collections.js";
import { agreedType, type Type, UNKNOWN } from "../../../semantics/types.js";
import { XmlText } from "../xml.js";
import { type Namespaces, XamlObject, type XamlValue } from "./objects.js";
import { indexedTypeOf, propertyTypeOf } from "./properties.js";
import type { Schema } from "./schema.js";
import { parseSelector, type Selected } from "./selectors.js";

/** A part of a property path: a name in parentheses, an index, or a plain name. */
const PATH_STEP = /\(([^()]*)\)|(\[[^\]]*\])|([^.()[\]\s]+)/g;
/** The members through which an element holds what acts on itself. */
const ACTS_ON_OWNER = new Set(["Style", "Theme", "Triggers", "Behaviors", "VisualStateGroups"]);

export class Targets {
  private readonly objectsByScope = new Map<XamlObject, XamlObject[]>();

  constructor(private readonly schema: Schema) {}

  /** The element with a name or a resource with a key, as seen from a place. The nearest one wins. */
  find(directive: "Name" | "Key", name: string, from: XamlObject): XamlObject | undefined {
    for (const scope of from.ancestry()) {
      if (scope.parent && !scope.name.endsWith("Template") && !scope.get("Resources")) continue;
      const objects = obtain(this.objectsByScope, scope, () => scope.descendants());
      const found = objects.filter((each) => each.textOf(directive) === name);
      const template = templateAround(scope);
      const visible = found.find((each) => templateAround(each) === template);
      if (visible) return visible;
    }
    return undefined;
  }

  /** The types that an element has: for the root its own class, and then the type of the tag. */
  typesOf(object: XamlObject | undefined): Type[] {
    return object ? [this.schema.classOf(object), this.schema.typeOf(object)] : [];
  }

  /** The type at the end of a path such as `Pane.Layout`, `Panes[0].Layout` or `(desk:Panels.Layout)`. */
  follow(sources: readonly Type[], path: string, namespaces: Namespaces): Type {
    const ends = (sources.length > 0 ? sources : [UNKNOWN]).map((source) => {
      let type = source;
      for (const [, qualified, index, name] of path.matchAll(PATH_STEP)) {
        if (qualified !== undefined) type = this.qualifiedPropertyType(type, qualified, namespaces);
        else if (index !== undefined) type = indexedTypeOf(type);
        else type = propertyTypeOf(type, name!);
      }
      return type;
    });
    return ends.find(({ kind }) => kind !== "unknown") ?? UNKNOWN;
  }

  /** The type of the property that a setter, a trigger, a condition or an animation names. */
  propertyNamedBy(object: XamlObject): Type {
    const { namespaces } = object;
    const [, element, path] = /^([^.]+)\.(.+)/.exec(object.textOf("Target") ?? "") ?? [];
    if (element && path) return this.follow(this.typesOf(this.find("Name", element, object)), path, namespaces);
    const animated = object.textOf("TargetProperty");
    if (animated !== undefined) return this.follow(this.targetOf(object), animated, namespaces);

    const property = object.get("Property", "PropertyName");
    const written = property instanceof XamlObject ? property.textOf("", "Member") : property?.text;
    const name = (property instanceof XamlObject ? written?.replace(/Property$/, "") : written) ?? "";
    return this.propertyOn(this.targetOf(object), name, namespaces);
  }

  /** The types of the element that a setter, a trigger or anything else in a style is about. */
  targetOf(object: XamlObject): Type[] {
    for (const each of object.ancestry()) {
      const name = each.textOf("TargetName", "SourceName");
      if (name !== undefined) return this.typesOf(this.find("Name", name, each));
      if (each.get("TargetObject") || each.name.endsWith("DataTemplate")) return [];
      const styled = this.styledBy(each);
      if (styled) return [styled];
      const owner = each.parent && ACTS_ON_OWNER.has(each.parent.name) ? each.parent.object : undefined;
      if (owner && !/(?:Style|Template)$/.test(owner.name)) return this.typesOf(owner);
    }
    return [];
  }

  /** The type of a property, written as `Layout`, `desk:Pane.Layout` or `(desk:Pane.Layout)`. */
  propertyOn(targets: readonly Type[], written: string, namespaces: Namespaces): Type {
    return this.follow(targets, `(${written.replace(/^\(|\)$/g, "")})`, namespaces);
  }

  selectedType(selected: Selected, style: XamlObject): Type {
    if (selected === "any") return UNKNOWN;
    if (selected !== "enclosing") return this.schema.typeNamed(selected.name, style.namespaces);
    return (style.parent && this.targetOf(style.parent.object)[0]) ?? UNKNOWN;
  }

  /** The type that a style, a theme, a template or one of MAUI's triggers says that it is for, if it says so. */
  styledBy(style: XamlObject, seen = new Set<XamlObject>()): Type | undefined {
    const targetType = style.get("TargetType");
    if (targetType) return this.schema.typeGivenBy(targetType, style.namespaces);
    const selector = style.get("Selector");
    if (selector instanceof XmlText) {
      return agreedType(parseSelector(selector).targets.map((selected) => this.selectedType(selected, style)));
    }
    const key = resourceKeyOf(style.get("BasedOn"));
    if (key instanceof XamlObject) return this.schema.typeGivenBy(key, style.namespaces);
    const base = key && this.find("Key", key.text, style);
    return base && !seen.has(base) ? this.styledBy(base, seen.add(base)) : undefined;
  }

  private qualifiedPropertyType(target: Type, written: string, namespaces: Namespaces): Type {
    const dot = written.lastIndexOf(".");
    const owner = dot < 0 ? target : this.schema.typeNamed(written.slice(0, dot), namespaces);
    return propertyTypeOf(owner, written.slice(dot + 1).trim());
  }
}

export function resourceKeyOf(value: XamlValue | undefined): XamlValue | undefined {
  return value instanceof XamlObject && value.name === "StaticResource" ? value.get("", "ResourceKey") : undefined;
}

/** Each template has names of its own. */
function templateAround(object: XamlObject): XamlObject | undefined {
  return [...object.ancestry()].find(({ name }) => name.endsWith("Template"));
}
