// Checks a generated project of 1,000 UI files from a cold start, beside stylelint on the same project's USS alone;
// then one of 10,000; then the first again after one edit. Both tools run as built, each in a process of its own.
// Figures are CPU time (user and system, all threads), the median of several runs.
import { execSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { fileMeta, newGuid } from "../src/project/meta.js";
import { median } from "./measure.js";

const repository = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "panelwright-bench-"));

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function times(count: number, make: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => make(index)).join("\n");
}

/** Sizes and colours differ from file to file, so that little is saved by remembering declarations. */
function sheet(screen: number): string {
  const color = (salt: number): string =>
    `rgb(${(screen * 7 + salt) % 256}, ${(screen * 13) % 256}, ${(salt * 29) % 256})`;
  const rules = times(
    8,
    (row) => `.screen${screen}__row${row} {
  flex-direction: row;
  justify-content: space-between;
  margin: ${(screen + row) % 24}px ${row}px;
  padding: var(--space);
  background-color: ${color(row)};
}

.screen${screen}__row${row} > Button:hover {
  width: ${100 + ((screen * 3 + row) % 400)}px;
  border-radius: ${row}px;
  color: var(--accent);
  transition: background-color 0.${1 + row}s ease-out;
}
`,
  );
  return `@import url("../Shared.uss");\n\n${rules}`;
}

function document(screen: number, sheetGuid: string): string {
  const sheetUrl = `project://database/Assets/UI/${screen % 20}/Screen${screen}.uss?fileID=7433441132597879392&amp;guid=${sheetGuid}&amp;type=3`;
  const rows = times(
    8,
    (row) => `  <ui:VisualElement class="screen${screen}__row${row}">
    <ui:Label text="Setting ${row}" style="font-size: ${12 + row}px;" />
    <ui:Button name="screen${screen}-button${row}" text="Change" />
  </ui:VisualElement>`,
  );
  return `<ui:UXML xmlns:ui="UnityEngine.UIElements">
  <ui:Template name="Header" src="../Header.uxml" />
  <Style src="${sheetUrl}" />
  <ui:Instance template="Header" />
${rows}
</ui:UXML>\n`;
}

function controller(screen: number): string {
  return `using UnityEngine;
using UnityEngine.UIElements;

public class Screen${screen} : MonoBehaviour
{
${times(8, (row) => `    Button button${row};`)}

    void OnEnable()
    {
        var root = GetComponent<UIDocument>().rootVisualElement;
${times(8, (row) => `        button${row} = root.Q<Button>("screen${screen}-button${row}");\n        button${row}.clicked += Change;`)}
    }

    void OnDisable()
    {
${times(8, (row) => `        button${row}.clicked -= Change;`)}
    }

    void Change() => Debug.Log("Changed");
}\n`;
}

/** Half UXML and half USS. On top of those, every tenth screen has a controller. */
function generate(uiFiles: number): string {
  const root = join(scratch, `project-${uiFiles}`);
  const asset = (path: string, text: string, guid = newGuid()): void => {
    write(join(root, "Assets/UI", path), text);
    write(join(root, "Assets/UI", `${path}.meta`), fileMeta(path, guid));
  };
  write(join(root, "ProjectSettings/ProjectVersion.txt"), "m_EditorVersion: 6000.0.25f1\n");
  asset("Shared.uss", ":root {\n  --space: 8px;\n  --accent: #f80;\n}\n");
  asset("Header.uxml", '<ui:UXML xmlns:ui="UnityEngine.UIElements"><ui:Label name="title" text="Title" /></ui:UXML>\n');
  for (let screen = 1; screen < uiFiles / 2; screen++) {
    const [path, guid] = [`${screen % 20}/Screen${screen}`, newGuid()];
    asset(`${path}.uss`, sheet(screen), guid);
    asset(`${path}.uxml`, document(screen, guid));
    if (screen % 10 === 1) asset(`${path}.cs`, controller(screen));
  }
  return root;
}

