using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;

namespace Panelwright.Editor.Tools
{
    /// <summary>Which paths a caller may read and change. The rules are those of src/project/paths.ts.</summary>
    internal static class ProjectPaths
    {
        private const int LongestPath = 400;
        private const int LongestName = 200;

        private static readonly Regex KeyFile = Pattern(@"\.(env|pem|key|p8|p12|pfx|ppk|jks|keystore|mobileprovision|ulf)(\.|$)|^id_(rsa|dsa|ecdsa|ed25519)");
        private static readonly Regex KeyData = Pattern(@"secrets?(?![a-z])|credentials?|passwords?(?![a-z])|keystore|(api|private|access|openai|anthropic)[-_ ]?keys?|(api|access|auth)[-_ ]?tokens?|service[-_]?account|google-?services?|^(auth\.json|(key|gradle)\.properties)");
        private static readonly Regex DataFile = Pattern(@"^[^.]*$|\.(json|txt|csv|ya?ml|toml|ini|cfg|conf|config|properties|plist|xml|asset|bytes)(\.|~?$)");
        private static readonly Regex KeyFolder = Pattern("/(secrets|credentials|api[-_ ]?keys)/");
        private static readonly Regex Ignored = Pattern(@"^\.|~$|^cvs$|\.tmp$");
        private static readonly Regex NotOnWindows = Pattern(@"[<>:""|?*]|^ |[ .]$|^(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\.|$)");

        /// <summary>Windows takes these for other names: a stream, a short name, or the name without its last dot.</summary>
        private static readonly Regex Alias = Pattern(@"[<>:""|?*]|[ .]$|~\d");

        public static string OnDisk(string path) => Path.Combine(Plugin.ProjectRoot, EmbeddedPackages.ToFilePath(path));

        public static bool IsFile(string path) => File.Exists(OnDisk(path));

        public static string FolderOf(string path) => path.Substring(0, Math.Max(0, path.LastIndexOf('/')));

        public static bool IsWithin(string path, string top) => $"{path}/".StartsWith($"{top}/", StringComparison.Ordinal);

        public static bool HasEnding(string path, params string[] endings) =>
            endings.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

        public static bool IsScript(string path) => HasEnding(path, ".cs", ".asmdef", ".asmref", ".rsp", ".dll");

        /// <summary>The one spelling of a path inside the project: that of the asset database, with letter case as on disk.</summary>
        public static string Spell(string path)
        {
            if (path == null || path.Length > LongestPath)
            {
                throw new ToolException($"A path can have at most {LongestPath} characters. Use a shorter one.");
            }

            if (path.Any(char.IsControl) || !TextFile.IsFit(path))
            {
                throw new ToolException("Remove the control character or broken character from the path.");
            }

            // UXML and USS write project paths with a leading slash.
            var tidy = Regex.Replace(path.Replace('\\', '/'), "^/(?=(Assets|Packages)/)", "", RegexOptions.IgnoreCase);
            var spelt = "";
            foreach (var name in tidy.Split('/').Where(name => name != "" && name != "."))
            {
                if (tidy[0] == '/' || (spelt == "" && name == ".."))
                {
                    spelt = "";
                    break;
                }

                spelt = name == ".." ? FolderOf(spelt) : $"{spelt}/{NameOnDisk(spelt, name)}".TrimStart('/');
            }

            return Regex.IsMatch(spelt, "^(Assets|Packages|ProjectSettings)(/|$)")
                ? EmbeddedPackages.ToAssetPath(spelt)
                : throw new ToolException($"{path} is out of reach: only paths under Assets/, Packages/ and ProjectSettings/ are open, given from the project's root.");
        }

        public static string Readable(string path)
        {
            var file = Spell(path);
            var reason = WhyUnreadable(file) ?? (CrossesLink(file) ? "it is behind a link, which may lead outside the project" : null);
            return reason == null ? file : throw new ToolException($"{path} is out of reach: {reason}.");
        }

