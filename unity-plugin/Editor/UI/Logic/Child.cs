using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Diagnostics;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Threading;
using System.Threading.Tasks;

namespace Panelwright.UI
{
    /// <summary>
    /// A process that may outlive this domain. No thread ever blocks on it or on its pipes while it runs, because that
    /// would hang a domain reload. Disposing lets go of it, and leaves it running.
    /// </summary>
    internal sealed class Child : IDisposable
    {
        public static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);
        private static readonly TimeSpan ReadPatience = TimeSpan.FromSeconds(2);

        private readonly Process process;

        public Child(string program, IEnumerable<string> arguments, string folder)
        {
            try
            {
                // On Windows, a hidden child needs all three of its handles.
                process = Process.Start(new ProcessStartInfo(program, string.Join(" ", arguments.Select(Quote)))
                {
                    WorkingDirectory = folder ?? "",
                    UseShellExecute = false,
                    CreateNoWindow = true,
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    StandardOutputEncoding = Encoding.UTF8,
                    StandardErrorEncoding = Encoding.UTF8,
                });
            }
            catch (Win32Exception error)
            {
                throw new ServiceException($"{program} could not be started ({error.Message}). Check its path in the Settings tab.");
            }
        }

        public bool HasExited => process.HasExited;

        /// <summary>What it wrote to standard error, then to standard output. It is killed if it has not ended in time.</summary>
        public async Task<string> OutputWithin(TimeSpan patience, CancellationToken cancellation)
        {
            for (var clock = Stopwatch.StartNew(); !HasExited && clock.Elapsed < patience;)
            {
                await Task.Delay(PollInterval, cancellation).ConfigureAwait(false);
            }

            try
            {
                if (!HasExited)
                {
                    process.Kill();
                }
            }
            catch (Exception error) when (error is InvalidOperationException || error is Win32Exception)
            {
                // It has just ended by itself.
            }

            var output = ReadOutput();
            var first = await Task.WhenAny(output, Task.Delay(ReadPatience, cancellation)).ConfigureAwait(false);
            return first == output ? string.Concat(await output.ConfigureAwait(false)).Trim() : "";
        }

        public void Dispose()
        {
            process.StandardInput.Dispose();
            process.StandardOutput.Dispose();
            process.StandardError.Dispose();
            process.Dispose();
        }

        private Task<string[]> ReadOutput() => Task.WhenAll(process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEndAsync());

        /// <summary>By the rules of Windows, which Mono and .NET follow everywhere: backslashes count only before a quote.</summary>
        private static string Quote(string argument) =>
            "\"" + Regex.Replace(argument, @"(\\*)(""|\z)", end => end.Groups[1].Value + end.Groups[1].Value + (end.Groups[2].Length > 0 ? "\\\"" : "")) + "\"";
    }
}
