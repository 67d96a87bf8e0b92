using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using UnityEditor;
using UnityEngine;
using Object = UnityEngine.Object;

namespace Panelwright.Editor.Tools
{
    /// <summary>Assets by path or GUID, behind the guards of the file tools. `path#Name` is an object inside an asset.</summary>
    internal static class AssetPaths
    {
        public const string Help = "A path or GUID";

        private static readonly string[] BuiltIn = { "Library/unity default resources", "Resources/unity_builtin_extra" };

        public static bool LooksLikeOne(string text) => Regex.IsMatch(text, @"^((Assets|Packages)[/\\]|[0-9a-f]{32}(#|\z))", RegexOptions.IgnoreCase);

        /// <summary>The path of an asset that exists. An unfocused Editor does not notice the disk, so it may be imported first.</summary>
        public static string Locate(string pathOrGuid)
        {
            var isGuid = Regex.IsMatch(pathOrGuid, @"^[0-9a-fA-F]{32}\z");
            var given = isGuid ? AssetDatabase.GUIDToAssetPath(pathOrGuid.ToLowerInvariant()) : pathOrGuid;
            var path = isGuid && given == "" ? throw new ToolException($"No asset has the GUID {pathOrGuid}. find_assets shows what there is.") : ProjectPaths.Readable(given);
            if (ProjectPaths.HasEnding(path, ".meta"))
            {
                throw new ToolException($"{path} goes with its asset. Name the asset.");
            }

            if (IsOnDisk(path) && ShouldImport(path))
            {
                AssetDatabase.ImportAsset(path, ImportAssetOptions.ForceSynchronousImport);
            }

            // The files of a package from a registry lie elsewhere.
            var exists = path.StartsWith("Assets/", StringComparison.Ordinal) ? IsOnDisk(path) : IsKnown(path) || IsOnDisk(path);
            return exists ? path : throw FileTools.NotFound(path);
        }

        /// <summary>A path that may be written, and where nothing is yet.</summary>
        public static string Free(string path)
        {
            var target = ProjectPaths.Writable(path);
            return ProjectPaths.IsScript(target) ? throw new ToolException($"{target} would be code, which the asset tools do not write.")
                : IsOnDisk(target) ? throw new ToolException($"{target} exists. Choose another path, or delete it first.")
                : target;
        }

        public static Object Load(string reference) => Objects(reference)[0];

        /// <summary>What a reference may mean, best first: the main asset, its components, then the rest.</summary>
        public static List<Object> Objects(string reference)
        {
            var mark = Regex.Match(reference, @"^(.*\.\w+|[0-9a-fA-F]{32}|Library/[^#]*|Resources/[^#]*)#([^/]*)\z");
            var (file, name) = mark.Success && !IsKnown(reference)
                ? (mark.Groups[1].Value, mark.Groups[2].Value)
                : (reference, null);
            var path = BuiltIn.Contains(file) ? file : Locate(file);
            var main = AssetDatabase.LoadMainAssetAtPath(path);
            var parts = main is GameObject root ? root.GetComponents<Component>() : Array.Empty<Component>();

            // Unity logs an error when asked for all the objects of a scene.
            var rest = main is SceneAsset ? Array.Empty<Object>() : AssetDatabase.LoadAllAssetsAtPath(path);
            var found = parts.Prepend(main).Concat(rest).Where(each => each != null && (name == null || each.name == name)).Distinct().ToList();
            return found.Count > 0 ? found : throw new ToolException(name == null
                ? $"Unity cannot load {path}. Its script may be missing, or not yet imported: call refresh."
                : $"{path} holds nothing named \"{name}\". read_asset lists its parts.");
        }

        public static string Describe(Object asset)
        {
            var path = AssetDatabase.GetAssetPath(asset);
            var whole = asset is Component component ? component.gameObject : asset;
            return !BuiltIn.Contains(path) && AssetDatabase.IsMainAsset(whole) ? path : $"{path}#{asset.name}";
        }

        /// <summary>What holds an asset's properties: itself if Unity saves it, and else its importer. Null for scenes and prefabs.</summary>
        public static Object Settings(Object asset)
        {
            var path = AssetDatabase.GetAssetPath(asset);
            return ProjectPaths.HasEnding(path, ".unity", ".prefab") || AssetDatabase.IsValidFolder(path) ? null
                : AssetDatabase.IsNativeAsset(asset) ? asset
                : AssetImporter.GetAtPath(path);
        }

        /// <summary>A new file, or one that we might save over. Importing a script would compile, and a model can take minutes.</summary>
        private static bool ShouldImport(string path)
        {
            if (ProjectPaths.IsScript(path) || ProjectPaths.IsWithin(path, "ProjectSettings"))
            {
                return false;
            }

            var known = AssetDatabase.LoadMainAssetAtPath(path);
            return known == null || (!(known is SceneAsset) && AssetDatabase.IsNativeAsset(known) && !EditorUtility.IsDirty(known));
        }

        private static bool IsKnown(string path) => AssetDatabase.GetMainAssetTypeAtPath(path) != null;

        private static bool IsOnDisk(string path) => ProjectPaths.IsFile(path) || Directory.Exists(ProjectPaths.OnDisk(path));
    }
}
