using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;
using Newtonsoft.Json;

namespace Panelwright.Core
{
    /// <summary>One client's settings. A request that names no session gets a fresh one.</summary>
    internal sealed class Session
    {
        public string Id;
        public ToolLogLevel LogLevel = ToolLogLevel.Info;

        /// <summary>The catalog's fingerprint when this client was last told of it.</summary>
        public string KnownCatalog;

        /// <summary>How to cancel each request in flight, by its JSON-RPC id.</summary>
        [JsonIgnore]
        public readonly ConcurrentDictionary<string, Action> InFlight = new ConcurrentDictionary<string, Action>();
    }

    /// <summary>The sessions, least recently used first. Clients often leave without a word, so the oldest give way.</summary>
    internal sealed class Sessions
    {
        private const int Capacity = 256;

        private readonly List<Session> open;

        public Sessions(IEnumerable<Session> saved)
        {
            open = saved.ToList();
        }

        public void Open(Session session)
        {
            lock (open)
            {
                session.Id = Guid.NewGuid().ToString("N");
                open.Add(session);
                if (open.Count > Capacity)
                {
                    open.RemoveAt(0);
                }
            }
        }

        public Session Find(string id)
        {
            lock (open)
            {
                var session = open.FindLast(candidate => candidate.Id == id);
                if (open.Remove(session))
                {
                    open.Add(session);
                }

                return session;
            }
        }

        public void Close(Session session)
        {
            lock (open)
            {
                open.Remove(session);
                session.Id = null;
            }
        }

        public List<Session> ToList()
        {
            lock (open)
            {
                return open.ToList();
            }
        }
    }
}
