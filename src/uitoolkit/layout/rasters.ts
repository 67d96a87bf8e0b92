import type { Size } from "./geometry.js";
import { plainSvg } from "./vector.js";

export interface Raster extends Size {
  readonly kind: "raster";
  readonly format: string;
  readonly bytes: Uint8Array;
}

/** The format of a `Raster` that has no pixels until it is drawn. */
export const vectorFormat = "svg+xml";

export const largestImageSide = 8192;

export function vector(text: string): Raster | undefined {
  const plain = plainSvg(text);
  return (
    plain && {
      kind: "raster",
      format: vectorFormat,
      bytes: Buffer.from(plain.svg),
      width: plain.width,
      height: plain.height,
    }
  );
}

/** The format comes from the bytes, never from the name, so nothing but these three reaches the renderer. */
export function raster(bytes: Uint8Array): Raster | undefined {
  const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const image = (format: string, width: number, height: number): Raster => ({
    kind: "raster",
    format,
    bytes,
    width,
    height,
  });
  if (data.length < 24) return undefined;
  if (data.toString("latin1", 0, 4) === "\x89PNG" && data.includes("IEND"))
    return image("png", data.readUInt32BE(16), data.readUInt32BE(20));
  if (data.toString("latin1", 0, 4) === "GIF8") return image("gif", data.readUInt16LE(6), data.readUInt16LE(8));
  if (data.readUInt16BE(0) !== 0xffd8) return undefined;
  for (let at = 2; at + 9 <= data.length; at += 2 + data.readUInt16BE(at + 2)) {
    const isFrameHeader = [0xffc0, 0xffc1, 0xffc2].includes(data.readUInt16BE(at));
    if (isFrameHeader) return image("jpeg", data.readUInt16BE(at + 7), data.readUInt16BE(at + 5));
  }
  return undefined;
}
