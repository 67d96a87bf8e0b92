using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Text.RegularExpressions;
using UnityEditor;
using UnityEngine.UIElements;

namespace Panelwright.Editor.Tools
{
    /// <summary>What Unity's UXML and USS importers have to say.</summary>
    internal static class ImportErrors
    {
        private const string Rule = "unity-import";

        /// <summary>The place is "(3,5)" for UXML, and "(line 3)" or, later, that with a column for USS.</summary>
        private static readonly Regex Report = new Regex(
            @"(?<file>(?:Assets|Packages)/[^\n:]*?\.(?:uxml|uss|tss))(?: ?\([^\d)]*(?<line>[0-9]{1,9})(?:[^\d)]+(?<column>[0-9]{1,9}))?\))?: (?:(?:error|warning): )?(?<text>[^\r\n]*)",
            RegexOptions.IgnoreCase);

        /// <summary>Bad XML is reported as the text of the parser's exception.</summary>
        private static readonly Regex XmlPlace = new Regex(@"Line (?<line>[0-9]{1,9}), position (?<column>[0-9]{1,9})");

        /// <summary>The findings for these files, and for any other that was imported after the console's cursor.</summary>
        public static List<Diagnostic> Collect(IEnumerable<string> paths, int cursor)
        {
            var files = paths.Where(path => ProjectPaths.HasEnding(path, ".uxml", ".uss", ".tss") && ProjectPaths.IsFile(path)).ToList();
            var found = files.SelectMany(Recall).ToList();
            found.AddRange(ConsoleLog.Since(cursor, Severity.Warning).Entries
                .Select(entry => Parse(entry.Message, entry.Severity))
                .Where(diagnostic => diagnostic != null));
            found.AddRange(files
                .Where(path => HasErrors(path) && !found.Exists(known => known.File == path && known.Severity == Severity.Error))
                .Select(path => Unplaced(path, Severity.Error, "Unity could not import this file. Its Console says why."))
                .ToList());
            return found.GroupBy(known => (known.File, known.Line, known.Column, known.Message)).Select(same => same.First()).ToList();
        }

        /// <summary>Null if the text is not an importer's.</summary>
        public static Diagnostic Parse(string text, Severity severity)
        {
            var report = Report.Match(text);
            if (!report.Success)
            {
                return null;
            }

            var place = report.Groups["line"].Success ? report : XmlPlace.Match(text);
            int Number(string name) => place.Groups[name].Success ? int.Parse(place.Groups[name].Value, CultureInfo.InvariantCulture) : 1;
            var diagnostic = Unplaced(report.Groups["file"].Value, severity, report.Groups["text"].Value);
            (diagnostic.Line, diagnostic.Column) = (Number("line"), Number("column"));
            return diagnostic;
        }

        /// <summary>A file may have been imported long before we were asked.</summary>
        private static IEnumerable<Diagnostic> Recall(string path)
        {
#if UNITY_2022_3_OR_NEWER
            if (HasErrors(path))
            {
                // What it lacked then may have been written since.
                Reimport(path);
            }

            var log = AssetImporter.GetImportLog(path);
            return log == null ? Enumerable.Empty<Diagnostic>() : log.logEntries.Select(entry =>
            {
                var severity = entry.flags.HasFlag(UnityEditor.AssetImporters.ImportLogFlags.Error) ? Severity.Error : Severity.Warning;
                return Parse(entry.message, severity) ?? Unplaced(path, severity, entry.message);
            });
#else
            // There is no import log yet, so the importer has to repeat itself to the console.
            Reimport(path);
            return Enumerable.Empty<Diagnostic>();
#endif
        }

        private static void Reimport(string path) =>
            AssetDatabase.ImportAsset(path, ImportAssetOptions.ForceUpdate | ImportAssetOptions.ForceSynchronousImport);

        private static bool HasErrors(string path) => AssetDatabase.LoadMainAssetAtPath(path) switch
        {
            VisualTreeAsset tree => tree.importedWithErrors,
            StyleSheet sheet => sheet.importedWithErrors,
            _ => true,
        };

        private static Diagnostic Unplaced(string path, Severity severity, string message) =>
            new Diagnostic { File = path, Severity = severity, Rule = Rule, Message = message.Clip(Diagnostic.LongestMessage) };
    }
}
