// The C# grammar and the font come in packages of 87 MB and 8 MB. Only these few files of them are shipped.
import { copyFileSync, mkdirSync } from "node:fs";

const inter = "@expo-google-fonts/inter";
const assets = {
  "c-sharp.wasm": "tree-sitter-c-sharp/tree-sitter-c_sharp.wasm",
  "c-sharp.LICENSE": "tree-sitter-c-sharp/LICENSE",
  "Inter-Regular.ttf": `${inter}/400Regular/Inter_400Regular.ttf`,
  "Inter-Italic.ttf": `${inter}/400Regular_Italic/Inter_400Regular_Italic.ttf`,
  "Inter-Bold.ttf": `${inter}/700Bold/Inter_700Bold.ttf`,
  "Inter-BoldItalic.ttf": `${inter}/700Bold_Italic/Inter_700Bold_Italic.ttf`,
  "Inter.LICENSE": `${inter}/LICENSE_FONT`,
  // These two are bundled into the command line.
  "commander.LICENSE": "commander/LICENSE",
  "picocolors.LICENSE": "picocolors/LICENSE",
};

const root = new URL("..", import.meta.url);
mkdirSync(new URL("assets", root), { recursive: true });
for (const [name, source] of Object.entries(assets)) {
  copyFileSync(new URL(`node_modules/${source}`, root), new URL(`assets/${name}`, root));
}
