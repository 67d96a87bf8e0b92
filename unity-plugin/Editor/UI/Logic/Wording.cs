using System;
using System.Text.RegularExpressions;

namespace Panelwright.UI
{
    /// <summary>Makes text fit to show. What models and projects wrote must look like what it is.</summary>
    internal static class Wording
    {
        private const string ZeroWidthSpace = "\u200B";

        // Controls, and the marks that reverse reading order, could hide part of a line from whoever approves it.
        private static readonly Regex Hidden = new Regex(@"[\p{Cc}\u202A-\u202E\u2066-\u2069-[\n\t]]");

        // Some versions of Unity act on these even where rich text is off.
        private static readonly Regex Escapes = new Regex(@"\\|<(?=br>|/?style)", RegexOptions.IgnoreCase);

        private static readonly Regex Indents = new Regex("^ +| {2,}", RegexOptions.Multiline);

        /// <summary>For a label whose rich text is off.</summary>
        public static string Plain(string text) => Escapes.Replace(Hidden.Replace((text ?? "").Replace("\r\n", "\n"), "\uFFFD"), "$0" + ZeroWidthSpace);

        /// <summary>For a label whose rich text is on.</summary>
        public static string Escaped(string text) => Plain(text).Replace("<", "<noparse><</noparse>");

        /// <summary>Keeps the spaces that Unity would collapse.</summary>
        public static string Preformatted(string code) => Indents.Replace(code.Replace("\t", "    "), spaces => new string('\u00A0', spaces.Length));

        public static string Count(int amount, string noun) => FormattableString.Invariant($"{amount} {noun}{(amount == 1 ? "" : "s")}");

        public static string FileName(string path) => path.Substring(path.Replace('\\', '/').LastIndexOf('/') + 1);
    }
}
