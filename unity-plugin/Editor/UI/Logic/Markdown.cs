using System;
using System.Collections.Generic;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;

namespace Panelwright.UI
{
    internal enum MarkdownKind
    {
        Paragraph,
        Heading,
        Item,
        Quote,
        Code,
        Rule,
        Row,
    }

    internal sealed class MarkdownBlock
    {
        public MarkdownKind Kind;
        public string Text;

        /// <summary>A list item's bullet or number, or a code block's language.</summary>
        public string Marker = "";
        public int Depth;

        public bool SameAs(MarkdownBlock other) => Kind == other.Kind && Text == other.Text && Marker == other.Marker && Depth == other.Depth;
    }

    /// <summary>The Markdown that models write. Text that is cut off anywhere, as a stream is, still parses.</summary>
    internal static class Markdown
    {
        private static readonly Regex Fence = new Regex(@"^(?<indent> *)(?<fence>(?>`{3,}|~{3,}))(?<language>[^`]*)$");
        private static readonly Regex Heading = new Regex(@"^#{1,6} +");
        private static readonly Regex Item = new Regex(@"^(?<indent>\s*)(?:[-*+]|(?<number>\d{1,9})[.)]) +");
        private static readonly Regex Rule = new Regex(@"^(-{3,}|\*{3,}|_{3,})$");
        private static readonly Regex TableRule = new Regex(@"^\|[ :|]*-[ :|-]*$");

        private static readonly string[] EmphasisTags = { "b", "i", "s" };

        // Spans are bounded, so that a text full of unclosed marks takes linear time. `__` is left alone: USS classes have it.
        private static readonly Regex Span = new Regex(
            @"\\(?<literal>[\\`*_\[\]()#|~<>!-])"
            + @"|(?<ticks>``?)(?<code>[^`].{0,300}?)\k<ticks>"
            + @"|!?\[(?<label>[^\[\]]{1,300})\]\((?<target>[^()\n]{1,1000})\)"
            + @"|(?<target>https?://[^\s<>`]{0,1000}[^\s<>`.,;:!?)'""*])"
            + @"|\*\*(?<b>\S.{0,300}?)\*\*(?!\*)"
            + @"|~~(?<s>\S.{0,300}?)~~"
            + @"|(?<![\w*])(?<mark>[*_])(?<i>[^\s*_].{0,300}?)(?<!\s)\k<mark>(?![\w*])");

        public static List<MarkdownBlock> Parse(string markdown)
        {
            var blocks = new List<MarkdownBlock>();
            var lines = new Queue<string>(markdown.Replace("\r\n", "\n").Split('\n'));
            while (lines.Count > 0)
            {
                var line = lines.Dequeue();
                var block = Fence.Match(line) is { Success: true } fence ? ReadCode(fence, lines) : ReadLine(line);
                if (block?.Kind is MarkdownKind.Paragraph or MarkdownKind.Item)
                {
                    block.Text = string.Join("\n", ReadContinuation(lines).Prepend(block.Text));
                }

                if (block != null)
                {
                    blocks.Add(block);
                }
            }

            return blocks;
        }

        /// <summary>Unity rich text in which every tag is ours. The links that may be opened are added to the list.</summary>
        public static string ToRichText(string text, string codeColor, List<Link> links)
        {
            var rich = new StringBuilder();
            var end = 0;
            foreach (Match span in Span.Matches(text))
            {
                rich.Append(Wording.Escaped(text.Substring(end, span.Index - end))).Append(Convert(span, codeColor, links));
                end = span.Index + span.Length;
            }

            return rich.Append(Wording.Escaped(text.Substring(end))).ToString();
        }

        public static IEnumerable<string> Cells(MarkdownBlock row) => Regex.Split(row.Text, @"(?<!\\)\|").Select(cell => cell.Trim());

        private static string Convert(Match span, string codeColor, List<Link> links)
        {
            if (span.Groups["code"] is { Success: true } code)
            {
                return $"<color={codeColor}>{Wording.Escaped(code.Value)}</color>";
            }

            if (span.Groups["target"] is { Success: true } target && Link.Parse(target.Value.Trim()) is { } link)
            {
                links.Add(link);
                return $"<u>{Wording.Escaped(span.Groups["label"].Success ? span.Groups["label"].Value.Trim('`') : target.Value)}</u>";
            }

            var tag = EmphasisTags.FirstOrDefault(name => span.Groups[name].Success);
            return tag != null
                ? $"<{tag}>{ToRichText(span.Groups[tag].Value, codeColor, links)}</{tag}>"
                : Wording.Escaped(span.Groups["literal"].Success ? span.Groups["literal"].Value : span.Value);
        }

        private static IEnumerable<string> ReadContinuation(Queue<string> lines)
        {
            while (lines.TryPeek(out var line) && !Fence.IsMatch(line) && ReadLine(line)?.Kind == MarkdownKind.Paragraph)
            {
                yield return lines.Dequeue().Trim();
            }
        }

        private static MarkdownBlock ReadCode(Match opening, Queue<string> lines)
        {
            var indent = opening.Groups["indent"].Value;
            var fence = opening.Groups["fence"].Value;
            var code = new List<string>();
            while (lines.TryDequeue(out var line) && !(line.Trim().Length >= fence.Length && line.Trim().All(mark => mark == fence[0])))
            {
                code.Add(line.StartsWith(indent, StringComparison.Ordinal) ? line.Substring(indent.Length) : line);
            }

            return new MarkdownBlock { Kind = MarkdownKind.Code, Text = string.Join("\n", code), Marker = opening.Groups["language"].Value.Trim() };
        }

        private static MarkdownBlock ReadLine(string line)
        {
            var text = line.Trim();
            if (text.Length == 0 || TableRule.IsMatch(text))
            {
                return null;
            }

            if (Item.Match(line) is { Success: true } item)
            {
                var marker = item.Groups["number"].Success ? item.Groups["number"].Value + "." : "•";
                return new MarkdownBlock { Kind = MarkdownKind.Item, Text = line.Substring(item.Length), Marker = marker, Depth = Math.Min(item.Groups["indent"].Length / 2, 4) };
            }

            var (kind, content) = text switch
            {
                _ when Rule.IsMatch(text) => (MarkdownKind.Rule, ""),
                _ when Heading.IsMatch(text) => (MarkdownKind.Heading, Heading.Replace(text, "")),
                _ when text[0] == '>' => (MarkdownKind.Quote, text.Substring(1).TrimStart()),
                _ when text[0] == '|' => (MarkdownKind.Row, text.Trim('|')),
                _ => (MarkdownKind.Paragraph, text),
            };
            return new MarkdownBlock { Kind = kind, Text = content };
        }
    }
}
