using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Diagnostics;
using System.Linq;
using System.Threading.Tasks;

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
        private const int DefaultLimit = 50;
        private const int MostEntries = 200;

        [Tool("read_console", ToolEffect.Reads, "Reads the Editor's log: what came after a cursor, or else the newest entries.", Group = "editor")]
        public static async Task<ConsolePage> Follow(
            ToolContext context,
            [Description("A cursor from an earlier call or from editor_state")] int? since = null,
            [Description("The least severity")] Severity severity = Severity.Info,
            int limit = DefaultLimit,
            [Description("Part of the message, in any case")] string contains = "",
            [Description("If there is none yet, wait this long for one")] double waitSeconds = 0)
        {
            var patience = WaitTools.Patience(waitSeconds, nameof(waitSeconds));
            var page = Read(since, severity, limit, contains);
            var clock = Stopwatch.StartNew();
            while (page.Entries.Count == 0 && clock.Elapsed < patience)
            {
                await context.WaitUntil(() => ConsoleLog.Cursor != page.Cursor, patience - clock.Elapsed);
                page = Read(since, severity, limit, contains);
            }

            return page;
        }

        public static ConsolePage Read(int? since = null, Severity severity = Severity.Info, int limit = DefaultLimit, string contains = "")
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
            found.RemoveAll(entry => entry.Id > newest || !entry.Message.Contains(contains, StringComparison.OrdinalIgnoreCase));
            var page = found.Skip(since == null ? Math.Max(0, found.Count - limit) : 0).Take(limit).ToList();
            var isCut = found.Count > limit;
            return new ConsolePage { Entries = page, Cursor = isCut && since != null ? page.Last().Id : newest, Truncated = isCut || lost };
        }

        [Resource("unity://console", "The newest entries of the Editor's log.", MimeType = "application/json", Group = "editor")]
        private static ConsolePage Newest() => Read();
    }
}
