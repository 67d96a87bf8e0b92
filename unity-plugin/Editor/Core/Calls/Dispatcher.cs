using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Threading.Tasks;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>
    /// Takes calls from any thread and runs each once on the main thread. At a domain reload a call is in one of four
    /// states: it has not begun or only reads (forgotten, and the client sends it again); it has ended (its reply is
    /// kept); it is between steps (resumed); or it is none of these (it fails, and never runs again).
    /// </summary>
    internal sealed class Dispatcher
    {
        /// <summary>Fewer than the connections, so that a cancellation still gets through.</summary>
        private const int MaxCalls = 100;
        private const string CancelledMessage = "The call was cancelled.";

        private readonly object gate = new object();
        private readonly List<Call> live = new List<Call>();
        private readonly Ledger ledger = new Ledger();
        private readonly MainThread mainThread;
        private readonly Switches switches;
        private readonly CallLog log;

        public Dispatcher(MainThread mainThread, Switches switches, CallLog log)
        {
            this.mainThread = mainThread;
            this.switches = switches;
            this.log = log;
        }

        public bool HasCalls
        {
            get
            {
                lock (gate)
                {
                    return live.Count > 0;
                }
            }
        }

        /// <summary>Starts a call, or joins the one that has this id. Returns null if the waiter has its reply already.</summary>
        public Call Submit(string id, Endpoint endpoint, JObject arguments, Waiter waiter)
        {
            var fingerprint = id == null ? null : Json.Fingerprint(new JArray(endpoint.Name, arguments.DeepClone()));
            lock (gate)
            {
                var call = Live(id);
                var known = call?.Record ?? (id == null ? null : ledger.Find(id));
                var reply = known?.Fingerprint != null && known.Fingerprint != fingerprint
                    ? Reply.Error(RpcError.InvalidParams, $"The call id '{id}' belongs to another call. Give each call its own.")
                    : known?.Reply;
                if (reply != null)
                {
                    waiter.Finish(reply);
                    return null;
                }

                if (call == null && live.Count >= MaxCalls)
                {
                    throw new HttpException(429, $"The Editor has {MaxCalls} calls waiting or running, which is its limit. Wait for some to end, or cancel them.");
                }

                call ??= Enqueue(endpoint, new CallRecord
                {
                    Id = id,
                    Name = endpoint.Name,
                    Fingerprint = fingerprint,
                    Started = DateTime.UtcNow,
                    Arguments = arguments,
                    Steps = new JObject(),
                });
                call.Join(waiter);
                return call;
            }
        }

        /// <summary>A call that nobody waits for is dropped if it has not begun, and stopped if it only reads. Returns whether it was dropped.</summary>
        public bool Leave(Call call, Waiter waiter)
        {
            lock (gate)
            {
                if (!call.Leave(waiter) || !live.Contains(call))
                {
                    return false;
                }

                if (!call.HasBegun)
                {
                    // Behind a dialog nothing drains the main thread's work, which holds the arguments.
                    mainThread.Withdraw(call.Start);
                    mainThread.Withdraw(call.SignalCancellation);
                    return live.Remove(call);
                }

                if (call.IsRepeatable)
                {
                    // Sent again, it starts anew.
                    call.Record.Id = null;
                    Cancel(call);
                }

                return false;
            }
        }

        public void Cancel(string id)
        {
            lock (gate)
            {
                if (Live(id) is Call call)
                {
                    Cancel(call);
                }
                else
                {
                    // The cancellation may have overtaken its call.
                    ledger.Add(id, null, Reply.Error(RpcError.Internal, CancelledMessage));
                }
            }
        }

        public void Cancel(Call call)
        {
            lock (gate)
            {
                if (!call.Record.Cancelled && live.Contains(call))
                {
                    call.Record.Cancelled = true;
                    mainThread.Post(call.SignalCancellation);
                }
            }
        }

        /// <summary>Runs no more work, and frees the threads that wait for any.</summary>
        public void Stop()
        {
            mainThread.Stop();
            lock (gate)
            {
                live.ForEach(call => call.Tell(waiter => waiter.Dismiss()));
            }
        }

        /// <summary>After <see cref="Stop"/>: what the next domain must know.</summary>
        public List<CallRecord> Save()
        {
            lock (gate)
            {
                var begun = live.Where(call => call.HasBegun && !call.IsRepeatable).ToList();
                foreach (var call in begun.Where(call => !call.IsResumable))
                {
                    Fail(call, CallOutcome.Failed, $"Scripts were reloaded while '{call.Endpoint.Name}' ran. It may have done part of its work, and was not run again: check before you repeat it.");
                }

                return ledger.Records.Concat(begun.Where(call => call.IsResumable).Select(call => call.Record)).ToList();
            }
        }

        public void Resume(IEnumerable<CallRecord> records, Catalog catalog)
        {
            lock (gate)
            {
                foreach (var record in records)
                {
                    if (record.Reply == null && catalog.Find(record.Name) is Endpoint endpoint)
                    {
                        record.Reloads++;
                        Enqueue(endpoint, record).HasBegun = true;
                    }
                    else
                    {
                        ledger.Add(record.Id, record.Fingerprint, record.Reply
                            ?? Reply.Error(RpcError.Internal, $"'{record.Name}' had begun, but it no longer exists since scripts were reloaded."));
                    }
                }
            }
        }

        /// <summary>The reply to a call whose tool is gone, if it has run.</summary>
        public Reply Ended(string id)
        {
            lock (gate)
            {
                return id == null ? null : ledger.Find(id)?.Reply;
            }
        }

        public bool Knows(string id)
        {
            lock (gate)
            {
                return Live(id) != null || Ended(id) != null;
            }
        }

        private Call Live(string id) => id == null ? null : live.Find(call => call.Record.Id == id);

        private Call Enqueue(Endpoint endpoint, CallRecord record)
        {
            var call = new Call(record, endpoint, mainThread);
            live.Add(call);
            mainThread.Post(call.Start = () => _ = Run(call));
            return call;
        }

        private async Task Run(Call call)
        {
            var resumed = call.Reloads > 0;
            lock (gate)
            {
                if (!live.Contains(call))
                {
                    return;
                }

                call.HasBegun = true;
            }

            if (!resumed && switches.Refusal(call.Endpoint) is string refusal)
            {
                Fail(call, CallOutcome.Refused, refusal);
                return;
            }

            try
            {
                if (call.Record.Cancelled)
                {
                    call.SignalCancellation();
                }

                // A call that has made changes still runs, to see the cancellation and clean up.
                if (!resumed)
                {
                    call.Cancellation.ThrowIfCancellationRequested();
                }

                var value = await call.Endpoint.Invoke(call.Record.Arguments, call);
                End(call, call.Endpoint.Succeed(value, call.Record.Arguments, call.Attachments), CallOutcome.Succeeded, null);
            }
            catch (Exception thrown)
            {
                var error = thrown is TargetInvocationException { InnerException: { } inner } ? inner : thrown;
                var cancelled = error is OperationCanceledException && call.Record.Cancelled;
                Fail(call, cancelled ? CallOutcome.Cancelled : CallOutcome.Failed, cancelled ? CancelledMessage : Describe(error));
            }
        }

        private static string Describe(Exception error) => error is ToolException ? error.Message : error.ToString().Shorten(2000);

        private void Fail(Call call, CallOutcome outcome, string message) => End(call, call.Endpoint.Fail(message), outcome, message);

        private void End(Call call, Reply reply, CallOutcome outcome, string error)
        {
            var record = call.Record;
            log.Add(new CallLogEntry
            {
                Time = record.Started,
                Name = record.Name,
                Arguments = Json.Write(record.Arguments),
                Outcome = outcome,
                Duration = DateTime.UtcNow - record.Started,
                Error = error,
            });
            lock (gate)
            {
                live.Remove(call);
                if (!call.IsRepeatable)
                {
                    ledger.Add(record.Id, record.Fingerprint, reply);
                }

                call.Tell(waiter => waiter.Finish(reply));
            }
        }
    }
}
