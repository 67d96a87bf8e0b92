using System;
using System.IO;
using System.Linq;
using System.Text;
using NUnit.Framework;

namespace Panelwright.Core.Testing
{
    public sealed class HttpReaderTests
    {
        private const string Head = "POST /mcp HTTP/1.1\r\nHost: a\r\n";

        private static readonly string[] Fragments =
        {
            "\r\n", "\n", "\r", "\0", " ", ":", ";", "-1", "0", "ffffffffffffffff", "99999999", "99999999999999999999999", "\r\n\r\n",
            "Content-Length: 5\r\n", "Transfer-Encoding: chunked\r\n", "\"", "{", "[", "null", "\\ud800", new string('a', 20_000),
        };

        /// <summary>A few random edits: bytes changed, cut or repeated, and troublesome text put in.</summary>
        internal static byte[] Mutate(byte[] original, Random random)
        {
            var bytes = original.ToList();
            for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
            {
                var at = random.Next(bytes.Count);
                var length = random.Next(Math.Min(12, bytes.Count - at) + 1);
                switch (random.Next(4))
                {
                    case 0:
                        bytes[at] = (byte)random.Next(256);
                        break;
                    case 1:
                        bytes.RemoveRange(at, length);
                        break;
                    case 2:
                        bytes.InsertRange(at, bytes.GetRange(at, length));
                        break;
                    default:
                        bytes.InsertRange(at, Encoding.ASCII.GetBytes(Fragments[random.Next(Fragments.Length)]));
                        break;
                }
            }

            return bytes.ToArray();
        }

        [TestCase("content-length:\t5 \r\n\r\nhello", "hello")]
        [TestCase("\r\n", "")]
        [TestCase("Transfer-Encoding: Chunked\r\n\r\n2;x=y\r\nhe\r\nA\r\nllo, world\r\n0\r\nTrailer: 1\r\n\r\n", "hello, world")]
        public void ReadsOneRequestAfterAnother(string rest, string body)
        {
            var outcome = Outcome(new MemoryStream(Encoding.ASCII.GetBytes(Head + rest + Head + rest)));
            Assert.That(outcome, Is.EqualTo($"POST /mcp {body}|POST /mcp {body}|end"));
        }

        [TestCase("Content-Length: -1\r\n\r\n", "400")]
        [TestCase("Content-Length: +1\r\n\r\na", "400")]
        [TestCase("Content-Length: 1\r\nContent-Length: 2\r\n\r\nab", "400")]
        [TestCase("Content-Length : 1\r\n\r\na", "400")]
        [TestCase("Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n", "400")]
        [TestCase("Transfer-Encoding: gzip\r\n\r\n", "400")]
        [TestCase("Transfer-Encoding: chunked\r\n\r\n1\r\nab\r\n0\r\n\r\n", "400")]
        [TestCase("A: b\r\n folded\r\n\r\n", "400")]
        [TestCase("A: b\n\r\n", "400")]
        [TestCase("A: b\rc\r\n\r\n", "400")]
        [TestCase("Content-Length: 16777217\r\n\r\n", "413")]
        [TestCase("Transfer-Encoding: chunked\r\n\r\n1\r\na\r\nffffffffffffffff\r\n", "413")]
        [TestCase("Transfer-Encoding: chunked\r\n\r\n1\r\na\r\n1000000\r\n", "413")]
        [TestCase("Content-Length: 16777216\r\n\r\nshort", "end")]
        public void RefusesWhatIsAmbiguousOrTooLarge(string rest, string outcome) =>
            Assert.That(Outcome(new MemoryStream(Encoding.ASCII.GetBytes(Head + rest))), Is.EqualTo(outcome));

        [Test]
        public void RefusesEndlessHeaders()
        {
            var request = Head + string.Concat(Enumerable.Repeat("A: b\r\n", HttpReader.MaxHead));
            Assert.That(Outcome(new MemoryStream(Encoding.ASCII.GetBytes(request))), Is.EqualTo("431"));
        }

        [Test]
        public void FuzzedInputIsReadOrRefusedAlikeHoweverItIsSplit()
        {
            var random = new Random(1);
            var seed = Encoding.ASCII.GetBytes($"{Head}Content-Length: 5\r\n\r\nhello{Head}Transfer-Encoding: chunked\r\n\r\n5\r\nhello\r\n0\r\n\r\n");
            var endings = Enumerable.Range(0, 20_000).Select(_ =>
            {
                var bytes = Mutate(seed, random);
                var outcome = Outcome(new MemoryStream(bytes));
                Assert.That(Outcome(new Trickle(bytes, random)), Is.EqualTo(outcome));
                return outcome.Split('|').Last();
            });
            Assert.That(endings.Distinct().ToList(), Is.EquivalentTo(new[] { "end", "400", "413", "431" }));
        }

        /// <summary>Each request that was read, then how reading ended. Any other exception fails the test.</summary>
        private static string Outcome(Stream input)
        {
            var reader = new HttpReader(input);
            var outcome = "";
            try
            {
                while (true)
                {
                    var request = reader.ReadHead();
                    outcome += $"{request.Method} {request.Path} {Encoding.ASCII.GetString(reader.ReadBody(request, _ => { }))}|";
                }
            }
            catch (HttpException refusal)
            {
                return $"{outcome}{refusal.Status}";
            }
            catch (EndOfStreamException)
            {
                return outcome + "end";
            }
        }

        private sealed class Trickle : MemoryStream
        {
            private readonly Random random;

            public Trickle(byte[] bytes, Random random)
                : base(bytes)
            {
                this.random = random;
            }

            public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, random.Next(1, 40)));
        }
    }
}
