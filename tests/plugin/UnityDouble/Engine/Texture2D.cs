namespace UnityEngine;

public class Texture : Object
{
    protected Texture() { }

    public virtual int width { get; set; }
    public virtual int height { get; set; }
}

public sealed partial class Texture2D : Texture
{
    /// <summary>The bottom row first.</summary>
    internal Color32[] Pixels;

    public Texture2D(int width, int height) => (this.width, this.height, Pixels) = (width, height, new Color32[width * height]);

    public Color32[] GetPixels32() => [.. Pixels];
    public void SetPixels32(Color32[] colors) => colors.CopyTo(Pixels, 0);
    public void ReadPixels(Rect source, int destX, int destY) => SetPixels32(RenderTexture.active.Pixels);
    public void Apply() { }
}

public class RenderTexture : Texture
{
    internal Color32[] Pixels;

    RenderTexture() { }

    public static RenderTexture active { get; set; }

    public static RenderTexture GetTemporary(int width, int height, int depthBuffer) => new() { width = width, height = height };
    public static void ReleaseTemporary(RenderTexture temp) => DestroyImmediate(temp);
}

public sealed class Sprite : Object
{
    Sprite() { }
}

public static class ImageConversion
{
    public static byte[] EncodeToPNG(this Texture2D tex) => Png.Encode(tex.width, tex.height, tex.Pixels);

    public static bool LoadImage(this Texture2D tex, byte[] data)
    {
        if (Png.Decode(data) is not { } image) return false;
        (tex.width, tex.height, tex.Pixels) = image;
        return true;
    }
}

public static class ScreenCapture
{
    internal static bool GameViewIsVisible = true;

    /// <summary>Paints background colours only. As in Unity, the file appears later, and never while the Game view is hidden.</summary>
    public static void CaptureScreenshot(string filename) => PlayerLoop.AtEndOfFrame(() =>
    {
        if (!GameViewIsVisible) return;
        var pixels = new Color32[Screen.width * Screen.height];
        Array.Fill(pixels, Color.black);
        foreach (var element in UIElements.Panel.Runtime.SelectMany(panel => panel.Drawn()).Where(element => element.resolvedStyle.backgroundColor.a > 0))
        {
            var box = element.worldBound;
            var (left, right) = (Math.Clamp((int)box.x, 0, Screen.width), Math.Clamp((int)box.xMax, 0, Screen.width));
            for (var y = Math.Max(0, (int)box.y); y < Math.Min(Screen.height, box.yMax); y++)
            {
                Array.Fill(pixels, element.resolvedStyle.backgroundColor, (Screen.height - 1 - y) * Screen.width + left, right - left);
            }
        }
        File.WriteAllBytes(filename, Png.Encode(Screen.width, Screen.height, pixels));
    });
}
