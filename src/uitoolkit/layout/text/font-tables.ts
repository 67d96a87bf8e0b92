/** Where a table of a TTF or OTF font starts. */
export function findTable(font: Uint8Array, tag: string): number | undefined {
  const data = Buffer.from(font.buffer, font.byteOffset, font.length);
  for (let record = 12; record < 12 + data.readUInt16BE(4) * 16 && record + 16 <= data.length; record += 16) {
    if (data.toString("latin1", record, record + 4) === tag) return data.readUInt32BE(record + 8);
  }
  return undefined;
}

const codePoints = 0x110000;

/** opentype.js lists every character of every range in the character map, so one damaged range can fill the memory. */
export function hasEndlessCharacterMap(font: Uint8Array): boolean {
  const data = Buffer.from(font.buffer, font.byteOffset, font.length);
  const start = findTable(font, "cmap");
  if (start === undefined) return false;
  for (let index = 0; index < data.readUInt16BE(start + 2); index++) {
    const table = start + data.readUInt32BE(start + 8 + index * 8);
    const format = data.readUInt16BE(table);
    const ranges =
      format === 4
        ? data.readUInt16BE(table + 6) >> 1
        : format === 12 || format === 13
          ? data.readUInt32BE(table + 12)
          : 0;
    let characters = 0;
    for (let range = 0; range < ranges; range++) {
      const span =
        format === 4
          ? data.readUInt16BE(table + 14 + range * 2) - data.readUInt16BE(table + 16 + (ranges + range) * 2)
          : data.readUInt32BE(table + 20 + range * 12) - data.readUInt32BE(table + 16 + range * 12);
      characters += Math.max(0, span + 1);
      if (characters > codePoints) return true;
    }
  }
  return false;
}
