// The type of what a binding gives, as far as the file says what its source is.
import { supertypesOf } from "../../../semantics/inheritance.js";
import { type Type, UNKNOWN } from "../../../semantics/types.js";
import { XmlText } from "../xml.js";
import { XamlObject, type XamlValue } from "./objects.js";
import { itemTypeOf } from "./properties.js";
import type { Schema } from "./schema.js";
import { resourceKeyOf, type Targets } from "./targets.js";

const BINDING = /^(?:Binding|CompiledBinding|ReflectionBinding|TemplateBinding|Bind)$/;
/** The members whose values get the items of their owner as a data context. */
const FOR_ITEMS = /^(?:ItemTemplate|ItemContainerStyle|ItemContainerTheme|RowStyle|CellStyle|Columns)$/;
/** The members whose values are used elsewhere, or are given other data than their owner has. */
const WITH_OTHER_DATA = /^(?:Resources|Styles|View|.+Style|.+Template|.+Templates|.+Selector)$/;
/** Avalonia's `#name`, `$self` and `$parent[Type]` at the start of a path. */
const PATH_SOURCE = /^(?:#(\w+)|(\$self)|\$parent(?:\[([^\];]*)[^\]]*\])?)\.?/;
const VIA_CONTEXT = /^(?:DataContext|BindingContext)\b\.?/;

export function isBinding({ name }: XamlObject): boolean {
  return BINDING.test(name);
}

/** What a binding starts from. */
interface Source {
  readonly types: readonly Type[];
  /** Set where it is an element of this file. */
  readonly element?: XamlObject | undefined;
}

export class Bindings {
  /** The data contexts that are being worked out. One that is bound to itself is unknown. */
  private readonly pending = new Set<XamlObject>();

  constructor(
    private readonly schema: Schema,
    private readonly targets: Targets,
  ) {}

  /** The type of a value that is given as an object: what a binding yields, a resource, or the object itself. */
  typeOfValue(value: XamlValue | undefined): Type {
    if (!(value instanceof XamlObject)) return UNKNOWN;
    if (isBinding(value)) return value.get("Converter", "StringFormat") ? UNKNOWN : this.sourceTypeOf(value);
    if (value.name === "DesignInstance") return this.schema.typeGivenBy(value, value.namespaces);
    if (value.name === "Static") return this.targets.propertyOn([], value.textOf("", "Member") ?? "", value.namespaces);
    const key = resourceKeyOf(value);
    const object = key instanceof XmlText ? this.targets.find("Key", key.text, value) : value;
    const isPlain = object?.element && !/Provider$|Source$/.test(object.name) && !object.name.endsWith("Binding");
    return isPlain ? this.schema.typeOf(object) : UNKNOWN;
  }

  /** The type of the property that a binding reads, before any converter. */
  sourceTypeOf(binding: XamlObject): Type {
    const written = binding.textOf("", "Path", "Property") ?? "";
    const [head = "", name, self, ancestor] = PATH_SOURCE.exec(written) ?? [];
    const path = written.slice(head.length);
    const source = head === "" ? this.sourceOf(binding) : this.sourceInPath(binding, { name, self, ancestor });
    if (source.element && VIA_CONTEXT.test(path)) {
      return this.targets.follow([this.contextOf(source.element)], path.replace(VIA_CONTEXT, ""), binding.namespaces);
    }
    return this.targets.follow(source.types, path, binding.namespaces);
  }

  private sourceInPath(binding: XamlObject, { name, self, ancestor }: Record<string, string | undefined>): Source {
    if (name !== undefined) return this.named(name, binding);
    if (self !== undefined) return this.selfOf(binding);
    return this.ancestorOf(binding, this.schema.typeNamed(ancestor ?? "", binding.namespaces));
  }

  private sourceOf(binding: XamlObject): Source {
    if (binding.name === "TemplateBinding") return this.templatedParentOf(binding);
    if (binding.name === "Bind") return this.compiledRootOf(binding);
    const name = binding.textOf("ElementName");
    if (name !== undefined) return this.named(name, binding);

    const source = binding.get("RelativeSource", "Source");
    if (!source) return { types: [this.contextAround(binding)] };
    if (source instanceof XmlText) return { types: [] };
    if (source.name === "Reference") return this.named(source.textOf("", "Name") ?? "", binding);
    const mode = source.textOf("", "Mode", "Member") ?? "";
    if (/(?:^|RelativeSource\.)Self$/.test(mode)) return this.selfOf(binding);
    if (/(?:^|RelativeSource\.)TemplatedParent$/.test(mode)) return this.templatedParentOf(binding);
    if (source.name !== "RelativeSource") return { types: [this.typeOfValue(source)] };
    return this.ancestorOf(binding, this.schema.typeGivenBy(source.get("AncestorType"), source.namespaces));
  }

  private named(name: string, from: XamlObject): Source {
    const element = this.targets.find("Name", name, from);
    return { types: this.targets.typesOf(element), element };
  }

  private selfOf(binding: XamlObject): Source {
    const holder = binding.parent!.object;
    if (/Trigger|Condition|Setter|Behavior/.test(holder.name)) return { types: this.targets.targetOf(holder) };
    return { types: this.targets.typesOf(holder), element: holder };
  }

  private templatedParentOf(binding: XamlObject): Source {
    const template = [...binding.ancestry()].find(({ name }) => name === "ControlTemplate");
    return { types: template ? this.targets.targetOf(template) : [] };
  }

  private ancestorOf(binding: XamlObject, type: Type): Source {
    const isOfType = (each: Type): boolean => [each, ...supertypesOf(each)].some((other) => other.equals(type));
    const element = [...binding.ancestry()].find((each) => this.targets.typesOf(each).some(isOfType));
    return { types: [type, ...this.targets.typesOf(element)], element };
  }

  /** `x:Bind` starts from the data of its template, or else from the page. */
  private compiledRootOf(binding: XamlObject): Source {
    const root = [...binding.ancestry()].find(({ name, parent }) => name.endsWith("Template") || !parent)!;
    if (!root.parent) return { types: this.targets.typesOf(root) };
    return { types: [this.schema.typeGivenBy(root.get("DataType", "TargetType"), root.namespaces)] };
  }

  /** A binding that sets the data context starts from that of the parent. */
  private contextAround({ parent }: XamlObject): Type {
    if (!parent) return UNKNOWN;
    return VIA_CONTEXT.test(parent.name) ? this.inheritedContextOf(parent.object) : this.contextOf(parent.object);
  }

  private contextOf(object: XamlObject): Type {
    const declared = object.get("DataType");
    if (declared) return this.schema.typeGivenBy(declared, object.namespaces);
    const given = object.members.filter(({ name }) => VIA_CONTEXT.test(name));
    if (given.length === 0) return this.inheritedContextOf(object);
    if (this.pending.has(object)) return UNKNOWN;
    this.pending.add(object);
    const types = given.map(({ values }) => this.typeOfValue(values[0]));
    this.pending.delete(object);
    return types.find(({ kind }) => kind !== "unknown") ?? UNKNOWN;
  }

  private inheritedContextOf({ name, parent }: XamlObject): Type {
    if (!parent) return UNKNOWN;
    if (FOR_ITEMS.test(parent.name)) return itemTypeOf(this.typeOfValue(parent.object.get("ItemsSource")));
    const hasOtherData = WITH_OTHER_DATA.test(parent.name) || name.endsWith("DataTemplate");
    return hasOtherData ? UNKNOWN : this.contextOf(parent.object);
  }
}
