using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.IO;
using System.Linq;
using Newtonsoft.Json;

namespace Panelwright.Editor.Tools
{
    internal sealed class TextEdit
    {
        [JsonRequired]
        [Description("Must occur exactly once; keep it short")]
        public string Find { get; set; }

        [JsonRequired]
        public string Replace { get; set; }
    }

    /// <summary>The twins of the headless file tools. These write to the disk at once.</summary>
    internal static class FileTools
    {
        private const string PathHelp = "From the project root, such as Assets/UI/Menu.uxml";
        private const int MostPaths = 200;
        private const int MostCharacters = 60_000;
        private const int MostEdits = 200;

        [Tool("list_files", ToolEffect.Reads, "Lists the project's assets.", Group = "files")]
        public static Listing List(
            [Description("Only in this folder")] string under = null,
            [Description("Only files of this kind, such as .uss")] string extension = null)
        {
            var folder = string.Concat((under ?? "").Split('/', '\\').Where(name => name != "" && name != ".").Select(name => $"{name}/"));
            var ending = string.IsNullOrEmpty(extension) ? "" : $".{extension.TrimStart('*').TrimStart('.')}";
            var paths = ProjectPaths.All()
                .Select(EmbeddedPackages.ToFilePath)
                .Where(path => path.StartsWith(folder, StringComparison.OrdinalIgnoreCase) && ProjectPaths.HasEnding(path, ending))
                .ToList();
            return new Listing { Paths = paths.Take(MostPaths).ToList(), Truncated = paths.Count > MostPaths };
        }

        [Tool("read_file", ToolEffect.Reads, "Reads a text file of the project.", Group = "files")]
        public static Content Read([Description(PathHelp)] string path, [Description("To go on in a long file")] int? startLine = null)
        {
            if (startLine < 1)
            {
                throw new ToolException("startLine counts from 1.");
            }

            var rest = string.Join("\n", TextFile.Read(ProjectPaths.Readable(path)).Text.Split('\n').Skip(startLine - 1 ?? 0));
            var truncated = rest.Length > MostCharacters;
            var lastLineEnd = truncated ? rest.LastIndexOf('\n', MostCharacters) : -1;
            return new Content { Path = path, Text = rest.Head(lastLineEnd > 0 ? lastLineEnd : MostCharacters), Truncated = truncated };
        }

        [Tool("write_file", ToolEffect.Writes, "Creates a text file, with its folders and .meta. To change a file that exists, use edit_file.", Group = "files")]
        public static Written Write(
            [Description(PathHelp)] string path,
            string content,
            [Description("Replace an existing file whole")] bool? overwrite = null)
        {
            var target = ProjectPaths.Writable(path);
            var exists = ProjectPaths.IsFile(target);
            if (exists && overwrite != true)
            {
                throw new ToolException($"{path} exists. Change it with edit_file, or pass overwrite if all of it has to go.");
            }

            var file = exists ? TextFile.Read(target) : new TextFile(target, Array.Empty<byte>(), UsualLineEnd(target));
            file.Replace(0, file.Text, content.TrimStart('\ufeff'));
            AssetFiles.Write(target, file.ToBytes());
            return new Written { Path = path, Created = !exists };
        }

        [Tool("edit_file", ToolEffect.Writes, "Replaces exact pieces of a text file and leaves the rest alone. All edits apply, or none.", Group = "files")]
        public static Edited Edit([Description(PathHelp)] string path, TextEdit[] edits)
        {
            if (edits.Length == 0 || edits.Length > MostEdits)
            {
                throw new ToolException($"Give from 1 to {MostEdits} edits in one call.");
            }

            var target = ProjectPaths.Writable(path);
            var file = TextFile.Read(target);
            for (var index = 0; index < edits.Length; index++)
            {
                var find = TextFile.WithNewlines(edits[index].Find);
                var label = $"Nothing was changed in {target}. Edit {index + 1} of {edits.Length}";
                file.Replace(Locate(file.Text, find, label), find, edits[index].Replace);
            }

            AssetFiles.Write(target, file.ToBytes());
            return new Edited { Path = path, Edits = edits.Length };
        }

        public static ToolException NotFound(string path)
        {
            if (Directory.Exists(ProjectPaths.OnDisk(path)))
            {
                return new ToolException($"{path} is a folder. Name a file in it.");
            }

            var namesake = ProjectPaths.All().FirstOrDefault(other => ProjectPaths.HasEnding(other, $"/{Path.GetFileName(path)}"));
            return new ToolException($"{path} does not exist. {(namesake == null ? "list_files shows what does." : $"Did you mean {namesake}?")}");
        }

        private static int Locate(string text, string find, string label)
        {
            if (find == "")
            {
                throw new ToolException($"{label}: \"find\" is empty. Give the exact text to replace.");
            }

            var starts = new List<int>();
            for (var at = text.IndexOf(find, StringComparison.Ordinal); at >= 0 && starts.Count <= 100; at = text.IndexOf(find, at + 1, StringComparison.Ordinal))
            {
                starts.Add(at);
            }

            var lines = starts.Take(8).Select(at => text.Take(at).Count(character => character == '\n') + 1).Distinct();
            return starts.Count switch
            {
                1 => starts[0],
                0 => throw new ToolException($"{label}: \"find\" matches nothing. It must match exactly, spaces included: read the file again."),
                _ => throw new ToolException(
                    $"{label}: \"find\" matches {(starts.Count > 100 ? "over 100" : $"{starts.Count}")} times (lines {string.Join(", ", lines)}). Add the text around it until it matches once."),
            };
        }

        /// <summary>As in the project's other files of that type, or else in its other sources. Unity's own formats use LF.</summary>
        private static string UsualLineEnd(string path)
        {
            var all = ProjectPaths.HasEnding(path, ".unity", ".prefab", ".asset") ? new List<string>() : ProjectPaths.All().ToList();
            var sameType = all.FindAll(other => ProjectPaths.HasEnding(other, Path.GetExtension(path)));
            var sample = (sameType.Count > 0 ? sameType : all.Where(other => ProjectPaths.HasEnding(other, ".cs", ".uxml", ".uss")))
                .Select(ProjectPaths.OnDisk).Where(other => new FileInfo(other).Length < 100_000).Take(15).ToList();
            return sample.Count(other => File.ReadAllText(other).Contains("\r\n")) * 2 > sample.Count ? "\r\n" : "\n";
        }

        internal sealed class Listing
        {
            public List<string> Paths;
            public bool Truncated;
        }

        internal sealed class Content
        {
            public string Path;
            public string Text;
            public bool Truncated;
        }

        internal sealed class Written
        {
            public string Path;
            public bool Created;
        }

        internal sealed class Edited
        {
            public string Path;
            public int Edits;
        }
    }
}
