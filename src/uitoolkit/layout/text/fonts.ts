import opentype, { type Font, type PathCommand } from "opentype.js";
import { builtInScheme, type Context, nameOfLink, resolveLink, whyAbsent } from "../context.js";
import type { Style } from "../style/properties.js";
import type { AssetLink } from "../style/values.js";
import { hasEndlessCharacterMap } from "./font-tables.js";
import { type Kerning, readKerning } from "./kerning.js";

/** Measures are in ems, so they hold for every size. */
export interface Glyph {
  readonly face: Typeface;
  readonly index: number;
  readonly advance: number;
}

/** Gives the bytes of the font that stands for Unity's own. */
type DefaultFont = (variant: "Regular" | "Bold" | "Italic" | "BoldItalic") => Uint8Array;

export class Typeface {
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly #font: Font;
  readonly #kerning: Kerning;
  readonly #glyphs = new Map<string, Glyph>();
  readonly #kernings = new Map<number, number>();

  /** Throws for bytes that are not a TTF or OTF font. */
  constructor(bytes: Uint8Array) {
    if (hasEndlessCharacterMap(bytes)) throw new Error("The font's character map is damaged");
    const font = opentype.parse(Uint8Array.from(bytes).buffer, { lowMemory: true });
    this.#font = font;
    this.#kerning = readKerning(bytes) ?? ((left, right) => font.getKerningValue(left, right));
    this.ascent = font.ascender / font.unitsPerEm;
    this.descent = -font.descender / font.unitsPerEm;
    this.lineGap = (font.tables.hhea?.lineGap ?? 0) / font.unitsPerEm;
    if (!Number.isFinite(this.ascent + this.descent + this.glyph("a").advance))
      throw new Error("The font has no metrics");
  }

  /** Index 0 is the font's sign for a character that it lacks. */
  glyph(character: string): Glyph {
    let glyph = this.#glyphs.get(character);
    if (!glyph) {
      const { index, advanceWidth = 0 } = this.#lookUp(character);
      glyph = { face: this, index, advance: advanceWidth / this.#font.unitsPerEm };
      this.#glyphs.set(character, glyph);
    }
    return glyph;
  }

  kerning(left: Glyph, right: Glyph): number {
    const key = left.index * 0x10000 + right.index;
    const kerning = this.#kernings.get(key) ?? this.#kerning(left.index, right.index) / this.#font.unitsPerEm;
    this.#kernings.set(key, kerning);
    return kerning;
  }

  /** An SVG path, 1000 units to the em, with its origin on the baseline. */
  outline({ index }: Glyph): string {
    const path = this.#commands(index).map((command) => {
      if (command.type === "Z") return "Z";
      const controls =
        "x1" in command ? [command.x1, command.y1, ...("x2" in command ? [command.x2, command.y2] : [])] : [];
      return command.type + [...controls, command.x, command.y].map(Math.round).join(" ");
    });
    return path.join("");
  }

  /** A damaged font may map a character to a glyph that it does not have. */
  #lookUp(character: string): { index: number; advanceWidth?: number } {
    try {
      const { index, advanceWidth } = this.#font.charToGlyph(character);
      return { index, advanceWidth };
    } catch {
      return { index: 0 };
    }
  }

  /** Outlines are parsed on demand, so damage to one shows only here. It then draws as nothing. */
  #commands(index: number): PathCommand[] {
    try {
      return this.#font.glyphs.get(index).getPath(0, 0, 1000).commands;
    } catch {
      return [];
    }
  }
}

const defaultFaces = new WeakMap<Uint8Array, Typeface>();

/** Finds the typefaces that styles name, each one once. */
export class Fonts {
  readonly #named = new Map<string, Typeface | undefined>();

  constructor(
    private readonly context: Context,
    private readonly defaultFont: DefaultFont,
  ) {}

  /** The project's font that a style names. A font definition wins over `-unity-font`, and the themes set one. */
  named(style: Style): Typeface | undefined {
    const link = style["-unity-font-definition"] === "none" ? style["-unity-font"] : style["-unity-font-definition"];
    if (link === "none" || link.file.startsWith(builtInScheme)) return undefined;
    const key = JSON.stringify(link);
    if (!this.#named.has(key)) this.#named.set(key, this.#read(link));
    return this.#named.get(key);
  }

  standIn(bold: boolean, italic: boolean): Typeface {
    const bytes = this.defaultFont(bold ? (italic ? "BoldItalic" : "Bold") : italic ? "Italic" : "Regular");
    const face = defaultFaces.get(bytes) ?? new Typeface(bytes);
    defaultFaces.set(bytes, face);
    return face;
  }

  noteMissingGlyphs(file: string): void {
    this.context.notDrawn.add(`Some characters in ${file}: no font here has them, so boxes stand for them`);
  }

  #read(link: AssetLink): Typeface | undefined {
    const { assets, notDrawn } = this.context;
    const resolution = resolveLink(assets, link, [".ttf", ".otf", ".asset"]);
    let bytes = resolution.status === "found" ? assets.bytes(resolution.path) : undefined;
    let reason = whyAbsent(resolution);
    if (bytes && resolution.status === "found" && /\.asset$/i.test(resolution.path)) {
      const source = assets.pathOf(sourceFontGuid(bytes) ?? "");
      bytes = source === undefined ? undefined : assets.bytes(source);
      reason = "the font file that it was made from is not here";
    }
    try {
      if (bytes) return new Typeface(bytes);
    } catch {
      reason = "it is not a TTF or OTF font that we can read";
    }
    notDrawn.add(`Font ${nameOfLink(link, resolution)}: ${reason}, so Inter stands in for it`);
    return undefined;
  }
}

/** A font asset holds megabytes of atlas, so only the lines near the field are decoded. */
function sourceFontGuid(asset: Uint8Array): string | undefined {
  const data = Buffer.from(asset.buffer, asset.byteOffset, asset.length);
  const at = data.indexOf("m_SourceFontFile");
  return at < 0 ? undefined : /m_SourceFontFile.*?\b([\da-f]{32})\b/.exec(data.toString("latin1", at, at + 1000))?.[1];
}
