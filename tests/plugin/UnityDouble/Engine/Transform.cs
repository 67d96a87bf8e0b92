namespace UnityEngine;

public partial class Transform : Component
{
    [SerializeField] Quaternion m_LocalRotation = Quaternion.identity;
    [SerializeField] Vector3 m_LocalPosition;
    [SerializeField] Vector3 m_LocalScale = Vector3.one;
    [SerializeField] List<Transform> m_Children = [];
    [SerializeField] Transform m_Father;

    protected Transform() { }

    public Quaternion localRotation { get => m_LocalRotation; set => m_LocalRotation = value; }
    public Vector3 localPosition { get => m_LocalPosition; set => m_LocalPosition = value; }
    public Vector3 localScale { get => m_LocalScale; set => m_LocalScale = value; }
    public Transform parent => m_Father ? m_Father : null;
    public int childCount => Children.Count();

    List<Transform> Siblings => [.. m_Father ? m_Father.Children : gameObject.Owner.Roots.Select(root => root.transform)];

    internal IEnumerable<Transform> Children => m_Children.Where(child => child);

    /// <summary>Also true under a prefab instance, whose objects the double does not load.</summary>
    internal bool HasParent => m_Father || Stored.GetValueOrDefault("m_Father") is Map;

    public Transform GetChild(int index) => Children.ElementAt(index);

    public int GetSiblingIndex() => Siblings.IndexOf(this);

    public void SetSiblingIndex(int index)
    {
        var siblings = Siblings;
        siblings.Remove(this);
        siblings.Insert(Math.Min(index, siblings.Count), this);
        if (m_Father) m_Father.m_Children = siblings;
        else gameObject.Owner.Reorder(siblings);
    }

    /// <summary>The local position stays, whatever is asked: the double has no world space.</summary>
    public void SetParent(Transform parent, bool worldPositionStays)
    {
        m_Father?.m_Children.Remove(this);
        m_Father = parent;
        if (parent is null) return;
        parent.m_Children.Add(this);
        foreach (var moved in gameObject.SelfAndDescendants()) moved.Owner = parent.gameObject.Owner;
    }

    internal override void Release()
    {
        m_Father?.m_Children.Remove(this);
        base.Release();
    }
}

public sealed class RectTransform : Transform;
