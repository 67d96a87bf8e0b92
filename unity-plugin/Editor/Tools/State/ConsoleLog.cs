using System.Collections.Generic;
using System.Linq;
using UnityEditor;
using UnityEngine;

namespace Panelwright.Editor.Tools
{
    internal enum Severity
    {
        Info,
        Warning,
        Error,
    }

    internal sealed class ConsoleEntry
    {
        public int Id;
        public Severity Severity;
        public string Message;
        public string StackTrace;
    }

    /// <summary>
    /// What was logged since the plugin first loaded. It listens instead of reading the Console window, whose
    /// filters and Clear button would hide errors.
    /// </summary>
    internal static class ConsoleLog
    {
        private const string Key = "Console";
        private const int KeptPerSeverity = 300;
        private const int LongestText = 2000;

        private static readonly object Gate = new object();
        private static Saved log = new Saved();

        /// <summary>The id of the newest entry.</summary>
        public static int Cursor => log.Cursor;

        public static void Listen()
        {
            log = Session.Load<Saved>(Key);
            Application.logMessageReceivedThreaded += Add;
            AssemblyReloadEvents.beforeAssemblyReload += () =>
            {
                lock (Gate)
                {
                    Session.Save(Key, log);
                }
            };
        }

        /// <summary>The entries after a cursor, oldest first, and whether any such are no longer kept.</summary>
        public static (List<ConsoleEntry> Entries, bool Lost) Since(int cursor, Severity least = Severity.Info)
        {
            lock (Gate)
            {
                var shelves = log.Shelves.Skip((int)least).ToList();
                var entries = shelves.SelectMany(shelf => shelf.Entries).Where(entry => entry.Id > cursor);
                return (entries.OrderBy(entry => entry.Id).ToList(), shelves.Exists(shelf => shelf.LastDropped > cursor));
            }
        }

        private static void Add(string message, string stackTrace, LogType type)
        {
            var severity = type == LogType.Log ? Severity.Info : type == LogType.Warning ? Severity.Warning : Severity.Error;
            lock (Gate)
            {
                var shelf = log.Shelves[(int)severity];
                shelf.Entries.Enqueue(new ConsoleEntry
                {
                    Id = ++log.Cursor,
                    Severity = severity,
                    Message = message.Clip(LongestText),
                    StackTrace = severity == Severity.Error && !string.IsNullOrEmpty(stackTrace) ? stackTrace.Clip(LongestText) : null,
                });
                if (shelf.Entries.Count > KeptPerSeverity)
                {
                    shelf.LastDropped = shelf.Entries.Dequeue().Id;
                }
            }
        }

        private sealed class Saved
        {
            public int Cursor;

            /// <summary>One for each severity, so that a flood of messages does not push out an error.</summary>
            public Shelf[] Shelves = { new Shelf(), new Shelf(), new Shelf() };
        }

        private sealed class Shelf
        {
            public Queue<ConsoleEntry> Entries = new Queue<ConsoleEntry>();
            public int LastDropped;
        }
    }
}
