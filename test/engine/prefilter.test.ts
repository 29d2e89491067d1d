import { describe, expect, test } from "vitest";
import { type Need, OPERATORS } from "../../src/engine/prefilter/needs.js";
import { piecesFor } from "../../src/engine/prefilter/prefilter.js";
import { prefilterProblems } from "../../src/engine/prefilter/validation.js";
import type { Transform } from "../../src/engine/transform.js";
import { Model } from "../../src/semantics/model.js";
import { Solution } from "../../src/semantics/solution.js";
import { loadParser } from "../../src/syntax/parser.js";
import { memoryWorkspace } from "../../src/workspace/workspace.js";

await loadParser();

/** The texts of the pieces that a transform is offered, among those of a method with this body. */
function offered(filter: object, body: string, keepsClues = true) {
  const source = `enum Suit { Club }\nclass C { void M(Suit suit, int n) { ${body} } }`;
  const solution = Solution.of(memoryWorkspace({ "Main.cs": source }, { cwd: "/code" }), { keepsClues });
  const compilation = solution.compilation(solution.projectsOf("/code/Main.cs")[0], new Set());
  const model = new Model(compilation, solution.file("/code/Main.cs"));
  const transform: Transform = { id: "probe", summary: "", create: () => ({}), ...filter };
  return piecesFor(model, transform).map((piece) => piece.text);
}

const meets = (need: Need, statement: string) => offered({ needs: [need] }, statement).includes(statement);

describe("a need", () => {
  const rows: [Need, string[], string[]][] = [
    [
      { calls: ["Parse"] },
      [
        'Enum.Parse((typeof(Suit)), "Club");',
        "Enum.@Parse /* why */\n<Suit>(s);",
        String.raw`Enum.P\u0061rse<Suit>(s);`,
        "_ = (Reader().Parse)(s);",
        'F($"{a?.Parse()}");',
      ],
      ["Enum.TryParse(s, out suit);", "F(Parse, 1);", 'F("Parse()" /* Parse() */);'],
    ],
    [{ words: ["Größe"] }, ["F(@Größe);", String.raw`F(Gr\u00F6ße);`], ["F(Größer);"]],
    [{ keywords: ["is", "switch"] }, ["_ = n is 1;", "switch (n) { default: break; }"], ["F(this);"]],
    [{ operators: ["+"] }, ["F(a+b);", "F(a+++b);", "F(a+ +b);", "F(+a);"], ["a++;", "a += b;", 'F("+");']],
    [{ operators: ["&"] }, ["F(a&b);", "F(a&&&b);"], ["F(a && b);", "a &= b;"]],
    [{ literals: ["string"] }, ['F("");', 'F(@"a""b");', 'F("""a""");', `F($"{G("a")}");`], ["F('\"');", 'F($"{n}");']],
    [{ literals: ["interpolated"] }, ['F($"{n}");', 'F(@$"{n}");', 'F($$"""{{n}}""");'], ['F("$");']],
    [{ literals: ["number"] }, ["F(0x1F);", "F(.5);", "F(-1);"], ["F(a1);", 'F("1");']],
    [{ literals: ["character"] }, ["F('a');"], [`F("'");`]],
    [
      { forms: ["cast"] },
      ["F((int)n);", "F(( int? ) (n));", "F((List<(int, int)>)o);", "F((int)-n);", "F((Suit)~n);", "F((int).5);"],
      ["F(n).G();", "F(G(n) && b);", "F(G(n) != m);"],
    ],
    [{ forms: ["dotMember"] }, ["F(.Club);", "return .Club;", "_ = suit is not .Club;"], ["F(Suit.Club).G();"]],
    [{ involves: "enum" }, ["F(suit);", "F(Suit.Club);"], ["F(n);"]],
    [{ involves: "enum", operators: ["++"] }, ["(suit)++;"], ["n++;", "F(suit);"]],
    [
      { operand: "enum", operators: ["+"] },
      [
        "F(suit + 1);",
        "F(1 + (int)suit);",
        "F(g(n, suit).First()[0] + 1);",
        "F(1 + (int)suit != 0);",
        "F(Get<Suit, int>() + 1);",
        "F(n + G<int, Suit>());",
      ],
      ["F(suit, n + 1);", "F(n + 1 == (int)suit);", "suit = G(n + 1);", "F(G(suit) + 1);", "F(a[(int)suit] + 1);"],
    ],
    [
      { operand: "enum", calls: ["Equals"], unless: ["StringComparison"] },
      ["suit.Equals(1);", "F(Equals(n, suit));", "F(suit?.Equals(n) && s.Equals(t, StringComparison.Ordinal));"],
      ["s.Equals(t, StringComparison.Ordinal);", "F(suit, n.Equals(1));"],
    ],
    [
      { operand: "enumVariable", operators: ["==", "<=", "is"], repeats: true },
      ["F(suit == 0 || 1 <= suit);", "F(suit is 0 && (suit) == 1);"],
      ["F(suit == 0 || n == 1);", "F(n == Suit.Club || m == Suit.Club);"],
    ],
    [{ operand: "enum", operators: ["+"], unlessString: true }, ['F("a".Length + suit);'], ['F("a" + suit);']],
    [
      { operand: "enumVariable", calls: ["ToString"] },
      ["suit.ToString();", "((Suit)n).ToString();", "(b ? Suit.Club : 0).ToString();", "C.ToString(0 | Suit.Club);"],
      ["Suit.Club.ToString();", "C.ToString(Suit.Club);", "suit.GetType().ToString();"],
    ],
    [{ operand: "enum", forms: ["cast"] }, ["F((int)suit != 0);", "F((int)-suit);"], ["F((Suit)n);"]],
    [
      { operand: "enum", forms: ["castType"] },
      ["F((Suit)n);", "F(( Suit? )(n));"],
      ["F((int)suit);", "G(suit)[0] = 1;"],
    ],
    [{ operand: "enum", forms: ["index"] }, ["F(a[(int)suit]);", "F(a?[1, suit]);"], ["F(suit, a[n]);"]],
    [{ operand: "enum", literals: ["interpolated"] }, ['F($"{n}, {suit:G}");'], ['F($"{n}", suit);']],
    [{ operand: "string", operators: ["=="] }, ['F(s == ("a"));'], ['F(s == t, "a");']],
    [
      { calls: ["ToString"], anyOf: [{ operators: ["=="] }, { calls: ["Equals"] }] },
      ["F(s == n.ToString());", "n.ToString().Equals(s);"],
      ["n.ToString();", "F(s == t);"],
    ],
  ];
  test.each(rows)("%j passes what it asks for, however that is spelt", (need, passed, passedOver) => {
    expect([...passed, ...passedOver].filter((statement) => meets(need, statement))).toEqual(passed);
  });

  test.each(OPERATORS)("finds the operator %s", (operator) => {
    expect(meets({ operators: [operator] }, `F(a ${operator} b);`)).toBe(true);
    expect(meets({ operators: [operator] }, "F(a, b);")).toBe(false);
  });

  test.each([true, false])("must hold in one piece's own text (clues: %s)", (keepsClues) => {
    const needs = [{ involves: "enum", keywords: ["if"], operators: ["++"] }];
    const body = "if (suit > 0) suit++; if (suit++ > 0) F();";
    expect(offered({ needs }, body, keepsClues)).toEqual(["if (suit++ > 0) F();"]);
  });

  test("is one of several that may be met", () => {
    expect(offered({ needs: [{ calls: ["F"] }, { calls: ["H"] }] }, "F(); G(); H();")).toEqual(["F();", "H();"]);
    expect(offered({ needs: [] }, "F();")).toEqual([]);
  });

  test("for every file is met by the file alone", () => {
    expect(offered({ needs: [{ everyFile: true }] }, "F();")).toEqual([expect.stringMatching(/^enum Suit.*\}$/s)]);
  });
});

