// Follows a printed name to whoever gets it: a program, or people.
import type { Model } from "../../semantics/model.js";
import { callAround } from "../../syntax/call-around.js";
import { climber } from "../../syntax/climber.js";
import { callOfArgument, type CallParts, callParts, isLambda } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { isOnlyLoggedOrThrown } from "./logged-texts.js";
import { isShownOnPage } from "./page-texts.js";
import type { PrintedName } from "./printed-names.js";
import { isSentence, isToken, OTHER_VALUE, SUBJECT, wordingOf, wordingOfFormat } from "./sentences.js";

/**
 * - `data`: a program may compare, parse or store it.
 * - `console`: it is written to the console, in no sentence, path or token.
 * - `people`: it is part of a sentence, the text of a page, a log, an exception or another message.
 */
export type Audience = "data" | "console" | "people";

/** A text that holds the name, on its way outward. */
interface Trail {
  readonly model: Model;
  /** The fixed text around the name so far. */
  readonly wording: string;
  readonly variablesLeft: number;
}

/** How many variables in a row a text is followed through. */
const MAX_VARIABLES = 3;
const KEEPS_TEXT = /^(?:Trim\w*|Pad(?:Left|Right)|To(?:Lower|Upper)(?:Invariant)?|ToString|Replace|Humanize)$/;
const JOINS_TEXTS = /^(?:Concat|Join|Invariant)$/;
const APPENDS_TEXT = /^Append(?:Line|Format)?$/;
const MESSAGE_NAME = /(?:^m|M)(?:essage|sg)(?:Box)?(?:Text)?$|^(?:because|[cC]aption|[tT]ool[tT]ip)$/;
const SHOWS_MESSAGE =
  /^(?:Write(?:Verbose|Warning|Debug|Error)|Show(?:Message|Error|Warning)\w*|Set(?:Title|ToolTip))$/;
/** Assertions that take no text but their message. */
const ASSERTION = /^(?:(?:Is)?(?:True|False)|Fail|Inconclusive)$/;
const RESOURCE_CLASS = /(?:Resources?|Strings|Messages|^SR)$/;

/** Who gets the name that a place prints. It goes by wording and names, so it may choose a severity, and no more. */
export function audienceOf(model: Model, name: Pick<PrintedName, "form" | "node">): Audience {
  if (name.form === "log") return "people";
  return follow({ model, wording: SUBJECT, variablesLeft: MAX_VARIABLES }, name.node);
}

function follow(trail: Trail, text: SyntaxNode): Audience {
  const { model, wording } = trail;
  const whole = wholeTextAround(text);
  if (whole !== text) return follow({ ...trail, wording: wordingOf(model, whole, text, wording) }, whole);
  if (isSentence(wording) || isOnlyLoggedOrThrown(model, text)) return "people";

  const { parent } = text;
  switch (parent?.kind) {
    case "conditional_expression":
    case "postfix_unary_expression":
      return follow(trail, parent);
    case "binary_expression":
      return parent.operator === "??" ? follow(trail, parent) : "data";
    case "switch_expression_arm":
      return follow(trail, parent.parent ?? parent);
    case "member_access_expression": {
      const call = KEEPS_TEXT.test(parent.name ?? "") ? callAround(text) : undefined;
      return call ? follow(trail, call) : "data";
    }
    case "argument":
      return followArgument(trail, text, callOfArgument(parent));
    case "variable_declarator":
    case "assignment_expression":
      return followAssignment(trail, parent);
    case "return_statement":
    case "arrow_expression_clause":
      return returnsMessage(parent) ? "people" : "data";
    case "markup_statement":
      return isShownOnPage(text) ? "people" : "data";
    default:
      return "data";
  }
}

/** The outermost interpolated string or sum that a text is part of. */
const wholeTextAround = climber(({ parent }: SyntaxNode) => (parent && buildsText(parent) ? parent : undefined));

function buildsText({ kind, operator }: SyntaxNode): boolean {
  if (kind === "binary_expression") return operator === "+";
  return kind === "parenthesized_expression" || kind === "interpolation" || kind === "interpolated_string_expression";
}

function followArgument(trail: Trail, text: SyntaxNode, call: SyntaxNode | undefined): Audience {
  const { model } = trail;
  if (!call) return "data";
  const template = templateBefore(model, call, text);
  if (template && RESOURCE_CLASS.test(template.field("expression")?.name ?? "")) return "people";
  if (takesMessage(model, call, text)) return "people";

  const parts = callParts(call);
  if (!parts) return "data";
  const wording = wordingOfCall(trail, call, parts, text);
  if (isSentence(wording)) return "people";
  const isRespelled = parts.name === "Replace" && parts.receiver?.name === "Regex" && parts.values[0] === text;
  if (isRespelled || parts.name === "Format" || JOINS_TEXTS.test(parts.name)) {
    return follow({ ...trail, wording }, call);
  }
  return isConsole(model, call, parts) && !isToken(wording) ? "console" : "data";
}

/** The format that a call fills with an argument: the first text before it, where the method is one that formats. */
function templateBefore(model: Model, call: SyntaxNode, text: SyntaxNode): SyntaxNode | undefined {
  const values = callParts(call)?.values ?? [];
  const earlier = values.slice(0, Math.max(values.indexOf(text), 0));
  const hasHoles = (value: SyntaxNode): boolean => /\{\d+[^{}]*\}/.test(String(model.constantOf(value)));
  const template = earlier.find(hasHoles);
  if (template || !callParts(call)?.name.endsWith("Format")) return template;
  return earlier.find((value) => !model.derivesFrom(model.typeOf(value), "System.IFormatProvider"));
}

