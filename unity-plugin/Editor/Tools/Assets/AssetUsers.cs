using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using UnityEditor;
using Object = UnityEngine.Object;

namespace Panelwright.Editor.Tools
{
    /// <summary>Who refers to an asset, or to anything in a folder, from outside it. Code that loads it by name is not seen.</summary>
    internal static class AssetUsers
    {
        /// <summary>Also those that are closed to callers, since they would break all the same.</summary>
        public static IEnumerable<string> Assets(string path) => AssetDatabase.GetAllAssetPaths()
            .Where(other => !ProjectPaths.IsWithin(other, path) && ProjectPaths.IsFile(other) && !ProjectPaths.IsWithin(other, "ProjectSettings"))
            .Where(other => AssetDatabase.GetDependencies(other, false).Any(used => ProjectPaths.IsWithin(used, path)))
            .OrderBy(other => other, StringComparer.Ordinal);

        /// <summary>Also the project's settings, and changes in open scenes that are not saved yet.</summary>
        public static List<string> All(string path) => Assets(path).Union(Settings(path)).Union(UnsavedScenes(path)).ToList();

        /// <summary>UXML and USS that name the asset by its path alone, and so lose it when it moves.</summary>
        public static List<string> ByPath(string path) => Assets(path).Where(other => IsMarkup(other) && NamesByPath(other, used => ProjectPaths.IsWithin(used, path)))
            .Concat(AssetBackups.Contents(path).Where(own => IsMarkup(own) && NamesByPath(own, used => !ProjectPaths.IsWithin(used, path))))
            .ToList();

        private static bool IsMarkup(string path) => ProjectPaths.IsFile(path) && ProjectPaths.HasEnding(path, ".uxml", ".uss", ".tss");

        private static bool NamesByPath(string markup, Func<string, bool> isAffected)
        {
            var guids = GuidsIn(ProjectPaths.OnDisk(markup)).ToList();
            return AssetDatabase.GetDependencies(markup, false).Any(used => isAffected(used) && !guids.Contains(AssetDatabase.AssetPathToGUID(used)));
        }

        private static IEnumerable<string> Settings(string path) => Directory.GetFiles(ProjectPaths.OnDisk("ProjectSettings"), "*.asset")
            .Where(file => GuidsIn(file).Any(guid => ProjectPaths.IsWithin(AssetDatabase.GUIDToAssetPath(guid), path)))
            .Select(file => $"ProjectSettings/{Path.GetFileName(file)}");

        private static IEnumerable<string> UnsavedScenes(string path) => SceneObjects.OpenScenes()
            .Where(scene => scene.isLoaded && scene.isDirty)
            .Where(scene => EditorUtility.CollectDependencies(scene.GetRootGameObjects().ToArray<Object>()).Any(used => used != null && ProjectPaths.IsWithin(AssetDatabase.GetAssetPath(used), path))
                || scene.GetRootGameObjects().SelectMany(SceneObjects.SelfAndDescendants).Any(found =>
                    PrefabUtility.IsPartOfPrefabInstance(found) && ProjectPaths.IsWithin(PrefabUtility.GetPrefabAssetPathOfNearestInstanceRoot(found), path)))
            .Select(scene => SceneObjects.Title(scene.path));

        private static IEnumerable<string> GuidsIn(string file) => Regex.Matches(File.ReadAllText(file), "(?<=guid(: |=))[0-9a-f]{32}").Select(match => match.Value);
    }
}
