namespace Panelwright
{
    internal static class TextLimit
    {
        /// <summary>The text, or its start and a mark that it was cut.</summary>
        public static string Clip(this string text, int limit) =>
            text == null || text.Length <= limit ? text : text.Head(limit) + "… (cut)";

        /// <summary>Like <see cref="Clip"/>, but within the limit, for text that people read.</summary>
        public static string Shorten(this string text, int limit) =>
            text == null || text.Length <= limit ? text : text.Head(limit - 1) + "…";

        /// <summary>At most this many characters, and never half of a surrogate pair.</summary>
        public static string Head(this string text, int limit) =>
            text.Length <= limit ? text : text.Substring(0, char.IsHighSurrogate(text[limit - 1]) ? limit - 1 : limit);
    }
}
