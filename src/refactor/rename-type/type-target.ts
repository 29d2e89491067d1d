import type { Session } from "../../engine/session.js";
import { supertypesOf } from "../../semantics/inheritance.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import { pathOf } from "../../syntax/view.js";
import type { EnumVariant } from "../enum-variants.js";
import type { EnumVariants } from "../find-enum.js";
import { projectsThatSee, Subject } from "../subject.js";

/** The renaming of an enum, in words that hold for any version of the solution. */
export interface TypeRename {
  readonly written: string;
  /** The new name, with any `@`. */
  readonly spelling: string;
}

/** One enum to rename. */
export class TypeTarget extends Subject {
  readonly newName: string;
  /** As in metadata. */
  readonly newFullName: string;

  constructor(
    variants: EnumVariants,
    readonly spelling: string,
  ) {
    super(variants, undefined);
    this.newName = spelling.replace(/^@/, "");
    this.newFullName = variants[0].type.definition.fullName.slice(0, -this.enumName.length) + this.newName;
  }

  /** The files that declare it. */
  get paths(): string[] {
    return [...new Set(this.variants.map(({ model }) => model.file.path))];
  }

  /** Whether a type of the renamed solution is this enum. */
  isRenamedEnum(type: TypeDefinition | undefined): boolean {
    return type?.fullName === this.newFullName && type.declarations.some((part) => this.paths.includes(pathOf(part)));
  }
}

function clashInContainer(container: TypeDefinition, name: string): string | undefined {
  if (container.name === name) return "that is the name of the type around it";
  if (container.typeParameters.some((parameter) => parameter.toString() === name)) {
    return `${container.name} has a type parameter of that name`;
  }
  const hasName = (type: TypeDefinition): boolean => type.members(name).length > 0 || type.nested(name) !== undefined;
  const bases = supertypesOf(container.type).flatMap(({ definition }) => definition ?? []);
  const owner = [container, ...bases.filter(({ kind }) => kind === container.kind)].find(hasName);
  return owner && `${owner.name} already has a member of that name`;
}

/** A type of the same full name is a clash in every project that sees both, even if it comes from an assembly. */
function clashInNamespace(session: Session, target: TypeTarget, { type, model }: EnumVariant): string | undefined {
  const { namespace } = type.definition;
  const { solution, workspace } = session;
  const isTaken = projectsThatSee(workspace, [target]).some((project) => {
    const scope = solution.compilation(project, model.compilation.defines).namespace(namespace);
    return scope.mayHaveType(target.newName) || scope.find(target.newName, 0, model.file.path) !== undefined;
  });
  return isTaken ? `${namespace || "the global namespace"} already has a type or namespace of that name` : undefined;
}

/** Why an enum cannot get its new name, if it cannot. */
export function clashOfType(session: Session, target: TypeTarget, targets: readonly TypeTarget[]): string | undefined {
  const { variants, newName, newFullName, enumName } = target;
  if (newName === enumName) return "that is its name already";
  const others = targets.filter((other) => other !== target);
  if (others.some((other) => other.isEnum(variants[0].type))) return "it is renamed twice";
  if (others.some((other) => other.newFullName === newFullName)) return "another enum is to get that name too";
  if (others.some((other) => other.variants[0].type.definition.fullName === newFullName)) return undefined;

  const clashes = variants.map((variant) => {
    const { container } = variant.type.definition;
    return container ? clashInContainer(container, newName) : clashInNamespace(session, target, variant);
  });
  return clashes.find(Boolean);
}
