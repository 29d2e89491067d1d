import { expect, test } from "vitest";
import { mask } from "../../src/syntax/mask.js";
import { NO_DEFINES } from "../../src/syntax/source-file.js";

test.each([
  ["a /* { */ b // }", "a         b     "],
  [String.raw`"a\"{"`, '"````"'],
  [String.raw`@"a""\"`, '"`````"'],
  ['"""a""b"""', '"````````"'],
  ['$"{{a{b:X2}c"', '$"```{b:``}`"'],
  ['$@"{F("}")}"', '$"`{F("`")}"'],
  ['$$"""{a}{{b}}"""', '$"```````{b}```"'],
  [String.raw`'{' '\''`, "'`' '\\n'"],
  ["@é\u00a0中", "@_ _"],
])("%s is masked as %s", (text, expected) => {
  const { code, fault } = mask(text, NO_DEFINES);
  expect(fault).toBeUndefined();
  expect(code).toBe(expected);
});

test.each([
  ['x = "a\nb;', "a string is never closed", 4],
  ["x = 'ab';", "a character literal is never closed", 4],
  ['x = $"{a', "an interpolation is never closed", 6],
  ["F(a]", "'(' is never closed", 1],
  ["F)", "')' closes nothing", 1],
  ["#if A &&\n#endif", "#if has an invalid condition", 0],
  ["#else", "#else has no #if", 0],
])("in %j, %s", (text, message, offset) => expect(mask(text, NO_DEFINES).fault).toMatchObject({ message, offset }));
