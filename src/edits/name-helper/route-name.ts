export { mayPrintValue as mayPrint } from "../../analysis/canonical-names.js";
export { type NameFix as Routing, pinPrintedName as fixName } from "./pin-name.js";
