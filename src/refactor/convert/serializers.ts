// The attributes that keep the form in which serializers store the values.
import type { Cell, Graph, Site, Slot } from "../../analysis/flow/graph.js";
import { filesHandling, filesNaming } from "../../analysis/flow/nearby.js";
import { cellsOf } from "../../analysis/flow/shapes.js";
import { headerOf } from "../../analysis/flow/slots.js";
import { Editor } from "../../edits/editor.js";
import { indentAt, lineEndAt, startsLine } from "../../edits/layout.js";
import type { Model } from "../../semantics/model.js";
import { attributesNamed } from "../../syntax/expressions.js";
import type { Conversion, Helper } from "./conversion.js";
import type { TypeNamer } from "./enum-source.js";
import { literalOf, type NewMember } from "./members.js";

export const STORED_TEXT_NOTICE = "Stored text that no member stands for will no longer load. --members adds members.";

/** The attributes of a new enum, and of its members. */
export class StoredForm {
  readonly ofEnum: ((nameOf: TypeNamer) => string)[] = [];
  readonly ofMembers = new Map<string, (text: string, nameOf: TypeNamer) => string>();
  /** Whether a member whose name is its text gets the attributes too. */
  namesEveryMember = false;
  /** Whether no member may be zero, which would be taken for a value that was never set. */
  startsAtOne = false;

  onEnum(nameOf: TypeNamer): string[] {
    return this.ofEnum.map((attribute) => attribute(nameOf));
  }

  onMember({ name, value }: NewMember, nameOf: TypeNamer): string[] {
    if (name === value && !this.namesEveryMember) return [];
    return [...this.ofMembers.values()].map((attribute) => attribute(literalOf(String(value)), nameOf));
  }

  nameByEnumMember(): void {
    this.ofMembers.set(
      "EnumMember",
      (text, nameOf) => `${nameOf("System.Runtime.Serialization", "EnumMember")}(Value = ${text})`,
    );
  }
}

/** Whether a serializer would look at a slot. */
export function isData({ kind, member, site }: Slot): boolean {
  if ((kind !== "field" && kind !== "property") || !member || member.isStatic) return false;
  return member.access === "public" || headerOf(site.node).child("attribute_list") !== undefined;
}

export function dataSlotsOf({ trace }: Conversion, ignoredBy: string): Slot[] {
  // With a `Condition`, `[JsonIgnore]` leaves out only some values.
  const isIgnored = ({ site }: Slot): boolean =>
    attributesNamed(headerOf(site.node), ignoredBy).some(({ text }) => !/\.(?:When\w+|Never)\b/.test(text));
  return trace.slots.filter((slot) => isData(slot) && !isIgnored(slot));
}

export function solutionMentions({ session }: Conversion, pattern: RegExp): boolean {
  const { solution, workspace } = session;
  const usings = workspace.projects.flatMap((project) => project.usings.map(({ target }) => target));
  return (
    solution.allFiles().some(({ text }) => pattern.test(text)) ||
    usings.some((target) => /Json$/.test(target) && !target.includes("Http") && pattern.test(target))
  );
}

/** Whether the code that handles a slot's type has such words. */
export function isHandledWith({ site, member }: Slot, pattern: RegExp): boolean {
  return member?.owner !== undefined && filesHandling(site.model, member.owner).some(({ text }) => pattern.test(text));
}

export function hasType({ model }: Pick<Site, "model">, fullName: string): boolean {
  const { definition } = model.findType(fullName);
  return definition !== undefined && model.isAvailable(definition);
}

/** The JSON libraries write a number that is a key as its digits, and an enum as its name. */
export function guardNumericKeys(graph: Graph, slot: Slot): void {
  if (graph.isText || !isData(slot)) return;
  const keys = cellsOf(slot.shape).filter(({ isKey }) => isKey);
  if (keys.length === 0 || !isHandledWith(slot, /Json/)) return;
  for (const key of keys) {
    key.doubts.push({ site: slot.site, text: "JSON would have names for its keys, where it has numbers now" });
  }
}

export function addAttribute(conversion: Conversion, { site }: Slot, attribute: string): void {
  const node = headerOf(site.node);
  const { text } = site.model.file;
  const isOwnLine = node.kind !== "parameter" && startsLine(text, node.start);
  const separator = isOwnLine ? lineEndAt(text, node.start) + indentAt(text, node.start) : " ";
  const target = node.kind === "parameter" ? "property: " : "";
  const { path, start, end } = new Editor(site.model).insertBefore(node, "");
  conversion.edits.add(
    { path, start, end, text: `[${target}${attribute}]${separator}` },
    "This keeps the stored form.",
  );
}

