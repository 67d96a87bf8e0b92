import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { limits } from "../text.js";
import type { Size } from "./geometry.js";

const drawn = /^(g|defs|path|rect|circle|ellipse|line|polyline|polygon|(linear|radial)Gradient|stop)$/;
/** Notes of the drawing program, and the clip to its own bounds that many of them add. */
const passedOver = /^(title|desc|metadata|clipPath|.*:.*)$/;
const kept =
  /^(id|d|[cfr]?[xy][12]?|r|width|height|points|transform|display|color|offset|gradient(Units|Transform)|stop-(color|opacity)|fill(-rule|-opacity)?|stroke(-width|-opacity|-linecap|-linejoin)?)$/;
const largestFile = 500_000;
/** The renderer cuts an arc into more pieces the larger it is, until the memory is full. */
const largestNumber = 1e7;

/**
 * An SVG of plain shapes, as icons are, written anew from those alone: nothing that loads a file or costs the
 * renderer without bound can pass. Absent for any other.
 */
export function plainSvg(text: string): (Size & { readonly svg: string }) | undefined {
  const root = text.length <= largestFile ? rootOf(text) : undefined;
  if (root?.name !== "svg") return undefined;
  const box = (root.attributes.viewBox ?? "")
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const side = (name: string, index: number): number =>
    Math.ceil(Number(root.attributes[name]?.replace(/px$/, "")) || (box[index] ?? 0));
  const [width, height] = [side("width", 2), side("height", 3)];
  const shapes = contentOf(root, 0);
  if (shapes === undefined || !(width > 0 && height > 0)) return undefined;
  const frame = `xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"`;
  const viewBox = (box.length === 4 ? box : [0, 0, width, height]).join(" ");
  return { width, height, svg: `<svg ${frame} viewBox="${viewBox}"><g ${attributesOf(root)}>${shapes}</g></svg>` };
}

function rootOf(text: string): XmlElement | undefined {
  try {
    return parseXml(text).root ?? undefined;
  } catch {
    return undefined;
  }
}

function contentOf({ children }: XmlElement, depth: number): string | undefined {
  let content = "";
  for (const child of children) {
    if (!(child instanceof XmlElement) || passedOver.test(child.name) || isBoxMask(child)) continue;
    const inner = drawn.test(child.name) && depth < limits.depth ? contentOf(child, depth + 1) : undefined;
    const attributes = attributesOf(child);
    if (inner === undefined || isHuge(attributes)) return undefined;
    content += `<${child.name} ${attributes}>${inner}</${child.name}>`;
  }
  return content;
}

function isHuge(attributes: string): boolean {
  const sizes = attributes.match(/(?<=^| )(d|r[xy]?|width|height)="[^"]*/g)?.join(" ");
  return sizes?.match(/(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/gi)?.some((number) => Number(number) > largestNumber) ?? false;
}

/** Icon sets mask each icon with its own bounds. */
function isBoxMask({ name, children }: XmlElement): boolean {
  return name === "mask" && children.every((child) => !(child instanceof XmlElement) || child.name === "rect");
}

function attributesOf({ attributes }: XmlElement): string {
  const styled = (attributes.style ?? "")
    .split(";")
    .map((declaration) => declaration.split(":").map((part) => part.trim()));
  const all: Record<string, string | undefined> = { ...attributes, ...Object.fromEntries(styled) };
  return Object.entries({ "fill-opacity": all.opacity, "stroke-opacity": all.opacity, ...all })
    .flatMap(([name, value]) => (value && kept.test(name) ? `${name}="${value.replace(/["<&]/g, "")}"` : []))
    .join(" ");
}
