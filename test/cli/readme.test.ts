import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";

const README = fs.readFileSync("README.md", "utf8");

test("the README's first command prints the lines that it shows", () => {
  const [, args] = /npm ci && node (.+)/.exec(README);
  const { stdout, stderr } = spawnSync(process.execPath, args.split(" "), {
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: undefined },
  });
  const shownIn = (language) => new RegExp(`\`\`\`${language}\n([^]*?)\n\`\`\``).exec(README)[1];
  expect(stdout).toContain(shownIn("diff"));
  expect(stderr).toContain(shownIn("text"));
});

test("every link in the README and the docs leads to a file", () => {
  const pages = [
    "README.md",
    ...fs
      .readdirSync("docs", { recursive: true })
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  const links = pages.flatMap((page) =>
    [...fs.readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([\w./-]+)(?:#[\w-]+)?\)/g)].map(([, link]) => ({
      page,
      link,
    })),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter(({ page, link }) => !fs.existsSync(new URL(link, `file://${process.cwd()}/${page}`)))).toEqual(
    [],
  );
});