/** What differs between the two JSON libraries. */
interface JsonLibrary {
  readonly name: string;
  /** Words that show that code uses it. */
  readonly use: RegExp;
  readonly helper: Helper;
  /** The name of the generated converter in the class of conversions. */
  readonly converter: string;
  isSeenBy(model: Model): boolean;
  attribute(converter: string, nameOf: TypeNamer): string;
}

function refersTo(model: Model, id: string): boolean {
  return model.projects.every((project) =>
    [project, ...project.references].some(({ packages }) => packages?.includes(id)),
  );
}

const SERIALIZATION = "System.Text.Json.Serialization";

const SYSTEM_TEXT_JSON: JsonLibrary = {
  name: "System.Text.Json",
  use: /System\.Text\.Json|Json(?:Async)?[<(]|AsJsonAsync|JsonSerializer\.|\bControllerBase\b|\bWebApplication\b/,
  helper: "JsonConverter",
  converter: "Json",
  isSeenBy: (model) =>
    hasType({ model }, `${SERIALIZATION}.JsonConverterAttribute`) || refersTo(model, "System.Text.Json"),
  attribute: (converter, nameOf) => `${nameOf(SERIALIZATION, "JsonConverter")}(typeof(${converter}))`,
};

const NEWTONSOFT: JsonLibrary = {
  name: "Newtonsoft.Json",
  use: /Newtonsoft\.Json|\bJsonConvert\./,
  helper: "NewtonsoftConverter",
  converter: "NewtonsoftJson",
  isSeenBy: (model) =>
    hasType({ model }, "Newtonsoft.Json.JsonConverterAttribute") || refersTo(model, "Newtonsoft.Json"),
  attribute: (converter) => `Newtonsoft.Json.JsonConverter(typeof(${converter}))`,
};

const NEWTONSOFT_NAMES = "Newtonsoft.Json.Converters.StringEnumConverter";

function useOwnConverter(conversion: Conversion, { helper }: JsonLibrary): void {
  conversion.helpers.add(helper);
  if (conversion.isText) conversion.helpers.add("Parse");
  if (conversion.isText && !conversion.namesAreTexts) conversion.helpers.add("ToText");
}

/** Refuses where the type is known to be serialized so, and otherwise only lists the slot. */
export function cannotKeep(conversion: Conversion, slot: Slot, use: RegExp, message: string): void {
  if (isHandledWith(slot, use)) conversion.risk(slot.site, message, "See to its stored form by hand.");
  else conversion.list(slot.site, `${message} No code was found that does serialize it.`, "info");
}

/** The library's own converter for a slot, if there is one that keeps the form. */
function stockConverter(conversion: Conversion, library: JsonLibrary, { site }: Slot): string | undefined {
  const { spelling } = conversion;
  if (library === NEWTONSOFT) return conversion.namesAreTexts ? NEWTONSOFT_NAMES : undefined;
  if (conversion.namesAreTexts) {
    const argument = hasType(site, `${SERIALIZATION}.JsonStringEnumConverter\`1`) ? `<${spelling.type(site)}>` : "";
    return spelling.libraryType(site, SERIALIZATION, "JsonStringEnumConverter") + argument;
  }
  const isNumber = !conversion.isText && !conversion.isBoolean;
  if (!isNumber || !hasType(site, `${SERIALIZATION}.JsonNumberEnumConverter\`1`)) return undefined;
  return `${spelling.libraryType(site, SERIALIZATION, "JsonNumberEnumConverter")}<${spelling.type(site)}>`;
}

/** An attribute on a property outranks the serializer's options, and leaves other users of the enum alone. */
function convertEachSlot(conversion: Conversion, library: JsonLibrary, slots: readonly Slot[]): void {
  const { spelling, home } = conversion;
  for (const slot of slots.filter(({ member }) => member?.owner?.kind !== "interface")) {
    const { site } = slot;
    const canTakeOne = slot.shape.cell !== undefined && library.isSeenBy(site.model);
    let converter = canTakeOne ? stockConverter(conversion, library, slot) : undefined;
    if (canTakeOne && !converter && library.isSeenBy(home.site.model)) {
      useOwnConverter(conversion, library);
      converter = `${spelling.helper(site)}.${library.converter}`;
    }
    const nameOf: TypeNamer = (namespace, name) =>
      /Newtonsoft/.test(site.model.file.text) ? `${namespace}.${name}` : spelling.libraryType(site, namespace, name);
    if (converter) addAttribute(conversion, slot, library.attribute(converter, nameOf));
    else if (library.isSeenBy(site.model) || isHandledWith(slot, library.use)) {
      cannotKeep(
        conversion,
        slot,
        library.use,
        `No attribute can keep the form in which ${library.name} stores ${slot.fullName}.`,
      );
    }
  }
}

function convertForSystemTextJson(
  conversion: Conversion,
  form: StoredForm,
  slots: readonly Slot[],
  hasRival: boolean,
): void {
  const { home, members, request, helperName } = conversion;
  const canRename = hasType(home.site, `${SERIALIZATION}.JsonStringEnumMemberNameAttribute`);
  const arePlain = conversion.isText && members.every(({ value }) => /^[^\s,](?:[^,]*[^\s,])?$/.test(String(value)));
  if (conversion.namesAreTexts || (canRename && arePlain)) {
    const argument = hasType(home.site, `${SERIALIZATION}.JsonStringEnumConverter\`1`) ? `<${request.name}>` : "";
    form.ofEnum.push((nameOf) =>
      SYSTEM_TEXT_JSON.attribute(nameOf(SERIALIZATION, "JsonStringEnumConverter") + argument, nameOf),
    );
    if (canRename) {
      form.ofMembers.set("Json", (text, nameOf) => `${nameOf(SERIALIZATION, "JsonStringEnumMemberName")}(${text})`);
    }
    form.namesEveryMember ||= canRename && hasRival;
    if (canRename) return;
  } else {
    useOwnConverter(conversion, SYSTEM_TEXT_JSON);
    form.ofEnum.push((nameOf) => SYSTEM_TEXT_JSON.attribute(`${helperName}.${SYSTEM_TEXT_JSON.converter}`, nameOf));
  }
  if (hasRival) convertEachSlot(conversion, SYSTEM_TEXT_JSON, slots);
}

function convertForNewtonsoft(conversion: Conversion, form: StoredForm): void {
  if (conversion.isText) form.nameByEnumMember();
  else useOwnConverter(conversion, NEWTONSOFT);
  const converter = conversion.isText ? NEWTONSOFT_NAMES : `${conversion.helperName}.${NEWTONSOFT.converter}`;
  form.ofEnum.push((nameOf) => NEWTONSOFT.attribute(converter, nameOf));
}

/** A converter for each number would be clutter where nothing shows that the library ever sees it. */
function serializedAmong(conversion: Conversion, slots: readonly Slot[], { name, use }: JsonLibrary): Slot[] {
  const serialized = slots.filter(({ site, member }) =>
    filesNaming(site.model, member!.owner!).some(({ text }) => use.test(text)),
  );
  for (const slot of slots.filter((each) => !serialized.includes(each))) {
    conversion.list(
      slot.site,
      `If ${name} is given ${slot.fullName} with a converter for enums, it now writes a name.`,
      "info",
    );
  }
  return serialized;
}

/** A naming policy for keys changes a text, but not the name that an attribute gives a member. */
function checkKeyPolicy(conversion: Conversion): void {
  const isStoredKey = ({ isKey, isSerialized, slots }: Cell): boolean => isKey && (isSerialized || slots.some(isData));
  const key = [...conversion.trace.cells].find(isStoredKey);
  if (!key || !conversion.isText || !solutionMentions(conversion, /\bDictionaryKeyPolicy\b/)) return;
  const message = "DictionaryKeyPolicy may rename these keys in JSON, and would treat an enum's differently.";
  conversion.risk(key.site, message, "See to their stored form by hand.");
}

export function keepJsonForm(conversion: Conversion, form: StoredForm): void {
  const { request, home, trace } = conversion;
  const libraries = [SYSTEM_TEXT_JSON, NEWTONSOFT].filter(({ use }) => solutionMentions(conversion, use));
  // Each library has a `[JsonIgnore]` of its own, and takes no notice of the other's.
  const slots = libraries.length > 1 ? trace.slots.filter(isData) : dataSlotsOf(conversion, "JsonIgnore");
  if (slots.length === 0 && ![...trace.cells].some(({ isSerialized }) => isSerialized)) return;
  checkKeyPolicy(conversion);
  for (const library of libraries) {
    // A converter in the options of System.Text.Json outranks the enum's own. Names as they are do no harm to it.
    const isPlainRival = library === SYSTEM_TEXT_JSON && conversion.namesAreTexts;
    const rival = library === NEWTONSOFT ? /\bStringEnumConverter\b/ : /\bJsonStringEnumConverter\b/;
    const hasRival = solutionMentions(conversion, isPlainRival ? /\bJsonStringEnumConverter\(\s*[^\s)]/ : rival);
    const isNumber = !conversion.isText && !conversion.isBoolean;
    if (isNumber && !hasRival) continue;
    if (conversion.isText) conversion.notices.push(STORED_TEXT_NOTICE);
    if (isNumber) convertEachSlot(conversion, library, serializedAmong(conversion, slots, library));
    else if (request.existing || !library.isSeenBy(home.site.model)) convertEachSlot(conversion, library, slots);
    else if (library === NEWTONSOFT) convertForNewtonsoft(conversion, form);
    else convertForSystemTextJson(conversion, form, slots, hasRival);
  }
}
