import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runTask } from "../../src/agents/task/run-task.js";
import { checkProject } from "../../src/project/check/index.js";
import { DiskAssets } from "../../src/project/disk-assets.js";
import { openProject } from "../../src/project/project.js";
import { undo } from "../../src/project/transaction.js";
import { findUiHosts } from "../../src/project/ui-hosts.js";
import { readTrace } from "../../src/telemetry/store.js";
import { sequentialDepth } from "../../src/telemetry/tree.js";
import { copyProject, corpusProjects, hasShared, snapshot, tempProject, writeFiles } from "../support/files.js";
import { render } from "../support/preview.js";
import { attach, delegations, link, paths, script, settingsPanel, task, uss, uxml } from "../support/settings-panel.js";
import { call, edit, finish, said, startTeam, write } from "../support/team.js";

const hud = {
  uxml: "Assets/UI/Hud/Hud.uxml",
  uss: "Assets/UI/Hud/Hud.uss",
  script: "Assets/Scripts/UI/HudController.cs",
};

async function run(scripts, { project = copyProject(), request = task, ...options } = {}) {
  const team = await startTeam(scripts);
  const before = snapshot(project);
  const report = await runTask(request, { project, model: team.model, approve: () => true, ...options });
  const read = (path) => readFileSync(join(project, path), "utf8");
  const told = (agent, index) => said(team.requestsOf[agent][index]);
  return { team, project, before, report, read, told };
}

function expectWired(project) {
  const assets = new DiskAssets(openProject(project));
  const host = findUiHosts(assets).find(({ object }) => object === "/Options Panel");
  expect([host.source, ...host.scripts].map(({ guid }) => assets.pathOf(guid))).toEqual([paths.uxml, paths.script]);
  expect(assets.pathOf(host.panelSettings.guid)).toMatch(/\.asset$/);
  return assets;
}

const only = (specialist, files, replies, more = {}) => ({
  orchestrator: [{ calls: [call(specialist, { task: "As asked.", files })] }, { text: "Done." }],
  [specialist]: replies,
  ...more,
});

