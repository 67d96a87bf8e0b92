using System;
using System.IO;
using System.Linq;
using Panelwright.Core;
using UnityEditor;

namespace Panelwright.Editor.Tools
{
    /// <summary>Puts bytes into the project whole or not at all, with the folders and .meta files they need.</summary>
    internal static class AssetFiles
    {
        /// <summary>A script is left for `refresh` to import, so that several of them compile once.</summary>
        public static void Write(string path, byte[] bytes)
        {
            if (SceneObjects.OpenScenes().Any(scene => scene.path == path))
            {
                throw new ToolException($"{path} is open in the Editor, so its file must not change. Use attach_ui, or close the scene.");
            }

            var target = ProjectPaths.OnDisk(path);
            if (Directory.Exists(target))
            {
                throw new ToolException($"{path} is a folder. Name a file in it.");
            }

            if (HasUnsavedChanges(path))
            {
                throw new ToolException($"{path} has unsaved changes in the Editor, which a new file would lose. Use patch_asset, or have the user choose File > Save Project.");
            }

            SceneEdit.RefusePrefabMode(path);
            RequireUnlocked(path);

            // The same text sent twice must not push out the version before it.
            if (File.Exists(target) && !File.ReadAllBytes(target).SequenceEqual(bytes))
            {
                AssetBackups.KeepLast(path);
            }

            EnsureFolder(ProjectPaths.FolderOf(path));

            // Unity ignores the name, should it look in between.
            var draft = $"{target}.panelwright.tmp";
            try
            {
                File.WriteAllBytes(draft, bytes);
                Drafts.Publish(draft, target);
            }
            finally
            {
                File.Delete(draft);
            }

            EnsureMeta(path, "");
            if (!ProjectPaths.IsScript(path))
            {
                AssetDatabase.ImportAsset(path, ImportAssetOptions.ForceSynchronousImport);
            }
        }

        /// <summary>What is set in the Inspector stays in memory until the project is saved.</summary>
        public static bool HasUnsavedChanges(string path) =>
            AssetDatabase.LoadMainAssetAtPath(path) is var asset && asset != null && AssetDatabase.IsNativeAsset(asset) && EditorUtility.IsDirty(asset);

        /// <summary>Unity would ask the user about such a file, in a modal dialog.</summary>
        public static void RequireUnlocked(string path)
        {
            if (ProjectPaths.IsFile(path) && new FileInfo(ProjectPaths.OnDisk(path)).IsReadOnly)
            {
                throw new ToolException($"{path} is read-only. Check it out in your version control, or make it writable.");
            }
        }

        public static void EnsureFolder(string folder)
        {
            foreach (var missing in ProjectPaths.SelfAndFolders(folder).Where(path => !Directory.Exists(ProjectPaths.OnDisk(path))).Reverse())
            {
                Directory.CreateDirectory(ProjectPaths.OnDisk(missing));
                EnsureMeta(missing, "folderAsset: yes\n");
                AssetDatabase.ImportAsset(missing, ImportAssetOptions.ForceSynchronousImport);
            }
        }

        private static void EnsureMeta(string path, string more)
        {
            if (!ProjectPaths.IsFile($"{path}.meta"))
            {
                File.WriteAllText(ProjectPaths.OnDisk($"{path}.meta"), $"fileFormatVersion: 2\nguid: {Guid.NewGuid():N}\n{more}");
            }
        }
    }
}
