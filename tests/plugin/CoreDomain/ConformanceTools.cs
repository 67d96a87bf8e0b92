using System;
using System.Threading.Tasks;

namespace Panelwright.Core.Testing
{
    /// <summary>The tools and resources that the official conformance scenarios call by name.</summary>
    public static class ConformanceTools
    {
        private static readonly byte[] PngSignature = { 0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A };
        private static readonly byte[] RiffSignature = { 0x52, 0x49, 0x46, 0x46 };

        [Tool("test_simple_text", ToolEffect.Reads, "Returns text.")]
        public static string Text() => "Some text.";

        [Tool("test_image_content", ToolEffect.Reads, "Returns a picture.")]
        public static void Image(ToolContext context) => context.Attach(PngSignature, "image/png");

        [Tool("test_audio_content", ToolEffect.Reads, "Returns a sound.")]
        public static void Audio(ToolContext context) => context.Attach(RiffSignature, "audio/wav");

        [Tool("test_embedded_resource", ToolEffect.Reads, "Returns a document.")]
        public static void Document(ToolContext context) => context.Attach("test://embedded-resource", "A document.", "text/plain");

        [Tool("test_multiple_content_types", ToolEffect.Reads, "Returns text, a picture and a document.")]
        public static string Mixed(ToolContext context)
        {
            Image(context);
            Document(context);
            return Text();
        }

        [Tool("test_tool_with_logging", ToolEffect.Reads, "Logs three times.")]
        public static Task Logging(ToolContext context) => ThreeTimes(step => context.Log($"Step {step}."));

        [Tool("test_tool_with_progress", ToolEffect.Reads, "Reports progress three times.")]
        public static Task Progress(ToolContext context) => ThreeTimes(step => context.Progress(step * 50, 100));

        [Tool("test_error_handling", ToolEffect.Reads, "Fails.")]
        public static void Fail() => throw new ToolException("It failed, as it should.");

        [Resource("test://static-text", "Some text.")]
        public static string StaticText() => Text();

        [Resource("test://static-binary", "Some bytes.", MimeType = "image/png")]
        public static byte[] StaticBinary() => PngSignature;

        [Resource("test://template/{id}/data", "Data for an id.")]
        public static object Data(string id) => new { id };

        private static async Task ThreeTimes(Action<int> report)
        {
            for (var step = 0; step < 3; step++)
            {
                report(step);
                await Task.Delay(50);
            }
        }
    }
}
