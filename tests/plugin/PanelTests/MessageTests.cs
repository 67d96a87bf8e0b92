using System;
using System.IO;
using System.Linq;
using System.Net.WebSockets;
using System.Text;
using System.Threading;
using NUnit.Framework;

namespace Panelwright.UI.Tests
{
    /// <summary>Whatever arrives from the service is read, or refused with a <see cref="ServiceException"/>.</summary>
    public sealed class MessageTests
    {
        private static readonly string[] Types = "request undo activity text delegation agent call restart retry result proposal permission decision report".Split(' ');
        private static readonly string[] Fields = "agent id text state mode status summary failed usage entries files arguments pictures risks setup".Split(' ');
        private static readonly string[] Values =
            "null true 1 1e99 99999999999999999999 '' 'orchestrator' 'working' [] [null] [[]] [{}] [{path:null}] {} {requests:1e99} {inputTokens:99999999999999999999} {keys:[null]} [".Split(' ');

        [Test]
        public void FuzzedMessagesMakeAConversation()
        {
            var random = new Random(1);
            string Any(string[] choices) => choices[random.Next(choices.Length)];
            var conversation = new Conversation();
            for (var round = 0; round < 5000; round++)
            {
                var text = round < Values.Length ? Values[round] : $"{{type:'{Any(Types)}',{Any(Fields)}:{Any(Values)},{Any(Fields)}:{Any(Values)}}}";
                try
                {
                    var message = Message.Parse(text);
                    message.Entries.Append(message).ToList().ForEach(conversation.Add);
                    Assert.That(message.Files.Select(file => file.Path).Concat(message.Pictures.Select(picture => picture.File)).Append(message.Mode), Has.None.Null, text);
                }
                catch (ServiceException refusal)
                {
                    Assert.That(refusal.Message, Does.Contain("panelwright init"));
                }
            }

            Assert.That(conversation.Blocks.OfType<ReportBlock>(), Is.Not.Empty);
        }

        [Test]
        public void FuzzedFramesAreReadOrEndTheConnection()
        {
            var random = new Random(1);
            var outcomes = Enumerable.Range(0, 500).Select(_ =>
            {
                var bytes = Frames("{text:'é😀'}", random.Next(1, 16));
                bytes[random.Next(bytes.Length)] ^= (byte)(random.Next(2) << random.Next(8));
                return Outcome(bytes.Take(bytes.Length - (random.Next(8) / 7)).ToArray(), 1000);
            });
            Assert.That(outcomes.ToList(), Is.SupersetOf(new[] { "é😀", "ended", "refused" }));
        }

        [TestCase(10, "a")]
        [TestCase(9, "refused")]
        public void AMessageIsBounded(int maxBytes, string outcome) => Assert.That(Outcome(Frames("{text:'a'}", 4), maxBytes), Is.EqualTo(outcome));

        /// <summary>The text as two frames, cut at a byte.</summary>
        private static byte[] Frames(string text, int cut)
        {
            var bytes = Encoding.UTF8.GetBytes(text);
            return new byte[] { 0x01, (byte)cut }.Concat(bytes.Take(cut)).Append((byte)0x80).Append((byte)(bytes.Length - cut)).Concat(bytes.Skip(cut)).ToArray();
        }

        private static string Outcome(byte[] frames, int maxBytes)
        {
            using var socket = WebSocket.CreateFromStream(new Wire(frames), false, null, Timeout.InfiniteTimeSpan);
            try
            {
                return ServiceSocket.Receive(socket, default, maxBytes).GetAwaiter().GetResult() is { } message ? message.Text : "ended";
            }
            catch (ServiceException)
            {
                return "refused";
            }
        }

        /// <summary>What is written to it goes nowhere.</summary>
        private sealed class Wire : MemoryStream
        {
            public Wire(byte[] bytes)
                : base(bytes)
            {
            }

            public override void Write(byte[] buffer, int offset, int count)
            {
            }
        }
    }
}
