import { createReadStream } from "node:fs";
import { InputError, messageOf } from "../../errors.js";
import { decodeText } from "../../project/text.js";

const MAX_MEGABYTES = 16;

/** The text of a file in any usual encoding, or of standard input for `-`. */
export async function readInput(file: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
      size += chunk.length;
      if (size > MAX_MEGABYTES * 2 ** 20) throw new Error(`it is larger than ${MAX_MEGABYTES} MB`);
      chunks.push(chunk);
    }
  } catch (error) {
    throw new InputError(`${file} cannot be read (${messageOf(error)}). Check the path and the size.`);
  }
  return decodeText(Buffer.concat(chunks));
}
