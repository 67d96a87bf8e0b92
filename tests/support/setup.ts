import fc from "fast-check";

fc.configureGlobal({ seed: 20260101 });

// A developer's own keys and collectors must never receive test traffic.
for (const name of Object.keys(process.env)) {
  if (/^(ANTHROPIC|OPENAI|OPENROUTER|GEMINI|GOOGLE|OLLAMA|OTEL|PANELWRIGHT)_/.test(name)) delete process.env[name];
}
