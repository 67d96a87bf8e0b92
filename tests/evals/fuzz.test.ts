import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { loadDataset } from "../../src/evals/dataset.js";
import { handlersOf } from "../../src/evals/evaluators/handlers.js";
import { select } from "../../src/evals/evaluators/query.js";
import { matches, matchesGlob, occursIn, pattern } from "../../src/evals/patterns.js";
import { specs } from "../../src/evals/specs.js";
import { styleUxml } from "../../src/project/preview.js";
import { openProject } from "../../src/project/project.js";
import { Workspace } from "../../src/project/workspace.js";
import { repository, tempDir, writeFiles } from "../support/files.js";
import { example, hud } from "./support.js";

const textOf = (...pieces: string[]) =>
  fc
    .array(fc.oneof({ arbitrary: fc.constantFrom(...pieces), weight: 5 }, fc.string({ unit: "binary", maxLength: 2 })))
    .map((parts) => parts.join(""));

test("a damaged dataset is read, or refused as bad input", () => {
  const [, sound] = /```yaml\n(.*?)```/s.exec(readFileSync(join(repository, "docs/evals.md"), "utf8"));
  const text = sound.replace(/^project:.*/m, "");
  const damage = textOf("&a ", "*a", "<<: ", "[", "}", ": ", "\n", "  ", "- ", "!!binary ", "? ", '"', "---\n", "~");
  const folder = tempDir();
  fc.assert(
    fc.property(fc.nat(text.length), fc.nat(12), damage, (at, lost, added) => {
      writeFiles(folder, { "a.yaml": text.slice(0, at) + added + text.slice(at + lost) });
      try {
        return loadDataset(folder).length > 0;
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { numRuns: 300 },
  );
});

test("a pattern that a dataset accepts can be matched, and plain text matches itself", () => {
  fc.assert(
    fc.property(textOf("/", "/i", "/ii", "(", ")", "[", "\\", "*", "a", "$"), (text) => {
      fc.pre(pattern.safeParse(text).success);
      const [whole, part] = [matches(text, text), occursIn(text, text)];
      return text.startsWith("/") ? whole === part : whole && part;
    }),
    { numRuns: 500 },
  );
});

test("a glob matches what it was made from, with either slash, and no mark in it is wild but *", () => {
  const name = textOf(".", "+", "(", "[", "$", "?", " ", "ä", "a").map(
    (text) => `a${text.replace(/[\\/*\n\r\u2028\u2029]/g, "")}`,
  );
  fc.assert(
    fc.property(name, name, (folder, file) => {
      const path = `Assets/${folder}/${file}`;
      const globs = [path, path.replaceAll("/", "\\"), file, `Assets/*/${file}`, `**/${file}`, "Assets/**"];
      expect(globs.filter((glob) => !matchesGlob(glob, path))).toEqual([]);
      expect([`${path}?`, `Assets/*`, `Assets.${folder}/*`].filter((glob) => matchesGlob(glob, path))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test("a query and its `not` share the elements out between them", () => {
  const all = styleUxml(new Workspace(openProject(example)), hud.uxml);
  const short = fc.oneof(
    fc.constantFrom("Label", "#score-label", "VisualElement"),
    textOf("Label", "#", ".", "hud", "-"),
  );
  const { query } = fc.letrec((tie) => {
    const relations = Object.fromEntries(
      ["in", "parent", "has", "after", "before", "not"].map((key) => [key, tie("query")]),
    );
    const fields = { ...relations, like: fc.constantFrom("/l/", "0"), position: fc.constantFrom("first", "last") };
    return { query: fc.oneof({ maxDepth: 2 }, short, fc.record(fields, { requiredKeys: [] })) };
  });
  const everything = select({}, all);
  fc.assert(
    fc.property(query, (query) => {
      fc.pre(specs.element.safeParse({ not: query }).success);
      const [found, others] = [select(query, all), select({ not: query }, all)];
      return everything.every((element) => found.includes(element) !== others.includes(element));
    }),
    { numRuns: 300 },
  );
});

test("following a handler ends in any code, and gives only pieces of it", () => {
  const junk = textOf("b", " = ", ".clicked += ", "Go", "void Go()", "(", ")", "{", "}", ";", "=>", "for (;;)", " in ");
  fc.assert(
    fc.property(junk, junk, (before, after) => {
      const code = `${before}Q()${after}`;
      const lines = handlersOf({ start: before.length }, { code }, code).flatMap((text) => text.split("\n"));
      return lines.every((line) => code.includes(line));
    }),
    { numRuns: 500 },
  );
});