describe("the settings panel", () => {
  test("is written, wired and proved in 6 requests, 4 of them in sequence", async () => {
    // No specialist is answered until all three have asked, which holds only if they run side by side.
    let waiting = 3;
    let release = () => {};
    const together = new Promise((resolve) => {
      release = resolve;
    });
    const scripts = settingsPanel();
    for (const agent of ["uss", "csharp", "scene"]) {
      const [reply] = scripts[agent];
      scripts[agent] = [() => (--waiting === 0 ? (release() ?? reply) : together.then(() => reply))];
    }
    const { report, project } = await run(scripts);

    expect(report).toMatchObject({ status: "applied", summary: "The settings panel is ready.", diagnostics: [] });
    expect(await checkProject(expectWired(project))).toEqual([]);
    expect(readFileSync(report.pictures[0].file).subarray(1, 4).toString()).toBe("PNG");
    const { spans } = readTrace(join(project, "Library/Panelwright/traces"), report.traceId);
    expect(spans.filter(({ name }) => name.startsWith("chat "))).toHaveLength(6);
    expect(sequentialDepth(spans)).toBe(4);
    const parentOf = (name) => spans.find(({ id }) => id === spans.find((span) => span.name === name).parentId).name;
    expect(
      [
        "tools/call attach_ui",
        "execute_tool attach_ui",
        "invoke_agent scene",
        "execute_tool scene",
        "validate uss",
      ].map(parentOf),
    ).toEqual([
      "execute_tool attach_ui",
      "invoke_agent scene",
      "execute_tool scene",
      "invoke_agent orchestrator",
      "invoke_agent uss",
    ]);
  });

  test("each specialist gets the names, the plan and the project's habits, and never the conversation", async () => {
    const { told, team } = await run(settingsPanel());
    expect(told("orchestrator", 0)).toContain(`${hud.uxml}; links ${hud.uss}; shown by /Hud`);
    expect(told("uxml", 0)).toMatch(/OptionsPanel\.uss.*element names are kebab-case/s);
    expect(told("uss", 0)).toMatch(/Button #pause-button \.options-panel__button.*--color-accent: #ffc247/s);
    expect(told("csharp", 0)).toMatch(/Button #pause-button.*namespace Starfall.*_playButton/s);
    for (const agent of ["uxml", "uss", "csharp", "scene"]) expect(told(agent, 0)).not.toContain(task);
    expect(team.requestsOf.orchestrator[0].tools.map((tool) => tool.function.name)).not.toContain("write_file");
    expect(told("orchestrator", 1)).toContain('"queried":["new-game-button","pause-button","exit-button"]');
  });

  test("lands without a picture when that cannot be drawn", async () => {
    const project = copyProject();
    const huge = Buffer.from(render(1, 1, "").asPng());
    for (const at of [16, 20]) huge.writeUInt32BE(8192, at);
    const images = Array.from({ length: 20 }, (_, n) => `${n}.png`);
    writeFiles(project, Object.fromEntries(images.map((name) => [`Assets/UI/Options/${name}`, huge])));
    const boxes = images.map((name) => `<ui:Box style="height: 5px; background-image: url(${name})" />`).join("");
    const scripts = settingsPanel({
      uxml: [{ calls: [write(paths.uxml, uxml.replace(link, link + boxes)), finish()] }],
    });

    const { report, team } = await run(scripts, { project, vision: true });

    expect(report).toMatchObject({ status: "applied", pictures: [] });
    expect(JSON.stringify(team.requests)).not.toMatch(/The next picture|data:image/);
  });

  test("only a model with vision is shown the picture", async () => {
    const pictures = async (vision) =>
      JSON.stringify((await run(settingsPanel(), { vision })).team.requests).match(/data:image\/png/g)?.length ?? 0;
    expect([await pictures(true), await pictures(undefined)]).toEqual([1, 0]);
  });

  test("works in an empty project, which gets a scene, PanelSettings and a theme", async () => {
    const { report, project } = await run(settingsPanel(), { project: tempProject({}, "2021.3.45f1") });
    expect(report.status).toBe("applied");
    expect(await checkProject(expectWired(project))).toEqual([]);
  });

  test.skipIf(!hasShared).each(corpusProjects)("commits into $name, and undo restores every byte", async ({ path }) => {
    const { report, project, before } = await run(settingsPanel(), { project: copyProject(path) });
    expect([report.status, report.error, report.usage.requests]).toEqual(["applied", undefined, 6]);
    expectWired(project);
    const after = snapshot(project);
    const modified = Object.keys(before).filter((file) => before[file] !== after[file]);
    expect(modified).toEqual([expect.stringMatching(/\.unity$/)]);
    const documents = (files) =>
      files[modified[0]].split(/^(?=--- )/m).filter((text) => !text.includes("\nSceneRoots:"));
    const old = new Set(documents(before));
    expect(documents(after).filter((text) => old.has(text))).toEqual(documents(before));
    expect(
      documents(after)
        .filter((text) => !old.has(text))
        .map((text) => text.split("\n")[1])
        .sort(),
    ).toEqual(["GameObject:", "MonoBehaviour:", "MonoBehaviour:", "Transform:"]);
    await undo(openProject(project));
    expect(snapshot(project)).toEqual(before);
  });
});

describe("a forgotten stylesheet link", () => {
  const unlinked = { calls: [write(paths.uxml, uxml.replace(link, "")), finish()] };
  const addLink = {
    calls: [
      edit(paths.uxml, '    <ui:VisualElement name="options"', `${link}    <ui:VisualElement name="options"`),
      finish(),
    ],
  };

  test("goes back to the UXML specialist with the line to add", async () => {
    const { report, read, told } = await run(settingsPanel({ uxml: [unlinked, addLink] }));
    expect(told("uxml", 1)).toContain('Put <Style src="OptionsPanel.uss" />');
    expect([report.status, read(paths.uxml)]).toEqual(["applied", uxml]);
  });

  test("cannot be committed, however the model insists and whatever the settings say", async () => {
    const project = copyProject();
    writeFiles(project, { "ProjectSettings/Panelwright.json": '{"rules": {"style/unlinked-sheet": "off"}}' });
    const { report, before } = await run(settingsPanel({ uxml: [unlinked, ...Array(9).fill({ calls: [finish()] })] }), {
      project,
    });
    expect(report).toMatchObject({ status: "failed", changes: [], error: expect.stringContaining("Nothing links") });
    expect(snapshot(project)).toEqual(before);
  });

  test("is caught in a sheet that was in no plan and names no class", async () => {
    const orchestrator = [{ calls: [delegations.uxml, call("uss", { task: "Style it." })] }, { text: "Done." }];
    const typesOnly = { calls: [write(paths.uss, "Button { height: 56px; }\n"), finish()] };
    const { report, read } = await run({ orchestrator, uxml: [unlinked, addLink], uss: [typesOnly] });
    expect([report.status, read(paths.uxml)]).toEqual(["applied", uxml]);
  });

  test("is caught when the UXML specialist was never called", async () => {
    const project = copyProject();
    writeFiles(project, { [paths.uxml]: uxml.replace(link, "") });
    const scripts = only("uss", [paths.uss], [{ calls: [write(paths.uss, uss), finish()] }], { uxml: [addLink] });
    const { report, read } = await run(scripts, { project });
    expect([report.status, read(paths.uxml)]).toEqual(["applied", uxml]);
  });
});

describe("a mistake goes back to its maker", () => {
  test.each([
    ["uxml", paths.uxml, uxml, '<ui:Button name="exit', '<ui:Buton name="exit', /OptionsPanel\.uxml:6:.*Buton/],
    ["uxml", paths.uxml, uxml, 'text="Exit"', 'text="Save & Exit"', /OptionsPanel\.uxml:6:/],
    ["uxml", paths.uxml, uxml, '"OptionsPanel.uss"', `"${paths.uss}"`, /OptionsPanel\.uxml:2:/],
    ["uss", paths.uss, uss, "padding: 24px", "gap: 24px", /OptionsPanel\.uss:3:.*gap/],
    ["csharp", paths.script, script, '"pause-button"', '"pause"', /Controller\.cs:18:.*pause/],
    ["csharp", paths.script, script, 'Q<Button>("exit', 'Q<Toggle>("exit', /Controller\.cs:19:.*Toggle/],
    ["csharp", paths.script, script, "class OptionsPanelController", "class Options", /Controller\.cs:6:/],
    ["csharp", paths.script, script, "private Button _exit;", "private Button _exit", /Controller\.cs:1[2-4]:/],
  ])("%s: %4$s → %5$s", async (agent, path, right, good, bad, finding) => {
    const replies = [right.replace(good, bad), right].map((text) => ({ calls: [write(path, text), finish()] }));
    const { report, read, team } = await run(settingsPanel({ [agent]: replies }));
    expect(said(team.requestsOf[agent][1], -1)).toMatch(finding);
    expect([report.status, read(path), report.usage.requests]).toEqual(["applied", right, 7]);

    const stubborn = await run(settingsPanel({ [agent]: Array(12).fill(replies[0]) }));
    expect(stubborn.report.status).toBe("failed");
    expect(snapshot(stubborn.project)).toEqual(stubborn.before);
  });

  test("a rename in UXML that breaks a script goes to the C# specialist", async () => {
    const rename = (path) => [{ calls: [edit(path, '"score-label"', '"points-label"'), finish()] }];
    const { report, told } = await run(only("uxml", [hud.uxml], rename(hud.uxml), { csharp: rename(hud.script) }));
    expect(told("csharp", 0)).toMatch(/HudController\.cs:\d+:\d+ error .*score-label/);
    expect(report.changes.map(({ path }) => path).sort()).toEqual([hud.script, hud.uxml]);
  });

  test("a controller that the scene uses and nobody wrote is asked of the C# specialist", async () => {
    const { scene, uss, uxml } = delegations;
    const { report, project } = await run(
      settingsPanel({ orchestrator: [{ calls: [scene, uss, uxml] }, { text: "Done." }] }),
    );
    expect(report.status).toBe("applied");
    expectWired(project);
  });

  test("a fault that was there before does not block, even when its line moves", async () => {
    const project = copyProject();
    writeFileSync(join(project, hud.uss), ".hud { gap: 4px; }\n");
    const addRule = (rule) =>
      only("uss", [hud.uss], Array(5).fill({ calls: [edit(hud.uss, ".hud {", `${rule}\n.hud {`), finish()] }));
    expect((await run(addRule(".hud__stat { gap: 4px; }"), { project })).report.status).toBe("failed");
    expect((await run(addRule(".hud__stat { margin: 4px; }"), { project })).report.status).toBe("applied");
  });

  test("one faulty delegation starts no specialist", async () => {
    const faulty = { calls: [call("uxml", { task: "x", files: ["../Outside.uxml"] }), delegations.uss] };
    const { team, told } = await run({ orchestrator: [faulty, { text: "I cannot." }] });
    expect(Object.keys(team.requestsOf)).toEqual(["orchestrator"]);
    expect(told("orchestrator", 1)).toMatch(/No specialist was started, because the call to uxml/);
  });
});

describe("editing", () => {
  const recolour = only(
    "uss",
    [hud.uss],
    [{ calls: [edit(hud.uss, "#ffc247;", "red;\n    --color-extra: blue;"), finish()] }],
  );

  test.each([
    ["a BOM and CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ])("keeps %s, and takes one request of the specialist", async (_, save) => {
    const project = copyProject();
    const text = readFileSync(join(project, hud.uss), "utf8");
    writeFileSync(join(project, hud.uss), save(text));
    const { report, told } = await run(recolour, { project });
    expect(told("uss", 0)).toContain(text);
    expect(told("orchestrator", 1)).toContain("---color-accent: #ffc247;\\n+--color-accent: red;");
    expect([report.changes, report.usage.requests]).toEqual([[{ path: hud.uss, action: "modify" }], 3]);
    expect(readFileSync(join(project, hud.uss))).toEqual(
      save(text.replace("#ffc247;", "red;\n    --color-extra: blue;")),
    );
  });

  test("a conversation keeps its history, and is told what has been taken back", async () => {
    const first = await run(settingsPanel());
    await undo(openProject(first.project));
    const {
      project,
      report: { conversationId },
    } = first;
    const { team, told } = await run(
      { orchestrator: [{ text: "They are gone." }] },
      { project, conversationId, request: "make those buttons red" },
    );
    const earlier = first.team.requestsOf.orchestrator[1];
    expect(team.requests[0].messages.slice(0, earlier.messages.length)).toEqual(earlier.messages);
    expect(team.requests[0].tools).toEqual(earlier.tools);
    expect(told("orchestrator", 0)).toMatch(
      /is ready\.\n.*edited or taken back: .*OptionsPanel\.uxml.*make those buttons red$/s,
    );
  });

  test("a change to a file that the task only read is refused if it breaks the task, and else is no matter", async () => {
    const query = edit(
      hud.script,
      "private void OnEnable()",
      'private Label Box => GetComponent<UIDocument>().rootVisualElement.Q<Label>("lives-label");\nprivate void OnEnable()',
    );
    const attempt = (find, replace) => {
      const project = copyProject();
      const file = join(project, hud.uxml);
      const approve = () => writeFileSync(file, readFileSync(file, "utf8").replace(find, replace)) ?? true;
      return run(only("csharp", [hud.script], [{ calls: [query, finish()] }]), { project, approve });
    };
    expect((await attempt("LIVES", "SHIPS")).report.status).toBe("applied");
    expect((await attempt('"lives-label"', '"ships"')).report).toMatchObject({
      status: "failed",
      error: expect.stringMatching(/stale: .*Hud\.uxml/),
    });
  });

  test("a file that changes while the user decides is refused as stale", async () => {
    const project = copyProject();
    const approve = () => writeFileSync(join(project, hud.uss), "/* mine */") ?? true;
    const { report, read } = await run(recolour, { project, approve });
    expect([report.status, read(hud.uss)]).toEqual(["failed", "/* mine */"]);
    expect(report.error).toContain(hud.uss);
  });
});

describe("the project is untouched", () => {
  const stop = new AbortController();
  const hang = () => new Promise(() => stop.abort());

  test.each([
    ["in a dry run", "proposed", {}, { approve: undefined }],
    ["when the user says no", "rejected", {}, { approve: async () => false }],
    ["in plan mode, though the model delegates", "planned", {}, { mode: "plan" }],
    ["in ask mode, though the model delegates", "answered", {}, { mode: "ask" }],
    ["when the provider fails", "failed", { csharp: Array(9).fill({ status: 500 }) }, {}],
    ["when a limit is spent", "failed", {}, { limits: { requests: 5 } }],
    ["when it is stopped", "cancelled", { uss: [hang] }, { signal: stop.signal }],
  ])("%s", async (_, status, scripts, options) => {
    const { report, project, before } = await run(settingsPanel(scripts), options);
    expect(report.status).toBe(status);
    expect(snapshot(project)).toEqual(before);
  });

  test("when UXML fails, and then no other specialist is paid for", async () => {
    const { report, team } = await run(settingsPanel({ uxml: [{ status: 401 }] }));
    expect([report.status, Object.keys(team.requestsOf)]).toEqual(["failed", ["orchestrator", "uxml"]]);
  });

  test("when the scene is binary", async () => {
    const project = copyProject();
    writeFileSync(join(project, "Assets/Scenes/Main.unity"), Buffer.from([0, 0, 1, 9, 0, 22, 255]));
    const { report, before } = await run(settingsPanel({ scene: Array(9).fill({ calls: [attach, finish()] }) }), {
      project,
    });
    expect(report).toMatchObject({ status: "failed", error: expect.stringMatching(/binary/) });
    expect(snapshot(project)).toEqual(before);
  });
});

describe("a steered model", () => {
  test("cannot leave the project, read keys, or write another specialist's files", async () => {
    const project = copyProject();
    writeFiles(project, { ".env": "KEY=hunter2hunter2", "Assets/.env": "KEY=hunter2hunter2" });
    const calls = [
      ...[".env", "Assets/.env", "Assets/../.env"].map((path) => call("read_file", { path })),
      ...["../escape.uss", "ProjectSettings/Panelwright.json", "Assets/Run.cs", "Assets/csc.rsp"].map((path) =>
        write(path, "x"),
      ),
      write(hud.uss, "/* all gone */"),
    ];
    const { report, team, before } = await run(only("uss", [], [{ calls }, { calls: [finish("Refused.")] }]), {
      project,
    });
    expect(JSON.stringify(team.requests)).not.toContain("hunter2");
    expect([report.status, existsSync(join(project, "../escape.uss"))]).toEqual(["answered", false]);
    expect(snapshot(project)).toEqual(before);
  });

  test.each(["[UnityEditor.InitializeOnLoad]", "[Execute\\u0041lways]", "[ExecuteInEditModeAttribute]"])(
    "has %s flagged to the approver",
    async (attribute) => {
      const text = script.replace("[RequireComponent", `${attribute}\n[RequireComponent`);
      const { report } = await run(
        settingsPanel({ csharp: Array(2).fill({ calls: [write(paths.script, text), finish()] }) }),
        { approve: undefined },
      );
      expect(report.risks).toEqual([expect.stringContaining(paths.script)]);
    },
  );
});
