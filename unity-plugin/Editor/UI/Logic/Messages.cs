using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Panelwright.Core;

// The JSON reader fills these fields in.
#pragma warning disable CS0649

namespace Panelwright.UI
{
    /// <summary>Any message from the service. Its type says which fields it has.</summary>
    internal sealed class Message
    {
        public string Type;
        public string Id;
        public string Text;
        public string Agent;
        public string Name;
        public string State;
        public string Mode = "agent";
        public string Status;
        public string Summary;
        public string Error;
        public string Command;
        public string Conversation;
        public bool Failed;
        public bool Apply;
        public bool CanForce;
        public Usage Usage;
        public Setup Setup;
        public List<Message> Entries = new List<Message>();
        public List<ChangedFile> Files = new List<ChangedFile>();
        public List<Argument> Arguments = new List<Argument>();
        public List<Skill> Skills = new List<Skill>();
        public List<Picture> Pictures = new List<Picture>();
        public List<string> Context = new List<string>();
        public List<string> Risks = new List<string>();
        public List<string> Findings = new List<string>();
        public List<string> Proved = new List<string>();
        public List<string> NotProved = new List<string>();

        /// <summary>No list of the result holds a null, so the views need not look for one.</summary>
        public static Message Parse(string text)
        {
            try
            {
                var json = Json.Parse(text) as JObject ?? throw new JsonException("It is no object.");
                json.Descendants().Where(token => token is JValue { Value: null, Parent: JArray }).ToList().ForEach(item => item.Remove());
                return json.ToObject<Message>(Json.Serializer);
            }
            catch (Exception error) when (error is JsonException or OverflowException)
            {
                throw new ServiceException($"The service sent what this package cannot read ({error.Message}). Run `panelwright init`, and restart Unity.");
            }
        }
    }

    internal sealed class ChangedFile
    {
        [JsonRequired]
        public string Path;
        public string Action;
        public string Diff;
    }

    internal sealed class Argument
    {
        public string Name;
        public string Value = "";
    }

    internal sealed class Skill
    {
        public string Name;
        public string Description;
        public string Path;
        public string Source;
        public string Status;
        public List<string> Problems = new List<string>();
    }

    internal sealed class Picture
    {
        public string Document = "";

        [JsonRequired]
        public string File;
    }

    internal sealed class Usage
    {
        public int Requests;
        public long InputTokens;
        public long OutputTokens;

        /// <summary>In US dollars; null when a price is unknown.</summary>
        public double? Cost;

        public Usage Plus(Usage other) => new Usage
        {
            Requests = Requests + other.Requests,
            InputTokens = InputTokens + other.InputTokens,
            OutputTokens = OutputTokens + other.OutputTokens,
            Cost = Cost + other.Cost,
        };

        public string Brief() => FormattableString.Invariant($"{InputTokens + OutputTokens:N0} tokens") + (Cost == null ? "" : $" · {Price()}");

        public string InFull() =>
            FormattableString.Invariant($"{Price()} · {InputTokens:N0} tokens in, {OutputTokens:N0} out · {Wording.Count(Requests, "request")}");

        private string Price() => Cost == null ? "cost unknown" : FormattableString.Invariant($"${Cost:0.00##}");
    }

    internal sealed class Setup
    {
        public string Version;
        public string DefaultModel;
        public string Undoable;
        public List<string> Models = new List<string>();
        public List<string> Problems = new List<string>();
        public List<KeyState> Keys = new List<KeyState>();
        public List<SavedConversation> Conversations = new List<SavedConversation>();
    }

    internal sealed class KeyState
    {
        public string Provider;
        public string Variable;
        public string Source;
    }

    internal sealed class SavedConversation
    {
        public string Id;
        public string Title;
        public string At;
    }

    /// <summary>An asset, an image or a scene object that goes with a request.</summary>
    internal sealed class ContextItem
    {
        public string Kind;
        public string Path;
        public string Scene;
        public List<string> Components;

        public static ContextItem OfFile(string path) =>
            new ContextItem { Kind = Regex.IsMatch(path, @"\.(png|jpe?g|gif|webp)$", RegexOptions.IgnoreCase) ? "image" : "asset", Path = path };
    }
}
