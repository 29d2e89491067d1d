// Reads the signatures and doc comments of what a script can call, from the source.
import { fileURLToPath } from "node:url";
import ts from "typescript";

export interface Signature {
  readonly name: string;
  /** Such as `enumOf(expression: SyntaxNode): EnumType | undefined`. */
  readonly text: string;
  /** The first sentence of its doc comment. */
  readonly summary: string;
}

export interface AuthoringApi {
  readonly functions: readonly Signature[];
  membersOf(className: string): Signature[];
}

const AUTHORING_FILE = fileURLToPath(new URL("../../src/authoring.ts", import.meta.url));
const FIRST_SENTENCE = /^.*?\.(?= [A-Z`]|$)/;

export function readAuthoringApi(): AuthoringApi {
  // Only names are resolved, so no library of types is needed.
  const program = ts.createProgram([AUTHORING_FILE], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(AUTHORING_FILE)!)!;
  const declarations = checker
    .getExportsOfModule(module)
    .flatMap(
      (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).declarations ?? [],
    );
  const functions = declarations.filter(ts.isFunctionDeclaration).filter(isPublic).map(signatureOf);
  return {
    functions: functions.sort((a, b) => a.name.localeCompare(b.name, "en")),
    membersOf(className) {
      const { members } = declarations.filter(ts.isClassDeclaration).find(({ name }) => name?.text === className)!;
      const callable = members.filter((member) => ts.isMethodDeclaration(member) || ts.isGetAccessor(member));
      return callable.filter(isPublic).map(signatureOf);
    },
  };
}

function isPublic(declaration: ts.Declaration): boolean {
  const isHidden = ts.getCombinedModifierFlags(declaration) & (ts.ModifierFlags.Private | ts.ModifierFlags.Static);
  return !isHidden && !ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === "internal");
}

function signatureOf(declaration: ts.FunctionLikeDeclaration): Signature {
  const name = declaration.name?.getText() ?? "";
  const parameters = ts.isGetAccessor(declaration) ? "" : `(${declaration.parameters.map(parameterText).join(", ")})`;
  const result = declaration.type ? `: ${declaration.type.getText()}` : "";
  const [comment] = ts.getJSDocCommentsAndTags(declaration).filter(ts.isJSDoc);
  const documentation = onOneLine(ts.getTextOfJSDocComment(comment?.comment) ?? "");
  return {
    name,
    text: onOneLine(name + parameters + result),
    summary: FIRST_SENTENCE.exec(documentation)?.[0] ?? documentation,
  };
}

function parameterText({ name, type, questionToken, initializer, dotDotDotToken }: ts.ParameterDeclaration): string {
  const typeText = type?.getText();
  const label = `${dotDotDotToken ? "..." : ""}${nameOf(name, typeText)}${questionToken || initializer ? "?" : ""}`;
  return typeText ? `${label}: ${typeText}` : label;
}

/** A destructured parameter has no name of its own, and goes by that of its type. */
function nameOf(name: ts.BindingName, typeText = ""): string {
  if (ts.isIdentifier(name)) return name.text;
  return /^\w+$/.test(typeText) ? typeText.charAt(0).toLowerCase() + typeText.slice(1) : "options";
}

function onOneLine(text: string): string {
  return text.replace(/\s+/g, " ");
}
