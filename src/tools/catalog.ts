// Names only, so that a call is routed without loading any tool. Whatever is not named here is the Editor's.

/** These work on the files even when an Editor is open, so that `undo` can take back what they write. */
const ON_FILES: Record<string, readonly string[]> = {
  files: ["list_files", "read_file", "search_text", "write_file", "edit_file", "delete_file", "rename"],
  scripts: ["read_script", "edit_script"],
  proofs: ["check", "preview", "who"],
  task: ["run_task", "undo"],
};

/** The Editor has these too, and where one is open they go to it, since it knows what is not saved yet. */
const TWINS: Record<string, readonly string[]> = {
  scene: ["read_scene", "attach_ui", "find_objects", "read_object"],
  assets: ["find_assets", "read_asset"],
};

/** What an MCP client is offered unasked. A test holds the list under 30 tools and 4,000 tokens. */
export const DEFAULT_TOOLS: readonly string[] = [
  "run_task",
  "undo",
  "check",
  "preview",
  "who",
  "read_file",
  "write_file",
  "edit_file",
  "read_script",
  "edit_script",
  "attach_ui",
  "find_objects",
  "read_object",
  "edit_objects",
  "find_assets",
  "read_asset",
  "editor_state",
  "refresh",
  "read_console",
  "play_mode",
  "inspect_ui",
  "interact_ui",
  "screenshot",
  "run_tests",
];

function groupIn(table: Record<string, readonly string[]>, name: string): string | undefined {
  return Object.keys(table).find((group) => table[group]?.includes(name));
}

/** The group of a tool that works with no Editor. */
export function headlessGroupOf(name: string): string | undefined {
  return groupIn(ON_FILES, name) ?? groupIn(TWINS, name);
}

export function alwaysWorksOnFiles(name: string): boolean {
  return groupIn(ON_FILES, name) !== undefined;
}