describe("a slip in a script", () => {
  test.each([
    [{ triggers: [/\+\+/], subject: "enums" }, 'The unknown subject "enums" is ignored. Did you mean enum?'],
    [{ needs: [{ involves: "enums" }] }, 'The unknown subject "enums" is ignored. Did you mean enum?'],
    [{ needs: [{ call: ["F"] }] }, 'The unknown field "call" in a need is ignored. Did you mean calls?'],
    [{ needs: [{ calls: "F" }] }, "`calls` in a need is ignored, as it is not a list of one or more strings."],
    [{ needs: [{ calls: ["A.F"] }] }, '`calls` in a need is ignored, as "A.F" is not a plain name such as Parse.'],
    [
      { needs: [{ anyOf: [{ literals: ["strings"] }] }] },
      '`literals` in a need is ignored, as "strings" is unknown. Did you mean string?',
    ],
    [{ needs: [{ anyOf: [] }] }, "`anyOf` in a need is ignored, as it is not a list of one or more needs."],
    [{ needs: [null] }, 'A need that is not an object such as { calls: ["Parse"] } lets all code through.'],
    [{ needs: { calls: ["F"] } }, "`needs` is ignored, as it is not a list."],
  ])("%j is named, and hides nothing", (filter, problem) => {
    expect(prefilterProblems(filter as Transform)).toEqual([problem]);
    expect(offered(filter, "n++;")).toContain("n++;");
  });

  test("is not seen in sound needs", () => {
    expect(prefilterProblems({ subject: "enumName", needs: [{ everyFile: true }, { words: ["Größe"] }] })).toEqual([]);
  });
});
