using System;
using System.Globalization;
using System.IO;
using System.Text;
using System.Text.RegularExpressions;

namespace Panelwright.Core
{
    /// <summary>
    /// Reads HTTP/1.1 requests within fixed limits. It throws <see cref="HttpException"/> for bad input and
    /// <see cref="IOException"/> when the input ends.
    /// </summary>
    internal sealed class HttpReader
    {
        public const int MaxHead = 16 * 1024;
        public const int MaxBody = 16 * 1024 * 1024;

        private static readonly Regex RequestLine = new Regex(@"^([A-Z]+) (/[!-~]*) HTTP/1\.1\z");
        private static readonly Regex HeaderLine = new Regex(@"^([-!#$%&'*+.^_`|~0-9A-Za-z]+):([^\x00-\x08\x0A-\x1F\x7F]*)\z");

        private readonly Stream input;
        private readonly byte[] buffer = new byte[16 * 1024];
        private int start;
        private int end;

        public HttpReader(Stream input)
        {
            this.input = input;
        }

        public HttpRequest ReadHead()
        {
            var room = MaxHead;
            var first = RequestLine.Match(ReadLine(ref room));
            if (!first.Success)
            {
                throw new HttpException(400, "This is not an HTTP/1.1 request.");
            }

            var request = new HttpRequest { Method = first.Groups[1].Value, Path = first.Groups[2].Value.Split('?')[0] };
            for (var line = ReadLine(ref room); line.Length > 0; line = ReadLine(ref room))
            {
                var header = HeaderLine.Match(line);
                if (!header.Success)
                {
                    throw new HttpException(400, "A header is malformed.");
                }

                // Joined, a repeated Host, Authorization or Content-Length is invalid, so neither copy can win.
                var name = header.Groups[1].Value;
                var value = header.Groups[2].Value.Trim(' ', '\t');
                request.Headers[name] = request.Header(name) is string earlier ? earlier + ", " + value : value;
            }

            return request;
        }

        /// <summary>`willGrow` is told each size that the body is about to reach, and may refuse it.</summary>
        public byte[] ReadBody(HttpRequest request, Action<int> willGrow)
        {
            using var body = new MemoryStream();
            var length = request.Header("Content-Length");
            var encoding = request.Header("Transfer-Encoding");
            if (encoding == null)
            {
                Copy(ParseLength(length ?? "0", NumberStyles.None), body, willGrow);
            }
            else if (length == null && encoding.Equals("chunked", StringComparison.OrdinalIgnoreCase))
            {
                CopyChunks(body, willGrow);
            }
            else
            {
                throw new HttpException(400, "Send either Content-Length or Transfer-Encoding: chunked.");
            }

            return body.ToArray();
        }

        private static ulong ParseLength(string text, NumberStyles style) =>
            text.IndexOf('\0') < 0 && ulong.TryParse(text, style, CultureInfo.InvariantCulture, out var length)
                ? length
                : throw new HttpException(400, "The body's length is malformed.");

        private void CopyChunks(MemoryStream body, Action<int> willGrow)
        {
            int room;
            while (true)
            {
                room = MaxHead;
                var size = ParseLength(ReadLine(ref room).Split(';')[0], NumberStyles.AllowHexSpecifier);
                if (size == 0)
                {
                    break;
                }

                Copy(size, body, willGrow);
                if (ReadLine(ref room).Length > 0)
                {
                    throw new HttpException(400, "A chunk is longer than it says.");
                }
            }

            while (ReadLine(ref room).Length > 0)
            {
                // Trailers mean nothing here.
            }
        }

        private void Copy(ulong count, MemoryStream body, Action<int> willGrow)
        {
            if (count > (ulong)(MaxBody - body.Length))
            {
                throw new HttpException(413, $"The body is larger than {MaxBody >> 20} MiB.");
            }

            willGrow((int)body.Length + (int)count);
            for (var left = (int)count; left > 0;)
            {
                Fill();
                var part = Math.Min(left, end - start);
                body.Write(buffer, start, part);
                start += part;
                left -= part;
            }
        }

        private string ReadLine(ref int room)
        {
            var line = new StringBuilder();
            while (room-- > 0)
            {
                Fill();
                var next = (char)buffer[start++];
                if (next != '\n')
                {
                    line.Append(next);
                    continue;
                }

                return line.Length > 0 && line[line.Length - 1] == '\r'
                    ? line.ToString(0, line.Length - 1)
                    : throw new HttpException(400, "Lines must end in CRLF.");
            }

            throw new HttpException(431, $"The headers are larger than {MaxHead >> 10} KiB.");
        }

        private void Fill()
        {
            if (start < end)
            {
                return;
            }

            start = 0;
            end = input.Read(buffer, 0, buffer.Length);
            if (end == 0)
            {
                throw new EndOfStreamException();
            }
        }
    }
}
