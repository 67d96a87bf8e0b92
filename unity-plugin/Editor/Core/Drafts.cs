using System;
using System.IO;
using System.Threading;

namespace Panelwright.Core
{
    internal static class Drafts
    {
        private const int LongestWaitMs = 320;

        /// <summary>
        /// Puts a finished draft in a file's place in one step. Windows refuses that while a virus scanner or an indexer reads
        /// either, so a refusal is waited out, for about 0.6 s.
        /// </summary>
        public static void Publish(string draft, string target, Action<int> wait = null)
        {
            for (var waitMs = 10; ; waitMs *= 2)
            {
                try
                {
                    if (File.Exists(target))
                    {
                        File.Replace(draft, target, null);
                    }
                    else
                    {
                        File.Move(draft, target);
                    }

                    return;
                }
                catch (Exception error) when (PrivateFile.IsFailure(error) && waitMs <= LongestWaitMs)
                {
                    (wait ?? Thread.Sleep)(waitMs);
                }
            }
        }
    }
}
