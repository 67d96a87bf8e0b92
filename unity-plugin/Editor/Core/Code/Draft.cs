using System;
using System.Collections.Generic;
using System.Text;

namespace Panelwright.Core
{
    /// <summary>Code for the compiler, which remembers for each of its lines where in the snippet that came from.</summary>
    internal sealed class Draft
    {
        /// <summary>The compiler counts columns in one byte.</summary>
        private const int LongestLine = 200;

        private readonly StringBuilder text = new StringBuilder();
        private readonly List<(int Offset, bool IsSource)> lines = new List<(int, bool)>();
        private int copiedTo = -1;

        public void Add(string code, int offset = 0, bool isSource = false)
        {
            if (string.IsNullOrEmpty(code))
            {
                return;
            }

            // Marks that touch, such as those of += or 1.5, must stay together.
            var gap = offset - copiedTo;
            if (isSource && copiedTo >= 0 && (gap == 0 || (gap > 0 && offset - lines[^1].Offset < LongestLine)))
            {
                text.Append(' ', gap);
            }
            else
            {
                text.Append(lines.Count == 0 ? "" : "\n");
                lines.Add((offset, isSource));
            }

            text.Append(code);
            for (var index = code.IndexOf('\n'); index >= 0; index = code.IndexOf('\n', index + 1))
            {
                lines.Add((offset + index + 1, isSource));
            }

            copiedTo = isSource ? offset + code.Length : -1;
        }

        public int OffsetOf(int line, int column)
        {
            var (offset, isSource) = lines[Math.Clamp(line, 1, lines.Count) - 1];
            return isSource ? offset + Math.Max(0, column - 1) : offset;
        }

        public override string ToString() => text.ToString();
    }
}
