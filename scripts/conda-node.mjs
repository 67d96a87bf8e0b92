// Other versions of Node for the tests, as conda-forge builds them.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

export const hasMicromamba = spawnSync("micromamba", ["--version"]).status === 0;

/** Installs that major version in `folder`, unless it is there, and returns its executable. */
export function condaNode(major, folder) {
  const node = join(folder, process.platform === "win32" ? "node.exe" : "bin/node");
  const channel = ["--override-channels", "--channel", "conda-forge"];
  if (!existsSync(node))
    execFileSync("micromamba", ["create", "-y", "-q", "-p", folder, ...channel, `nodejs=${major}`]);
  return node;
}
