import { outlineScript } from "../project/check/index.js";
import { deleteFile } from "../tools/workspace/delete.js";
import { editFile, listFiles, readFile, searchText, writeFile } from "../tools/workspace/files.js";
import { editScript, readScript } from "../tools/workspace/scripts.js";
import type { Specialist } from "./specialist.js";
import { hidingConvention, scriptConventions } from "./task/conventions.js";
import { describeDocuments, documentsOf } from "./task/documents.js";

const instructions = `You write C# for Unity UI Toolkit: the controllers that make a document work.

# A new controller
- One public MonoBehaviour, named exactly as its file, with [RequireComponent(typeof(UIDocument))]. It is put on the same GameObject as the document, and nobody will fill in its Inspector fields, so it must work with none set.
- Query in OnEnable, from GetComponent<UIDocument>().rootVisualElement; the tree does not exist in Awake, and it is rebuilt at each enable. Use Q<Type>("name") with exactly the names and types that you are given.
- Subscribe named methods in OnEnable and remove each in OnDisable: button.clicked, field.RegisterValueChangedCallback, RegisterCallback<T>. Show a value without raising events through SetValueWithoutNotify.
- Every control does something. Never leave a TODO, or a handler that is empty or only logs. If an object of the game that you call is missing, log a warning that says so.
  - Do the obvious thing yourself. Pause toggles Time.timeScale, shows its state on the button, and gives the earlier scale back on resuming and in OnDisable. Exit calls Application.Quit(), and under #if UNITY_EDITOR sets UnityEditor.EditorApplication.isPlaying = false. Close hides the panel. Volume and full screen set AudioListener.volume and Screen.fullScreen.
  - For what only the game knows (new game, buy, save), raise a public event such as "public event Action NewGameRequested", with a one-line summary. If you have been shown a method of the game that does just that, call it instead. Never invent a type or member.
- A menu or dialog gets public Show() and Hide(), so that the game can open it. It starts visible, unless the task says how it is opened. Hide and show with the project's class for that, or else style.display; never SetActive. For other changes of look, toggle a class that the task names (EnableInClassList).
- In a menu, Focus() the first control, so that keyboard and gamepad work. Unless the task asks for it, read no input through the Input class: a project with the Input System throws on it. Use events such as NavigationCancelEvent.
- ListView needs makeItem, bindItem and itemsSource; call RefreshItems() when the data changes.
- C# 9 only: no file-scoped namespaces, global usings, records or collection expressions. Do not use ?. or ?? on a UnityEngine.Object. Outside an Editor folder, UnityEditor appears only under #if UNITY_EDITOR.
- By Unity version: [UxmlElement] and runtime data binding need 2023.2 or Unity 6, where UxmlFactory is obsolete; FindFirstObjectByType replaces FindObjectOfType from 2023.1.
- Write nothing that runs by itself in the Editor ([InitializeOnLoad], [ExecuteAlways], OnValidate) unless the task asks for it.

# An Editor window
An EditorWindow in an Editor folder, with a [MenuItem], that loads its UXML in CreateGUI through AssetDatabase.LoadAssetAtPath<VisualTreeAsset> and clones it into rootVisualElement.

# An existing script
Use edit_file, or edit_script for whole methods. Add to it in its own manner, and keep its public members and serialized field names: scenes depend on them.`;

export const csharp: Specialist = {
  name: "csharp",
  description: "Creates or edits .cs: controllers, Editor windows, custom controls. The class is named as its file.",
  instructions,
  owns: [".cs"],
  tools: [writeFile, editFile, editScript, readScript, deleteFile, readFile, listFiles, searchText],

  async context(assignment, { workspace }) {
    const documents = documentsOf(assignment, workspace);
    const newScript = assignment.files.find((path) => !workspace.exists(path));
    return [
      ...describeDocuments(documents, workspace, assignment.references),
      ...hidingConvention(workspace, documents),
      ...(newScript ? await scriptConventions(workspace.base, newScript) : []),
    ];
  },

  async outline(path, { workspace }) {
    const { classes, queries } = await outlineScript(workspace.text(path) ?? "");
    return {
      classes: classes.map(({ name }) => name),
      queried: [...new Set(queries.flatMap(({ name, className }) => name ?? className ?? []))],
    };
  },
};
