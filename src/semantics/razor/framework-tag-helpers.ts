// The tag helpers of ASP.NET Core. The catalog has their classes, but not the attributes that name their elements.
import { keywordType, wellKnown } from "../imported/well-known.js";
import { type Type, UNKNOWN } from "../types.js";
import type { TagHelper } from "./declared-tag-helpers.js";

export const FRAMEWORK_ASSEMBLY = "Microsoft.AspNetCore.Mvc.TagHelpers";
export const MODEL_EXPRESSION = "Microsoft.AspNetCore.Mvc.ViewFeatures.ModelExpression";

const ASP = ["asp-*"];
const ROUTE = { "asp-all-route-data": "RouteValues" };
const FOR = { "asp-for": "For" };
const VERSION = { "asp-append-version": "AppendVersion" };
const FALLBACK = { ...VERSION, "asp-suppress-fallback-integrity": "SuppressFallbackIntegrity" };
const CACHE = {
  enabled: "Enabled",
  "expires-after": "ExpiresAfter",
  "expires-on": "ExpiresOn",
  "expires-sliding": "ExpiresSliding",
  "vary-by-culture": "VaryByCulture",
  "vary-by-user": "VaryByUser",
};

interface Entry {
  readonly tag: string;
  /** The attributes without which it does not apply. */
  readonly needs?: readonly string[];
  /** The properties that are no strings, by their attributes. */
  readonly properties: Readonly<Record<string, string>>;
}

/** By the name of the class, less `TagHelper`. */
const ENTRIES: readonly (readonly [string, Entry])[] = [
  ["Anchor", { tag: "a", needs: ASP, properties: ROUTE }],
  ["Cache", { tag: "cache", properties: { ...CACHE, priority: "Priority" } }],
  [
    "Component",
    { tag: "component", properties: { type: "ComponentType", "render-mode": "RenderMode", params: "Parameters" } },
  ],
  ["DistributedCache", { tag: "distributed-cache", properties: CACHE }],
  ["Environment", { tag: "environment", properties: {} }],
  ["FormAction", { tag: "button", needs: ASP, properties: ROUTE }],
  ["FormAction", { tag: "input", needs: ASP, properties: ROUTE }],
  ["Form", { tag: "form", properties: { ...ROUTE, "asp-antiforgery": "Antiforgery" } }],
  ["Image", { tag: "img", needs: [...ASP, "src"], properties: VERSION }],
  ["Input", { tag: "input", needs: ASP, properties: FOR }],
  ["Label", { tag: "label", needs: ASP, properties: FOR }],
  ["Link", { tag: "link", needs: ASP, properties: FALLBACK }],
  ["Option", { tag: "option", properties: {} }],
  [
    "Partial",
    { tag: "partial", properties: { for: "For", model: "Model", optional: "Optional", "view-data": "ViewData" } },
  ],
  ["PersistComponentState", { tag: "persist-component-state", properties: { "persist-mode": "PersistenceMode" } }],
  ["Script", { tag: "script", needs: ASP, properties: FALLBACK }],
  ["Select", { tag: "select", needs: ASP, properties: { ...FOR, "asp-items": "Items" } }],
  ["TextArea", { tag: "textarea", needs: ASP, properties: FOR }],
  ["ValidationMessage", { tag: "span", needs: ASP, properties: { "asp-validation-for": "For" } }],
  ["ValidationSummary", { tag: "div", needs: ASP, properties: { "asp-validation-summary": "ValidationSummary" } }],
];

let all: readonly TagHelper[] | undefined;

export function frameworkTagHelpers(): readonly TagHelper[] {
  all ??= ENTRIES.map(([name, entry]) => tagHelperOf(`${FRAMEWORK_ASSEMBLY}.${name}TagHelper`, entry));
  return all;
}

function tagHelperOf(fullName: string, { tag, needs = [], properties }: Entry): TagHelper {
  return {
    fullName,
    targets: [{ tag, attributes: needs, parent: undefined }],
    isIncomplete: false,
    typeOfAttribute(name: string): Type | undefined {
      if (tag === "component" && name.startsWith("param-")) return keywordType("object");
      const property = Object.hasOwn(properties, name) ? properties[name] : undefined;
      if (property === undefined) return undefined;
      return wellKnown(fullName).definition?.members(property)[0]?.type ?? UNKNOWN;
    },
  };
}
