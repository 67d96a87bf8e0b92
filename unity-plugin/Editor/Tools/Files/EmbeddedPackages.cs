using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using Newtonsoft.Json;
using Panelwright.Core;

namespace Panelwright.Editor.Tools
{
    /// <summary>Unity knows a package's files as Packages/name/…, and the folder on disk may be called something else.</summary>
    internal static class EmbeddedPackages
    {
        public static IEnumerable<(string Folder, string Mount)> All()
        {
            var packages = new DirectoryInfo(Path.Combine(Plugin.ProjectRoot, "Packages"));
            return (packages.Exists ? packages.GetDirectories() : Array.Empty<DirectoryInfo>())
                .Where(folder => !folder.Attributes.HasFlag(FileAttributes.ReparsePoint))
                .Select(folder => (Folder: $"Packages/{folder.Name}", Name: NameIn(Path.Combine(folder.FullName, "package.json"))))
                .Where(package => package.Name != null)
                .Select(package => (package.Folder, $"Packages/{package.Name}"));
        }

        public static string ToAssetPath(string path) => Translate(path, package => package);

        public static string ToFilePath(string path) => Translate(path, package => (package.Mount, package.Folder));

        private static string Translate(string path, Func<(string Folder, string Mount), (string From, string To)> direction)
        {
            var (from, to) = path.StartsWith("Packages/", StringComparison.Ordinal)
                ? All().Select(direction).FirstOrDefault(pair => $"{path}/".StartsWith($"{pair.From}/", StringComparison.Ordinal))
                : default;
            return from == null ? path : to + path.Substring(from.Length);
        }

        private static string NameIn(string manifest)
        {
            try
            {
                return File.Exists(manifest) ? Json.Parse(File.ReadAllText(manifest)).Member("name").AsText() : null;
            }
            catch (JsonException)
            {
                // Unity does not load such a package either.
                return null;
            }
        }
    }
}
