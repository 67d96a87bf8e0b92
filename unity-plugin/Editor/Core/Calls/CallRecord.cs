using System;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>The part of a call that outlives a domain.</summary>
    internal sealed class CallRecord
    {
        /// <summary>Chosen by the client. Null if it chose none, and so cannot send the call again.</summary>
        public string Id;
        public string Name;

        /// <summary>Of the name and arguments: tells a call sent again from another call under the same id.</summary>
        public string Fingerprint;
        public DateTime Started;
        public int Reloads;
        public double? Progress;
        public bool Cancelled;

        /// <summary>Null once the call has ended.</summary>
        public JObject Arguments;

        /// <summary>By name, what each step that has run returned or threw. Null once the call has ended.</summary>
        public JObject Steps;

        /// <summary>Null until the call has ended.</summary>
        public Reply Reply;
    }
}
