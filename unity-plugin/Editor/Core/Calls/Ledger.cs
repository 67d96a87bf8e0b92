using System.Collections.Generic;

namespace Panelwright.Core
{
    /// <summary>The calls that have ended and must not run again, with the latest replies. Not thread-safe.</summary>
    internal sealed class Ledger
    {
        public const int MaxCalls = 2048;
        public const int MaxReplyCharacters = 4 * 1024 * 1024;

        private static readonly Reply Forgotten = Reply.Error(RpcError.Internal, "This call has already run, and its result is no longer kept.");

        private readonly Dictionary<string, CallRecord> byId = new Dictionary<string, CallRecord>();
        private readonly Queue<CallRecord> all = new Queue<CallRecord>();
        private readonly Queue<CallRecord> withReply = new Queue<CallRecord>();
        private long replyCharacters;

        public IEnumerable<CallRecord> Records => all;

        public CallRecord Find(string id) => byId.TryGetValue(id, out var record) ? record : null;

        public void Add(string id, string fingerprint, Reply reply)
        {
            var record = new CallRecord { Id = id, Fingerprint = fingerprint, Reply = reply };
            if (id == null || !byId.TryAdd(id, record))
            {
                return;
            }

            all.Enqueue(record);
            withReply.Enqueue(record);
            replyCharacters += reply.Body.Length;
            if (all.Count > MaxCalls)
            {
                byId.Remove(all.Dequeue().Id);
            }

            while (withReply.Count > all.Count || (replyCharacters > MaxReplyCharacters && withReply.Count > 1))
            {
                var oldest = withReply.Dequeue();
                replyCharacters -= oldest.Reply.Body.Length;
                oldest.Reply = Forgotten;
            }
        }
    }
}
