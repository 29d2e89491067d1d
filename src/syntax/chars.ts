/** Character codes, for the loops that visit every character. The bundler writes the numbers in their place. */
export enum Char {
  Null = 0,
  LineFeed = 10,
  CarriageReturn = 13,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Dollar = 36,
  Apostrophe = 39,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Slash = 47,
  Colon = 58,
  Semicolon = 59,
  At = 64,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  Underscore = 95,
  Backtick = 96,
  LowerN = 110,
  OpenBrace = 123,
  CloseBrace = 125,
  FirstNonAscii = 128,
  LastLatin1 = 255,
}

export function isLineBreak(char: number | undefined): boolean {
  return char === Char.LineFeed || char === Char.CarriageReturn;
}

/** How many times a character stands in a row from `start` on. */
export function runLength(text: string, char: Char, start: number): number {
  let end = start;
  while (text.charCodeAt(end) === char) end++;
  return end - start;
}
