import type { Change } from "../edit.js";
import type { Context } from "../../engine/transform.js";
import type { EnumMember, EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import { attributesNamed } from "../../syntax/expressions.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import {
  canonicalMemberOf,
  canonicalMembersOf,
  caseFor,
  helperLines,
  type Spelling,
} from "../../analysis/canonical-names.js";

type Tools = Pick<Context, "model" | "edit">;

/** The class that gives an enum's canonical names. */
export interface NameHelper {
  /** How the caller's place spells it. */
  readonly qualifier: string;
  /** What brings it into being or up to date. Every caller gets the same. */
  readonly changes: Change;
}

const SUFFIX = "CanonicalName";
const ORDINALS = ["", "2", "3", "4"];
const NAMES_IN_HELPER = new Set(["Of", "GetName", "value", "flags", "flag"]);

const pathInNamespace = ({ container, name }: TypeDefinition): string[] => [
  ...(container ? pathInNamespace(container) : []),
  name,
];
const outermostOf = (definition: TypeDefinition): TypeDefinition =>
  definition.container ? outermostOf(definition.container) : definition;
const dotted = (names: readonly string[]): string => names.map(escapeName).join(".");
const hasNameof = (model: Model, at: Span): boolean => model.lookup("nameof", at, "invoked").status === "unknown";
const nullFor = (model: Model): Spelling["null"] =>
  model.projects.every(({ languageVersion }) => languageVersion >= 8) ? "null!" : "null";

/** The method with the switch, if the class is a helper for this enum. */
function switchingMethodOf(helper: TypeDefinition | undefined, type: EnumType): SyntaxNode | undefined {
  if (!helper?.name.includes(SUFFIX) || helper.members("GetName").length === 0) return undefined;
  return helper.members("Of").find(({ parameters }) => parameters[0]?.type.equals(type.type))?.declaration;
}

export function isInHelper(model: Model, at: Span, type: EnumType): boolean {
  return switchingMethodOf(model.typeAround(at), type) !== undefined;
}

/** One case for each value that has several names in any `#if` branch. Undefined where no one list is right for all the branches. */
function casesFor(
  model: Model,
  type: EnumType,
  spelling: Pick<Spelling, "enumName" | "hasNameof">,
): Map<string, string> | undefined {
  const { declaration, definition } = type;
  const branches = declaration ? model.modelOf(declaration, definition).withOtherBranches().slice(1) : [];
  const others = branches
    .flatMap((branch) => branch.findType(definition.fullName).enum ?? [])
    .filter((other) => other.declaration?.end === declaration?.end);
  const variants = [type, ...others];
  const cases = new Map<string, string>();
  const position = (member: EnumMember): number => member.declaration?.start ?? member.index;
  const canonical = variants
    .flatMap((variant) => canonicalMembersOf(model, variant))
    .sort((a, b) => position(a) - position(b));
  for (const name of new Set(canonical.map((member) => member.name))) {
    const [line, ...rest] = variants.map((variant) => {
      const member = variant.member(name);
      return member?.value !== undefined && canonicalMemberOf(variant, member.value) === member
        ? caseFor(model, member, spelling)
        : undefined;
    });
    if (line === undefined || rest.some((other) => other !== line)) return undefined;
    cases.set(name, line);
  }
  return others.every((other) => other.definition.access === definition.access && other.isFlags === type.isFlags)
    ? cases
    : undefined;
}

/** The aliases that were declared after a helper was written, and the edit that adds their cases, if it can be made. */
export function gapsInHelper(
  { model, edit }: Tools,
  helper: TypeDefinition | undefined,
  type: EnumType,
): { members: EnumMember[]; change: Change | undefined } {
  const method = switchingMethodOf(helper, type);
  const [first, ...rest] = method?.descendants("switch_section") ?? [];
  if (!method || !first) return { members: [], change: undefined };
  const home = model.modelOf(method, helper);
  const covered = [first, ...rest]
    .map((section) => section.field("pattern")?.field("value"))
    .map((label) => label && home.constantOf(label));
  const members = canonicalMembersOf(home, type).filter(({ value }) => !covered.includes(value));
  const enumName =
    members.length > 0 && edit.mayEdit(method) ? edit.under(home).qualifierFor(type.type, first) : undefined;
  const cases =
    enumName === undefined ? undefined : casesFor(home, type, { enumName, hasNameof: hasNameof(home, first) });
  return {
    members,
    change:
      cases &&
      edit.shared(
        edit.insertLinesBefore(
          first,
          members.flatMap(({ name }) => cases.get(name) ?? []),
        ),
      ),
  };
}

/** How a place spells a type that is yet to be declared beside another. */
function qualifierBeside({ model, edit }: Tools, sibling: TypeDefinition, name: string, at: Span): string | undefined {
  const written = edit.qualifierFor(sibling.type, at);
  const ownName = escapeName(sibling.name);
  const isThroughAlias =
    model.lookup(sibling.name, at, "type").via?.field("name") !== undefined ||
    model.project.usings.some(({ alias }) => alias === sibling.name);
  if (written?.endsWith(`.${ownName}`)) return written.slice(0, -ownName.length) + name;
  if (written === ownName && !isThroughAlias && model.lookup(name, at).status === "unknown") return name;
  const container = sibling.container && edit.qualifierFor(sibling.container.type, at);
  if (sibling.container) return container && `${container}.${name}`;
  return `global::${dotted([...sibling.namespace.split(".").filter(Boolean), name])}`;
}

