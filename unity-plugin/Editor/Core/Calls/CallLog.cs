using System;
using System.Collections.Generic;

namespace Panelwright.Core
{
    internal enum CallOutcome
    {
        Succeeded,
        Failed,
        Refused,
        Cancelled,
    }

    internal sealed class CallLogEntry
    {
        /// <summary>When the call began, in UTC.</summary>
        public DateTime Time;
        public string Name;
        public string Arguments;
        public CallOutcome Outcome;
        public TimeSpan Duration;
        public string Error;
    }

    /// <summary>The latest calls that reached the main thread, oldest first. Used on that thread only.</summary>
    internal sealed class CallLog
    {
        public const int Capacity = 200;
        private const int MaxText = 500;

        private readonly List<CallLogEntry> entries = new List<CallLogEntry>();

        public IReadOnlyList<CallLogEntry> Entries => entries;

        public void Add(CallLogEntry entry)
        {
            entry.Arguments = entry.Arguments.Shorten(MaxText);
            entry.Error = entry.Error.Shorten(MaxText);
            if (entries.Count == Capacity)
            {
                entries.RemoveAt(0);
            }

            entries.Add(entry);
        }
    }
}
