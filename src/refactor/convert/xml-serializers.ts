// What keeps the form that `XmlSerializer` and `DataContractSerializer` store.
import type { Cell, Flow, Slot } from "../../analysis/flow/graph.js";
import { headerOf } from "../../analysis/flow/slots.js";
import { Editor } from "../../edits/editor.js";
import { attributesNamed } from "../../syntax/expressions.js";
import type { Conversion } from "./conversion.js";
import {
  addAttribute,
  cannotKeep,
  dataSlotsOf,
  isHandledWith,
  solutionMentions,
  type StoredForm,
} from "./serializers.js";

const XML = "System.Xml.Serialization";
const USES_XML = /\bXmlSerializer\b|\[Xml\w+|Serialize\w*Xml|[xX]ml\w*Serializ/;
const USES_CONTRACTS = /\bDataContract(?:Serializer)?\b/;
const USES_CONTRACT_JSON = /\bDataContractJsonSerializer\b/;
/** What XML Schema calls the types whose names differ from their keywords. */
const SCHEMA_NAMES: Readonly<Record<string, string>> = {
  bool: "boolean",
  byte: "unsignedByte",
  sbyte: "byte",
  ushort: "unsignedShort",
  uint: "unsignedInt",
  ulong: "unsignedLong",
};

/** Whether a number with no member may occur. These serializers throw for one. */
function mayHoldUnnamed(conversion: Conversion): boolean {
  const { trace } = conversion;
  if (conversion.isText || conversion.isBoolean) return false;
  const startsUnnamed = ({ isDefaulted, isNullable }: Cell): boolean =>
    isDefaulted && !isNullable && conversion.memberFor(0n) === undefined;
  const isUnnamed = ({ from, to }: Flow): boolean =>
    to.kind !== "test" &&
    trace.cells.has(to) &&
    !trace.cells.has(from) &&
    from.kind !== "null" &&
    conversion.memberFor(from.value) === undefined;
  return (
    trace.flows.some(isUnnamed) ||
    [...trace.cells].some((cell) => startsUnnamed(cell) || cell.combinesFlags || cell.computation)
  );
}

function has({ site }: Slot, ...attributes: string[]): boolean {
  return attributes.some((name) => attributesNamed(headerOf(site.node), name).length > 0);
}

/** A null string is left out, where a nullable enum would be written as `xsi:nil`. */
function leaveNullOut(conversion: Conversion, slot: Slot): void {
  const { site, name, member, fullName } = slot;
  const method = `ShouldSerialize${name}`;
  if (member!.owner!.members(method).length > 0 || /IsNullable\s*=\s*true/.test(headerOf(site.node).text)) return;
  // Newtonsoft.Json heeds such a method too, and would stop writing the null.
  if (
    site.node.kind === "parameter" ||
    has(slot, "XmlAttribute", "XmlText") ||
    isHandledWith(slot, /\bJsonConvert\./)
  ) {
    cannotKeep(
      conversion,
      slot,
      USES_XML,
      `${fullName} may be null, which XmlSerializer could then not store as it does now.`,
    );
    return;
  }
  const summary = site.model.file.text.includes("/// <")
    ? ["/// <summary>Has XmlSerializer leave out a null.</summary>"]
    : [];
  const lines = ["", ...summary, `public bool ${method}() { return ${name} != null; }`];
  conversion.edits.add(
    new Editor(site.model).insertLinesAfter(headerOf(site.node), lines),
    "This keeps a null out of the XML.",
  );
}

/** `XmlSerializer` passes over a property with no setter, unless it can fill its collection. */
function isLoadedFromXml({ site: { node }, shape }: Slot): boolean {
  return node.kind !== "property_declaration" || !shape.cell || /\b(?:set|init)\b/.test(node.text);
}

function keepXmlForm(conversion: Conversion, form: StoredForm): void {
  const { request, spelling } = conversion;
  const all = dataSlotsOf(conversion, "XmlIgnore").filter(
    ({ member }) => member?.access === "public" && member.owner?.kind !== "interface",
  );
  if (all.length === 0 || !solutionMentions(conversion, /\bXmlSerializer\b|System\.Xml\.Serialization/)) return;
  if (!request.existing) form.ofMembers.set("Xml", (text, nameOf) => `${nameOf(XML, "XmlEnum")}(${text})`);
  for (const slot of all.filter(isLoadedFromXml)) {
    const { cell } = slot.shape;
    if (request.existing && !conversion.namesAreTexts) {
      cannotKeep(
        conversion,
        slot,
        USES_XML,
        `XmlSerializer would store ${slot.fullName} by the names of ${request.name}.`,
      );
    } else if (mayHoldUnnamed(conversion)) {
      cannotKeep(
        conversion,
        slot,
        USES_XML,
        `${slot.fullName} may hold a number with no member, which XmlSerializer cannot store.`,
      );
    } else if (!isHandledWith(slot, USES_XML)) {
      continue;
    } else if (cell && conversion.isText && conversion.isNullable(cell)) {
      leaveNullOut(conversion, slot);
    } else if (!cell && !has(slot, "XmlArrayItem", "XmlElement", "XmlAttribute")) {
      const item = SCHEMA_NAMES[request.keyword] ?? request.keyword;
      addAttribute(conversion, slot, `${spelling.libraryType(slot.site, XML, "XmlArrayItem")}("${item}")`);
    }
  }
}

/** Without the attribute, a type is a contract only if such a serializer is given it, or a type that is not told. */
function isSurelyInContract(slot: Slot): boolean {
  const { name } = slot.member!.owner!;
  const construction = new RegExp(
    `DataContract(?:Json)?Serializer\\((?:typeof\\([^)]*\\b${name}\\b|(?!typeof\\(\\w{2}))`,
  );
  return has(slot, "DataMember") || isHandledWith(slot, construction);
}

function keepContractForm(conversion: Conversion, form: StoredForm): void {
  const { request } = conversion;
  const isMember = (slot: Slot): boolean => {
    const isContract = slot.member!.owner!.declarations.some(
      (part) => attributesNamed(part, "DataContract").length > 0,
    );
    return isContract ? has(slot, "DataMember") : isHandledWith(slot, /\bDataContract(?:Json)?Serializer\b/);
  };
  const slots = solutionMentions(conversion, /\bDataContract/)
    ? dataSlotsOf(conversion, "IgnoreDataMember").filter(isMember)
    : [];
  for (const slot of slots) {
    // The elements of a collection are named after their type.
    const renamesElements = !slot.shape.cell && isSurelyInContract(slot);
    const lacksNames = request.existing !== undefined && !conversion.namesAreTexts;
    if (renamesElements || lacksNames || mayHoldUnnamed(conversion)) {
      cannotKeep(
        conversion,
        slot,
        USES_CONTRACTS,
        `No attribute can keep the form in which a data contract stores ${slot.fullName}.`,
      );
    }
    if ((conversion.isText || conversion.isBoolean) && solutionMentions(conversion, USES_CONTRACT_JSON)) {
      cannotKeep(
        conversion,
        slot,
        USES_CONTRACT_JSON,
        `DataContractJsonSerializer would store ${slot.fullName} as a number.`,
      );
    }
  }
  if (slots.length === 0 || request.existing || conversion.namesAreTexts) return;
  form.ofEnum.push((nameOf) => nameOf("System.Runtime.Serialization", "DataContract"));
  form.nameByEnumMember();
  form.namesEveryMember = true;
}

export function keepXmlForms(conversion: Conversion, form: StoredForm): void {
  keepXmlForm(conversion, form);
  keepContractForm(conversion, form);
}
