using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.IO;
using Newtonsoft.Json.Linq;
using UnityEditor;
using UnityEngine;
using UnityEngine.Rendering;
using Object = UnityEngine.Object;

namespace Panelwright.Editor.Tools
{
    internal sealed class AssetEdited : AssetEntry
    {
        public List<PatchResult> Patches;
    }

    internal static class AssetEditTools
    {
        [Tool("create_asset", ToolEffect.Writes, "Creates a ScriptableObject (.asset), material (.mat), .prefab or folder.", Group = "assets")]
        public static AssetEdited Create(
            string path,
            [Description("The class of an .asset, the shader of a .mat, or folder")] string type = null,
            [Description("The GameObject that a .prefab copies")] string from = null,
            [Description("Where that object is")] string scene = null,
            [Description(PropertyPatch.Help)] JObject patch = null)
        {
            var target = AssetPaths.Free(path);
            var isPrefab = ProjectPaths.HasEnding(target, ".prefab");
            var isFolder = string.IsNullOrEmpty(type) ? !Path.HasExtension(target) : string.Equals(type, "folder", StringComparison.OrdinalIgnoreCase);
            if ((!isPrefab && !string.IsNullOrEmpty(from)) || ((isPrefab || isFolder) && patch?.Count > 0))
            {
                throw new ToolException("Only a .prefab takes from, and only an .asset or .mat takes a patch. Use copy_asset to copy, and edit_objects to change a prefab.");
            }

            List<PatchResult> patches = null;
            if (isFolder)
            {
                AssetFiles.EnsureFolder(target);
            }
            else if (isPrefab)
            {
                PrefabTools.Create(target, from, scene);
            }
            else
            {
                patches = Save(New(target, type), target, patch);
            }

            return Edited(target, patches);
        }

        [Tool("patch_asset", ToolEffect.Writes, "Sets properties of a ScriptableObject, material or other asset, or a file's import settings, and saves it.", Group = "assets")]
        public static AssetEdited Patch([Description(AssetPaths.Help)] string path, [Description(PropertyPatch.Help)] JObject patch)
        {
            var asset = AssetPaths.Load(path);
            var file = ProjectPaths.Writable(AssetDatabase.GetAssetPath(asset));
            var settings = AssetPaths.Settings(asset);
            if (ProjectPaths.IsScript(file) || settings is PluginImporter)
            {
                throw new ToolException($"{file} is code, which the asset tools do not change.");
            }

            if (settings == null)
            {
                throw new ToolException($"{file} has no properties of its own. For a scene or prefab, use edit_objects with it as the scene.");
            }

            var written = settings is AssetImporter ? $"{file}.meta" : file;
            AssetFiles.RequireUnlocked(written);
            return Edited(file, PropertyPatch.Apply(settings, patch, new ObjectReferences(null), change =>
            {
                AssetBackups.KeepLast(written);
                Commit(settings, change);
            }));
        }

        private static void Commit(Object settings, Action change)
        {
            if (settings is AssetImporter importer)
            {
                change();
                importer.SaveAndReimport();
                return;
            }

            Undo.IncrementCurrentGroup();
            Undo.RecordObject(settings, $"Patch {settings.name}");
            change();
            Undo.FlushUndoRecordObjects();
            Undo.IncrementCurrentGroup();
            EditorUtility.SetDirty(settings);
            AssetDatabase.SaveAssetIfDirty(settings);
        }

        private static Object New(string path, string type)
        {
            if (ProjectPaths.HasEnding(path, ".mat"))
            {
                var pipeline = GraphicsSettings.currentRenderPipeline;
                return new Material(string.IsNullOrEmpty(type) && pipeline != null ? pipeline.defaultShader : MaterialProperties.FindShader(string.IsNullOrEmpty(type) ? "Standard" : type));
            }

            if (!ProjectPaths.HasEnding(path, ".asset") || string.IsNullOrEmpty(type))
            {
                throw new ToolException("Give a .mat, a .prefab, a folder, or an .asset with its class as type. manage_scene makes scenes, and write_file makes text files.");
            }

            var found = ComponentNames.FindClass<ScriptableObject>(type);
            return IsEditorMachinery(found) ? throw new ToolException($"{found.Name} is a part of the Editor, and no kind of asset.") : ScriptableObject.CreateInstance(found);
        }

        /// <summary>Windows, inspectors and the Editor's settings are ScriptableObjects too, and making one runs it.</summary>
        private static bool IsEditorMachinery(Type type) =>
            type != null && (type.Namespace?.StartsWith("UnityEditor", StringComparison.Ordinal) == true || IsEditorMachinery(type.BaseType));

        /// <summary>The patch comes first, so that a bad one leaves no file.</summary>
        private static List<PatchResult> Save(Object asset, string path, JObject patch)
        {
            try
            {
                var patches = patch == null ? null : PropertyPatch.Apply(asset, patch, new ObjectReferences(null), change => change());
                AssetFiles.EnsureFolder(ProjectPaths.FolderOf(path));
                AssetDatabase.CreateAsset(asset, path);
                return patches;
            }
            catch (ToolException)
            {
                Object.DestroyImmediate(asset);
                throw;
            }
        }

        private static AssetEdited Edited(string path, List<PatchResult> patches)
        {
            var edited = AssetEntry.Of<AssetEdited>(path);
            edited.Patches = patches;
            return edited;
        }
    }
}
