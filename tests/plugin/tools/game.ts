import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { launchEditor, type TestEditor } from "../../support/editor.js";
import { repository, writeFiles } from "../../support/files.js";

export const pixel = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

const files = {
  "Assets/Art/Icon.png": pixel,
  "Assets/Art/Glow.shader": `Shader "Game/Glow" {
  Properties {
    _Tint ("Tint", Color) = (1, 1, 1, 1)
    _Power ("Power", Range(0, 8)) = 2
    _Steps ("Steps", Integer) = 3
    _Wind ("Wind", Vector) = (0, 1, 0, 0)
    _Mask ("Mask", 2D) = "white" {}
  }
}`,
  "Assets/Scripts/Enemy.cs": `using UnityEngine;
public class Enemy : MonoBehaviour
{
    public enum Mood { Calm, Angry = 4 }
    public Mood mood;
    public byte lives = 3;
    [SerializeField] float m_Speed = 1.5f;
    public Color tint = Color.white;
    public Transform target;
    public Enemy friend;
    public Level level;
    public string[] lines;
}`,
  "Assets/Scripts/Shield.cs": `using UnityEngine;
[RequireComponent(typeof(Enemy)), DisallowMultipleComponent] public class Shield : MonoBehaviour {}`,
  "Assets/Scripts/Level.cs": `using System.Collections.Generic;
using UnityEngine;
public class Level : ScriptableObject
{
    [System.Serializable] public class Wave { public string title; public int count; public Enemy enemy; }
    public string title;
    public double reward;
    public bool secret;
    public Sprite icon;
    public Level next;
    public Wave boss;
    public List<Wave> waves;
}`,
};

/** One Editor for all the tests of a suite, on the example project with a few classes, a picture and a shader. */
export function gameEditor(): () => TestEditor {
  let editor: TestEditor;
  beforeAll(async () => {
    const root = realpathSync(mkdtempSync(join(tmpdir(), "panelwright-")));
    cpSync(join(repository, "examples/unity-project"), root, { recursive: true });
    writeFiles(root, files);
    editor = await launchEditor(root);
  });
  afterAll(async () => {
    await editor.quit();
    rmSync(editor.root, { recursive: true, force: true });
  });
  return () => editor;
}
