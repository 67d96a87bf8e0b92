using System;
using System.Diagnostics;
using System.IO;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>One request and its response: plain JSON if that is quick and all there is, else a stream of events.</summary>
    internal sealed class Exchange
    {
        public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

        /// <summary>How often a stream shows life, so that a client can tell a slow call from a frozen process.</summary>
        public static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(1);

        private static readonly TimeSpan DefaultBlockedAfter = TimeSpan.FromSeconds(15);
        private static readonly TimeSpan BusyLimit = TimeSpan.FromMinutes(5);

        private readonly HttpConnection connection;
        private readonly JToken id;
        private readonly bool mayStream;

        public Exchange(HttpConnection connection, Session session, JToken id, JToken parameters, bool mayStream)
        {
            this.connection = connection;
            this.id = id;
            this.mayStream = mayStream;
            Session = session;
            Parameters = parameters;
        }

        public Session Session { get; }

        public JToken Parameters { get; }

        public string CallId => Meta.CallIdIn(Parameters);

        private TimeSpan BlockedAfter =>
            Parameters["_meta"].Member(Meta.BlockedAfter) is JValue { Value: long milliseconds and > 0 and < int.MaxValue }
                ? TimeSpan.FromMilliseconds(milliseconds)
                : DefaultBlockedAfter;

        /// <summary>Has the endpoint run on the main thread, and waits. Returns null if the client cancels.</summary>
        public Reply Run(Endpoint endpoint, JObject arguments, Dispatcher dispatcher, MainThread mainThread)
        {
            var waiter = new Waiter(Session, Parameters["_meta"].Member("progressToken") as JValue);
            var since = mainThread.Now;
            var call = dispatcher.Submit(CallId, endpoint, arguments, waiter);
            if (call == null)
            {
                return waiter.Take(TimeSpan.Zero, out _);
            }

            var key = Json.Write(id);
            Session.InFlight[key] = () =>
            {
                dispatcher.Cancel(call);
                waiter.Dismiss();
            };
            try
            {
                var reply = Await(waiter, mainThread, since, out var blocked);
                if (blocked == null)
                {
                    return reply;
                }

                // Left alone, the call would change the project whenever the dialog closes, long after this error.
                if (dispatcher.Leave(call, waiter))
                {
                    return Reply.Error(RpcError.EditorBlocked, $"{blocked} '{endpoint.Name}' did not run.");
                }

                dispatcher.Cancel(call);
                return Reply.Error(RpcError.EditorBlocked, $"{blocked} '{endpoint.Name}' was told to stop, but may have done part or all of its work.");
            }
            finally
            {
                Session.InFlight.TryRemove(key, out _);
                dispatcher.Leave(call, waiter);
            }
        }

        public void Respond(Reply reply)
        {
            if (reply != null && !connection.IsStreaming)
            {
                connection.Respond(200, reply.To(id));
                return;
            }

            if (reply != null)
            {
                connection.SendEvent(reply.To(id));
            }

            connection.EndEvents();
        }

        private Reply Await(Waiter waiter, MainThread mainThread, TimeSpan since, out string blocked)
        {
            var quiet = Stopwatch.StartNew();
            for (blocked = null; blocked == null; blocked = Diagnose(mainThread, mainThread.Now - since))
            {
                var reply = waiter.Take(Tick, out var news);
                if (waiter.Dismissed)
                {
                    return null;
                }

                if (mayStream)
                {
                    Array.ForEach(news, connection.SendEvent);
                }

                if (reply != null)
                {
                    return reply;
                }

                if (connection.Ends(TimeSpan.Zero))
                {
                    throw new EndOfStreamException();
                }

                if (mayStream && quiet.Elapsed > KeepAlive)
                {
                    connection.SendKeepAlive();
                    quiet.Restart();
                }
            }

            return null;
        }

        private string Diagnose(MainThread mainThread, TimeSpan waited)
        {
            var activity = mainThread.Activity;
            var silence = mainThread.Silence;
            var limit = activity != null && BusyLimit > BlockedAfter ? BusyLimit : BlockedAfter;

            // An idle Editor in the background may have been silent for long, and yet wake for this call.
            if (silence < limit || waited < limit)
            {
                return null;
            }

            return activity == null
                ? $"The Unity Editor has not responded for {silence.TotalSeconds:0} s. A modal dialog is probably open: switch to Unity, close it and try again."
                : $"The Unity Editor has been {activity} for {silence.TotalSeconds:0} s without responding. Switch to Unity, close any dialog or let it finish, and try again.";
        }
    }
}
