// The places in one XAML file that name an enum or one of its members.
import type { TextEdit } from "../../../edits/text-edits.js";
import type { Type } from "../../../semantics/types.js";
import type { Subject } from "../../subject.js";
import type { Mention, Replacement } from "../file-kind.js";
import { XmlText } from "../xml.js";
import { isBinding } from "./bindings.js";
import { type Expectation, Expectations } from "./expectations.js";
import { foldingOnMerge } from "./merging.js";
import type { Namespaces, XamlMember, XamlObject } from "./objects.js";
import type { Schema } from "./schema.js";
import { parseSelector } from "./selectors.js";
import { Targets } from "./targets.js";

const WORD = /[\p{L}\p{N}_]+/gu;
const ITEM = /-?[\p{L}\p{N}_]+/gu;
const LIST_OF_WORDS = /^-?[\p{L}\p{N}_]+(?:\s*[,|;]\s*[\p{L}\p{N}_]+)*$/u;
/** Such as `desk:Outer+Layout.Grid`. */
const DOTTED_NAME = /(?:[\p{L}\p{N}_.-]+:)?[\p{L}\p{N}_]+(?:[.+][\p{L}\p{N}_]+)*/gu;
const TYPE_MEMBER = /^(?:TargetType|DataType|TypeArguments|Type|TypeName|MemberType|ObjectType|AncestorType)$/;

function replacing(word: XmlText): Mention {
  const { span } = word;
  return { ...span, certainty: "compiled", editsFor: ({ newName }) => [{ ...span, text: newName }] };
}

/** A merge drops the old member from a list of flags that has the kept one too. */
function editsInList(items: readonly XmlText[], item: XmlText, { newName, isMerge }: Replacement): TextEdit[] {
  const hasKept = isMerge && items.some(({ text }) => text.toLowerCase() === newName.toLowerCase());
  if (!hasKept || items.length === 1) return [{ ...item.span, text: newName }];
  const index = items.indexOf(item);
  if (index === 0) return [{ start: item.span.start, end: items[1]!.span.start, text: "" }];
  return [{ start: items[index - 1]!.span.end, end: item.span.end, text: "" }];
}

export class XamlSearch {
  private readonly targets: Targets;
  private readonly expectations: Expectations;

  constructor(
    private readonly schema: Schema,
    private readonly subject: Subject,
    /** Whether some property of this name has the enum's type. */
    private readonly isPropertyName: (name: string) => boolean,
  ) {
    this.targets = new Targets(schema);
    this.expectations = new Expectations(schema, this.targets);
  }

  mentionsIn(root: XamlObject, source: string): Mention[] {
    return root.descendants().flatMap((object) => {
      const inMembers = object.members.flatMap((member) => {
        const texts = member.values.filter((value) => value instanceof XmlText);
        const mentions = texts.flatMap((text) => this.inText(member, text));
        return mentions.map((mention) => foldingOnMerge(mention, member, source, this.subject.name));
      });
      return [...this.inTags(object), ...inMembers];
    });
  }

  /** The start tag and the end tag are one place. */
  private inTags(object: XamlObject): Mention[] {
    if (this.subject.memberName !== undefined) return [];
    const [first, ...others] = object.typeNames.flatMap((name) => this.inDottedName(name, object.namespaces));
    if (!first?.editsFor) return first ? [first] : [];
    return [{ ...first, editsFor: (replacement) => [first, ...others].flatMap((each) => each.editsFor!(replacement)) }];
  }

  private inText(member: XamlMember, text: XmlText): Mention[] {
    const { object, name, namespaces } = member;
    const mayName = text.text.toLowerCase().includes(this.subject.name.toLowerCase());
    if (!mayName && !this.isOwnNumber(text.text)) return [];
    const inNames = (names: readonly XmlText[]): Mention[] =>
      names.flatMap((each) => this.inDottedName(each, namespaces));

    // A property or an enum may be called like something of the language, such as `Type`.
    const expectation = this.expectations.of(member, text);
    if (expectation.type.withoutNull.enum) return this.inValue(text, expectation);
    if (name === "Selector") return this.inSelector(object, text);
    if (object.name === "Static" && object.get("MemberType") && name !== "MemberType") {
      const type = this.schema.typeGivenBy(object.get("MemberType"), namespaces);
      return text.text === this.subject.memberName && this.isEnum(type) ? [replacing(text)] : [];
    }
    const names = text.matches(DOTTED_NAME);
    const prefixed = names.filter((each) => each.text.includes(":"));
    if (isBinding(object) && (name === "" || name === "Path")) return inNames(prefixed);
    if (object.name === "Static" || object.name === "Type") return name === "Key" ? [] : inNames(names);

    if (expectation.type.is("System.Type")) return inNames(names);
    if (TYPE_MEMBER.test(name) && !expectation.type.is("System.String")) {
      return [...inNames(name === "Type" ? prefixed : names), ...this.inValue(text, expectation)];
    }
    const isUnknown = expectation.type.kind === "unknown";
    if (isUnknown && prefixed[0]?.text === text.text) return inNames(prefixed);
    return this.inValue(text, expectation);
  }

