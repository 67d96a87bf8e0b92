import { describe, expect, test } from "vitest";
import { hasDotnet, needing, startEditor } from "../../support/editor.js";
import { copyProject, corpusProjects, snapshot, tempProject } from "../../support/files.js";

/** Opens and saves every scene. Returns how many there were. */
const resave = `var scenes = AssetDatabase.FindAssets("t:Scene").Select(AssetDatabase.GUIDToAssetPath).ToList();
  foreach (var path in scenes) EditorSceneManager.SaveScene(EditorSceneManager.OpenScene(path, OpenSceneMode.Single));
  return scenes.Count;`;

describe.skipIf(!hasDotnet)(needing("dotnet", "the Unity double"), () => {
  test("a reload keeps serialized fields and SessionState, and loses statics and handlers", async () => {
    const script = "public class Counter : UnityEngine.MonoBehaviour { public static int Shared; public int saved; }";
    const editor = await startEditor(tempProject({ "Assets/Counter.cs": script }));
    await editor.evaluate(`var fields = new SerializedObject(new GameObject("C").AddComponent<Counter>());
      fields.FindProperty("saved").intValue = Counter.Shared = 7;
      fields.ApplyModifiedProperties();
      EditorApplication.update += () => SessionState.SetInt("ticks", 1);
      SessionState.SetInt("kept", 7);`);
    await editor.reload();
    await editor.evaluate('SessionState.SetInt("ticks", 0);');
    const read = `return new[] { Object.FindObjectOfType<Counter>().saved, SessionState.GetInt("kept", 0),
      Counter.Shared, SessionState.GetInt("ticks", -1) };`;
    expect(await editor.evaluate(read)).toEqual([7, 7, 0, 0]);
  });

  test("refuses Unity's API on another thread, and a destroyed object", async () => {
    const editor = await startEditor(tempProject());
    await expect(editor.evaluate("System.Threading.Tasks.Task.Run(() => new GameObject()).Wait();")).rejects.toThrow(
      /main thread/,
    );
    await expect(
      editor.evaluate("var gone = new GameObject(); Object.DestroyImmediate(gone); return gone.name;"),
    ).rejects.toThrow(/has been destroyed/);
  });

  test("saves the example's scene as it was", async () => {
    const editor = await startEditor(copyProject());
    const before = snapshot(editor.root);
    expect(await editor.evaluate(resave)).toBe(1);
    expect(snapshot(editor.root)).toEqual(before);
  });

  test.each(corpusProjects)("saves the scenes of $name as they were", async ({ path }) => {
    const editor = await startEditor(copyProject(path), { scene: "" });
    const lines = () => Object.entries(snapshot(editor.root)).map(([file, text]) => [file, text.replaceAll("\r", "")]);
    const before = lines();
    await editor.evaluate(resave);
    expect(lines()).toEqual(before);
  });
});
