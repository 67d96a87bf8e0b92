import { afterEach, expect, test, vi } from "vitest";
import { redact } from "../../src/telemetry/redact.js";

afterEach(() => vi.unstubAllEnvs());

test.each(["ANTHROPIC_API_KEY", "GITHUB_TOKEN", "unity_password", "MY_SECRET_2"])("%s is stripped", (name) => {
  vi.stubEnv(name, " a$&.*b-0123456\n");
  expect(redact("x a$&.*b-0123456 y a$&.*b-0123456")).toBe("x [redacted] y [redacted]");
});

test.each([
  ["OPENAI_API_KEY", "none"],
  ["KEYBOARD_LAYOUT", "international"],
  ["SSH_KEY_PATH", "Assets/UI/Menu"],
])("%s=%s is no secret", (name, value) => {
  vi.stubEnv(name, value);
  expect(redact(`display: ${value}`)).toBe(`display: ${value}`);
});
