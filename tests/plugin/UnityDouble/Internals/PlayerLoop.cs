using UnityEngine.UIElements;

namespace UnityDouble;

/// <summary>Sends Awake, OnEnable, Start, Update, OnDisable and OnDestroy, in Unity's order.</summary>
static class PlayerLoop
{
    static readonly HashSet<int> Awoken = [], Enabled = [], Started = [];
    static readonly Queue<Action> EndOfFrame = [];
    static double lastFrame;

    public static bool StepIsDue;

    public static void AtEndOfFrame(Action action) => EndOfFrame.Enqueue(action);

    public static void Send(Object target, string message)
    {
        for (var type = target.GetType(); type != null; type = type.BaseType)
        {
            if (type.GetMethod(message, Serializer.DeclaredMembers, []) is not { } method) continue;
            MainThread.Guard(() =>
            {
                if (method.Invoke(target, null) is System.Collections.IEnumerator routine) ((MonoBehaviour)target).StartCoroutine(routine);
            });
            return;
        }
    }

    /// <summary>Enables what has become active and disables what no longer is.</summary>
    public static void SyncBehaviours()
    {
        foreach (var component in InExecutionOrder())
        {
            if (!component || !component.m_GameObject) continue;
            var isActive = component.gameObject.activeInHierarchy && (Application.isPlaying || component.GetType().IsDefined(typeof(ExecuteAlways)));
            if (isActive && Awoken.Add(component.Id)) Send(component, "Awake");
            if (!isActive || component is Behaviour { enabled: false } or Renderer { enabled: false }) Disable(component);
            else if (Enabled.Add(component.Id)) Send(component, "OnEnable");
        }
    }

    public static void Disable(Component component)
    {
        if (Enabled.Remove(component.Id)) Send(component, "OnDisable");
    }

    public static void Retire(Component component)
    {
        Disable(component);
        Started.Remove(component.Id);
        if (Awoken.Remove(component.Id)) Send(component, "OnDestroy");
    }

    public static void Frame(double now)
    {
        if (Application.isPlaying && (StepIsDue || !UnityEditor.EditorApplication.isPaused)) RunScripts((float)(now - lastFrame));
        (lastFrame, StepIsDue) = (now, false);
        Scheduler.RunDue();
        for (var count = EndOfFrame.Count; count > 0; count--) MainThread.Guard(EndOfFrame.Dequeue());
    }

    static void RunScripts(float seconds)
    {
        Time.frameCount++;
        Time.unscaledTime += Time.unscaledDeltaTime = seconds;
        Time.time += Time.deltaTime;
        var running = InExecutionOrder().OfType<MonoBehaviour>().Where(script => Enabled.Contains(script.Id));
        foreach (var script in running.Where(script => Started.Add(script.Id))) Send(script, "Start");
        foreach (var script in running) Send(script, "Update");
        foreach (var script in running)
        {
            script.Coroutines.RemoveAll(coroutine => coroutine.IsDone);
            foreach (var coroutine in script.Coroutines.ToArray()) MainThread.Guard(coroutine.Advance);
        }
    }

    static Component[] InExecutionOrder() =>
        [.. Object.All<Component>().Where(component => component is MonoBehaviour or Renderer && component.AssetPath is null).OrderBy(component => component.GetType().GetCustomAttribute<DefaultExecutionOrder>()?.order ?? 0)];
}