/** The wording of the text that a call makes of an argument, and of those beside it. */
function wordingOfCall({ model, wording }: Trail, call: SyntaxNode, parts: CallParts, text: SyntaxNode): string {
  const { name, values } = parts;
  const template = templateBefore(model, call, text);
  const format = template && model.constantOf(template);
  if (template && typeof format === "string") {
    return wordingOfFormat(format, values.indexOf(text) - values.indexOf(template) - 1, wording);
  }
  const wordingOfAll = (nodes: readonly SyntaxNode[]): string =>
    nodes.map((value) => wordingOf(model, value, text, wording)).join("");
  if (name === "Concat") return wordingOfAll(values);
  return APPENDS_TEXT.test(name) ? wordingOfAll(valuesAppendedAround(call)) : wording;
}

/** The arguments of all the calls in a chain such as `text.Append("Tier: ").Append(tier)`. */
function valuesAppendedAround(call: SyntaxNode): SyntaxNode[] {
  let last = call;
  while (APPENDS_TEXT.test(last.parent?.name ?? "") && last.parent?.parent) last = last.parent.parent;
  const values: SyntaxNode[] = [];
  for (let link = callParts(last); link; link = link.receiver && callParts(link.receiver)) {
    values.unshift(...link.values);
  }
  return values;
}

function takesMessage(model: Model, call: SyntaxNode, text: SyntaxNode): boolean {
  const { name = "", receiver } = callParts(call) ?? {};
  if (SHOWS_MESSAGE.test(name) || receiver?.name === "MessageBox") return true;
  if (receiver?.name === "Assert" && ASSERTION.test(name)) return true;
  // What is attached to an exception is read along with its message.
  if (receiver && model.derivesFrom(model.typeOf(receiver), "System.Exception")) return true;
  const parameter = model.callOf(call)?.arguments.find(({ value }) => value === text)?.parameter;
  const isSent = /Send|Publish|Post|Enqueue/.test(name);
  return !isSent && MESSAGE_NAME.test(parameter?.name ?? text.parent?.name ?? "");
}

function isConsole(model: Model, call: SyntaxNode, { name, receiver }: CallParts): boolean {
  if (name !== "Write" && name !== "WriteLine") return false;
  if (/\bConsole\.(?:Out|Error)$/.test(receiver?.text ?? "")) return true;
  return model.candidatesOf(call).some(({ method }) => method.owner?.fullName === "System.Console");
}

function followAssignment(trail: Trail, assignment: SyntaxNode): Audience {
  const { model, variablesLeft } = trail;
  const target = assignment.field("name") ?? assignment.field("left");
  const variable = target && model.symbolOf(target);
  if (variable?.kind !== "local" && variable?.kind !== "parameter") {
    return MESSAGE_NAME.test(target?.name ?? "") ? "people" : "data";
  }
  const isPassedOut = ["out", "ref"].some((modifier) => variable.declaration.parent?.has(modifier));
  if (isPassedOut || variablesLeft === 0) return MESSAGE_NAME.test(variable.name) ? "people" : "data";

  const wording = assignment.operator === "+=" ? wordingOfVariable(trail, assignment) : trail.wording;
  const reads = model.usesOf(variable).filter(({ access }) => access === "read" || access === "reference");
  const texts = reads.map(({ node }) => node).filter((read) => !isTestedForText(read) && !isFedBack(read));
  const isValueUsed = assignment.kind === "assignment_expression" && assignment.parent?.kind !== "expression_statement";
  if (isValueUsed) texts.push(assignment);
  const audiences = texts.map((text) => follow({ model, wording, variablesLeft: variablesLeft - 1 }, text));
  if (audiences.length === 0 || audiences.includes("data")) return "data";
  return audiences.includes("console") ? "console" : "people";
}

/** A text that is added to a variable follows the one that the variable started with. */
function wordingOfVariable({ model, wording }: Trail, assignment: SyntaxNode): string {
  const variable = model.symbolOf(assignment.field("left") ?? assignment);
  const start = variable?.kind === "local" ? variable.declaration.parent?.field("value") : undefined;
  return (start ? wordingOf(model, start) : OTHER_VALUE) + wording;
}

/** In `text = $"{text}: {detail}"` the name stays in the variable, whose other uses are followed anyway. */
function isFedBack(read: SyntaxNode): boolean {
  const { parent, role } = wholeTextAround(read);
  return role === "right" && parent?.kind === "assignment_expression" && parent.field("left")?.text === read.text;
}

/** Whether there is any text does not depend on which name it is. */
function isTestedForText(read: SyntaxNode): boolean {
  const call = callAround(read);
  return call !== undefined && /^IsNullOr(?:Empty|WhiteSpace)$/.test(callParts(call)?.name ?? "");
}

/** Whether the function around a `return` or `=>` is `ToString`, or is named as one that gives a message. */
function returnsMessage(exit: SyntaxNode): boolean {
  let owner = exit.parent;
  while (owner && !isLambda(owner) && !/^(?:method_decl|property_decl|local_function)/.test(owner.kind)) {
    owner = owner.parent;
  }
  return owner?.name === "ToString" || MESSAGE_NAME.test(owner?.name ?? "");
}
