using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.IO;
using System.Linq;
using UnityEditor;
using UnityEditor.SceneManagement;

namespace Panelwright.Editor.Tools
{
    internal sealed class AssetMoved : AssetEntry
    {
        [Description("UXML and USS whose references by path may now be wrong")]
        public List<string> Check;
    }

    internal sealed class AssetDeleted
    {
        public string Path;

        [Description("Copy it back with its .meta to restore it")]
        public string Backup;

        [Description("What still refers to it")]
        public List<string> Broken;

        public bool Truncated;
    }

    internal static class AssetFileTools
    {
        private const string ToHelp = "The new path, with the same ending";
        private const int MostUsers = 20;

        [Tool("move_asset", ToolEffect.Writes, "Moves or renames an asset or folder. Its GUID stays.", Group = "assets")]
        public static AssetMoved Move([Description(AssetPaths.Help)] string path, [Description(ToHelp)] string to)
        {
            var source = ProjectPaths.Writable(AssetPaths.Locate(path));
            var target = Recased(source, to) ?? Destination(source, to);
            var byPath = AssetUsers.ByPath(source).ConvertAll(user => ProjectPaths.IsWithin(user, source) ? target + user.Substring(source.Length) : user);
            AssetFiles.EnsureFolder(ProjectPaths.FolderOf(target));
            var refusal = AssetDatabase.MoveAsset(source, target);
            if (!string.IsNullOrEmpty(refusal))
            {
                throw new ToolException($"Unity would not move {source}: {refusal}");
            }

            var moved = AssetEntry.Of<AssetMoved>(target);
            moved.Check = byPath.Count == 0 ? null : byPath;
            return moved;
        }

        [Tool("copy_asset", ToolEffect.Writes, "Copies an asset or folder. The copy gets a new GUID.", Group = "assets")]
        public static AssetEntry Copy([Description(AssetPaths.Help)] string path, [Description(ToHelp)] string to)
        {
            var source = AssetPaths.Locate(path);
            var target = Destination(source, to);
            AssetFiles.EnsureFolder(ProjectPaths.FolderOf(target));
            return AssetDatabase.CopyAsset(source, target) ? AssetEntry.Of<AssetEntry>(target) : throw new ToolException($"Unity would not copy {source}. read_console says why.");
        }

        [Tool("delete_asset", ToolEffect.Destroys, "Deletes an asset or folder, and keeps a backup. Refused while something refers to it.", Group = "assets")]
        public static AssetDeleted Delete([Description(AssetPaths.Help)] string path, [Description("Even if that breaks references")] bool force = false)
        {
            var target = ProjectPaths.Writable(AssetPaths.Locate(path));
            var contents = AssetBackups.Contents(target).ToList();
            contents.ForEach(AssetFiles.RequireUnlocked);
            RefuseOpen(target);
            var users = AssetUsers.All(target);
            if (!force && users.Count > 0)
            {
                throw new ToolException($"{target} is used by {string.Join(", ", users.Take(MostUsers))}{(users.Count > MostUsers ? " and more" : "")}. Remove those references, or pass force.");
            }

            if (!force && contents.Find(ProjectPaths.IsScript) is string script)
            {
                throw new ToolException($"{script} is code, and other code may need it. Pass force to delete it all the same.");
            }

            var backup = AssetBackups.KeepDeleted(target);
            return AssetDatabase.DeleteAsset(target)
                ? new AssetDeleted { Path = target, Backup = backup, Broken = users.Take(MostUsers).ToList(), Truncated = users.Count > MostUsers }
                : throw new ToolException($"Unity would not delete {target}. read_console says why.");
        }

        /// <summary>The new path, if only the letter case of the name changes. The path guards take that for the same file.</summary>
        private static string Recased(string source, string to)
        {
            var target = $"{ProjectPaths.FolderOf(source)}/{to.Split('/', '\\').Last()}";
            var isRecased = target != source && ProjectPaths.Spell(to) == source && string.Equals(target, source, StringComparison.OrdinalIgnoreCase);
            return isRecased && CodeIn(source) == null ? target : null;
        }

        private static string CodeIn(string path) => (AssetDatabase.IsValidFolder(path) ? AssetBackups.Contents(ProjectPaths.Writable(path)) : new[] { path })
            .FirstOrDefault(file => ProjectPaths.IsScript(file) || AssetImporter.GetAtPath(file) is PluginImporter);

        /// <summary>Where code lies decides whether it runs in the Editor, and a new ending could turn text into code.</summary>
        private static string Destination(string source, string to)
        {
            var target = AssetPaths.Free(to);
            if (CodeIn(source) is string code)
            {
                throw new ToolException($"{code} is code, which the asset tools do not move or copy. Do that in the Project window.");
            }

            if (ProjectPaths.IsWithin(target, source))
            {
                throw new ToolException($"{source} cannot go inside itself.");
            }

            return AssetDatabase.IsValidFolder(source) || string.Equals(Path.GetExtension(source), Path.GetExtension(target), StringComparison.OrdinalIgnoreCase)
                ? target
                : throw new ToolException($"to must be the whole new path, and end as {source} does.");
        }

        private static void RefuseOpen(string path)
        {
            var stage = PrefabStageUtility.GetCurrentPrefabStage();
            var open = SceneObjects.OpenScenes().Select(scene => scene.path).Append(stage == null ? "" : stage.assetPath).FirstOrDefault(file => ProjectPaths.IsWithin(file, path));
            if (open != null)
            {
                throw new ToolException($"{open} is open in the Editor. Close it first.");
            }
        }
    }
}