  private inSelector(style: XamlObject, selector: XmlText): Mention[] {
    return parseSelector(selector).tests.flatMap(({ on, property, value }) => {
      const type = this.targets.propertyOn([this.targets.selectedType(on, style)], property, style.namespaces);
      return this.inValue(value, { type, property: /\w+(?=\)?$)/.exec(property)?.[0] });
    });
  }

  /** A name of a type, which may go on to a member. */
  private inDottedName(name: XmlText, namespaces: Namespaces): Mention[] {
    const { enumName, memberName, variants } = this.subject;
    const prefixLength = name.text.indexOf(":") + 1;
    const parts = name.slice(prefixLength).matches(WORD);
    return parts.flatMap((part, index) => {
      const word = memberName === undefined ? part : parts[index + 1];
      if (part.text !== enumName || word?.text !== this.subject.name) return [];
      const path = parts.slice(0, index + 1).map(({ text }) => text);
      const typeName = name.text.slice(0, prefixLength) + path.join("+");
      const type = this.schema.typeNamed(typeName, namespaces);
      if (type.kind !== "unknown") return this.isEnum(type) ? replacing(word) : [];
      if (!this.schema.mayBeIn(variants[0].type.definition.namespace, typeName, namespaces)) return [];
      const message = `This seems to be ${this.subject.label}, but its XML namespace cannot be resolved. Check it.`;
      return { ...word.span, certainty: "certain", message };
    });
  }

  private inValue(value: XmlText, { type, property, role }: Expectation): Mention[] {
    if (this.subject.memberName === undefined || !LIST_OF_WORDS.test(value.text)) return [];
    const { label } = this.subject;
    const items = value.matches(ITEM);
    const words = items.filter(({ text }) => this.namesMember(text));
    const listed = (certainty: Mention["certainty"], message: string): Mention[] =>
      words.map(({ span }) => ({ ...span, certainty, message }));

    if (this.isEnum(type) && role === "handed") {
      return listed("certain", `This most likely names ${label}, but only its converter can tell. Check it.`);
    }
    if (this.isEnum(type)) {
      if (this.isOwnNumber(value.text)) return [this.numberMention(value)];
      return words.map((word) => ({
        ...replacing(word),
        editsFor: (replacement) => editsInList(items, word, replacement),
      }));
    }
    const isUnknown = type.kind === "unknown";
    const isOpen = isUnknown || type.is("System.Object") || type.is("System.Enum") || type.kind === "parameter";
    if (role === "compared" && isOpen) {
      return listed("possible", `This may name ${label}: the type of its binding cannot be known.`);
    }
    if (role === "handed" && isOpen) return listed("possible", `This may name ${label}, for code that parses it.`);
    const mayHaveType = isUnknown ? this.isPropertyName(property ?? "") : type.args.some((arg) => this.isEnum(arg));
    return mayHaveType ? listed("possible", `This may name ${label}: its property cannot be resolved.`) : [];
  }

  /** A number keeps its meaning in a rename, and loses it in a merge. */
  private numberMention({ span }: XmlText): Mention {
    const editsFor = ({ newName, isMerge }: Replacement): TextEdit[] => (isMerge ? [{ ...span, text: newName }] : []);
    return { ...span, certainty: "certain", editsFor };
  }

  private isOwnNumber(text: string): boolean {
    if (!/^-?\d+$/.test(text)) return false;
    const members = this.subject.variants[0].type.membersWithValue(BigInt(text));
    return members.length === 1 && members[0]!.name === this.subject.memberName;
  }

  /** XAML ignores the case of a member's name. */
  private namesMember(word: string): boolean {
    const { name, variants } = this.subject;
    return word === name || (word.toLowerCase() === name.toLowerCase() && !variants[0].type.member(word));
  }

  private isEnum(type: Type): boolean {
    return this.subject.isEnum(type.withoutNull.enum);
  }
}
