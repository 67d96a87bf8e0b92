import { Resvg } from "@resvg/resvg-js";
import { type PreviewOptions, previewUxml } from "../../src/project/preview.js";
import { memoryAssets, uxml } from "./assets.js";

interface Setup extends PreviewOptions {
  uss?: string;
  files?: Record<string, string | Uint8Array>;
  version?: string;
}

/** Previews this markup, which starts on line 2 of Assets/A.uxml, with `uss` attached as Assets/A.uss. */
export async function preview(body: string, { uss = "", files, version, ...options }: Setup = {}) {
  const assets = memoryAssets({ "Assets/A.uxml": uxml(body), "Assets/A.uss": uss, ...files }, { version });
  const size = { width: 400, height: 300 };
  const result = await previewUxml(assets, "Assets/A.uxml", { size, sheets: ["Assets/A.uss"], ...options });
  const named = (name: string) => {
    const found = result.elements.find((element) => element.name === name || element.classes.includes(name));
    if (!found) throw new Error(`No element has the name or class ${name}`);
    return found;
  };
  const box = (name: string) => [named(name).x, named(name).y, named(name).width, named(name).height];
  return { ...result, named, box };
}

export function render(width: number, height: number, svg: string) {
  const document = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${svg}</svg>`;
  return new Resvg(document, { font: { loadSystemFonts: false } }).render();
}

export function pngSize(png: Uint8Array): [number, number] {
  return [Buffer.from(png).readUInt32BE(16), Buffer.from(png).readUInt32BE(20)];
}

/** Gives a function from a point to its colour, such as `ff0000`. */
export function pixelsOf(png: Uint8Array) {
  const [width, height] = pngSize(png);
  const href = `data:image/png;base64,${Buffer.from(png).toString("base64")}`;
  const { pixels } = render(width, height, `<image image-rendering="optimizeSpeed" href="${href}"/>`);
  return (x: number, y: number) => pixels.toString("hex", (y * width + x) * 4, (y * width + x) * 4 + 3);
}
