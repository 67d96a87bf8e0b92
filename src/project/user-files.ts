import { homedir } from "node:os";
import { join } from "node:path";

/** A file of this user's own, outside every project. */
export function userFile(parts: readonly string[], env: NodeJS.ProcessEnv = process.env): string {
  const folder = env.XDG_CONFIG_HOME || (process.platform === "win32" && env.APPDATA) || join(homedir(), ".config");
  return join(folder, "panelwright", ...parts);
}
