using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.IO;
using System.Linq;
using System.Threading.Tasks;
using UnityEditor;
using UnityEditor.Compilation;

namespace Panelwright.Editor.Tools
{
    internal sealed class RefreshResult
    {
        [Description("No compile or import errors")]
        public bool Ok;

        [Description("Whether this call compiled scripts")]
        public bool Compiled;

        public bool CompileFailed;
        public List<Diagnostic> Diagnostics;
        public bool Truncated;
    }

    internal static class RefreshTools
    {
        private const int MostDiagnostics = 100;
        private const int MostPaths = 2000;

        [Tool("refresh", ToolEffect.Writes, "Imports changed files, compiles if scripts changed, waits for the reload, and returns the C#, UXML and USS errors.", Group = "editor")]
        public static async Task<RefreshResult> Refresh(
            ToolContext context,
            [Description("The files that were written or deleted. Their import errors are reported even if Unity saw them earlier")] string[] paths = null)
        {
            if (paths?.Length > MostPaths)
            {
                throw new ToolException($"At most {MostPaths} paths go in one call. Leave out `paths` to import everything.");
            }

            var files = (paths ?? Array.Empty<string>()).Select(ProjectPaths.Spell).Distinct().ToList();
            context.Progress(0, 2, "Importing");
            var import = context.Once("import", () => Import(files));
            context.Progress(1, 2, "Compiling");
            await context.NextFrame();
            await Compilation.Settle(context, import.AwaitedCompilations);

            var compiled = Compilation.Count > import.CompilationsBefore;
            var failed = EditorUtility.scriptCompilationFailed;
            var diagnostics = Compilation.Diagnostics
                .Where(found => found.Severity == Severity.Error ? failed : files.Contains(EmbeddedPackages.ToAssetPath(found.File)) || (compiled && paths == null))
                .Concat(import.Diagnostics)
                .OrderByDescending(found => found.Severity)
                .ToList();
            diagnostics.ForEach(found => found.File = EmbeddedPackages.ToFilePath(found.File));
            return new RefreshResult
            {
                Ok = !failed && !diagnostics.Exists(found => found.Severity == Severity.Error),
                Compiled = compiled,
                CompileFailed = failed,
                Diagnostics = diagnostics.Take(MostDiagnostics).ToList(),
                Truncated = diagnostics.Count > MostDiagnostics,
            };
        }

        private static Imported Import(List<string> files)
        {
            var scriptsChanged = files.Exists(IsChangedScript);
            if (scriptsChanged)
            {
                PlayModeTools.RequireEditMode("Scripts are not compiled");
            }

            var (before, cursor) = (Compilation.Count, ConsoleLog.Cursor);
            Plugin.Server.Activity = "importing assets";
            AssetDatabase.Refresh(ImportAssetOptions.ForceSynchronousImport);

            // Errors from before the plugin loaded can be learnt only by compiling again.
            var errorsUnknown = EditorUtility.scriptCompilationFailed && before == 0;
            var mustCompile = scriptsChanged || errorsUnknown;
            if (mustCompile && Compilation.Count == before)
            {
                // Unity merges this with the request that the import made.
                CompilationPipeline.RequestScriptCompilation();
            }

            return new Imported
            {
                CompilationsBefore = before,
                AwaitedCompilations = mustCompile ? before + 1 : before,
                Diagnostics = ImportErrors.Collect(files, cursor),
            };
        }

        /// <summary>False if Unity has compiled the change already, as it does when its window gets the focus.</summary>
        private static bool IsChangedScript(string path)
        {
            if (!ProjectPaths.IsScript(path))
            {
                return false;
            }

            var isKnown = AssetDatabase.LoadMainAssetAtPath(path) != null;
            return ProjectPaths.IsFile(path) ? !isKnown || File.GetLastWriteTimeUtc(ProjectPaths.OnDisk(path)) > Compilation.StartedAt : isKnown;
        }

        private sealed class Imported
        {
            public int CompilationsBefore;
            public int AwaitedCompilations;
            public List<Diagnostic> Diagnostics;
        }
    }
}
