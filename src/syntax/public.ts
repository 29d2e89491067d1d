// The part of this folder that transforms and scripts may use.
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
  withoutParentheses,
  withParentheses,
} from "./expressions.js";
export { escapeName, isValidName } from "./identifiers.js";
export { stringValueOf } from "./literals.js";
export type { SyntaxNode } from "./node.js";
export { contains, type Span } from "./span.js";
export { pathOf } from "./view.js";
