namespace UnityEngine;

/// <summary>Keeps its values as a .mat file does, with those of earlier shaders. What is not there is the shader's default.</summary>
public class Material : Object
{
    const int Geometry = 2000;

    [SerializeField] string m_Name = "";
    [SerializeField] Shader m_Shader;
    [SerializeField] string[] m_ValidKeywords = [];
    [SerializeField] bool m_EnableInstancingVariants;
    [SerializeField] int m_CustomRenderQueue = -1;

    public Material(Shader shader) => m_Shader = shader;
    public Material(Material source) => Serializer.Read(this, Serializer.Write(source));

    Material() { }

    internal override string Name { get => m_Name; set => m_Name = value; }

    /// <summary>Where Unity puts its error shader for one that is missing, the double puts Standard.</summary>
    public Shader shader { get => m_Shader ? m_Shader : Shader.Find("Standard"); set => (m_Shader, m_CustomRenderQueue) = (value, -1); }

    public string[] shaderKeywords { get => m_ValidKeywords; set => m_ValidKeywords = value; }
    public bool enableInstancing { get => m_EnableInstancingVariants; set => m_EnableInstancingVariants = value; }
    public int renderQueue { get => m_CustomRenderQueue < 0 ? Geometry : m_CustomRenderQueue; set => m_CustomRenderQueue = value; }

    public float GetFloat(string name) => Read<float>(Saved("m_Floats", name) ?? Default(name)[0]);
    public int GetInteger(string name) => Read<int>(Saved("m_Ints", name) ?? Default(name)[0]);
    public Color GetColor(string name) => Read<Color>(Saved("m_Colors", name) ?? new Map("rgba".Zip(Default(name), (key, part) => KeyValuePair.Create($"{key}", (object)part))));
    public Vector4 GetVector(string name) => GetColor(name) is var color ? new(color.r, color.g, color.b, color.a) : default;
    public Texture GetTexture(string name) => Slot(name).m_Texture;
    public Vector2 GetTextureScale(string name) => Slot(name).m_Scale;
    public Vector2 GetTextureOffset(string name) => Slot(name).m_Offset;

    public void SetFloat(string name, float value) => Save("m_Floats", name, value);
    public void SetInteger(string name, int value) => Save("m_Ints", name, value);
    public void SetColor(string name, Color value) => Save("m_Colors", name, value);
    public void SetVector(string name, Vector4 value) => SetColor(name, new(value.x, value.y, value.z, value.w));
    public void SetTexture(string name, Texture value) => Save("m_TexEnvs", name, Slot(name) with { m_Texture = value });
    public void SetTextureScale(string name, Vector2 value) => Save("m_TexEnvs", name, Slot(name) with { m_Scale = value });
    public void SetTextureOffset(string name, Vector2 value) => Save("m_TexEnvs", name, Slot(name) with { m_Offset = value });

    static T Read<T>(object data) => (T)Serializer.ReadValue(typeof(T), data);

    string[] Default(string name) => shader.Properties.Find(property => property.Name == name).Default;
    TextureSlot Slot(string name) => Read<TextureSlot>(Saved("m_TexEnvs", name));
    IEnumerable<Map> Entries(string list) => ((Stored.GetValueOrDefault("m_SavedProperties") as Map)?.GetValueOrDefault(list) as List<object> ?? []).Cast<Map>();
    object Saved(string list, string name) => Entries(list).FirstOrDefault(entry => entry.ContainsKey(name))?[name];

    /// <summary>Nothing is changed in place, since Undo and copies share the old data.</summary>
    void Save<T>(string list, string name, T value)
    {
        List<object> entries = [.. Entries(list).Where(entry => !entry.ContainsKey(name)), new Map { [name] = Serializer.WriteValue(typeof(T), value, null) }];
        Stored = new Map(Stored) { ["m_SavedProperties"] = new Map(Stored.GetValueOrDefault("m_SavedProperties") as Map ?? []) { [list] = entries } };
    }

    [Serializable]
    sealed record TextureSlot
    {
        public Texture m_Texture;
        public Vector2 m_Scale = Vector2.one, m_Offset;
    }
}
