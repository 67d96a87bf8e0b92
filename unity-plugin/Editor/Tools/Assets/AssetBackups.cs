using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;

namespace Panelwright.Editor.Tools
{
    /// <summary>Copies under Library/, since Undo does not cover files.</summary>
    internal static class AssetBackups
    {
        private const string Folder = "Library/Panelwright";

        /// <summary>A scratch folder on disk, which is not made yet.</summary>
        public static string NewFolder() => ProjectPaths.OnDisk($"{Folder}/editing/{Guid.NewGuid():N}");

        /// <summary>Keeps the version that is about to be overwritten.</summary>
        public static void KeepLast(string path)
        {
            if (ProjectPaths.IsFile(path))
            {
                Copy(path, $"{Folder}/replaced");
            }
        }

        /// <summary>Keeps a file or folder with its .meta files for good, and returns where.</summary>
        public static string KeepDeleted(string path)
        {
            var folder = $"{Folder}/deleted/{DateTime.UtcNow.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture)}-{Guid.NewGuid().ToString("N").Head(4)}";
            foreach (var file in Contents(path).Append($"{path}.meta").Where(ProjectPaths.IsFile))
            {
                Copy(file, folder);
            }

            return $"{folder}/{path}";
        }

        /// <summary>The path and all below it, hidden files too.</summary>
        public static IEnumerable<string> Contents(string path)
        {
            var onDisk = ProjectPaths.OnDisk(path);
            if (File.GetAttributes(onDisk).HasFlag(FileAttributes.ReparsePoint))
            {
                throw new ToolException($"{path} is a link, which may lead outside the project. Work on the assets beside it one by one.");
            }

            var entries = Directory.Exists(onDisk) ? Directory.GetFileSystemEntries(onDisk) : Array.Empty<string>();
            return entries.SelectMany(entry => Contents($"{path}/{Path.GetFileName(entry)}")).Prepend(path);
        }

        private static void Copy(string path, string folder)
        {
            var backup = ProjectPaths.OnDisk($"{folder}/{path}");
            Directory.CreateDirectory(Path.GetDirectoryName(backup));
            File.Copy(ProjectPaths.OnDisk(path), backup, true);
        }
    }
}
