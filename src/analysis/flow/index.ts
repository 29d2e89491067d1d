// The part of this folder that transforms and scripts may use.
export { type FlowConstant, followValues, type ValueFlow } from "./follow-values.js";
export { memberNameFor } from "./member-names.js";
