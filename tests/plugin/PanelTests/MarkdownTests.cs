using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;
using NUnit.Framework;

namespace Panelwright.UI.Tests
{
    public sealed class MarkdownTests
    {
        private const string Sample = "# Plan\r\n\r\nOne\ntwo\n\n- a\n  more\n  - b\n12. c\n> note\n\n---\n| x | y |\n|---|:-:|\n| 1 | `2` |\n````cs\n```\n  # not a heading\n````\nend";

        [Test]
        public void BlocksAreToldApart() => Assert.That(
            Markdown.Parse(Sample).Select(block => $"{block.Kind}{block.Depth} {block.Marker}|{block.Text}"),
            Is.EqualTo(new[]
            {
                "Heading0 |Plan", "Paragraph0 |One\ntwo", "Item0 •|a\nmore", "Item1 •|b", "Item0 12.|c", "Quote0 |note", "Rule0 |",
                "Row0 | x | y ", "Row0 | 1 | `2` ", "Code0 cs|```\n  # not a heading", "Paragraph0 |end",
            }));

        [Test]
        public void AnUnclosedFenceIsCodeAlready() => Assert.That(Markdown.Parse("```\n.a {").Single().Kind, Is.EqualTo(MarkdownKind.Code));

        [TestCase("**bold *and* more** ~~old~~", "<b>bold <i>and</i> more</b> <s>old</s>")]
        [TestCase("`a*b*c` _it_", "<color=red>a*b*c</color> <i>it</i>")]
        [TestCase("menu__item and menu__title, new_game_button, 2 * 3 * 4", "menu__item and menu__title, new_game_button, 2 * 3 * 4")]
        [TestCase(@"\*not\* **open", "*not* **open")]
        [TestCase("`Q<Button>`", "<color=red>Q<noparse><</noparse>Button></color>")]
        [TestCase("see https://example.com/a_b_c.", "see <u>https://example.com/a_b_c</u>.")]
        [TestCase("[x](javascript:go)", "[x](javascript:go)")]
        public void SpansBecomeRichText(string markdown, string expected) =>
            Assert.That(Markdown.ToRichText(markdown, "red", new List<Link>()), Is.EqualTo(expected));

        [Test]
        public void NoTextMakesATagOfItsOwn()
        {
            var pieces = new[] { "<", ">", "</noparse>", "<noparse>", "<size=9>", "<a href=\"x\">", "`", "*", "**", "_", "[", "](", ")", "https://a.b/", "\\", "\\u003c", "\n", " ", "x", "|", "- ", "```" };
            var random = new Random(1);
            for (var round = 0; round < 3000; round++)
            {
                var text = string.Concat(Enumerable.Range(0, 14).Select(_ => pieces[random.Next(pieces.Length)]));
                foreach (var rich in Markdown.Parse(text).Select(block => Markdown.ToRichText(block.Text, "red", new List<Link>())))
                {
                    Assert.That(Regex.Replace(rich, "<noparse><</noparse>|</?[bisu]>|<color=red>|</color>", ""), Does.Not.Match(@"<|\\u"), text);
                }
            }
        }

        [TestCase("~", "`")]
        [TestCase("a\n", "")]
        [TestCase("*a _", "")]
        [TestCase("**~~", "a")]
        [TestCase("[a](", "")]
        [TestCase("|-", "a")]
        public void AModelThatRepeatsItselfGivesOneBlock(string piece, string end)
        {
            var block = Markdown.Parse(string.Concat(Enumerable.Repeat(piece, 500_000 / piece.Length)) + end).Single();
            Assert.That(Markdown.ToRichText(block.Text.Head(8000), "red", new List<Link>()), Is.Not.Empty);
        }

        [TestCase("https://example.com/a b", "https://example.com/a%20b")]
        [TestCase("Assets/UI%20Toolkit/Menü.uxml", "Assets/UI Toolkit/Menü.uxml")]
        [TestCase("Packages/a.b/c.uss", "Packages/a.b/c.uss")]
        [TestCase("Assets/../../secret", null)]
        [TestCase("Assets/%2e%2e/x", null)]
        [TestCase("file:///etc/hosts", null)]
        [TestCase("/etc/hosts", null)]
        [TestCase(@"\\server\share", null)]
        [TestCase("unityhub://6000.0", null)]
        [TestCase("https://unity.com@example.com/", null)]
        public void LinksLeadOnlyToTheWebOrToAssets(string target, string expected) => Assert.That(Link.Parse(target)?.Target, Is.EqualTo(expected));

        [Test]
        public void NothingInPlainTextIsHiddenOrActedOn() =>
            Assert.That(Wording.Plain("C:\\Users<br>\u202Eok\u001b\r\n"), Is.EqualTo("C:\\\u200BUsers<\u200Bbr>\uFFFDok\uFFFD\n"));
    }
}
