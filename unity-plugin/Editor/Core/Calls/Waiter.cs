using System;
using System.Collections.Generic;
using System.Threading;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>A request that waits for a call: the main thread leaves messages here, and the connection's thread sends them.</summary>
    internal sealed class Waiter
    {
        /// <summary>A client that reads too slowly misses notifications, rather than fill the Editor's memory.</summary>
        private const int MaxNotifications = 1000;

        private readonly Queue<string> notifications = new Queue<string>();
        private readonly JToken progressToken;
        private readonly Session session;
        private Reply reply;

        public Waiter(Session session, JToken progressToken)
        {
            this.session = session;
            this.progressToken = progressToken;
        }

        /// <summary>No response will be sent: the client has cancelled the request, or the server is closing.</summary>
        public bool Dismissed { get; private set; }

        public void Progress(double done, double? total, string message)
        {
            if (progressToken != null)
            {
                Notify("progress", new { progressToken, progress = done, total, message });
            }
        }

        public void Log(string logger, string message, ToolLogLevel level)
        {
            if (level >= session.LogLevel)
            {
                Notify("message", new { level, logger, data = message ?? "" });
            }
        }

        public void Finish(Reply result) => Signal(() => reply ??= result);

        public void Dismiss() => Signal(() => Dismissed = true);

        /// <summary>Waits for news. Gives the notifications so far, and returns the reply if there is one.</summary>
        public Reply Take(TimeSpan timeout, out string[] news)
        {
            lock (notifications)
            {
                if (notifications.Count == 0 && reply == null && !Dismissed)
                {
                    Monitor.Wait(notifications, timeout);
                }

                news = notifications.ToArray();
                notifications.Clear();
                return reply;
            }
        }

        private void Notify(string method, object parameters) => Signal(() =>
        {
            if (notifications.Count < MaxNotifications)
            {
                notifications.Enqueue(Reply.Notification(method, (JObject)Json.From(parameters)));
            }
        });

        private void Signal(Action change)
        {
            lock (notifications)
            {
                change();
                Monitor.Pulse(notifications);
            }
        }
    }
}
