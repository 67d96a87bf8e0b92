using System;
using System.Collections.Generic;
using System.Security.Cryptography;
using Newtonsoft.Json;

namespace Panelwright.Core
{
    /// <summary>What one domain hands to the next.</summary>
    internal sealed class SavedState
    {
        private const int FormatVersion = 1;

        public int Version = FormatVersion;
        public int Port;
        public string Token = NewToken();
        public List<Session> Sessions = new List<Session>();
        public List<CallRecord> Calls = new List<CallRecord>();
        public List<CallLogEntry> Log = new List<CallLogEntry>();

        /// <summary>
        /// State that cannot be read, as after a change of plugin version, gives a new token. Waiting clients take
        /// that for a restart, and so do not send again a call that may have run.
        /// </summary>
        public static SavedState Read(string text)
        {
            try
            {
                var state = string.IsNullOrEmpty(text) ? null : Json.Parse(text, 2 * Json.MaxDepth).ToObject<SavedState>(Json.Serializer);
                return state?.Version == FormatVersion ? state : new SavedState();
            }
            catch (JsonException)
            {
                return new SavedState();
            }
        }

        public string Write() => Json.Write(Json.From(this));

        private static string NewToken()
        {
            var bytes = new byte[32];
            using var random = RandomNumberGenerator.Create();
            random.GetBytes(bytes);
            return BitConverter.ToString(bytes).Replace("-", "").ToLowerInvariant();
        }
    }
}
