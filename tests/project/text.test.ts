import { applyPatch } from "diff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { unifiedDiff } from "../../src/project/diff.js";
import { splicesBetween } from "../../src/project/splices.js";
import { decodeText, spliceBytes } from "../../src/project/text.js";

const encodings = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a BOM": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16 LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16 BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 with no BOM": (text) => Buffer.from(text, "utf16le"),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
};
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 40 });

test.each(Object.entries(encodings))("%s: a splice leaves every other byte alone", (_, encode) => {
  const part = textOf("a", " ", "é", "€", "\n", "\r\n", "\r.");
  fc.assert(
    fc.property(part, part, part, textOf("x", "é", "€"), (head, middle, tail, text) => {
      const plain = (raw) => raw.replace(/\r\n?/g, "\n");
      const bytes = encode(`é ${head}${middle}${tail}`);
      expect(decodeText(bytes)).toBe(plain(`é ${head}${middle}${tail}`));
      const start = plain(`é ${head}`).length;
      const spliced = spliceBytes(bytes, () => [{ start, end: start + plain(middle).length, text }]);
      expect(spliced).toEqual(encode(`é ${head}${text}${tail}`));
    }),
  );
});

test("any bytes at all survive being decoded and encoded", () => {
  fc.assert(
    fc.property(fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]), fc.uint8Array(), (bom, rest) => {
      const bytes = Buffer.from([...bom, ...rest]);
      expect(spliceBytes(bytes, () => [])).toEqual(bytes);
    }),
    { numRuns: 1000 },
  );
});

test("a character that a legacy code page cannot hold is refused", () => {
  expect(() => spliceBytes(Buffer.from([0xe9]), () => [{ start: 0, end: 0, text: "✓" }])).toThrow(/cannot hold "✓"/);
});

test("a lone CR and a LF that come to meet stay two lines", () => {
  expect(decodeText(spliceBytes(Buffer.from("a\rX\nb"), () => [{ start: 2, end: 3, text: "" }]))).toBe("a\n\nb");
});

test("the remembered text of a large file is what its new bytes say", () => {
  const bytes = Buffer.from("é line\r\n".repeat(150_000));
  const spliced = spliceBytes(bytes, (text) => [
    { start: 7, end: 9, text: "a\n" },
    { start: text.length - 7, end: text.length - 1, text: "z" },
  ]);
  expect(spliced.toString()).toBe(`é line\r\na\r\nline\r\n${"é line\r\n".repeat(149_997)}z\r\n`);
  expect(decodeText(spliced)).toBe(decodeText(Buffer.from(spliced)));
});

test("an independent tool applies any diff of ours", () => {
  const text = textOf("a\n", "b\n", "c\n", "\n", "a", "-- x\n");
  fc.assert(
    fc.property(text, text, (before, after) => {
      fc.pre(before !== after);
      expect(applyPatch(before, unifiedDiff([{ path: "Assets/a", action: "modify", before, after }]))).toBe(after);
    }),
    { numRuns: 1000 },
  );
});

test("changes far apart in a large file stay small", () => {
  const before = Array.from({ length: 100_000 }, (_, index) => `line ${index}\n`).join("");
  const after = `${before.replace("line 7\n", "").replace("line 50000\n", "fifty\n")}end\n`;
  expect(splicesBetween(before, after).map(({ text }) => text)).toEqual(["", "fifty\n", "end\n"]);
  const patch = unifiedDiff([{ path: "Assets/a", action: "modify", before, after }]);
  expect(patch.match(/^@@.*/gm)).toEqual(["@@ -5,7 +5,6 @@", "@@ -49998,7 +49997,7 @@", "@@ -99998,3 +99997,4 @@"]);
});

test("a diff names created, deleted and binary files", () => {
  expect(
    unifiedDiff([
      { path: "Assets/a", action: "create", after: "a\n" },
      { path: "Assets/b", action: "delete", before: "\0" },
    ]),
  ).toBe("--- /dev/null\n+++ b/Assets/a\n@@ -0,0 +1,1 @@\n+a\nBinary files a/Assets/b and /dev/null differ\n");
});
