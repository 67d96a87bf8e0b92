import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync, utimesSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { connectEditor } from "../../../src/tools/editor/client.js";
import { discoveryPath, findEditor, readDiscovery } from "../../../src/tools/editor/discovery.js";
import { tempDir, tempProject, writeFiles } from "../../support/files.js";

vi.mock("node:fs", { spy: true });

const sample = readFileSync(new URL("editor.v1.json", import.meta.url), "utf8");

function projectWith(fields: object) {
  const root = tempProject();
  writeFiles(root, {
    [discoveryPath]: JSON.stringify({ ...JSON.parse(sample), pid: process.pid, projectRoot: root, ...fields }),
  });
  return root;
}

test("format 1 still opens", () => {
  expect(readDiscovery(tempProject({ [discoveryPath]: sample }))).toMatchObject({
    port: 49731,
    pid: 4242,
    status: "ready",
  });
});

test("the Editor is found through a link to its project", () => {
  const link = join(tempDir(), "link");
  symlinkSync(projectWith({}), link, "junction");
  expect(findEditor(link)?.pid).toBe(process.pid);
});

test("there is no Editor with no file, after a crash or a reboot, or in a copy of the project", async () => {
  const rebooted = projectWith({});
  utimesSync(join(rebooted, discoveryPath), 1, 1);
  const crashed = projectWith({ pid: spawnSync(process.execPath, ["-e", "0"]).pid });
  for (const root of [tempProject(), crashed, rebooted, projectWith({ projectRoot: tempProject() })]) {
    expect(await connectEditor({ root })).toBeUndefined();
  }
});

test.each(["EBUSY", "EPERM", "ENOENT"])("%s while Windows replaces the file is waited out", (code) => {
  const root = projectWith({});
  writeFiles(root, { [`${discoveryPath}.tmp`]: "" });
  vi.mocked(readFileSync).mockImplementationOnce(() => {
    throw Object.assign(new Error(code), { code });
  });
  expect(findEditor(root)?.pid).toBe(process.pid);
});

test("a newer format is refused", () => {
  expect(() => findEditor(projectWith({ version: 2 }))).toThrow("Update the panelwright command");
});

test.each([{ port: 70000 }, { pid: 0 }, { token: "a\r\nb" }, { status: "?" }, { version: undefined }])(
  "%j is unusable",
  (fields) => {
    expect(() => findEditor(projectWith(fields))).toThrow("Delete it");
  },
);

test("a file that is not JSON is unusable", () => {
  expect(() => findEditor(tempProject({ [discoveryPath]: "{" }))).toThrow("Delete it");
});

test("a file whose port now belongs to another program is called stale", async () => {
  const other = createServer((_, response) => response.end("<html>"));
  await once(other.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => other.close().closeAllConnections());
  const root = projectWith({ port: (other.address() as AddressInfo).port });
  await expect(connectEditor({ root })).rejects.toThrow(/is stale.*Restart Unity/);
});
