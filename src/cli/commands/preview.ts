import { type Command, InvalidArgumentError, Option } from "commander";
import type { Size } from "../../uitoolkit/layout/geometry.js";
import { addCommand } from "../command.js";
import type { PreviewFlags } from "../preview.js";

export function register(program: Command): void {
  addCommand(program, "preview <uxml>", "lay out a UXML file and draw it as a PNG, without opening Unity")
    .option("--out <file>", "the PNG to write (default: under Library/Panelwright/previews)")
    .option("--size <WxH>", "the screen, such as 1920x1080; repeat it or use commas for several", addSizes)
    .addOption(new Option("--theme <theme>", "the look of controls (default: by use)").choices(["runtime", "editor"]))
    .option("--state <state>", "hover, active, focus, checked or disabled; name:hover for one element", add)
    .option("--style <uss>", "attach a style sheet to the root, as C# would; may be repeated", add)
    .option("--panel-settings <asset>", "the PanelSettings that give the theme and the scale")
    .action(async (uxml: string, flags: PreviewFlags) => (await import("../preview.js")).drawPreview(uxml, flags));
}

function add(value: string, values: string[] = []): string[] {
  return [...values, value];
}

function addSizes(list: string, sizes: Size[] = []): Size[] {
  const added = list.split(",").map((size) => {
    const [, width, height] = /^\s*(\d+)\s*[x×]\s*(\d+)\s*$/i.exec(size) ?? [];
    if (!width) throw new InvalidArgumentError("Write the width and the height in pixels, such as 1920x1080.");
    return { width: Number(width), height: Number(height) };
  });
  return [...sizes, ...added];
}
