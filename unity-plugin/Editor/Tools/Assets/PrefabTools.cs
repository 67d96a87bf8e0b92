using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using UnityEditor;
using UnityEngine;

namespace Panelwright.Editor.Tools
{
    internal static class PrefabTools
    {
        [Tool("apply_prefab", ToolEffect.Writes, "Saves the overrides of a prefab instance to its prefab.", Group = "assets")]
        [SuppressMessage("Naming", "CA1720", Justification = "It is the argument's name in the schema.")]
        public static AssetEntry Apply([Description(ObjectTools.ObjectHelp)] string @object, [Description(SceneTools.SceneHelp)] string scene = null)
        {
            using var edit = new SceneEdit("Apply prefab", AssetBackups.NewFolder());
            var document = edit.Open(SceneDocument.Locate(scene));
            var instance = document.Resolve(@object);
            if (!PrefabUtility.IsPartOfPrefabInstance(instance))
            {
                throw new ToolException($"{instance.Address()} is no prefab instance. To make a prefab of it, use create_asset.");
            }

            ObjectEdit.RefusePartOfInstance(instance);
            var path = PrefabUtility.GetPrefabAssetPathOfNearestInstanceRoot(instance);
            if (!ProjectPaths.HasEnding(path, ".prefab"))
            {
                throw new ToolException($"{instance.Address()} comes from a model, or from a prefab that is gone. Save it as a new prefab with create_asset.");
            }

            AssetFiles.RequireUnlocked(ProjectPaths.Writable(path));
            SceneEdit.RefusePrefabMode(path);
            AssetBackups.KeepLast(path);
            document.Touch();

            // As a user action it could open a dialog.
            edit.Files.Track(path, () => PrefabUtility.ApplyPrefabInstance(instance, InteractionMode.AutomatedAction));
            edit.Keep(edit.Files.Forget);
            return AssetEntry.Of<AssetEntry>(path);
        }

        /// <summary>An empty prefab, or a copy of an object, which stays as it is. The copy of an instance is a variant.</summary>
        public static void Create(string path, string from, string scene)
        {
            if (string.IsNullOrEmpty(from))
            {
                CreateEmpty(path);
                return;
            }

            using var document = new SceneDocument(SceneDocument.Locate(scene));
            var original = document.Resolve(from);
            ObjectEdit.RefusePartOfInstance(original);
            Save(original, path);
        }

        /// <summary>Unity names its root after the file.</summary>
        public static void CreateEmpty(string path)
        {
            var empty = new GameObject();
            try
            {
                Save(empty, path);
            }
            finally
            {
                Object.DestroyImmediate(empty);
            }
        }

        private static void Save(GameObject root, string path)
        {
            AssetFiles.EnsureFolder(ProjectPaths.FolderOf(path));
            if (PrefabUtility.SaveAsPrefabAsset(root, path) == null)
            {
                throw new ToolException($"Unity could not save {path}. read_console says why: a missing script is the usual cause.");
            }
        }
    }
}