function coldMs(args: string[], cwd: string): number {
  const meter = join(scratch, "meter.cjs");
  const reading = join(scratch, "cpu");
  write(
    meter,
    `process.on("exit", () => require("fs").writeFileSync(${JSON.stringify(reading)}, JSON.stringify(process.cpuUsage())));`,
  );
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--require", meter, ...args], {
    cwd,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stdout.slice(0, 2000)}${stderr.slice(0, 2000)}`);
  const { user, system } = JSON.parse(readFileSync(reading, "utf8"));
  return (user + system) / 1000;
}

/** What `--watch` does when a file is saved. Each edit adds a fault, and the check has to find it. */
async function warmMs(root: string, path: string, edit: (text: string, round: number) => string): Promise<number> {
  const { CheckSession } = await import(pathToFileURL(join(repository, "dist/project/check/session.js")).href);
  const session = CheckSession.open([], { project: root });
  const original = readFileSync(join(root, path), "utf8");
  await session.check();
  const readings: number[] = [];
  for (let round = 0; round < 15; round++) {
    write(join(root, path), edit(original, round));
    const before = process.cpuUsage();
    session.changed(path);
    const { diagnostics } = await session.check();
    const { user, system } = process.cpuUsage(before);
    readings.push((user + system) / 1000);
    if (!JSON.stringify(diagnostics).includes(`wrong${round}`)) throw new Error(`The edit of ${path} went unnoticed`);
  }
  write(join(root, path), original);
  return median(readings);
}

/** With its smallest shared configuration, less the rule that knows no Unity control. */
function installStylelint(): string[] {
  const folder = join(scratch, "stylelint");
  write(join(folder, "package.json"), "{}");
  execSync("npm install --silent --no-audit --no-fund stylelint@16 stylelint-config-recommended@16", { cwd: folder });
  const config = join(folder, "config.json");
  write(
    config,
    JSON.stringify({ extends: "stylelint-config-recommended", rules: { "selector-type-no-unknown": null } }),
  );
  return [join(folder, "node_modules/stylelint/bin/stylelint.mjs"), "--config", config, "Assets/**/*.uss"];
}

try {
  const check = [join(repository, "dist/cli/bin.cjs"), "check"];
  const stylelint = installStylelint();
  const [small, large] = [generate(1_000), generate(10_000)];
  const rounds = Array.from({ length: 5 }, () => [coldMs(check, small), coldMs(stylelint, small)] as const);
  const [cold, theirs] = [median(rounds.map(([ours]) => ours)), median(rounds.map(([, other]) => other))];
  const tenfold = median([coldMs(check, large), coldMs(check, large), coldMs(check, large)]);
  const screen = "Assets/UI/1/Screen1";
  const warm = {
    USS: await warmMs(small, `${screen}.uss`, (text, round) => `${text}.new${round} { wrong${round}: 0; }\n`),
    UXML: await warmMs(small, `${screen}.uxml`, (text, round) =>
      text.replace("<ui:Label", `<ui:Label name="new${round}" wrong${round}=""`),
    ),
    "C#": await warmMs(small, `${screen}.cs`, (text, round) => text.replace("screen1-button0", `wrong${round}`)),
  };

  const ms = (value: number): string => `${value.toFixed(0)} ms`;
  console.log(`cold check, 1,000 UI files: ${ms(cold)}`);
  console.log(
    `stylelint, their 500 USS:   ${ms(theirs)}, ${(theirs / cold).toFixed(1)} times as long (target: at least 2)`,
  );
  console.log(
    `cold check, 10,000:         ${ms(tenfold)}, ${(tenfold / cold).toFixed(1)} times as long (target: at most 12)`,
  );
  for (const [kind, value] of Object.entries(warm)) {
    console.log(
      `${`after one ${kind} edit:`.padEnd(27)} ${ms(value)}, 1/${(cold / value).toFixed(0)} of cold (target: under 1/20)`,
    );
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
