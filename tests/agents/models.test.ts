import { expect, test } from "vitest";
import { chooseModels } from "../../src/agents/task/models.js";
import { readSettings } from "../../src/project/settings.js";
import { tempProject } from "../support/files.js";

const settingsOf = (content) => readSettings({ root: tempProject({ "ProjectSettings/Panelwright.json": content }) });
const env = { ANTHROPIC_API_KEY: "not-a-real-key" };

function chosen(options, settings = {}) {
  const models = chooseModels({ env, ...options }, settingsOf(JSON.stringify(settings)));
  return ["orchestrator", "uxml", "csharp"].map((agent) => models.of(agent).name);
}

test("by default a strong model orchestrates and a cheap one specialises", () => {
  const [orchestrator, uxml] = chosen({});
  expect([orchestrator, uxml]).toEqual([expect.stringMatching(/opus|sonnet/), expect.stringMatching(/haiku/)]);
});

test("flags come before settings, and an agent's own setting before the general one", () => {
  const settings = { model: "ollama:a", specialistModel: "ollama:b", agentModels: { csharp: "ollama:c" } };
  expect(chosen({}, settings)).toEqual(["ollama:a", "ollama:b", "ollama:c"]);
  expect(chosen({ model: "ollama:x", specialistModel: "ollama:y" }, settings)).toEqual([
    "ollama:x",
    "ollama:y",
    "ollama:y",
  ]);
});

test("choosing a local model sends nothing to the provider whose key happens to be set", () => {
  expect(chosen({ model: "ollama:a" })).toEqual(["ollama:a", "ollama:a", "ollama:a"]);
});

test("with no key and no model, the error names both cures", () => {
  expect(() => chosen({ env: {} })).toThrow(/ANTHROPIC_API_KEY.*--model/);
});

test("settings open however they were saved", () => {
  const text = '\ufeff{\r\n  "version": 1,\r\n  "limits": {"cost": 2}\r\n}';
  for (const encoding of ["utf8", "utf16le"])
    expect(settingsOf(Buffer.from(text, encoding)).limits).toEqual({ cost: 2 });
});

test.each([
  ['{"version": 2}', /newer Panelwright/],
  ['{"apiKey": "x"}', /Unrecognized key: "apiKey"/],
  ['{"model": "sonnet"}', /provider:model/],
  ["{", /is not JSON/],
])("the settings %s are refused", (content, message) => {
  expect(() => settingsOf(content)).toThrow(message);
});
