namespace UnityEngine;

public partial struct Color(float r, float g, float b, float a)
{
    public float r = r, g = g, b = b, a = a;

    public Color(float r, float g, float b) : this(r, g, b, 1) { }

    public static Color clear => default;
    public static Color black => new(0, 0, 0);
    public static Color white => new(1, 1, 1);
    public static Color gray => new(0.5f, 0.5f, 0.5f);
    public static Color red => new(1, 0, 0);
    public static Color green => new(0, 1, 0);
    public static Color blue => new(0, 0, 1);
    public static Color yellow => new(1, 0.92f, 0.016f);
}

public struct Color32(byte r, byte g, byte b, byte a)
{
    public byte r = r, g = g, b = b, a = a;

    public static implicit operator Color32(Color c) => new(Byte(c.r), Byte(c.g), Byte(c.b), Byte(c.a));
    public static implicit operator Color(Color32 c) => new(c.r / 255f, c.g / 255f, c.b / 255f, c.a / 255f);

    static byte Byte(float channel) => (byte)MathF.Round(Mathf.Clamp01(channel) * 255);
}

public class ColorUtility
{
    public static string ToHtmlStringRGBA(Color color)
    {
        Color32 bytes = color;
        return Convert.ToHexString([bytes.r, bytes.g, bytes.b, bytes.a]);
    }

    public static bool TryParseHtmlString(string htmlString, out Color color)
    {
        if (htmlString is ['#', .. var digits] && digits.Length is 3 or 4 or 6 or 8 && digits.All(char.IsAsciiHexDigit))
        {
            var bytes = Convert.FromHexString((digits.Length <= 4 ? string.Concat(digits.Select(digit => $"{digit}{digit}")) : digits).PadRight(8, 'F'));
            color = new Color32(bytes[0], bytes[1], bytes[2], bytes[3]);
            return true;
        }
        var named = System.Drawing.Color.FromName(htmlString);
        color = new Color32(named.R, named.G, named.B, named.A);
        return named.IsKnownColor;
    }
}
