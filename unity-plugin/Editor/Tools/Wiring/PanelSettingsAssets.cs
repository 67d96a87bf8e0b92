using System;
using System.IO;
using System.Linq;
using System.Text;
using UnityEditor;
using UnityEngine;
using UnityEngine.UIElements;

namespace Panelwright.Editor.Tools
{
    /// <summary>Finds or makes a PanelSettings with a theme, as src/project/panel-settings.ts does.</summary>
    internal static class PanelSettingsAssets
    {
        private const string Folder = "Assets/UI Toolkit";
        private const string ThemeName = "UnityDefaultRuntimeTheme";
        private const string DefaultTheme = "unity-theme://default";

        private static readonly string[] OwnAssets = { "Assets" };

        /// <summary>The one at the path, or else the most used that draws on the screen.</summary>
        public static PanelSettings Ensure(string path, FileChanges files)
        {
            path = string.IsNullOrEmpty(path) ? MostUsed() ?? FreePath(Folder, "PanelSettings", ".asset") : ProjectPaths.Readable(path);
            var settings = Attachment.Load<PanelSettings>(path);
            if (!ProjectPaths.HasEnding(path, ".asset") || (settings == null && ProjectPaths.IsFile(path)))
            {
                throw new ToolException($"{path} is not a PanelSettings asset. Name one that is, or a new .asset file.");
            }

            if (settings != null && settings.themeStyleSheet != null)
            {
                return settings;
            }

            AssetFiles.RequireUnlocked(ProjectPaths.Writable(path));
            var theme = EnsureTheme(files);
            files.Track(path, () =>
            {
                if (settings == null)
                {
                    settings = ScriptableObject.CreateInstance<PanelSettings>();
                    settings.scaleMode = PanelScaleMode.ScaleWithScreenSize;
                    settings.referenceResolution = new Vector2Int(1920, 1080);
                    settings.match = 0.5f;
                    AssetDatabase.CreateAsset(settings, path);
                }

                settings.themeStyleSheet = theme;
                EditorUtility.SetDirty(settings);
                AssetDatabase.SaveAssetIfDirty(settings);
            });
            return settings;
        }

        private static string MostUsed()
        {
            var used = UiHost.Loaded().Select(host => host.Settings).ToList();
            return AssetDatabase.FindAssets("t:PanelSettings", OwnAssets)
                .Select(guid => AssetDatabase.LoadAssetAtPath<PanelSettings>(AssetDatabase.GUIDToAssetPath(guid)))
                .Where(settings => settings != null && settings.themeStyleSheet != null && DrawsOnScreen(settings))
                .OrderByDescending(settings => used.Count(other => other == settings))
                .Select(settings => AssetDatabase.GetAssetPath(settings))
                .FirstOrDefault();
        }

        /// <summary>The render mode exists from Unity 6, and was not public at first.</summary>
        private static bool DrawsOnScreen(PanelSettings settings)
        {
            using var fields = new SerializedObject(settings);
            return settings.targetTexture == null && (fields.FindProperty("m_RenderMode")?.intValue ?? 0) == 0;
        }

        private static ThemeStyleSheet EnsureTheme(FileChanges files)
        {
            var path = ProjectPaths.All()
                .Where(file => ProjectPaths.HasEnding(file, ".tss") && File.ReadAllText(ProjectPaths.OnDisk(file)).Contains(DefaultTheme, StringComparison.Ordinal))
                .OrderByDescending(file => Path.GetFileNameWithoutExtension(file) == ThemeName)
                .FirstOrDefault();
            if (path == null)
            {
                path = FreePath($"{Folder}/UnityThemes", ThemeName, ".tss");
                files.Track(path, () => AssetFiles.Write(path, Encoding.UTF8.GetBytes($"@import url(\"{DefaultTheme}\");\n")));
            }

            return Attachment.Load<ThemeStyleSheet>(path);
        }

        /// <summary>Numbers a name that is taken, as Unity does.</summary>
        private static string FreePath(string folder, string name, string extension) => Enumerable.Range(0, int.MaxValue)
            .Select(number => ProjectPaths.Writable($"{folder}/{name}{(number == 0 ? "" : $" {number}")}{extension}"))
            .First(path => !ProjectPaths.IsFile(path));
    }
}
