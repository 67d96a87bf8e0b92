using System.Collections;

namespace UnityEngine;

public class YieldInstruction
{
    internal virtual bool IsDone => true;
}

public sealed class WaitForEndOfFrame : YieldInstruction;

public sealed class WaitForSeconds(float seconds) : YieldInstruction
{
    readonly float start = Time.time, m_Seconds = seconds;

    internal override bool IsDone => Time.time >= start + m_Seconds;
}

public class AsyncOperation : YieldInstruction
{
    public bool isDone => IsDone;
}

public class WaitForSecondsRealtime(float time) : IEnumerator
{
    readonly float end = Time.unscaledTime + time;

    public object Current => null;

    public bool MoveNext() => Time.unscaledTime < end;
    public void Reset() { }
}

public sealed class Coroutine : YieldInstruction
{
    readonly Stack<IEnumerator> stack = [];
    YieldInstruction awaited;

    internal Coroutine(IEnumerator routine) => stack.Push(routine);

    internal override bool IsDone => stack.Count == 0;

    internal void Advance()
    {
        while (!IsDone && awaited?.IsDone != false)
        {
            if (!stack.Peek().MoveNext()) stack.Pop();
            else if (stack.Peek().Current is IEnumerator nested) stack.Push(nested);
            else
            {
                awaited = stack.Peek().Current as YieldInstruction;
                return;
            }
        }
    }
}
