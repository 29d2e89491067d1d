// Whether an enum mirrors a native API, whose numbers are not its author's to choose.
import { attributesNamed, type EnumType, type Model, pathOf, type SyntaxNode } from "../../src/authoring.js";

const NATIVE_PLACE =
  /(?:^|[\\/.])(?:(?:Unsafe|Safe)?Native(?:Methods|Api)?|Interop\w*|PInvoke|Win32\w*|WinApi|(?:User|Kernel|Gdi|Shell|Advapi)32)(?:[\\/.]|$)/i;
const COM_ATTRIBUTES = ["TypeLibType", "Guid", "ComImport", "NativeTypeName"];
const IMPORT_ATTRIBUTES = ["DllImport", "LibraryImport", "UnmanagedFunctionPointer"];
const MARSHALLED_ATTRIBUTES = ["ComImport", "GeneratedComInterface", "InterfaceType", "StructLayout"];
const INTEROP_WORD = new RegExp([...IMPORT_ATTRIBUTES, ...MARSHALLED_ATTRIBUTES].join("|"));
const MACRO_NAME = /^[A-Z][A-Z\d_]+$/;

export function mirrorsNativeApi(model: Model, type: EnumType): boolean {
  const { declaration } = type;
  if (!declaration) return false;
  const folderAndFile = pathOf(declaration).split(/[\\/]/).slice(-2).join("/");
  const containers = type.fullName.slice(0, -type.name.length);
  if (NATIVE_PLACE.test(containers) || NATIVE_PLACE.test(folderAndFile)) return true;
  if (hasAttribute(declaration, COM_ATTRIBUTES) || isNamedLikeMacros(type)) return true;
  return standsBesideImports(declaration) || isPassedToNativeCode(model, type);
}

/** Capitals alone are only a style. With a shared prefix, as in `WM_KEYDOWN`, or in hex, they come from a header. */
function isNamedLikeMacros({ members }: EnumType): boolean {
  if (!members.every(({ name }) => MACRO_NAME.test(name))) return false;
  const prefixes = new Set(members.map(({ name }) => name.slice(0, name.indexOf("_") + 1)));
  const sharesPrefix = prefixes.size === 1 && !prefixes.has("");
  return sharesPrefix || members.some(({ declaration }) => /^0x/i.test(declaration?.field("value")?.text ?? ""));
}

function standsBesideImports(declaration: SyntaxNode): boolean {
  const body = declaration.parent;
  if (!declaration.ancestor("class_declaration", "struct_declaration") || !body) return false;
  if (!INTEROP_WORD.test(body.text)) return false;
  return body.childrenOf("method_declaration").some((method) => hasAttribute(method, IMPORT_ATTRIBUTES));
}

function isPassedToNativeCode(model: Model, type: EnumType): boolean {
  const passes = (each: Model): boolean =>
    INTEROP_WORD.test(each.root.text) && each.mentionsOf(type.name).some(isInNativeSignature);
  if (passes(model)) return true;
  for (const other of model.othersMentioning(type.name)) {
    if (passes(other)) return true;
  }
  return false;
}

function isInNativeSignature(mention: SyntaxNode): boolean {
  const member = mention.ancestor("block", "method_declaration", "delegate_declaration", "field_declaration");
  if (!member || member.kind === "block") return false;
  const owner = member.ancestor("interface_declaration", "struct_declaration", "class_declaration");
  return hasAttribute(member, IMPORT_ATTRIBUTES) || (owner !== undefined && hasAttribute(owner, MARSHALLED_ATTRIBUTES));
}

function hasAttribute(declaration: SyntaxNode, names: readonly string[]): boolean {
  return names.some((name) => attributesNamed(declaration, name).length > 0);
}
