// Where the enum is declared, so that all its users see it.
import type { Cell, Reason, Site, Slot } from "../../analysis/flow/graph.js";
import { headerOf } from "../../analysis/flow/slots.js";
import type { Trace } from "../../analysis/flow/trace.js";
import { projectsDeclaring } from "../../analysis/references/identity.js";
import type { Session } from "../../engine/session.js";
import { UsageError } from "../../errors.js";
import type { Model } from "../../semantics/model.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import { dottedName } from "../../semantics/types.js";
import type { Project } from "../../workspace/types.js";
import type { Request } from "./request.js";

export interface Home {
  /** A declaration beside which new types go. */
  readonly site: Site;
  readonly namespace: string;
  /** The enum's name within its namespace, with the types around it. */
  readonly path: string;
  readonly isPublic: boolean;
  /** The class of constants that gives its name to the enum. */
  readonly replaced: TypeDefinition | undefined;
}

export function sees(project: Project, other: Project): boolean {
  return project === other || project.references.includes(other);
}

function seesHome(user: Model, home: Model): boolean {
  return user.projects.every((project) => home.projects.some((each) => sees(project, each)));
}

function isPublicType(type: TypeDefinition | undefined): boolean {
  return type === undefined || (/public|^protected/.test(type.access) && isPublicType(type.container));
}

/** Whether other assemblies can see a slot. */
export function isPublished({ member }: Slot): boolean {
  return member?.owner !== undefined && /public|^protected/.test(member.access) && isPublicType(member.owner);
}

function pathOf(type: TypeDefinition): string {
  return dottedName(type).slice(type.namespace === "" ? 0 : type.namespace.length + 1);
}

function homeOfExisting({ first }: Request, definition: TypeDefinition): Home {
  const [declaration] = definition.declarations;
  const node = declaration ?? first.member.declaration!;
  const model = declaration ? first.model.modelOf(declaration, definition) : first.model;
  const { namespace } = definition;
  return {
    site: { model, node },
    namespace,
    path: pathOf(definition),
    isPublic: isPublicType(definition),
    replaced: undefined,
  };
}

/** Beside the target, unless some user cannot see that project. Then it goes beside a user that all can see. */
export function chooseHome({ workspace }: Session, request: Request, trace: Trace): Home {
  const { existing, first, constants, name } = request;
  if (existing) return homeOfExisting(request, existing.definition);

  const own = { model: first.model, node: headerOf(first.member.declaration!) };
  const slots = trace.slots;
  const users = [own, ...slots.map(({ site }) => site)];
  const owner = first.member.owner!;
  const replaced = constants.length > 0 && owner.name === name ? owner : undefined;
  if (replaced && request.options.keepConstants) {
    throw new UsageError(
      `--keep-constants cannot keep the class ${name}, as the enum takes its name.`,
      "Give the enum another name.",
    );
  }
  const suitsAll = ({ model }: Site): boolean =>
    workspace.isEditable(model.file.path) && users.every((user) => seesHome(user.model, model));
  const site = replaced ? own : (users.find(suitsAll) ?? own);
  const namespace =
    replaced?.namespace ?? request.namespace ?? site.model.binder.placeAt(site.node.start).namespace.name;
  const isShared = users.some(({ model }) => model.project !== site.model.project);
  const isPublic = isPublicType(owner) || isShared || slots.some(isPublished);
  return { site, namespace, path: replaced ? pathOf(replaced) : name, isPublic, replaced };
}

/** Why a written type cannot name the enum. */
export function reasonOutOfReach({ site, slots }: Cell, home: Home, { existing, name }: Request): Reason | undefined {
  const definition = existing?.definition ?? home.replaced;
  const declaring = existing ? projectsDeclaring(existing.definition) : home.site.model.projects;
  const isVisible =
    declaring.length === 0 || site.model.projects.every((user) => declaring.some((each) => sees(user, each)));
  if (!isVisible) return { site, text: `the project ${site.model.project.name} does not see ${name}` };
  const isHidden = existing !== undefined || home.replaced?.container !== undefined;
  const exposes = isHidden && !isPublicType(definition) && slots.some(isPublished);
  return exposes ? { site, text: `it is public, and ${name} is not` } : undefined;
}
