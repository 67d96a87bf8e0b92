namespace UnityEngine;

public enum PrimitiveType { Sphere, Capsule, Cylinder, Cube, Plane, Quad }

public struct EntityId
{
    readonly int id;

    internal EntityId(int id) => this.id = id;

    public static EntityId None => default;
    public static bool operator ==(EntityId left, EntityId right) => left.id == right.id;
    public static bool operator !=(EntityId left, EntityId right) => left.id != right.id;
    public override readonly bool Equals(object obj) => obj is EntityId other && other == this;
    public override readonly int GetHashCode() => id;
}

public partial class Object
{
    /// <summary>Of a GameObject only.</summary>
    public static T Instantiate<T>(T original) where T : Object
    {
        var clone = Clones.Of(original as GameObject, SceneState.Active)[0].Clone;
        clone.name += "(Clone)";
        PlayerLoop.SyncBehaviours();
        return (T)clone;
    }
}

public sealed partial class GameObject
{
    /// <summary>Without the collider.</summary>
    public static GameObject CreatePrimitive(PrimitiveType type)
    {
        var created = new GameObject($"{type}");
        created.AddComponent<MeshFilter>().sharedMesh = BuiltInResources.All.OfType<Mesh>().First(mesh => mesh.name == created.name);
        created.AddComponent<MeshRenderer>().m_Materials = [BuiltInResources.All.OfType<Material>().First()];
        return created;
    }
}

public sealed class Mesh : Object;

public sealed class MeshFilter : Component
{
    [SerializeField] Mesh m_Mesh;

    public Mesh sharedMesh { get => m_Mesh; set => m_Mesh = value; }
}

public class MeshRenderer : Renderer
{
    [SerializeField] internal Material[] m_Materials = [];
}

public partial struct Vector4(float x, float y, float z, float w)
{
    public float x = x, y = y, z = z, w = w;
}

public partial struct Quaternion
{
    /// <summary>About z, then x, then y.</summary>
    public static Quaternion Euler(float x, float y, float z)
    {
        var turn = System.Numerics.Quaternion.CreateFromYawPitchRoll(float.DegreesToRadians(y), float.DegreesToRadians(x), float.DegreesToRadians(z));
        return new(turn.X, turn.Y, turn.Z, turn.W);
    }
}

/// <summary>The double knows the built-in layers and tags only.</summary>
public partial struct LayerMask
{
    internal static readonly string[] Names = ["Default", "TransparentFX", "Ignore Raycast", null, "Water", "UI"];

    public static int NameToLayer(string layerName) => Array.IndexOf(Names, layerName);
}
