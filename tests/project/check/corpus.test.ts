import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkProject } from "../../../src/project/check/index.js";
import { DiskAssets } from "../../../src/project/disk-assets.js";
import { openProject } from "../../../src/project/project.js";
import type { Assets } from "../../../src/uitoolkit/assets.js";
import { guidFor, scene, script } from "../../support/check.js";
import { copyProject, corpusProjects, hasShared } from "../../support/files.js";

/** A project with some texts replaced or added. */
function overlay(base: Assets, files: Record<string, string>): Assets {
  const added = Object.keys(files).filter((path) => !base.exists(path));
  const paths = [...base.paths(), ...added].sort();
  const guids = new Map(paths.map((path) => [guidFor(path), path]));
  return {
    unityVersion: base.unityVersion,
    paths: () => paths,
    exists: (path) => path in files || base.exists(path),
    text: (path) => files[path] ?? base.text(path),
    bytes: (path) => (path in files ? Buffer.from(files[path]) : base.bytes(path)),
    guidOf: (path) => (added.includes(path) ? guidFor(path) : base.guidOf(path)),
    pathOf: (guid) => base.pathOf(guid) ?? guids.get(guid),
    packages: () => base.packages(),
  };
}

const namedElement = /<(\w+):(Button|Label|Toggle|TextField)\b(?=[^<>]*\/>)[^<>]*?\sname="(?!unity-)([\w-]+)"/g;

/** The corpus has no C#, so each document gets a controller that asks for its named controls, and a scene that binds the two. */
function controllersFor(assets: Assets): Record<string, string> {
  const documents = assets.paths().filter((path) => path.endsWith(".uxml"));
  const hosts = documents.map((source, index) => ({ source, script: `Assets/Controller${index}.cs` }));
  const files = scene(...hosts);
  for (const [index, { source, script: path }] of hosts.entries()) {
    const queries = [...(assets.text(source) ?? "").matchAll(namedElement)].map(
      ([, , type, name]) => `root.Q<${type}>("${name}");`,
    );
    const root = "var root = GetComponent<UIDocument>().rootVisualElement;";
    files[path] = script(`void OnEnable() {\n${root}\n${queries.join("\n")}\n}`, `Controller${index}`);
    files["Assets/Main.unity"] = files["Assets/Main.unity"].replace(guidFor(source), assets.guidOf(source) ?? "");
  }
  return files;
}

const swap = (word: string) => `${word.slice(0, -2)}${word.at(-1)}x${word.at(-2)}`;

