import { typeScopeAt } from "../../semantics/binding/type-syntax.js";
import type { Found } from "../../semantics/lookup/found.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { Span } from "../../syntax/span.js";
import { qualifierForBareName } from "./captures.js";
import { type Site, siteAt, type Tools } from "./sites.js";
import type { Target } from "./targets.js";

/** The value of a `cref`: a prefix such as `F:` or `global::`, a qualifier, and the last name. */
const CREF = /(\bcref\s*=\s*["']\s*)(\w+::?)?((?:[^"'\s]+\.)?)(@?[\p{L}\p{N}_]+)\s*["']/gu;

/** What a dotted name such as `Shop.Box{T}.Lid` means. */
function resolvePath({ model }: Tools, alias: string | undefined, path: string, offset: number): Found | undefined {
  const scope = typeScopeAt(model.binder, offset);
  let found = alias === undefined ? undefined : scope.alias(alias);
  for (const [index, segment] of path.split(".").entries()) {
    const [, name = "", parameters] = /^@?([^{]*)(?:\{(.*)\})?$/.exec(segment) ?? [];
    const arity = parameters?.split(",").length ?? 0;
    found = index === 0 && alias === undefined ? scope.simple(name, arity) : scope.inside(found, name, arity);
  }
  return found;
}

function siteOfCref(
  tools: Tools,
  name: Span,
  prefix: string | undefined,
  path: string,
  scope: Span,
  target: Target,
  all: readonly Target[],
): Site | [] {
  const renamed = (qualifier = ""): Site =>
    siteAt(
      name,
      "certain",
      `${target.toString()} becomes ${target.newName}.`,
      tools.edit.replaceRange(name, qualifier + escapeName(target.newName)),
    );
  if (prefix && !prefix.endsWith("::")) return path.replace(/`\d+/g, "") === target.fullName ? renamed() : [];
  if (path === "")
    return target.is(tools.model.lookup(target.oldName, scope).symbols[0])
      ? renamed(qualifierForBareName(tools, scope, target, all))
      : [];
  const found = resolvePath(tools, prefix?.slice(0, -2), path, scope.start);
  if (found?.kind === "type" && target.isEnum(found.type.enum)) return renamed();
  const isResolved = found?.kind === "namespace" || (found?.kind === "type" && found.type.kind !== "unknown");
  return !isResolved && `.${path}`.endsWith(`.${target.enumName}`)
    ? siteAt(name, "possible", `This cannot be resolved, and may be ${target.toString()}.`)
    : [];
}

/** The documentation comments' references to the member. They see what the declaration after them sees. */
export function crefsIn(tools: Tools, target: Target, all: readonly Target[]): Site[] {
  const { view } = tools.model;
  return view.comments().flatMap(({ start, end }) => {
    const comment = view.text.slice(start, end);
    if (!comment.includes(target.oldName)) return [];
    const next = view.code.skipSpace(end);
    return [...comment.matchAll(CREF)].flatMap(
      ({ 1: lead = "", 2: prefix, 3: qualifier = "", 4: name = "", index }) => {
        const at = start + index + lead.length + (prefix?.length ?? 0) + qualifier.length;
        const isOurs = name.replace("@", "") === target.oldName;
        return isOurs
          ? siteOfCref(
              tools,
              { start: at, end: at + name.length },
              prefix,
              qualifier.slice(0, -1),
              { start: next, end: next },
              target,
              all,
            )
          : [];
      },
    );
  });
}
