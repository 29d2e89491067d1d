// The part of this folder that transforms and scripts may use.
export { aliasAfter } from "./alias.js";
export type { Change, Edit, NewFile, Safety } from "./edit.js";
export type { Editor } from "./editor.js";
export { code } from "./parentheses.js";
