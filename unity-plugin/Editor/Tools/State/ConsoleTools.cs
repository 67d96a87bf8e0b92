using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;

namespace Panelwright.Editor.Tools
{
    internal sealed class ConsolePage
    {
        public List<ConsoleEntry> Entries;

        [Description("Pass it as `since` to go on")]
        public int Cursor;

        public bool Truncated;
    }

    internal static class ConsoleTools
    {
        private const int MostEntries = 200;

        [Tool("read_console", ToolEffect.Reads, "Reads the Editor's log: what came after a cursor, or else the newest entries.", Group = "editor")]
        public static ConsolePage Read(
            [Description("A cursor from an earlier call or from editor_state")] int? since = null,
            [Description("The least severity")] Severity severity = Severity.Info,
            int limit = 50)
        {
            if (limit < 1 || limit > MostEntries)
            {
                throw new ToolException($"limit must be from 1 to {MostEntries}.");
            }

            var newest = ConsoleLog.Cursor;
            if (since > newest)
            {
                throw new ToolException($"The cursor {since} is from before the Editor was restarted. Leave out `since`.");
            }

            var (found, lost) = ConsoleLog.Since(since ?? 0, severity);
            found.RemoveAll(entry => entry.Id > newest);
            var page = found.Skip(since == null ? Math.Max(0, found.Count - limit) : 0).Take(limit).ToList();
            var isCut = found.Count > limit;
            return new ConsolePage { Entries = page, Cursor = isCut && since != null ? page.Last().Id : newest, Truncated = isCut || lost };
        }

        [Resource("unity://console", "The newest entries of the Editor's log.", MimeType = "application/json", Group = "editor")]
        private static ConsolePage Newest() => Read();
    }
}
