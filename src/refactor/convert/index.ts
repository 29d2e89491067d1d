export { convert } from "./convert.js";
export type { ConvertOptions, ConvertResult } from "./types.js";
