import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseXml } from "@rgrove/parse-xml";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { runEval } from "../../src/evals/run.js";
import { loadRun, saveRun } from "../../src/evals/store.js";
import { summarizeRun } from "../../src/evals/summary.js";
import { repository, tempDir, writeFiles } from "../support/files.js";
import { call, edit, finish } from "../support/team.js";
import { casesOf, hud, paint, redLives, startPainter } from "./support.js";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

const attack = `"'></pre></title>]]><script>document.title="hacked"</script><img id="hacked" src="x" onerror="alert(1)">`;

/** A replay in which a model has put markup into a tool's name, a file, a failing value and its answer. */
async function savedReplay() {
  const { options } = await startPainter((name, asked) => {
    if (name === "right") return paint("red");
    if (asked === 1) return { calls: [call(attack)] };
    return { calls: [edit(hud.uss, "#ffc247;", `blue; /* ${attack} */`), finish(`${attack}\u0001`)] };
  });
  const cases = casesOf([
    redLives("right"),
    redLives("wrong", { evaluators: [{ name: attack, answer: { lacks: attack } }] }),
  ]);
  const [recordings, out] = [tempDir(), tempDir()];
  await runEval(cases, { ...options, record: { folder: recordings, note: attack } });
  saveRun(out, await runEval(cases, { replay: { folder: recordings }, pictures: true }));
  return out;
}

test("the HTML report shows each case in Chromium, and a model's markup stays text", async ({ skip }) => {
  skip(!executablePath, "Chromium is not on the PATH");
  const out = await savedReplay();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 420, height: 800 } });
  const [loaded, complaints] = [[], []];
  page.on("request", (request) => loaded.push(request.url()));
  page.on("console", (message) => complaints.push(message.text()));
  const url = pathToFileURL(join(out, "report.html")).href;
  await page.goto(url);

  expect(await page.title()).toBe("Panelwright eval (replay)");
  expect(await page.locator(".notices").innerText()).toContain("not a model's score");
  expect(await page.locator("tr", { hasText: "uss" }).first().innerText()).toMatch(/uss\s+2\s+50%\s+50%/);
  expect(await page.locator("svg circle").count()).toBe(1);

  const wrong = page.locator("details", { hasText: "(wrong)" });
  await wrong.locator("summary").click();
  for (const part of [".words >> nth=1", "pre .added", ".scores", ".waterfall"]) {
    expect(await wrong.locator(part).innerText()).toContain(attack);
  }
  expect(await wrong.locator("img").evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(960);
  expect(await page.locator("script, #hacked").count()).toBe(0);

  await page.getByLabel("Hide those that passed").check();
  expect(await page.locator("summary:visible").count()).toBe(1);
  expect([loaded.filter((each) => !each.startsWith("data:")), complaints]).toEqual([[url], []]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(420);
});

test("JUnit and JSON say that they are a replay, and keep markup as text", async () => {
  const out = await savedReplay();
  const { root } = parseXml(readFileSync(join(out, "junit.xml"), "utf8"));
  expect(root.attributes).toEqual({ name: "Panelwright eval (replay)", tests: "2", failures: "0", errors: "0" });
  expect(root.text).toContain(`The answer contains ${attack}`);
  expect(JSON.parse(readFileSync(join(out, "report.json"), "utf8"))).toMatchObject({
    replay: { models: ["openai-chat:scripted"] },
    summary: { passed: 1, failed: 1 },
    cases: [
      { name: "right", passed: true, firstTry: true },
      { name: "wrong", passed: false },
    ],
  });
});

test("a version 1 report opens, and a newer one is refused", () => {
  const sample = join(repository, "tests/evals/fixtures/report-v1.json");
  expect(summarizeRun(loadRun(sample)).variants[0].rows[0]).toMatchObject({ group: "uss", passRate: 1, cost: 0.002 });
  const folder = tempDir();
  writeFiles(folder, { "report.json": readFileSync(sample, "utf8").replace('"version": 1', '"version": 2') });
  expect(() => loadRun(folder)).toThrow("Update Panelwright");
});