/** Each kind of fault: the files that it fits, where in them, and what is written there instead. */
const faults: Record<string, [files: RegExp, site: RegExp, replace: (found: string, groups: string[]) => string]> = {
  "web property": [/ss$/, /^[ \t]+(?=[a-z-]+:.*;)/gm, (found) => `${found}gap: 4px; `],
  "misspelled property": [/ss$/, /(?<=^[ \t]+)-?[a-z][a-z-]+(?=: )/gm, swap],
  "wrong keyword": [
    /ss$|uxml$/,
    /(?<=\b(?:display|position|flex-direction|align-items|justify-content): )[a-z-]+(?=;)/g,
    () => "grid",
  ],
  "web unit": [/ss$|uxml$/, /(?<=: \d+)px/g, () => "em"],
  "dropped unit": [
    /ss$|uxml$/,
    /(?<=[ \t"](?:width|height|font-size|margin-top|padding-left): [1-9]\d*)px(?=;)/g,
    () => "",
  ],
  "dropped semicolon": [/ss$/, /;(?=\n[ \t]+[a-z-]+:)/g, () => ""],
  "web selector": [/ss$/, /(?<=^\.[\w-]+)(?= \{)/gm, () => ":nth-child(2)"],
  "misspelled variable": [/ss$|uxml$/, /(?<=var\()--(?!unity-)[\w-]+(?=\))/g, swap],
  "broken path": [
    /ss$|uxml$/,
    /(?<=(?:src=|url\()["'])(?!unity-theme|[^"']*(?:Packages|Library)\/)([^"'?#]+)\.(\w+)[^"']*/g,
    (_, [name, extension]) => `${name}Gone.${extension}`,
  ],
  "misspelled tag": [/uxml$/, /(?<=<\w+:)(?:Button|Label|VisualElement|Toggle)(?=\s[^<>]*\/>)/g, swap],
  "misspelled attribute": [/uxml$/, /(?<=<\w+:(?:Button|Label)\b[^<>]*\s)text(?==)/g, () => "txet"],
  "bare ampersand": [/uxml$/, /(?<=\stext=")/g, () => "R&D "],
  "unknown template": [/uxml$/, /(?<=Instance[^<>]* template=")\w+/g, swap],
  "dropped link": [/uxml$/, /<(?:\w+:)?Style [^<>]*\/>/g, () => ""],
  "renamed element": [/uxml$/, namedElement, (found) => `${found.slice(0, -1)}-old"`],
  "changed type": [
    /uxml$/,
    namedElement,
    (found, [, type]) => found.replace(type, type === "Label" ? "Toggle" : "Label"),
  ],
  "misspelled query": [/cs$/, /(?<=Q<\w+>\(")[\w-]{3,}/g, swap],
  "cleared PanelSettings": [/unity$/, /(?<=m_PanelSettings: )\{fileID: 11400000[^}]*\}/g, () => "{fileID: 0}"],
  "deleted source": [/unity$/, /(?<=sourceAsset: \{fileID: \d+, guid: )\w+/g, () => "f".repeat(32)],
};

const lineAt = (text: string, offset: number) => text.slice(0, offset).split("\n").length;

function isInComment(text: string, offset: number) {
  return [
    ["/*", "*/"],
    ["<!--", "-->"],
  ].some(([open, close]) => text.lastIndexOf(open, offset) > text.lastIndexOf(close, offset));
}

describe.skipIf(!hasShared)("the corpus", () => {
  test("its only errors are these true faults", async () => {
    const errors = new Set<string>();
    for (const { name, path } of corpusProjects) {
      for (const { severity, message, target } of await checkProject(new DiskAssets(openProject(path)))) {
        if (severity === "error") errors.add(`${name}: ${target ?? message.split(/[.,] /)[0]}`);
      }
    }
    expect([...errors].sort()).toEqual([
      "Jofresh77-Aquasolace: Assets/TextMesh Pro/Examples & Extras/Fonts/Electronic Highway Sign.TTF",
      "emataru-UIToolkitWindowSystem: USS has no :focus-within",
      'emataru-UIToolkitWindowSystem: USS has no property "caret-color"',
      'emataru-UIToolkitWindowSystem: USS has no property "unity-font-style"',
    ]);
  }, 120_000);

  test("at least 98% of seeded faults are found, each at its line", async () => {
    const missed: string[] = [];
    const kinds = new Set<string>();
    let total = 0;
    for (const project of corpusProjects) {
      const disk = new DiskAssets(openProject(project.path));
      const controllers = controllersFor(disk);
      const whole = overlay(disk, controllers);
      const key = ({ file, line, rule, message }) => `${file}:${line} ${rule} ${message}`;
      const before = new Set((await checkProject(whole)).map(key));

      for (const [kind, [files, site, replace]] of Object.entries(faults)) {
        const sites = whole
          .paths()
          .filter((path) => files.test(path))
          .flatMap((file) => [...(whole.text(file) ?? "").matchAll(site)].map((match) => ({ file, match })))
          .filter(({ match }) => !isInComment(match.input, match.index))
          // Renaming one of two namesakes breaks no query.
          .filter(({ match }) => site !== namedElement || match.input.split(`name="${match[3]}"`).length === 2);
        const count = Math.min(5, sites.length);
        const [chosen] = fc.sample(fc.shuffledSubarray(sites, { minLength: count, maxLength: count }), 1);
        for (const { file, match } of chosen) {
          const { input: text, index, 0: found } = match;
          const mutated = text.slice(0, index) + replace(found, match.slice(1)) + text.slice(index + found.length);
          const assets = overlay(disk, { ...controllers, [file]: mutated });
          const added = (await checkProject(assets)).filter(
            (each) => each.severity !== "info" && !before.has(key(each)),
          );
          const isCaught = added.some((each) => {
            // A fault between two files shows where the other end is now loose.
            if (site === namedElement)
              return assets.text(each.file)?.split("\n")[each.line - 1].includes(`("${match[3]}")`);
            if (kind === "dropped link")
              return each.rule.startsWith("style/") && (each.file === file || each.target !== undefined);
            return each.file === file && each.line === lineAt(text, index);
          });
          total++;
          kinds.add(kind);
          if (!isCaught) missed.push(`${kind}: ${project.name}/${file}:${lineAt(text, index)}`);
        }
      }
    }
    console.info(`Found ${total - missed.length} of ${total} seeded faults. Missed:\n${missed.join("\n")}`);
    expect([...kinds].sort()).toEqual(Object.keys(faults).sort());
    expect(missed.length / total).toBeLessThanOrEqual(0.02);
  }, 300_000);

  test.each([
    ["a byte-order mark and CRLF", (text: string) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16 and no final newline", (text: string) => Buffer.from(`\ufeff${text.trimEnd()}`, "utf16le")],
  ])(
    "files saved with %s give the same findings",
    async (_, save) => {
      for (const { path } of corpusProjects.filter(({ name }) => /emataru|ucrui/.test(name))) {
        const clean = new DiskAssets(openProject(path));
        const root = copyProject(path);
        for (const file of clean.paths().filter((each) => /\.(uxml|uss|tss)$/.test(each))) {
          writeFileSync(join(root, file), save(readFileSync(join(root, file), "utf8").replace(/^\ufeff/, "")));
        }
        const expected = await checkProject(clean);
        expect(expected.length).toBeGreaterThan(10);
        expect(await checkProject(new DiskAssets(openProject(root)))).toEqual(expected);
      }
    },
    60_000,
  );
});
