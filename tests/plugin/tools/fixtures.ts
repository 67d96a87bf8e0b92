import { copyProject, writeFiles } from "../../support/files.js";

export const main = "Assets/Scenes/Main.unity";
export const uxml = "Assets/UI/Menu/Menu.uxml";
export const uss = "Assets/UI/Menu/Menu.uss";
export const controller = "Assets/Scripts/UI/MenuController.cs";

export const menu = {
  [uxml]: `<ui:UXML xmlns:ui="UnityEngine.UIElements">
  <Style src="Menu.uss" />
  <ui:VisualElement name="menu" class="menu">
    <ui:Button name="score" text="Add points" />
    <ui:Button name="broken" text="Broken" />
    <ui:Button name="locked" text="Locked" />
    <ui:Button name="secret" text="Secret" style="display: none" />
    <ui:Slider name="volume" low-value="0" high-value="1" value="0.5" />
    <ui:Toggle name="mute" label="Mute" />
    <ui:DropdownField name="quality" choices="Low,High" index="0" />
    <ui:TextField name="password" />
  </ui:VisualElement>
</ui:UXML>
`,
  [uss]: `.menu { position: absolute; left: 100px; top: 200px; width: 400px; height: 300px; background-color: #204080; }
.menu > Button { height: 40px; padding: 4px 8px; }
`,
  [controller]: `using UnityEngine;
using UnityEngine.UIElements;

[RequireComponent(typeof(UIDocument))]
public class MenuController : MonoBehaviour
{
    private void OnEnable()
    {
        var root = GetComponent<UIDocument>().rootVisualElement;
        root.Q<Button>("score").clicked += () => Starfall.GameManager.Instance.AddScore(25);
        root.Q<Button>("broken").clicked += () => root.Q<Label>("absent").text = "";
        root.Q<Button>("locked").SetEnabled(false);
        root.Q<Slider>("volume").RegisterValueChangedCallback(change => Debug.Log($"Volume {change.newValue}"));
        root.Q<TextField>("password").isPasswordField = true;
    }
}
`,
};

/** The example project with a menu's files in it, not yet attached. */
export function menuProject(files: Record<string, string | Uint8Array> = {}, version?: string): string {
  const root = copyProject();
  const settings = version && { "ProjectSettings/ProjectVersion.txt": `m_EditorVersion: ${version}\n` };
  writeFiles(root, { ...menu, ...files, ...settings });
  return root;
}
