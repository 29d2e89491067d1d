// The part of this folder that transforms and scripts may use.
export { callAround } from "./call-around.js";
export { climber } from "./climber.js";
export { comparisonAround, type ComparisonOperator, type ComparisonParts, comparisonParts } from "./comparisons.js";
export {
  argumentsOf,
  attributesNamed,
  callOfArgument,
  type CallParts,
  callParts,
  isExpression,
  isInConditionalChain,
  isLambda,
  parametersOf,
  resultsOf,
  typeGivenTo,
  typeInTypeof,
  withoutParentheses,
  withParentheses,
} from "./expressions.js";
export { escapeName, isValidName } from "./identifiers.js";
export { type FieldName, isNodeKind, NODE_KINDS, type NodeKind } from "./kinds.js";
export type { Listeners } from "./listeners.js";
export { stringValueOf } from "./literals.js";
export type { SyntaxNode } from "./node.js";
export { contains, type Span } from "./span.js";
export { type SwitchCase, type SwitchParts, switchParts } from "./switches.js";
export { pathOf } from "./view.js";
