using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using System.Text.RegularExpressions;
using System.Threading.Tasks;
using UnityEditor;
using UnityEditor.PackageManager;
using UnityEditor.PackageManager.Requests;
using PackageInfo = UnityEditor.PackageManager.PackageInfo;

namespace Panelwright.Editor.Tools
{
    internal sealed class PackageList
    {
        public List<Package> Packages;
        public bool Truncated;
        public bool CompileFailed;

        internal sealed class Package
        {
            public string Name;
            public string Version;
            public PackageSource Source;

            [Description("Only another package asks for it")]
            public bool? Indirect;
        }
    }

    internal static class PackageTools
    {
        private const int MostPackages = 300;

        private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(10);
        private static readonly TimeSpan RegisterTimeout = TimeSpan.FromSeconds(30);

        /// <summary>Unity's result is undefined if two requests overlap.</summary>
        private static Request request;

        [Tool("list_packages", ToolEffect.Reads, "Lists the installed packages.", Group = "packages")]
        public static PackageList List([Description("Also Unity's built-in modules")] bool modules = false)
        {
            var found = PackageInfo.GetAllRegisteredPackages()
                .Where(package => modules || !package.name.StartsWith("com.unity.modules.", StringComparison.Ordinal))
                .OrderBy(package => package.name, StringComparer.Ordinal)
                .Select(package => new PackageList.Package
                {
                    Name = package.name,
                    Version = package.version,
                    Source = package.source,
                    Indirect = package.isDirectDependency ? (bool?)null : true,
                })
                .ToList();
            return new PackageList { Packages = found.Take(MostPackages).ToList(), Truncated = found.Count > MostPackages, CompileFailed = EditorUtility.scriptCompilationFailed };
        }

        [Tool("change_packages", ToolEffect.Destroys, "Adds, updates or removes packages, and waits for the compilation. An added package's code runs in the Editor.", Group = "packages")]
        public static async Task<PackageList> Change(
            ToolContext context,
            [Description("name, name@version, a Git URL or file:path")] string[] add = null,
            [Description("Names")] string[] remove = null)
        {
            (add, remove) = (add ?? Array.Empty<string>(), remove ?? Array.Empty<string>());
            context.Once("request", () => Start(add, remove));
            if (!await context.WaitUntil(() => request?.IsCompleted != false, Timeout))
            {
                throw new ToolException($"The Package Manager is still at work after {Timeout.TotalMinutes} minutes. list_packages shows when it is done.");
            }

            if (request?.Status == StatusCode.Failure)
            {
                throw new ToolException($"The Package Manager refused: {request.Error?.message.Clip(2000)}");
            }

            // A reload loses the request, so the project itself is asked.
            if (!await context.WaitUntil(() => add.All(IsAdded) && !remove.Any(IsDirect), RegisterTimeout))
            {
                throw new ToolException("The project does not show the change yet. read_console may say why; check list_packages before you repeat it.");
            }

            await Compilation.Settle(context, 0);
            return List();
        }

        private static void Start(string[] add, string[] remove)
        {
            if (add.Length + remove.Length == 0 || add.Concat(remove).Any(string.IsNullOrWhiteSpace))
            {
                throw new ToolException("Name a package in `add` or `remove`, and leave none empty.");
            }

            if (add.Concat(remove).Any(id => id.Split('@')[0].Trim().Equals(Plugin.PackageName, StringComparison.OrdinalIgnoreCase)))
            {
                throw new ToolException($"{Plugin.PackageName} is this plugin. The user can change it in the Package Manager, or with panelwright init.");
            }

            if (remove.FirstOrDefault(name => !IsDirect(name)) is string absent)
            {
                throw new ToolException($"The project does not ask for {absent.Clip(200)} itself, so it cannot be removed. list_packages shows what it has.");
            }

            // Unity removes an embedded package by deleting its folder.
            if (remove.FirstOrDefault(name => Find(name).source == PackageSource.Embedded) is string embedded)
            {
                throw new ToolException($"{embedded} is embedded: its folder in Packages may be the only copy. The user can move that out of the project.");
            }

            PlayModeTools.RequireEditMode("Packages are not changed");
            request = request?.IsCompleted == false
                ? throw new ToolException("The Package Manager is still at work on an earlier change. Try again when that is done.")
                : Client.AddAndRemove(add, remove);
        }

        private static PackageInfo Find(string name) => Array.Find(PackageInfo.GetAllRegisteredPackages(), package => package.name == name);

        private static bool IsDirect(string name) => Find(name)?.isDirectDependency == true;

        /// <summary>A URL or a path does not say which package it holds, so it is taken on trust.</summary>
        private static bool IsAdded(string id)
        {
            var parts = Regex.Match(id, @"^([a-z0-9._-]+)(?:@(\d+\.\d+\.\d+[\w.+-]*))?\z");
            var (name, version) = (parts.Groups[1].Value, parts.Groups[2].Value);
            return !parts.Success || (IsDirect(name) && (version == "" || request != null || Find(name).version == version));
        }
    }
}
