/**
 * Turns work that pushes values into a `for await` loop. A `push` resolves once the loop asks for the next
 * value, so work that awaits it is stepped. Leaving the loop early aborts the work and waits for it to stop.
 */
export async function* pull<Value>(
  work: (push: (value: Value) => Promise<void>, signal: AbortSignal) => Promise<unknown>,
): AsyncGenerator<Value, void> {
  const left = new AbortController();
  const queue: { value: Value; taken: () => void }[] = [];
  let wake = (): void => {};
  let running = true;

  const push = (value: Value): Promise<void> =>
    new Promise((taken) => {
      if (left.signal.aborted) return taken();
      queue.push({ value, taken });
      wake();
    });
  const outcome = work(push, left.signal);
  const stopped = Promise.allSettled([outcome]).then(() => {
    running = false;
    wake();
  });

  try {
    while (running || queue.length > 0) {
      const [next] = queue;
      if (next) {
        yield next.value;
        queue.shift()?.taken();
      } else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
    await outcome;
  } finally {
    left.abort();
    for (const { taken } of queue) taken();
    await stopped;
  }
}
