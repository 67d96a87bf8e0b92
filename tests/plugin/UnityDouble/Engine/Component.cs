using System.Collections;

namespace UnityEngine;

public partial class Component : Object
{
    [SerializeField] internal GameObject m_GameObject;

    public GameObject gameObject => ((Component)Alive()).m_GameObject;
    public Transform transform => gameObject.transform;

    internal override string Name { get => m_GameObject.name; set => m_GameObject.name = value; }

    public T GetComponent<T>() => gameObject.GetComponent<T>();
    public T[] GetComponents<T>() => gameObject.GetComponents<T>();
    public T GetComponentInChildren<T>() => gameObject.GetComponentInChildren<T>();
    public bool TryGetComponent<T>(out T component) => gameObject.TryGetComponent(out component);

    internal override void Release()
    {
        PlayerLoop.Retire(this);
        m_GameObject?.m_Component.RemoveAll(slot => ReferenceEquals(slot.component, this));
        base.Release();
    }
}

public class Behaviour : Component
{
    [SerializeField] bool m_Enabled = true;

    public bool enabled
    {
        get => m_Enabled;
        set
        {
            m_Enabled = value;
            PlayerLoop.SyncBehaviours();
        }
    }

    public bool isActiveAndEnabled => m_Enabled && m_GameObject && m_GameObject.activeInHierarchy;
}

public partial class MonoBehaviour : Behaviour
{
    internal readonly List<Coroutine> Coroutines = [];

    public Coroutine StartCoroutine(IEnumerator routine)
    {
        var coroutine = new Coroutine(routine);
        Coroutines.Add(coroutine);
        coroutine.Advance();
        return coroutine;
    }

    public void StopCoroutine(Coroutine routine) => Coroutines.Remove(routine);
    public void StopAllCoroutines() => Coroutines.Clear();
    public static void print(object message) => Debug.Log(message);
}

public partial class Renderer : Component
{
    [SerializeField] bool m_Enabled = true;
    [SerializeField] int m_SortingOrder;

    public bool enabled { get => m_Enabled; set => m_Enabled = value; }
    public int sortingOrder { get => m_SortingOrder; set => m_SortingOrder = value; }
}

public partial class ScriptableObject : Object
{
    public static T CreateInstance<T>() where T : ScriptableObject => (T)CreateInstance(typeof(T));

    public static ScriptableObject CreateInstance(Type type)
    {
        var created = (ScriptableObject)Activator.CreateInstance(type, nonPublic: true);
        PlayerLoop.Send(created, "Awake");
        PlayerLoop.Send(created, "OnEnable");
        return created;
    }

    internal override void Release()
    {
        PlayerLoop.Send(this, "OnDisable");
        PlayerLoop.Send(this, "OnDestroy");
        base.Release();
    }
}
