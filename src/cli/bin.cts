#!/usr/bin/env node
// CommonJS, and next to nothing: starting Node's module loader alone costs more than printing the help does.
const fs: typeof import("node:fs") = require("node:fs");

if (process.argv.length === 3 && /^(--help|-h|help)$/.test(process.argv[2] ?? "")) {
  // The build saves what main.js prints.
  fs.writeFileSync(1, fs.readFileSync(`${__dirname}/help.txt`));
} else if (process.argv[2] === "call") require("./editor-call.cjs");
else void import("./main.js");
