import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, parse, posix, resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError, messageOf } from "../../errors.js";
import type { Preview } from "../../project/preview.js";
import { formatDiagnostic } from "../../uitoolkit/diagnostic.js";
import type { Size } from "../../uitoolkit/layout/geometry.js";
import type { Theme } from "../../uitoolkit/layout/themes/themes.js";
import { addCommand, type CommonOptions, printResult } from "../command.js";
import { plain } from "../terminal.js";

interface Options extends CommonOptions {
  out?: string;
  size?: Size[];
  theme?: Theme;
  state?: string[];
  style?: string[];
  panelSettings?: string;
}

interface Picture {
  readonly preview: Preview;
  readonly out: string;
}

const caveat = "This is an approximation: Unity's own themes, font and renderer are not used, and no C# runs.";

export function register(program: Command): void {
  addCommand(program, "preview <uxml>", "Lay out a UXML file and draw it as a PNG, without opening Unity.")
    .option("--out <file>", "the PNG to write (default: under Library/Panelwright/previews)")
    .option("--size <WxH>", "the screen, such as 1920x1080; repeat it or use commas for several", addSizes)
    .addOption(new Option("--theme <theme>", "the look of controls (default: by use)").choices(["runtime", "editor"]))
    .option("--state <state>", "hover, active, focus, checked or disabled; name:hover for one element", add)
    .option("--style <uss>", "attach a style sheet to the root, as C# would; may be repeated", add)
    .option("--panel-settings <asset>", "the PanelSettings that give the theme and the scale")
    .action(run);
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

async function run(uxml: string, options: Options): Promise<void> {
  if (options.out !== undefined && !/\.png$/i.test(options.out)) {
    throw new InputError(`The picture is a PNG, so it is not written to ${options.out}. End the name in .png.`);
  }
  const [{ openProject }, { DiskAssets }, { previewUxml }] = await Promise.all([
    import("../../project/project.js"),
    import("../../project/disk-assets.js"),
    import("../../project/preview.js"),
  ]);
  const project = openProject(options.project);
  const assets = new DiskAssets(project);
  const file = project.relative(uxml);
  const sizes = options.size ?? [undefined];
  const out = resolve(options.out ?? project.statePath("previews", `${posix.parse(file).name}.png`));

  const pictures: Picture[] = [];
  for (const size of sizes) {
    const preview = await previewUxml(assets, file, {
      size,
      theme: options.theme,
      state: options.state,
      sheets: options.style?.map((sheet) => project.relative(sheet)),
      panelSettings: options.panelSettings && project.relative(options.panelSettings),
    });
    const { dir, name } = parse(out);
    pictures.push({ preview, out: sizes.length > 1 ? join(dir, `${name}-${sizeText(preview)}.png`) : out });
  }
  for (const { preview, out } of pictures) write(out, await preview.png());

  const all = pictures.map(toJson);
  const json = { file, note: caveat, ...all[0], ...(all.length > 1 && { sizes: all }) };
  printResult(options, json, () => plain(forPeople(pictures)));
}

function write(file: string, png: Uint8Array): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, png);
  } catch (error) {
    throw new InputError(`${file} cannot be written (${messageOf(error)}). Choose another place with --out.`);
  }
}

function sizeText({ size }: Preview): string {
  return `${size.width}x${size.height}`;
}

function toJson({ preview, out }: Picture): object {
  const { size, scale, theme, panelSettings, diagnostics, notDrawn } = preview;
  const indexes = new Map(preview.elements.map((element, index) => [element, index]));
  const round = (value: number): number => Math.round(value * 100) / 100;
  const elements = preview.elements.map(({ name, type, x, y, width, height, classes, text, parent, ...rest }) => ({
    ...{ name, type, x: round(x), y: round(y), width: round(width), height: round(height), classes, text },
    parent: (parent && indexes.get(parent)) ?? null,
    ...{ displayed: rest.displayed, isPart: rest.isPart, file: rest.file, line: rest.line },
  }));
  return { out, size, scale, theme, panelSettings, elements, diagnostics, notDrawn };
}

function forPeople(pictures: readonly Picture[]): string {
  const lines = pictures.flatMap(({ preview, out }) => {
    const { theme, panelSettings, scale, diagnostics } = preview;
    const panel = panelSettings ? `, ${panelSettings} at scale ${Number(scale.toFixed(2))}` : "";
    const findings = diagnostics.length > 0 ? diagnostics.map(formatDiagnostic) : ["No layout findings."];
    return [`Wrote ${out} (${sizeText(preview)}, ${theme} theme${panel})`, ...findings.map((line) => `  ${line}`)];
  });
  const notDrawn = [...new Set(pictures.flatMap(({ preview }) => preview.notDrawn))].map((line) => `  ${line}`);
  return [...lines, ...(notDrawn.length > 0 ? ["Not drawn:", ...notDrawn] : []), caveat].join("\n");
}