        public static string Writable(string path)
        {
            var file = Readable(path);
            var reason = IsWithin(file, $"Packages/{Plugin.PackageName}") ? "it is part of Panelwright's plugin"
                : EditableFolders().Any(folder => file.StartsWith($"{folder}/", StringComparison.Ordinal)) ? file.Split('/').Select(WhyUnfit).FirstOrDefault(found => found != null)
                : "only files under Assets/ and in embedded packages can be changed";
            if (reason != null)
            {
                throw new ToolException($"{path} cannot be changed: {reason}.");
            }

            var blocker = SelfAndFolders(file).Skip(1).FirstOrDefault(IsFile);
            return blocker == null ? file : throw new ToolException($"{blocker} is a file, so it cannot hold {file}. Choose another folder.");
        }

        /// <summary>Every file that Unity imports and a caller may read, without the .meta files.</summary>
        public static IEnumerable<string> All() => EditableFolders().SelectMany(FilesIn).OrderBy(path => path, StringComparer.Ordinal);

        /// <summary>The path, then each folder above it.</summary>
        public static IEnumerable<string> SelfAndFolders(string path)
        {
            for (; path != ""; path = FolderOf(path))
            {
                yield return path;
            }
        }

        private static string WhyUnreadable(string path)
        {
            if (path.Contains("/."))
            {
                return "hidden files and folders are closed";
            }

            var name = path.Substring(path.LastIndexOf('/') + 1);
            var holdsKeys = !HasEnding(name, ".meta", ".cs", ".uxml", ".uss", ".tss", ".unity", ".prefab")
                && (KeyFile.IsMatch(name) || ((KeyData.IsMatch(name) || (KeyFolder.IsMatch(path) && name.Contains("."))) && DataFile.IsMatch(name)));
            return holdsKeys ? "files that may hold keys are closed" : null;
        }

        private static string WhyUnfit(string name) =>
            HasEnding(name, ".meta") ? ".meta files are made and moved with their assets, never written directly"
            : Ignored.IsMatch(name) ? $"Unity ignores \"{name}\", so choose another name"
            : NotOnWindows.IsMatch(name) ? $"\"{name}\" is no valid name on Windows: avoid < > : \" | ? *, a space or dot at either end, and device names"
            : Encoding.UTF8.GetByteCount(name) > LongestName ? $"a name can have at most {LongestName} bytes"
            : null;

        private static string NameOnDisk(string folder, string name)
        {
            var names = Entries(folder).Select(entry => entry.Name).ToList();
            var found = names.Contains(name) ? name : names.Find(other => string.Equals(other.Normalize(), name.Normalize(), StringComparison.OrdinalIgnoreCase));
            if (found == null && Path.DirectorySeparatorChar == '\\' && Alias.IsMatch(name))
            {
                throw new ToolException($"\"{name}\" is no valid name on Windows. Give the file's own, full name.");
            }

            return found ?? name;
        }

        private static bool CrossesLink(string path) =>
            SelfAndFolders(path).Any(part => Entries(FolderOf(part)).Any(entry => entry.Name == Path.GetFileName(part) && IsLink(entry)));

        private static bool IsLink(FileSystemInfo entry) => entry.Attributes.HasFlag(FileAttributes.ReparsePoint);

        private static IEnumerable<string> EditableFolders() => EmbeddedPackages.All().Select(package => package.Mount).Prepend("Assets");

        private static IEnumerable<string> FilesIn(string folder) => Entries(folder)
            .Where(entry => !Ignored.IsMatch(entry.Name) && !HasEnding(entry.Name, ".meta") && !IsLink(entry))
            .SelectMany(entry => entry is DirectoryInfo ? FilesIn($"{folder}/{entry.Name}") : new[] { $"{folder}/{entry.Name}" }.Where(path => WhyUnreadable(path) == null));

        private static IEnumerable<FileSystemInfo> Entries(string folder) =>
            Directory.Exists(OnDisk(folder)) ? new DirectoryInfo(OnDisk(folder)).EnumerateFileSystemInfos() : Enumerable.Empty<FileSystemInfo>();

        private static Regex Pattern(string pattern) => new Regex(pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
    }
}
