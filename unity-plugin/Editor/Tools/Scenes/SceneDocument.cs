using System;
using System.Collections.Generic;
using System.Linq;
using UnityEditor;
using UnityEditor.SceneManagement;
using UnityEngine;
using UnityEngine.SceneManagement;
using Object = UnityEngine.Object;

namespace Panelwright.Editor.Tools
{
    /// <summary>
    /// A scene or prefab to work on. One that the user has open is changed through Undo and never saved. Any other is
    /// borrowed: loaded beside the open scenes, with no prompt, and closed again on disposal.
    /// </summary>
    internal sealed class SceneDocument : IDisposable
    {
        private const string UndoName = "Panelwright";

        private readonly Scene scene;
        private readonly GameObject prefab;
        private readonly bool wasListed;

        /// <summary>An empty path stands for the scene that has never been saved.</summary>
        public SceneDocument(string path)
        {
            Path = path;
            scene = SceneObjects.OpenScenes().FirstOrDefault(open => open.path == path);
            wasListed = scene.IsValid();
            IsBorrowed = !scene.isLoaded;
            if (!IsBorrowed)
            {
                return;
            }

            if (!ProjectPaths.IsFile(path))
            {
                throw FileTools.NotFound(path);
            }

            AssetDatabase.ImportAsset(path, ImportAssetOptions.ForceSynchronousImport);
            if (IsPrefab)
            {
                prefab = PrefabUtility.LoadPrefabContents(path);
                scene = prefab.scene;
            }
            else
            {
                PlayModeTools.RequireEditMode($"{path} is not open, and cannot be opened");
                scene = EditorSceneManager.OpenScene(path, OpenSceneMode.Additive);
            }
        }

        public string Path { get; }

        public Scene Scene => scene;

        public bool IsBorrowed { get; }

        public bool IsChanged { get; private set; }

        public bool IsPrefab => ProjectPaths.HasEnding(Path, ".prefab");

        public GameObject[] Roots => IsPrefab ? new[] { prefab } : scene.GetRootGameObjects();

        public IEnumerable<GameObject> Objects => Roots.SelectMany(SceneObjects.SelfAndDescendants);

        /// <summary>The path that a caller means: that of the active scene, if they gave none.</summary>
        public static string Locate(string path)
        {
            if (string.IsNullOrEmpty(path))
            {
                return SceneManager.GetActiveScene().path;
            }

            return ProjectPaths.HasEnding(path, ".unity", ".prefab")
                ? ProjectPaths.Readable(path)
                : throw new ToolException($"\"{path}\" must be the path of a .unity or .prefab file.");
        }

        public static bool IsOpen(string path) => SceneObjects.OpenScenes().Any(open => open.path == path && open.isLoaded);

        public GameObject Create(string name, GameObject parent) => Adopt(new GameObject(), name, parent);

        /// <summary>Takes in an object that was just made, and has no parent.</summary>
        public GameObject Adopt(GameObject created, string name, GameObject parent)
        {
            created.name = name;
            PrefabUtility.RecordPrefabInstancePropertyModifications(created);
            SceneManager.MoveGameObjectToScene(created, scene);
            if (parent != null)
            {
                created.transform.SetParent(parent.transform, false);
            }

            if (Touch())
            {
                Undo.RegisterCreatedObjectUndo(created, UndoName);
            }

            return created;
        }

        public Component Add(GameObject target, Type type)
        {
            var added = Touch() ? Undo.AddComponent(target, type) : target.AddComponent(type);
            return added != null ? added : throw new ToolException($"Unity would not add {type.Name} to {target.Path()}. read_console says why.");
        }

        public void Change(Object target, Action change)
        {
            if (Touch())
            {
                Undo.RecordObject(target, UndoName);
            }

            change();
            PrefabUtility.RecordPrefabInstancePropertyModifications(target);
            Undo.FlushUndoRecordObjects();
        }

        /// <summary>Undo notes the old place among the siblings too, also when the parent stays.</summary>
        public void Move(Transform target, Transform parent, int? index)
        {
            if (Touch())
            {
                Undo.SetTransformParent(target, parent, UndoName);
            }
            else
            {
                target.SetParent(parent, true);
            }

            if (index != null)
            {
                target.SetSiblingIndex(index.Value);
            }

            PrefabUtility.RecordPrefabInstancePropertyModifications(target);
        }

        public void Destroy(Object target)
        {
            if (Touch())
            {
                Undo.DestroyObjectImmediate(target);
            }
            else
            {
                Object.DestroyImmediate(target);
            }

            if (target != null)
            {
                throw new ToolException($"Unity would not remove the {target.GetType().Name} of {target.name}. read_console says why.");
            }
        }

        /// <summary>Saves a borrowed document, and marks an open one dirty.</summary>
        public void Keep()
        {
            var kept = !IsBorrowed ? EditorSceneManager.MarkSceneDirty(scene)
                : IsPrefab ? PrefabUtility.SaveAsPrefabAsset(prefab, Path) != null
                : EditorSceneManager.SaveScene(scene);
            if (!kept)
            {
                throw new ToolException($"Unity could not save {Path}. read_console says why.");
            }
        }

        public void Dispose()
        {
            if (IsPrefab)
            {
                PrefabUtility.UnloadPrefabContents(prefab);
            }
            else if (IsBorrowed)
            {
                EditorSceneManager.CloseScene(scene, removeScene: !wasListed);
            }
        }

        /// <summary>Notes a change, and returns whether Undo is to know of it.</summary>
        public bool Touch()
        {
            IsChanged = true;
            return !IsBorrowed;
        }
    }
}
