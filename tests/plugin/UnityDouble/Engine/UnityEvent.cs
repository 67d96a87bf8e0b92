namespace UnityEngine.Events;

public delegate void UnityAction();

public delegate void UnityAction<T0>(T0 arg0);

public delegate void UnityAction<T0, T1>(T0 arg0, T1 arg1);

[Serializable]
public class UnityEvent
{
    UnityAction listeners;

    public void AddListener(UnityAction call) => listeners += call;
    public void RemoveListener(UnityAction call) => listeners -= call;
    public void Invoke() => listeners?.Invoke();
}

[Serializable]
public class UnityEvent<T0>
{
    UnityAction<T0> listeners;

    public void AddListener(UnityAction<T0> call) => listeners += call;
    public void RemoveListener(UnityAction<T0> call) => listeners -= call;
    public void Invoke(T0 arg0) => listeners?.Invoke(arg0);
}
