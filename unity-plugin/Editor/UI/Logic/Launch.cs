using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using System.Threading;
using System.Threading.Tasks;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Panelwright.Core;

namespace Panelwright.UI
{
    /// <summary>How to run the panelwright command. Unity, started from the Hub, has no shell PATH to find it on.</summary>
    internal sealed class Launch
    {
        private const int LauncherVersion = 1;
        private static readonly Version OldestNode = new Version(20, 19);
        private static readonly TimeSpan ProbePatience = TimeSpan.FromSeconds(10);

        private static readonly string[] VersionFlag = { "--version" };

        /// <summary>Where installers and version managers put Node and its packages. `*` stands for a version.</summary>
        private static readonly string[] UsualFolders =
        {
            "/opt/homebrew/bin", "/usr/local/bin", "/usr/bin", "/snap/bin", "$ProgramFiles/nodejs", "$NVM_SYMLINK", "$LOCALAPPDATA/Volta/bin",
            "$HOME/.volta/bin", "$HOME/.nvm/versions/node/*/bin", "$HOME/.local/share/fnm/node-versions/*/installation/bin",
            "$HOME/Library/Application Support/fnm/node-versions/*/installation/bin", "$APPDATA/fnm/node-versions/*/installation",
            "$HOME/.local/share/mise/installs/node/*/bin", "$HOME/.asdf/installs/nodejs/*/bin", "$APPDATA/npm",
        };

        private Launch(string node, IReadOnlyList<string> arguments)
        {
            Node = node;
            Arguments = arguments;
        }

        public string Node { get; }

        /// <summary>What comes before the command's name.</summary>
        public IReadOnlyList<string> Arguments { get; }

        /// <summary>The PATH, then the usual places. A relative folder is left out: it would mean the project.</summary>
        public static IEnumerable<string> NodeFolders(Func<string, string> variable)
        {
            var onPath = (variable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => folder.Trim('"'));
            var usual = UsualFolders.Select(folder => Regex.Replace(folder, @"^\$(\w+)", name => variable(name.Groups[1].Value) ?? "unset")).SelectMany(Expand);
            return onPath.Concat(usual).Where(folder => folder.IndexOfAny(Path.GetInvalidPathChars()) < 0 && Path.IsPathRooted(folder));
        }

        /// <summary>The user's choice of Node if there is one; else what `init` recorded, then the first in these folders.</summary>
        public static async Task<Launch> Find(string projectRoot, string chosenNode, IEnumerable<string> nodeFolders, CancellationToken cancellation)
        {
            var recorded = ReadRecorded(projectRoot);
            var folders = nodeFolders.ToList();
            var program = Path.DirectorySeparatorChar == '\\' ? "node.exe" : "node";
            var installed = folders.Select(folder => Path.Combine(folder, program)).Prepend(recorded?.Node).Where(File.Exists).Distinct().ToList();
            var node = await FirstUsable(string.IsNullOrEmpty(chosenNode) ? installed : new List<string> { chosenNode }, cancellation).ConfigureAwait(false)
                ?? throw new ServiceException(string.IsNullOrEmpty(chosenNode)
                    ? $"Node {OldestNode} or later was not found. Install it from nodejs.org, or give its path in the Settings tab."
                    : $"{chosenNode} is not Node {OldestNode} or later. Correct the path in the Settings tab, or clear it.");
            if (recorded != null && File.Exists(recorded.Arguments[recorded.Arguments.Count - 1]))
            {
                return new Launch(node, recorded.Arguments);
            }

            // The project's own packages, then npm's global ones.
            var script = folders.Prepend(Path.GetDirectoryName(node))
                .SelectMany(folder => new[] { Path.Combine(folder, "..", "lib"), folder })
                .Prepend(projectRoot)
                .Select(folder => Path.Combine(folder, "node_modules", "panelwright", "dist", "cli", "main.js"))
                .FirstOrDefault(File.Exists)
                ?? throw new ServiceException("The panelwright command was not found. Run `panelwright init` once in this project's folder, then try again.");
            return new Launch(node, new[] { Path.GetFullPath(script) });
        }

        private static Launch ReadRecorded(string projectRoot)
        {
            try
            {
                var saved = Json.Parse(File.ReadAllText(Path.Combine(projectRoot, "Library", "Panelwright", "launcher.json")));
                if (saved.Member("version") is JValue { Value: long version } && version > LauncherVersion)
                {
                    throw new ServiceException("The panelwright command is newer than this package. Run `panelwright init` to update the package.");
                }

                var arguments = (saved.Member("arguments") as JArray)?.Select(argument => argument.AsText() ?? "").ToList();
                return arguments?.Count > 0 ? new Launch(saved.Member("node").AsText(), arguments) : null;
            }
            catch (Exception error) when (error is JsonException || PrivateFile.IsFailure(error))
            {
                return null;
            }
        }

        private static IEnumerable<string> Expand(string pattern)
        {
            var parts = pattern.Split('*');
            if (parts.Length != 2)
            {
                return new[] { pattern };
            }

            return Directory.Exists(parts[0])
                ? Directory.GetDirectories(parts[0]).OrderByDescending(folder => VersionIn(Path.GetFileName(folder))).Select(folder => folder + parts[1])
                : Enumerable.Empty<string>();
        }

        private static async Task<string> FirstUsable(IEnumerable<string> nodes, CancellationToken cancellation)
        {
            foreach (var node in nodes)
            {
                try
                {
                    using var probe = new Child(node, VersionFlag, null);
                    if (VersionIn(await probe.OutputWithin(ProbePatience, cancellation).ConfigureAwait(false)) >= OldestNode)
                    {
                        return node;
                    }
                }
                catch (ServiceException)
                {
                    // It cannot be run, but the next one may.
                }
            }

            return null;
        }

        private static Version VersionIn(string text) =>
            Version.TryParse(Regex.Match(text, @"^v?(\d+\.\d+\.\d+)").Groups[1].Value, out var version) ? version : new Version(0, 0);
    }
}
