namespace UnityEngine;

public partial struct Vector2(float x, float y)
{
    public float x = x, y = y;

    public static Vector2 zero => default;
    public static Vector2 one => new(1, 1);
    public static Vector2 operator +(Vector2 a, Vector2 b) => new(a.x + b.x, a.y + b.y);
    public static Vector2 operator -(Vector2 a, Vector2 b) => new(a.x - b.x, a.y - b.y);
    public static Vector2 operator *(Vector2 a, float d) => new(a.x * d, a.y * d);
    public static implicit operator Vector2(Vector3 v) => new(v.x, v.y);
    public static implicit operator Vector3(Vector2 v) => new(v.x, v.y, 0);
}

public struct Vector2Int(int x, int y)
{
    [SerializeField] int m_X = x, m_Y = y;

    public readonly int x => m_X;
    public readonly int y => m_Y;
}

public partial struct Vector3(float x, float y, float z)
{
    public float x = x, y = y, z = z;

    public static Vector3 zero => default;
    public static Vector3 one => new(1, 1, 1);
}

public partial struct Quaternion(float x, float y, float z, float w)
{
    public float x = x, y = y, z = z, w = w;

    public static Quaternion identity => new(0, 0, 0, 1);
}

public partial struct Rect(float x, float y, float width, float height)
{
    public float x { get; set; } = x;
    public float y { get; set; } = y;
    public float width { get; set; } = width;
    public float height { get; set; } = height;
    public readonly float xMax => x + width;
    public readonly float yMax => y + height;
    public readonly Vector2 center => new(x + width / 2, y + height / 2);

    public readonly bool Contains(Vector2 point) => point.x >= x && point.x < xMax && point.y >= y && point.y < yMax;
}

public partial struct Mathf
{
    public static float Abs(float f) => Math.Abs(f);
    public static float Min(float a, float b) => Math.Min(a, b);
    public static int Min(int a, int b) => Math.Min(a, b);
    public static float Max(float a, float b) => Math.Max(a, b);
    public static int Max(int a, int b) => Math.Max(a, b);
    public static float Clamp(float value, float min, float max) => Math.Max(min, Math.Min(max, value));
    public static int Clamp(int value, int min, int max) => Math.Max(min, Math.Min(max, value));
    public static float Clamp01(float value) => Clamp(value, 0, 1);
    public static float Lerp(float a, float b, float t) => a + (b - a) * Clamp01(t);
    public static float Log10(float f) => MathF.Log10(f);
    public static float Round(float f) => MathF.Round(f);
    public static int RoundToInt(float f) => (int)MathF.Round(f);
    public static int FloorToInt(float f) => (int)MathF.Floor(f);
    public static int CeilToInt(float f) => (int)MathF.Ceiling(f);
    public static bool Approximately(float a, float b) => Math.Abs(a - b) < 1e-6f * Math.Max(1, Math.Abs(a));
}
