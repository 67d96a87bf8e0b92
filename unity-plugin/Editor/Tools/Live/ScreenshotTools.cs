using System;
using System.ComponentModel;
using System.IO;
using System.Linq;
using System.Threading.Tasks;
using UnityEditor;
using UnityEngine;

namespace Panelwright.Editor.Tools
{
    internal enum View
    {
        Game,
        Scene,
    }

    internal sealed class Screenshot
    {
        public int Width;
        public int Height;

        [Description("How many pixels of the view, each way, one pixel stands for")]
        public int Shrunk;
    }

    internal static class ScreenshotTools
    {
        private const int SmallestSize = 64;
        private const int LargestSize = 2048;

        private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(8);

        /// <summary>The last eight bytes of every PNG: the file is written over time.</summary>
        private static readonly byte[] PngEnd = { 0x49, 0x45, 0x4e, 0x44, 0xae, 0x42, 0x60, 0x82 };

        [Tool("screenshot", ToolEffect.Reads, "A picture of the Game view, with its UI, or of the Scene view.", Group = "play")]
        public static async Task<Screenshot> Take(ToolContext context, [Description("The longest side, in pixels")] int maxSize = 1280, View view = View.Game)
        {
            if (maxSize < SmallestSize || maxSize > LargestSize)
            {
                throw new ToolException($"maxSize must be from {SmallestSize} to {LargestSize}.");
            }

            var png = view == View.Game ? await Capture(context) : RenderSceneView();
            var full = new Texture2D(2, 2);
            Texture2D small = null;
            try
            {
                var pixels = full.LoadImage(png) ? full.GetPixels32() : Array.Empty<Color32>();
                if (view == View.Game && pixels.All(pixel => pixel.r == pixels[0].r && pixel.g == pixels[0].g && pixel.b == pixels[0].b))
                {
                    throw new ToolException("The Game view is blank: all one colour. See whether inspect_ui finds the UI, or try in play mode.");
                }

                var factor = (Math.Max(full.width, full.height) + maxSize - 1) / maxSize;
                small = new Texture2D(Math.Max(1, full.width / factor), Math.Max(1, full.height / factor));
                small.SetPixels32(Shrink(pixels, full.width, factor, small.width, small.height));
                context.Attach(small.EncodeToPNG(), "image/png");
                return new Screenshot { Width = small.width, Height = small.height, Shrunk = factor };
            }
            finally
            {
                UnityEngine.Object.DestroyImmediate(full);
                UnityEngine.Object.DestroyImmediate(small);
            }
        }

        /// <summary>Overlay panels are drawn after the cameras, so only a capture of the finished frame has them.</summary>
        private static async Task<byte[]> Capture(ToolContext context)
        {
            var file = Path.Combine(Directory.CreateDirectory(ProjectPaths.OnDisk("Temp")).FullName, $"panelwright-{Guid.NewGuid():N}.png");
            ScreenCapture.CaptureScreenshot(file);
            await InspectTools.Repaint(context);
            byte[] png = null;
            if (!await context.WaitUntil(() => (png = ReadIfWhole(file)) != null, Timeout))
            {
                throw new ToolException("Unity drew no frame. Make the Game view visible (Window > General > Game), in a window that is not minimised.");
            }

            File.Delete(file);
            return png;
        }

        /// <summary>What the Scene view's camera sees: no gizmos, handles or screen-space UI.</summary>
        private static byte[] RenderSceneView()
        {
            var camera = SceneView.lastActiveSceneView == null ? null : SceneView.lastActiveSceneView.camera;
            if (camera == null || camera.pixelWidth == 0 || camera.pixelHeight == 0)
            {
                throw new ToolException("There is no Scene view. Open one: run_menu with Window/General/Scene.");
            }

            var (oldTarget, oldActive) = (camera.targetTexture, RenderTexture.active);
            var picture = new Texture2D(camera.pixelWidth, camera.pixelHeight);
            var target = RenderTexture.GetTemporary(picture.width, picture.height, 24);
            try
            {
                camera.targetTexture = target;
                camera.Render();
                RenderTexture.active = target;
                picture.ReadPixels(new Rect(0, 0, picture.width, picture.height), 0, 0);
                return picture.EncodeToPNG();
            }
            finally
            {
                (camera.targetTexture, RenderTexture.active) = (oldTarget, oldActive);
                RenderTexture.ReleaseTemporary(target);
                UnityEngine.Object.DestroyImmediate(picture);
            }
        }

        private static byte[] ReadIfWhole(string file)
        {
            try
            {
                var bytes = File.Exists(file) ? File.ReadAllBytes(file) : Array.Empty<byte>();
                return bytes.Skip(bytes.Length - PngEnd.Length).SequenceEqual(PngEnd) ? bytes : null;
            }
            catch (IOException)
            {
                // Unity still has it open.
                return null;
            }
        }

        /// <summary>Averages squares of pixels, so that thin text stays readable.</summary>
        private static Color32[] Shrink(Color32[] pixels, int stride, int factor, int width, int height)
        {
            var shrunk = new Color32[width * height];
            var count = factor * factor;
            for (var index = 0; index < shrunk.Length; index++)
            {
                var corner = ((index / width * stride) + (index % width)) * factor;
                var (red, green, blue) = (0, 0, 0);
                for (var part = 0; part < count; part++)
                {
                    var pixel = pixels[Math.Min(pixels.Length - 1, corner + (part / factor * stride) + (part % factor))];
                    (red, green, blue) = (red + pixel.r, green + pixel.g, blue + pixel.b);
                }

                shrunk[index] = new Color32((byte)(red / count), (byte)(green / count), (byte)(blue / count), byte.MaxValue);
            }

            return shrunk;
        }
    }
}
