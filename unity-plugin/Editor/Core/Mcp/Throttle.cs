using System;

namespace Panelwright.Core
{
    /// <summary>How much all clients together may send. Past it, a request is refused with 429. Used from any thread.</summary>
    internal sealed class Throttle
    {
        private const int MaxRequestsPerSecond = 5000;
        private const int MaxHeldBytes = 64 * 1024 * 1024;

        /// <summary>A body this small is not counted, so that large ones keep out no cancellation.</summary>
        private const int SmallBytes = 64 * 1024;

        private readonly object gate = new object();
        private readonly Func<TimeSpan> clock;
        private long second;
        private int requests;
        private int heldBytes;

        public Throttle(Func<TimeSpan> clock)
        {
            this.clock = clock;
        }

        public void CountRequest()
        {
            lock (gate)
            {
                var now = (long)clock().TotalSeconds;
                (second, requests) = (now, now == second ? requests + 1 : 1);
                if (requests > MaxRequestsPerSecond)
                {
                    throw new HttpException(429, $"The Editor takes at most {MaxRequestsPerSecond} requests a second. Wait, and look for a client that is stuck in a loop.");
                }
            }
        }

        /// <summary>Changes what one request holds to this size, or to 0 at its end. Returns what it holds now.</summary>
        public int Hold(int held, int size)
        {
            var wanted = size > SmallBytes ? size : 0;
            lock (gate)
            {
                if (heldBytes - held + wanted > MaxHeldBytes)
                {
                    throw new HttpException(429, $"The Editor holds at most {MaxHeldBytes >> 20} MiB of requests at once. Wait for the large ones to end.");
                }

                heldBytes += wanted - held;
                return wanted;
            }
        }
    }
}
