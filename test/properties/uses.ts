import { expressionsFor, type Setting } from "./expressions.js";

/** Bodies of methods, each on one line, that give every transform work and traps. */
export function generateUses(setting: Setting): string[] {
  const { dice, type, isModern } = setting;
  const { pick, oneIn, oneOf } = dice;
  const {
    E,
    member,
    variable,
    constant,
    value,
    literal,
    bareName,
    name,
    nameOf,
    text,
    comparedName,
    comparedValue,
    flagTest,
    condition,
    parsed,
  } = expressionsFor(setting);
  const [lowest, highest] = [type.distinct[0], type.distinct.at(-1)];
  const several = (make: () => string) => [...new Set([make(), make(), make()])];
  const someMembers = () => dice.shuffled(type.distinct).slice(0, 3);
  const switchOn = (subject: string, labels: string[]) =>
    `switch (${subject}) { ${labels.map((label, index) => `case ${label}: Show(${index}); break; `).join("")}default: Show("else"); break; }`;
  const switchExpression = (subject: string, labels: string[]) =>
    `Show((${subject}) switch { ${labels.map((label, index) => `${label} => ${index}, `).join("")}_ => -1 });`;

  const shown = (expression: string) =>
    oneOf(
      () => `Show(${expression});`,
      () => `Show(${expression});`,
      () => `var result = ${expression}; Show(result);`,
      () => `Show(Call(() => ${expression}));`,
      () => `Show((${expression}).ToString().Length);`,
      () => `Show(v == w ? ${expression} : Trace(${expression}));`,
      () => `checked { Show(${expression}); }`,
      !/\?\.| is |ignoreCase|\.Contains|\.Join/.test(expression) && (() => `Show(Tree(() => ${expression}));`),
    );

  const loop = () => {
    const [first, last] = oneIn(4) ? [pick(type.distinct), pick(type.distinct)] : [lowest, highest];
    const body = pick([
      "Show(each);",
      "Show(each);",
      "if (each == v) continue; Show(each);",
      "later.Add(() => Show(each));",
      "if (each == v) each++; Show(each);",
    ]);
    // Tick throws in a loop that would not end.
    const loopText = oneOf(
      () =>
        `for (${pick(["var", E()])} each = ${member(first)}; each ${pick(["<=", "<=", "<"])} ${member(last)}; ${pick(["each++", "++each", "each += 1"])}) { Tick(); ${body} }`,
      () => `for (var each = ${member(last)}; each >= ${member(first)}; each--) { Tick(); ${body} }`,
      () =>
        `for (int i = 0; i ${pick([`<= unchecked((int)${member(last)})`, `< Enum.GetValues(typeof(${E()})).Length`])}; i++) { Tick(); Show((${E()})i); }`,
    );
    return `var later = new List<Action>(); ${loopText} foreach (var action in later) action();`;
  };
  const wholeLoop = () =>
    `for (var each = ${member(lowest)}; each <= ${member(highest)}; each++) { Tick(); Show(each); }`;

  const step = () =>
    oneOf(
      () =>
        `${pick(["v++", "--v", "v += 1", "v -= 2", "box.Field++", "maybe++", "box.Items[Trace(0)]--"])}; Show(v); Show(box.Field);`,
      () => shown(`${variable()} ${pick(["+", "-"])} ${pick([1, 1, 2])}`),
      () => shown(`(${E()})(((int)${variable()} ${pick(["+", "-"])} 1) % ${type.distinct.length - dice.below(2)})`),
      () => shown(`${member(lowest)} + 1`),
    );
  const flagSum = () => {
    const [sign, number] = [pick(["+", "-"]), `(${type.underlying})`];
    return pick([
      `v ${sign}= ${number}${member()}; Show(v);`,
      shown(`(${E()})(${number}v ${sign} ${number}${member()})`),
    ]);
  };

  const closedSet = () => {
    const [a, b, c] = dice.shuffled(['"fast"', '"Fast"', '"read-only"', '"2nd"', '"class"', '"slow"', '""', '"a b"']);
    const use = oneOf(
      () => `Show(mode == ${a});`,
      () => `Show(mode.Equals(${b}) || ${c} != mode);`,
      () => switchOn("mode", [a, b, c]),
      () => `Show(mode == ${a}); Show(mode);`,
    );
    return `${pick(["string", "var"])} mode = ${a}; if (v == w) mode = ${b}; ${use}`;
  };

  const makers = [
    ...Array(5).fill(() => shown(text())),
    ...Array(7).fill(() => shown(condition(comparedName))),
    ...Array(2).fill(() => shown(condition(comparedValue))),
    ...Array(2).fill(() => shown(parsed())),
    () =>
      `System.Console.${pick(["Write(", 'Write("{0} ", '])}${value()}); ${nameOf(constant()).replace(/^[$(].*/, "Tick()")};`,
    () => switchOn(name(), several(literal)),
    () => {
      const [first, ...rest] = several(literal);
      return `switch (${name()}) { case ${first}: Show(1); break; ${rest.map((label) => `case ${label}: `).join("")}${pick(["case null", "default"])}: Show(2); goto case ${first}; }`;
    },
    () =>
      `var text = "<"; text += ${value()}; text += ${constant()} + text; Show(text); Show(new { Key = ${text()}, ${E()}.${pick(type.members).name} });`,
    () =>
      `var table = new Dictionary<${E()}, string> { { ${member()}, ${text()} } }; table[${member()}] = "x"; Show(table.ContainsKey(v)); Show(new[] { ${member()}, v }[0]);`,
    () =>
      `if (v == w) ${wholeLoop().replace(/\{ .*/, "if (each == v || Tock()) break; else Show(each);")} else Show(0);`,
    () =>
      (isModern ? switchExpression : switchOn)(
        name(),
        several(() => `"${bareName()}"`),
      ),
    () => `string[] wanted = { ${several(literal).join(", ")} }; Show(wanted.Contains(${name()}));`,
    () =>
      `Show(Enum.TryParse(${literal()}, ${pick(["", "true, "])}out v)); Show(v); Show(Enum.IsDefined(typeof(${E()}), ${literal()}));`,
    () =>
      `Show(Kind(Enum.Parse(typeof(${E()}), ${literal()}))); Show(${pick(["(byte)", "(long)", "~", "w & "])}${parsed()});`,
    () =>
      (isModern && oneIn(2) ? switchExpression : switchOn)(
        variable(),
        someMembers().map((each) => member(each)),
      ),
    () =>
      `${E()} local = ${member()}; maybe = ${member()}; box.Field = v == ${member()} ? ${member()} : local; Show(box.Field); Show(Kind(${member()}));`,
    () => `var ${pick(type.members).name} = w; v = ${E()}.${pick(type.members).name}; Trace(v);`,
    ...(type.isFlags || type.shape === "bits" ? [() => shown(condition(flagTest)), flagSum] : []),
    ...(type.shape === "flags" ? [() => `Show(v.HasFlag(${member(type.members[0])}));`] : []),
    loop,
    wholeLoop,
    step,
    closedSet,
    () => `Show(Advance(v == w ? "late" : ${pick(['"early"', '"Late"'])})); Show(phase != "early");`,
  ];
  return makers.map((make) => make());
}
