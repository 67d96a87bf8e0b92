using System.Runtime.InteropServices;
using StbImageSharp;
using StbImageWriteSharp;

namespace UnityDouble;

/// <summary>PNG bytes to and from Unity's pixel order, which starts at the bottom row.</summary>
static class Png
{
    public static byte[] Encode(int width, int height, Color32[] pixels)
    {
        using var file = new MemoryStream();
        var bytes = MemoryMarshal.AsBytes(Flip(pixels, width).AsSpan()).ToArray();
        new ImageWriter().WritePng(bytes, width, height, StbImageWriteSharp.ColorComponents.RedGreenBlueAlpha, file);
        return file.ToArray();
    }

    public static (int Width, int Height, Color32[] Pixels)? Decode(byte[] file)
    {
        try
        {
            var image = ImageResult.FromMemory(file, StbImageSharp.ColorComponents.RedGreenBlueAlpha);
            return (image.Width, image.Height, Flip(MemoryMarshal.Cast<byte, Color32>(image.Data).ToArray(), image.Width));
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    static Color32[] Flip(Color32[] pixels, int width) => [.. pixels.Chunk(width).Reverse().SelectMany(row => row)];
}
