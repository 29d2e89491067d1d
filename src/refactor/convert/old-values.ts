// The expressions that turn the enum into the old value, and the old value into the enum.
import type { Flow, Site } from "../../analysis/flow/graph.js";
import { hasNullableAnnotations } from "../../semantics/questions/nullable-context.js";
import { Precedence } from "../../syntax/precedence.js";
import type { Conversion } from "./conversion.js";
import { cast, suffix, type Wrapper } from "./wrapping.js";

/** `!`, where the compiler would otherwise warn of a null. */
export function forgivingAt({ model, node }: Site): string {
  const allowsIt = model.projects.every(({ languageVersion }) => languageVersion >= 8);
  const mayWarn = hasNullableAnnotations(model, node.start) !== false || model.project.nullable === undefined;
  return allowsIt && mayWarn ? "!" : "";
}

/** Takes away the `!` of `text!`, which belongs after the conversion. */
export function dropForgiving({ edits }: Conversion, site: Site): void {
  const { kind, operator, end } = site.node;
  if (kind === "postfix_unary_expression" && operator === "!") {
    edits.replace(site, { start: end - 1, end }, "", "The ! moves.");
  }
}

export function unwrapOf({ isGuarded, site }: Flow): string {
  return isGuarded || site.node.text.endsWith("!") ? ".Value" : `${forgivingAt(site)}.Value`;
}

/** The call, with its dot, that gives a member's text. */
export function textCallAt(conversion: Conversion, site: Site): string {
  if (conversion.namesAreTexts) return ".ToString()";
  conversion.helpers.add("ToText");
  const { namespace } = conversion.home;
  if (!conversion.spelling.use(site, namespace)) {
    conversion.refuse(
      site,
      `This needs ${conversion.helperName}, and importing ${namespace} here would make a name ambiguous.`,
    );
  }
  return ".ToText()";
}

/** `name` is the expression, which a nullable `bool` has to repeat. */
export function toOld(conversion: Conversion, site: Site, isNullable: boolean, name: string): Wrapper {
  const mark = isNullable ? "?" : "";
  if (conversion.isText) return suffix(mark + textCallAt(conversion, site));
  if (!conversion.isBoolean) return cast(conversion.request.keyword + mark);
  const test = ` == ${conversion.spelling.member(site, true)}`;
  return { after: isNullable ? ` == null ? (bool?)null : ${name}${test}` : test, precedence: Precedence.relational };
}

export function fromOld(conversion: Conversion, site: Site, isNullable: boolean, name: string): Wrapper {
  const { spelling } = conversion;
  if (conversion.isText) return parsing(conversion, site, isNullable);
  if (!conversion.isBoolean) return cast(spelling.type(site) + (isNullable ? "?" : ""));
  const choice = ` ? ${spelling.member(site, true)} : ${spelling.member(site, false)}`;
  if (!isNullable) return { after: choice, precedence: Precedence.coalescing };
  return {
    after: ` == null ? (${spelling.type(site)}?)null : ${name} == true${choice}`,
    precedence: Precedence.relational,
  };
}

function parsing(conversion: Conversion, site: Site, isNullable: boolean): Wrapper {
  conversion.helpers.add("Parse");
  if (isNullable) conversion.helpers.add("ParseOrNull");
  return { before: `${conversion.spelling.helper(site)}.${isNullable ? "ParseOrNull" : "Parse"}(`, after: ")" };
}
