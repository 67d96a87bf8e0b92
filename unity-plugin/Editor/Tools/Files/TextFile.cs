using System;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;

namespace Panelwright.Editor.Tools
{
    /// <summary>A file's text with plain line ends, and edits to it that keep its encoding and every other byte.</summary>
    internal sealed class TextFile
    {
        private const int LargestBytes = 2 * 1024 * 1024;

        /// <summary>Where Windows-1252 differs from Latin-1: the bytes 0x80 to 0x9f.</summary>
        private const string HighBytes = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

        // These throw on what they cannot decode. The usual ones would replace it, and so change bytes.
        private static readonly Encoding Utf8 = new UTF8Encoding(true, true);
        private static readonly Encoding Utf16 = new UnicodeEncoding(false, true, true);
        private static readonly Encoding BigEndianUtf16 = new UnicodeEncoding(true, true, true);
        private static readonly Regex LineEnds = new Regex("\r\n?|\n");

        private readonly string path;
        private readonly byte[] mark;

        /// <summary>Null for a legacy code page, which is read byte by byte.</summary>
        private readonly Encoding encoding;

        /// <summary>The file's commonest one, which new lines get.</summary>
        private readonly string lineEnd;

        private string raw;

        public TextFile(string path, byte[] bytes, string lineEnd = "\n")
        {
            this.path = path;
            var marked = new[] { Utf8, Utf16, BigEndianUtf16 }
                .FirstOrDefault(candidate => bytes.Take(candidate.GetPreamble().Length).SequenceEqual(candidate.GetPreamble()));
            mark = marked?.GetPreamble() ?? Array.Empty<byte>();
            encoding = marked ?? UnmarkedUtf16(bytes) ?? Utf8;
            try
            {
                raw = encoding.GetString(bytes, mark.Length, bytes.Length - mark.Length);
            }
            catch (DecoderFallbackException)
            {
                encoding = null;
                raw = new string(bytes.Skip(mark.Length).Select(value => value >= 0x80 && value < 0xa0 ? HighBytes[value - 0x80] : (char)value).ToArray());
            }

            this.lineEnd = LineEnds.Matches(raw.Head(100_000)).Cast<Match>().GroupBy(end => end.Value).OrderByDescending(same => same.Count()).FirstOrDefault()?.Key ?? lineEnd;
        }

        public string Text => WithNewlines(raw);

        public static TextFile Read(string path)
        {
            if (!ProjectPaths.IsFile(path))
            {
                throw FileTools.NotFound(path);
            }

            RefuseLarge(path, new FileInfo(ProjectPaths.OnDisk(path)).Length);
            var file = new TextFile(path, File.ReadAllBytes(ProjectPaths.OnDisk(path)));
            return file.raw.Contains('\0') ? throw new ToolException($"{path} is a binary file, and only text can be read.") : file;
        }

        public static string WithNewlines(string text) => text.Replace("\r\n", "\n").Replace('\r', '\n');

        public static bool IsFit(string text) => !Regex.IsMatch(text, @"\x00|[\ud800-\udbff](?![\udc00-\udfff])|(?<![\ud800-\udbff])[\udc00-\udfff]");

        /// <summary>Replaces a part of <see cref="Text"/>. What the old and new part begin and end with is left alone.</summary>
        public void Replace(int start, string old, string replacement)
        {
            if (!IsFit(replacement))
            {
                throw new ToolException($"The text for {path} holds a NUL or half of a surrogate pair. Remove it.");
            }

            replacement = WithNewlines(replacement);
            var head = old.Zip(replacement, (a, b) => a == b).TakeWhile(same => same).Count();
            var tail = old.Skip(head).Reverse().Zip(replacement.Skip(head).Reverse(), (a, b) => a == b).TakeWhile(same => same).Count();
            var middle = replacement.Substring(head, replacement.Length - head - tail).Replace("\n", lineEnd);
            raw = new StringBuilder().Append(raw, 0, RawOffset(start + head)).Append(middle).Append(raw.Substring(RawOffset(start + old.Length - tail))).ToString();
        }

        public byte[] ToBytes()
        {
            var bytes = mark.Concat(encoding?.GetBytes(raw) ?? raw.Select(LegacyByte)).ToArray();
            RefuseLarge(path, bytes.Length);
            return bytes;
        }

        private static Encoding UnmarkedUtf16(byte[] bytes)
        {
            var zeros = bytes.Length % 2 == 0 ? string.Concat(bytes.Take(4).Select(value => value == 0 ? '0' : 'x')) : "";
            return zeros == "x0x0" ? Utf16 : zeros == "0x0x" ? BigEndianUtf16 : null;
        }

        private static void RefuseLarge(string path, long size)
        {
            if (size > LargestBytes)
            {
                throw new ToolException($"{path} is too large: the limit is {LargestBytes >> 20} MB.");
            }
        }

        private static byte LegacyByte(char character) =>
            HighBytes.Contains(character) ? (byte)(0x80 + HighBytes.IndexOf(character))
            : character < 0x80 || (character >= 0xa0 && character <= 0xff) ? (byte)character
            : throw new ToolException($"The file is saved in a legacy code page, which cannot hold U+{(int)character:X4}. Write that character as an escape, or save the file as UTF-8.");

        private int RawOffset(int offset)
        {
            var at = 0;
            for (; offset > 0; offset--)
            {
                at += raw[at] == '\r' && at + 1 < raw.Length && raw[at + 1] == '\n' ? 2 : 1;
            }

            return at;
        }
    }
}
