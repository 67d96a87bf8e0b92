using System;
using System.Linq;
using System.Text;
using NUnit.Framework;

namespace Panelwright.Core.Testing
{
    public sealed class SnippetTests
    {
        private static readonly string[] Pieces = (@"a|1_0|;|;|,|.|<|>|:|=|=>|?|\|$|@|""|'|""s""|'c'|$""{a}""|$@""{|/*|*/|//|#|😀|class|enum|delegate|static|public|using|new|if|else|do"
            + "|while|for|switch|case|goto|try|catch|when|finally|return|yield|await|async|checked|where|namespace|\n|\0|\ud800").Split('|');

        [Test]
        public void AnyJumbleIsRefusedAtAPlaceOrWrittenOut()
        {
            var random = new Random(1);
            var outcomes = Enumerable.Range(0, 10_000).Select(_ => Jumble(random, 0)).Select(source =>
            {
                try
                {
                    var (snippet, draft) = (new Snippet(new Tokens(source)), new Draft());
                    snippet.Write(draft, snippet.Usings.Concat(snippet.Declarations));
                    snippet.WriteStatements(draft, tailIsValue: true);
                    Assert.That(draft.OffsetOf(random.Next(9), 1), Is.InRange(0, source.Length), source);
                    return true;
                }
                catch (CompileException refusal)
                {
                    Assert.That(refusal.Errors.Single().Line, Is.Positive, source);
                    return false;
                }
            });
            Assert.That(outcomes.Count(isWritten => isWritten), Is.InRange(2000, 8000));
        }

        [TestCase("a++;")]
        [TestCase("void F() { }")]
        [TestCase("if (a < b) { } else { }")]
        [TestCase("do;")]
        public void ManyShortPartsAreNoChain(string part)
        {
            var snippet = new Snippet(new Tokens(string.Concat(Enumerable.Repeat(part, 4000))));
            Assert.That(snippet.Statements.Concat(snippet.Declarations).Last().End, Is.EqualTo(snippet.Tokens.Count));
        }

        /// <summary>Its brackets are paired, or little would get past the tokens.</summary>
        private static string Jumble(Random random, int depth)
        {
            var text = new StringBuilder();
            for (var count = random.Next(depth == 0 ? 12 : 4); count > 0; count--)
            {
                var bracket = depth < 3 ? random.Next(12) : 3;
                text.Append(bracket < 3 ? "({["[bracket] + Jumble(random, depth + 1) + ")}]"[bracket] : Pieces[random.Next(Pieces.Length)] + " ");
            }

            return text.ToString();
        }
    }
}
