import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Command } from "commander";
import { describe, expect, test } from "vitest";
import { repository, tempDir, writeFiles } from "./support/files.js";

const markdownIn = (folder, recursive) =>
  readdirSync(join(repository, folder), { recursive, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));

const pages = [
  ...markdownIn(".", false),
  ...["docs", "datasets", "examples", "skills", "unity-plugin"].flatMap((folder) => markdownIn(folder, true)),
];

const fence = /^ *```.*\n([\s\S]*?)^ *```/gm;
const span = /`([^`]+)`/g;
const read = (file) => readFileSync(file, "utf8").replaceAll("\r\n", "\n");
const captured = (text, pattern): string[] => [...text.matchAll(pattern)].map((match) => match[1]);

/** As GitHub makes them: a repeated heading gets a number. */
function anchorsOf(file) {
  const slugs = captured(read(file).replace(fence, ""), /^#+ +(.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

function deadLinks(file) {
  const prose = read(file).replace(fence, "").replace(span, "code");
  const links = [...captured(prose, /\]\(([^)\s]+)[^)]*\)/g), ...captured(prose, /\b(?:src|href)="([^"]+)"/g)];
  return links.filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [path, anchor] = decodeURI(link).split("#");
    const target = path ? join(dirname(file), path) : file;
    return !existsSync(target) || (anchor && target.endsWith(".md") && !anchorsOf(target).includes(anchor));
  });
}

const program = new Command("panelwright").version("0");
for (const name of readdirSync(join(repository, "src/cli/commands"))) {
  (await import(join(repository, "src/cli/commands", name))).register(program);
}

const subcommand = (parent: Command, word) =>
  parent.commands.find((each) => [each.name(), ...each.aliases()].includes(word));

/** The words of each command line that a page shows. In prose, `run --yes` stands for `panelwright run --yes`. */
function commandLines(text) {
  const blocks = captured(text, fence).flatMap((block) => block.replaceAll("\\\n", " ").split("\n"));
  const spans = captured(text.replace(fence, ""), span).map((code) =>
    subcommand(program, code.split(" ")[0]) && code.includes(" --") ? `panelwright ${code}` : code,
  );
  return [...blocks, ...spans].flatMap((line) => {
    const unquoted = line.replace(/"[^"]*"|'[^']*'/g, "text");
    const lines = captured(unquoted, /(?:^|[$|&] +|npx )panelwright\s+([^|&#]*)/g);
    return lines.map((each) => each.trim().split(/[\s[\]]+/));
  });
}

function unknownUsage(text) {
  return commandLines(text).flatMap((words) => {
    const [first = "", second = ""] = words;
    let command = /^[a-z]/.test(first) ? subcommand(program, first) : program;
    if (command !== program && command?.commands.length && /^[a-z<-]/.test(second)) {
      // `eval <dataset>` is `eval run <dataset>`.
      command = subcommand(command, second) ?? subcommand(command, "run");
    }
    if (!command) return words.join(" ");
    const flags = ["--help", "-h", ...command.options.flatMap(({ long, short }) => [long, short])];
    return words
      .flatMap((word) => /^--?[a-z][\w-]*/.exec(word) ?? [])
      .filter((flag) => !flags.includes(flag))
      .map((flag) => `${first} ${flag}`);
  });
}

describe.each(pages)("%s", (page) => {
  test("every relative link and anchor resolves", () => {
    expect(deadLinks(join(repository, page))).toEqual([]);
  });

  test("every command and flag that it shows exists", () => {
    expect(unknownUsage(read(join(repository, page)))).toEqual([]);
  });
});

test("a dead link or anchor is noticed", () => {
  const root = tempDir();
  writeFiles(root, {
    "a.md": '# Top\n[1](b.md#what-init-writes) [2](#top) [3](c.md) [`4`](b.md#top) <img src="d.png"> `[5](e.md)`',
    "b.md": "## What `init` writes\n```sh\n# top\n```",
  });
  expect(deadLinks(join(root, "a.md"))).toEqual(["c.md", "b.md#top", "d.png"]);
});

test("an unknown command or flag is noticed", () => {
  const text = [
    "`panelwright fly`, `panelwright skills drop`, `undo --soft`, `panelwright eval compare a b --repeat 2`",
    "```sh",
    '$ panelwright run "add --this" --yes \\',
    "  --fast # --comment",
    "panelwright eval datasets --repeat 2 | sort --unique",
    "```",
  ].join("\n");
  expect(unknownUsage(text)).toEqual(["run --fast", "fly", "skills drop", "undo --soft", "eval --repeat"]);
});

test("the page on the command line names every command", () => {
  const named = captured(read(join(repository, "docs/cli.md")).replace(fence, ""), /`([a-z]+)[ `]/g);
  expect(program.commands.map((command) => command.name()).filter((name) => !named.includes(name))).toEqual([]);
});

test("the commands' descriptions start in lower case and have no full stop", () => {
  const all = program.commands.flatMap((command) => [command, ...command.commands]);
  expect(all.map((command) => command.description()).filter((text) => !/^[a-z].*[^.]$/.test(text))).toEqual([]);
});
