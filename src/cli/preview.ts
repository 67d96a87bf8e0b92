import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, parse, posix, resolve } from "node:path";
import { InputError, messageOf } from "../errors.js";
import { DiskAssets } from "../project/disk-assets.js";
import { type Preview, previewUxml } from "../project/preview.js";
import { openProject } from "../project/project.js";
import { formatDiagnostic } from "../uitoolkit/diagnostic.js";
import type { Size } from "../uitoolkit/layout/geometry.js";
import type { Theme } from "../uitoolkit/layout/themes/themes.js";
import { type CommonOptions, printResult } from "./command.js";
import { plain } from "./terminal.js";

export interface PreviewFlags extends CommonOptions {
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

export async function drawPreview(uxml: string, flags: PreviewFlags): Promise<void> {
  if (flags.out !== undefined && !/\.png$/i.test(flags.out)) {
    throw new InputError(`The picture is a PNG, so it is not written to ${flags.out}. End the name in .png.`);
  }
  const project = openProject(flags.project);
  const assets = new DiskAssets(project);
  const file = project.relative(uxml);
  const sizes = flags.size ?? [undefined];
  const out = resolve(flags.out ?? project.statePath("previews", `${posix.parse(file).name}.png`));

  const pictures: Picture[] = [];
  for (const size of sizes) {
    const preview = await previewUxml(assets, file, {
      size,
      theme: flags.theme,
      state: flags.state,
      sheets: flags.style?.map((sheet) => project.relative(sheet)),
      panelSettings: flags.panelSettings && project.relative(flags.panelSettings),
    });
    const { dir, name } = parse(out);
    pictures.push({ preview, out: sizes.length > 1 ? join(dir, `${name}-${sizeText(preview)}.png`) : out });
  }
  for (const { preview, out } of pictures) write(out, await preview.png());

  const all = pictures.map(toJson);
  const json = { file, note: caveat, ...all[0], ...(all.length > 1 && { sizes: all }) };
  printResult(flags, json, () => plain(forPeople(pictures)));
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
