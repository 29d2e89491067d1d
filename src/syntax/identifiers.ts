const KEYWORDS = new Set(
  `abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else
  enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock
  long namespace new null object operator out override params private protected public readonly ref return sbyte sealed
  short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort
  using virtual void volatile while`.split(/\s+/),
);

/** How a name is written in code: with `@` if it is a keyword. */
export function escapeName(name: string): string {
  return KEYWORDS.has(name) ? `@${name}` : name;
}

/** Whether a text can be a name, with `@` if it is a keyword. */
export function isValidName(name: string): boolean {
  return /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}]*$/u.test(name);
}
