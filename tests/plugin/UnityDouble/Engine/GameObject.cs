using UnityEngine.SceneManagement;

namespace UnityEngine;

public sealed partial class GameObject : Object
{
    [SerializeField] internal List<Slot> m_Component = [];
    [SerializeField] int m_Layer;
    [SerializeField] string m_Name;
    [SerializeField] string m_TagString = "Untagged";
    [SerializeField] bool m_IsActive = true;

    internal SceneState Owner;

    public GameObject() : this("New Game Object") { }

    public GameObject(string name) : this(SceneState.Active)
    {
        m_Name = name;
        Stored["serializedVersion"] = "6";
        AddComponent<Transform>();
    }

    internal GameObject(SceneState owner) => Owner = owner;

    internal override string Name { get => m_Name; set => m_Name = value; }
    internal IEnumerable<Component> Components => ((GameObject)Alive()).m_Component.Select(slot => slot.component).Where(component => component);
    internal IEnumerable<Object> Parts => Components.Prepend<Object>(this);

    public Transform transform => GetComponent<Transform>();
    public Scene scene => new(Owner);
    public int layer { get => m_Layer; set => m_Layer = value; }
    public string tag { get => m_TagString; set => m_TagString = value; }
    public bool activeSelf => m_IsActive;
    public bool activeInHierarchy => m_IsActive && (transform?.parent?.gameObject.activeInHierarchy ?? true);

    public void SetActive(bool value)
    {
        m_IsActive = value;
        PlayerLoop.SyncBehaviours();
    }

    public T AddComponent<T>() where T : Component => (T)AddComponent(typeof(T));

    public Component AddComponent(Type componentType)
    {
        if (componentType.IsAbstract || (componentType.IsDefined(typeof(DisallowMultipleComponent), true) && GetComponent(componentType)))
        {
            Debug.Log($"Can't add '{componentType.Name}' to {name}.");
            return null;
        }
        foreach (var required in componentType.GetCustomAttributes<RequireComponent>())
        {
            if (!GetComponent(required.m_Type0)) AddComponent(required.m_Type0);
        }
        var component = (Component)Snapshot.Create(componentType, Owner);
        component.m_GameObject = this;
        m_Component.Add(new Slot { component = component });
        PlayerLoop.SyncBehaviours();
        return component;
    }

    public Component GetComponent(Type type) => Components.FirstOrDefault(type.IsInstanceOfType);
    public T GetComponent<T>() => GetComponents<T>().FirstOrDefault();
    public bool TryGetComponent<T>(out T component) => (component = GetComponent<T>()) != null;

    /// <summary>As in Unity, a component whose script is missing is listed as null.</summary>
    public T[] GetComponents<T>() => [.. Components.OfType<T>().Select(found => found is MissingScript ? default : found)];

    public T GetComponentInChildren<T>() => GetComponentsInChildren<T>(false).FirstOrDefault();

    public T[] GetComponentsInChildren<T>(bool includeInactive) =>
        [.. SelfAndDescendants().Where(found => includeInactive || found.activeInHierarchy).SelectMany(found => found.GetComponents<T>())];

    public static GameObject Find(string name) => All<GameObject>().FirstOrDefault(found => found.m_Name == name && found.AssetPath is null && found.activeInHierarchy);

    internal T NearestUp<T>() where T : Component => GetComponent<T>() ?? transform.parent?.gameObject.NearestUp<T>();

    internal IEnumerable<GameObject> SelfAndDescendants() => transform.Children.SelectMany(child => child.gameObject.SelfAndDescendants()).Prepend(this);

    internal override void Release()
    {
        foreach (var child in transform?.Children.ToArray() ?? []) child.gameObject.Release();
        foreach (var component in Components.Reverse().ToArray()) component.Release();
        base.Release();
    }

    [Serializable]
    internal sealed class Slot
    {
        public Component component;
    }
}
