import { expect, test } from "vitest";
import { withRenderer } from "../../src/project/renderer.js";

const svg = (shapes: string) => `<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1">${shapes}</svg>`;
const red = svg('<rect width="1" height="1" fill="red"/>');

test.each([
  ["rejects", "<svg"],
  ["aborts on", svg('<g opacity="0.5"><path d="M900 900h9v9z"/><path d="M900 900v9h9z"/></g>')],
])("a document that resvg %s gives nothing, and the next is drawn", async (_, document) => {
  const results = await withRenderer(async (render) => [await render(document, "png"), await render(red, "pixels")]);
  expect(results).toEqual([undefined, Buffer.of(255, 0, 0, 255)]);
});