/** A helper right after the enum, as visible as the enum is. */
function declareAfterEnum(
  tools: Tools,
  type: EnumType,
  declaration: SyntaxNode,
  name: string,
  at: Span,
): NameHelper | undefined {
  const home = tools.model.modelOf(declaration, type.definition);
  const edit = tools.edit.under(home);
  const inside = declaration.field("name") ?? declaration;
  const [systemEnum, systemArray] = ["System.Enum", "System.Array"].map((fullName) =>
    edit.qualifierFor(home.findType(fullName), { start: declaration.end, end: declaration.end }),
  );
  const qualifier = qualifierBeside(tools, type.definition, name, at);
  if (!systemEnum || !systemArray || !qualifier) return undefined;
  const spelling = {
    enumName: escapeName(type.name),
    systemEnum,
    systemArray,
    hasNameof: hasNameof(home, inside),
    null: nullFor(home),
  };
  const cases = casesFor(home, type, spelling);
  const header = `${declaration.has("file") ? "file" : type.definition.access} static class ${name}`;
  return (
    cases && {
      qualifier,
      changes: edit.shared(
        edit.insertLinesAfter(declaration, ["", ...helperLines(header, type, [...cases.values()], spelling)]),
      ),
    }
  );
}

const isPublic = ({ access, container }: TypeDefinition): boolean =>
  access === "public" && (!container || isPublic(container));
const isSeenInAssembly = ({ access, container }: TypeDefinition): boolean =>
  /public|internal/.test(access) && (!container || isSeenInAssembly(container));

/** A helper in a new file of the caller's project, in the enum's namespace. */
function declareInNewFile(tools: Tools, type: EnumType, name: string, at: Span): NameHelper | undefined {
  const { model, edit } = tools;
  const { definition } = type;
  const { namespace } = definition;
  if (!isSeenInAssembly(definition) || type.type.args.length > 0 || type.declaration?.has("file")) return undefined;
  const system = /^System(?:\.|$)/.test(namespace) ? "" : "global::System.";
  const spelling = {
    enumName: dotted(pathInNamespace(definition)),
    systemEnum: `${system}Enum`,
    systemArray: `${system}Array`,
    hasNameof: true,
    null: nullFor(model),
  };
  const cases = casesFor(model, type, spelling);
  const qualifier = qualifierBeside(tools, outermostOf(definition), name, at);
  if (!cases || !qualifier) return undefined;
  const access = definition.project === model.project && isPublic(definition) ? "public" : "internal";
  const lines = helperLines(`${access} static class ${name}`, type, [...cases.values()], spelling);
  const file =
    namespace === ""
      ? lines
      : [`namespace ${dotted(namespace.split("."))}`, "{", ...lines.map((line) => line && `\t${line}`), "}"];
  const changes = edit.newFileInProject(`${name}.cs`, file);
  return changes && { qualifier, changes };
}

/** A project's own helper carries the project's name wherever it could meet that of another project. */
function nameForNewFile(model: Model, { definition }: EnumType): string {
  const { project } = model;
  const mayMeetAnother = definition.project
    ? definition.project !== project
    : project.references.some((other) => model.seesInternalsOf(other));
  const prefix = mayMeetAnother ? project.name.replace(/^\P{L}+|[^\p{L}\p{N}]/gu, "") : "";
  return prefix + pathInNamespace(definition).join("") + SUFFIX;
}

/** The enum's helper as a place sees it: the one that exists, or else a new one. Undefined where there can be none. */
export function helperFor(tools: Tools, type: EnumType, at: Span): NameHelper | undefined {
  const { model, edit } = tools;
  const { declaration, definition } = type;
  const inNamespace = (name: string): string =>
    definition.namespace === "" ? name : `${definition.namespace}.${name}`;
  const siblings = ORDINALS.map((ordinal) => ({
    name: type.name + SUFFIX + ordinal,
    fullName: definition.fullName + SUFFIX + ordinal,
  }));
  const ownFiles = ORDINALS.map((ordinal) => nameForNewFile(model, type) + ordinal).map((name) => ({
    name,
    fullName: inNamespace(name),
  }));
  for (const { fullName } of [...siblings, ...ownFiles]) {
    const helper = model.findType(fullName);
    const qualifier = switchingMethodOf(helper.definition, type) && edit.qualifierFor(helper, at);
    if (qualifier) return { qualifier, changes: gapsInHelper(tools, helper.definition, type).change ?? [] };
  }
  if (NAMES_IN_HELPER.has(type.name) || (declaration && attributesNamed(declaration, "Obsolete").length > 0))
    return undefined;
  const isFree = ({ fullName }: { fullName: string }): boolean => model.findType(fullName).kind === "unknown";
  if (!declaration || !edit.mayEdit(declaration)) {
    const free = ownFiles.find(isFree);
    return free && declareInNewFile(tools, type, free.name, at);
  }
  const home = model.modelOf(declaration, definition);
  const free = siblings.find(({ name }) => home.lookup(name, declaration).status === "unknown");
  return free && declareAfterEnum(tools, type, declaration, free.name, at);
}
