// What a search needs to know of each language. It is rough on purpose, as nothing is edited on its word.

export interface Language {
  readonly extensions: readonly string[];
  /** Matches comments, which it captures, and the strings in which a comment cannot start. */
  readonly comments: RegExp;
  /** Whether its code can name the C# enum itself, and so a member with no qualifier. */
  readonly seesEnum?: "always" | "where named";
  readonly ignoresCase?: boolean;
  /** Whether it has tags, with prose between them. */
  readonly isMarkup?: boolean;
  /** What stands before and after a value that needs no quotes. */
  readonly bareValue?: { readonly before: RegExp; readonly after: RegExp };
}

const STRINGS = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const BLOCK_COMMENT = String.raw`\/\*[^]*?\*\/`;
const XML_COMMENT = String.raw`<!--[^]*?-->`;

function commentsOf(comment: string, strings = STRINGS): RegExp {
  return new RegExp(`(${comment})|${strings}`, "g");
}

const SLASHES = commentsOf(String.raw`(?<!:)\/\/.*|${BLOCK_COMMENT}`);

export const LANGUAGES: readonly Language[] = [
  {
    extensions: [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".proto", ".json", ".jsonc", ".json5"],
    comments: SLASHES,
  },
  { extensions: [".vue", ".svelte"], comments: commentsOf(String.raw`${XML_COMMENT}|(?<!:)\/\/.*`), isMarkup: true },
  { extensions: [".graphql", ".gql"], comments: commentsOf("#.*") },
  { extensions: [".sql"], comments: commentsOf(`--.*|${BLOCK_COMMENT}`, "'[^']*'"), ignoresCase: true },
  {
    extensions: [".config", ".xml", ".settings", ".runsettings"],
    comments: new RegExp(`(${XML_COMMENT})`, "g"),
    bareValue: { before: /(?:>|<!\[CDATA\[)\s*(?:[\w-]+\s*,\s*)*$/, after: /^(?:\s*,\s*[\w-]+)*\s*(?:<\/|\]\]>)/ },
  },
  {
    extensions: [".yaml", ".yml", ".toml", ".ini", ".cfg", ".conf", ".properties"].concat(
      ["", ".local", ".development", ".production", ".test", ".example"].map((variant) => `.env${variant}`),
    ),
    comments: commentsOf(String.raw`(?<!\S)#.*|(?<=(?:^|\n)[ \t]*);.*`),
    bareValue: {
      before: /(?:[:=]|(?:^|\n)[ \t]*-)[ \t]*\[?[ \t]*(?:[\w-]+[ \t]*,[ \t]*)*$/,
      after: /^(?:[ \t]*,[ \t]*[\w-]+)*[ \t]*(?:[\]}\r\n;]|,[ \t]*\w+:|$)/,
    },
  },
  { extensions: [".csx", ".cake", ".linq", ".tt", ".ttinclude", ".t4"], comments: SLASHES, seesEnum: "where named" },
  {
    extensions: [".aspx", ".ascx", ".master", ".ashx", ".asmx", ".asax", ".skin", ".vbhtml", ".razor", ".cshtml"],
    comments: new RegExp(String.raw`(${XML_COMMENT}|<%--[^]*?--%>|@\*[^]*?\*@)`, "g"),
    seesEnum: "always",
    isMarkup: true,
  },
  { extensions: [".vb"], comments: commentsOf("'.*", '"[^"\\n]*"'), seesEnum: "always", ignoresCase: true },
  {
    extensions: [".fs", ".fsi", ".fsx"],
    comments: commentsOf(String.raw`\/\/.*|\(\*(?!\))[^]*?\*\)`),
    seesEnum: "always",
  },
];

/** The text with spaces in place of its comments. */
export function withoutComments(text: string, { comments }: Language): string {
  return text.replace(comments, (match, comment?: string) => (comment ? match.replace(/./g, blank) : match));
}

const blank = (character: string): string => " ".repeat(character.length);
