using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using NUnit.Framework;
using Describe = System.ComponentModel.DescriptionAttribute;

namespace Panelwright.Core.Testing
{
    /// <summary>From a method's signature to its schemas, arguments and results.</summary>
    public sealed class DeclarationTests
    {
        [Test]
        public void SchemasFollowTheSignature()
        {
            using var rig = new Rig(typeof(Tools));
            AssertJson(rig.Definition("place"), @"{
                name: 'place', description: 'Places things.',
                inputSchema: { type: 'object', required: ['path'], properties: {
                    path: { type: 'string', description: 'Where.' },
                    count: { type: 'integer', default: 1 },
                    anchor: { type: 'string', enum: ['topLeft', 'center'], default: 'center' },
                    active: { type: 'boolean' },
                    nodes: { type: 'array', items: { type: 'object', required: ['name'], properties: {
                        name: { type: 'string', description: 'Its name.' },
                        at: { type: 'object', properties: { x: { type: 'number' } } },
                        children: { type: 'array', items: { type: 'object' } } } } },
                    weights: { type: 'object' },
                    value: { type: 'string' } } },
                annotations: { readOnlyHint: false, destructiveHint: true },
                _meta: { 'panelwright/group': 'scene' } }");
            AssertJson(rig.Definition("numbers")["outputSchema"], "{ type: 'object', properties: { result: { type: 'array', items: { type: 'integer' } } } }");
            Assert.That(rig.Warnings, Is.Empty);
        }

        [TestCase("{path:'a'}", "['a',1,'center',null,null,null,null]")]
        [TestCase("{path:'a',count:null,anchor:null}", "['a',1,'center',null,null,null,null]")]
        [TestCase("{path:12,count:'3',anchor:'TOPLEFT',active:'True'}", "['12',3,'topLeft',true,null,null,null]")]
        [TestCase("{path:'[1]',count:2.0,value:'[1]'}", "['[1]',2,'center',null,null,null,'[1]']")]
        [TestCase("{path:'2024-01-02T03:04:05.000Z',value:{a:null}}", "['2024-01-02T03:04:05.000Z',1,'center',null,null,null,{a:null}]")]
        [TestCase("{path:'a',nodes:'[{name:\"n\",at:{x:\"0.5\"}}]',weights:{Big:'2'}}", "['a',1,'center',null,[{name:'n',at:{x:0.5}}],{Big:2},null]")]
        public void ArgumentsAreCoercedOnlyWhereTheSchemaWantsNoText(string arguments, string received)
        {
            using var rig = new Rig(typeof(Tools));
            AssertJson(Json.Parse(Rig.TextOf(rig.Call("place", arguments))), received);
        }

        [TestCase("{}", "The argument 'path' is required.")]
        [TestCase("{path:'a',cuont:1}", "There is no argument 'cuont'. Known: path, count, anchor, active, nodes, weights, value.")]
        [TestCase("{path:'a',count:1.5}", "The argument 'count' must be of type integer, not 1.5.")]
        [TestCase("{path:'a',count:''}", "The argument 'count' must be of type integer")]
        [TestCase("{path:'a',count:99999999999999999999999}", "The argument 'count' is not usable")]
        [TestCase("{path:{}}", "The argument 'path' must be of type string")]
        [TestCase("{path:'a',anchor:'middle'}", "The argument 'anchor' must be one of: topLeft, center.")]
        [TestCase("{path:'a',nodes:[{name:'n',children:[{}]}]}", "The argument 'nodes[0].children[0].name' is required.")]
        public void BadArgumentsAreNamed(string arguments, string message)
        {
            using var rig = new Rig(typeof(Tools));
            var response = rig.Call("place", arguments);
            Assert.That(Rig.TextOf(response), Does.StartWith(message));
            Assert.That((bool)response["result"]["isError"]);
        }

        [TestCase("numbers", "{result:[1,2]}")]
        [TestCase("tree", "{name:'root',at:{},children:[{name:'leaf',at:{}}]}")]
        [TestCase("raw", "{kept:null}")]
        public void ResultsFitTheirSchema(string tool, string expected)
        {
            using var rig = new Rig(typeof(Tools));
            var response = rig.Call(tool);
            AssertJson(response["result"]["structuredContent"], expected);
            AssertJson(Json.Parse(Rig.TextOf(response)), expected);
        }

        [Test]
        public void AnUnforeseenExceptionComesWithItsTypeAndPlace()
        {
            using var rig = new Rig(typeof(Tools));
            Assert.That(Rig.TextOf(rig.Call("crash")), Does.StartWith("System.InvalidOperationException: Oops.").And.Contain("Crash"));
        }

        [Test]
        public void ResourcesFillTheirParametersFromTheUri()
        {
            using var rig = new Rig(typeof(Tools));
            var found = rig.Finish(rig.Send("resources/read", "{uri:'unity://line/7/Assets/My%20UI/a.uss'}"));
            AssertJson(found["result"], "{contents:[{uri:'unity://line/7/Assets/My%20UI/a.uss',mimeType:'text/plain',text:'Assets/My UI/a.uss:7'}]}");
            Assert.That((int)rig.Finish(rig.Send("resources/read", "{uri:'unity://line/7'}"))["error"]["code"], Is.EqualTo(-32002));
        }

        [Test]
        public void AWrongDeclarationIsReportedAndSparesTheRest()
        {
            using var rig = new Rig(typeof(Mistakes));
            Assert.That(rig.Server.Tools.Select(tool => tool.Name), Is.EqualTo(new[] { "good" }));
            Assert.That(rig.Server.Resources, Is.Empty);
            foreach (var cure in new[] { "is taken", "Name it with", "Return a Task", "Make it static", "no JSON form", "each parameter", "Use a path" })
            {
                Assert.That(rig.Warnings, Has.One.Contain(cure));
            }
        }

        private static void AssertJson(JToken actual, string expected) =>
            Assert.That(JToken.DeepEquals(actual, Json.Parse(expected)), Json.Write(actual));

        private enum Anchor
        {
            TopLeft,
            Center,
        }

        private struct Point
        {
            public float X;

            public Point Normalized => new Point { X = Math.Sign(X) };
        }

        private sealed class Node
        {
            [JsonRequired]
            [Describe("Its name.")]
            public string Name;
            public Point At;
            public List<Node> Children;
        }

        private static class Tools
        {
            [Tool("place", ToolEffect.Destroys, "Places things.", Group = "scene")]
            public static string Place(
                [Describe("Where.")] string path,
                ToolContext context,
                int count = 1,
                Anchor? anchor = Anchor.Center,
                bool? active = null,
                Node[] nodes = null,
                Dictionary<string, int> weights = null,
                JToken value = null) =>
                context == null ? null : Json.Write(Json.From(new object[] { path, count, anchor, active, nodes, weights, value }));

            [Tool("numbers", ToolEffect.Reads, "")]
            public static Task<int[]> Numbers() => Task.FromResult(new[] { 1, 2 });

            [Tool("tree", ToolEffect.Reads, "")]
            public static Node Tree() => new Node
            {
                Name = "root",
                At = new Point { X = float.NaN },
                Children = new List<Node> { null, new Node { Name = "leaf", At = new Point { X = float.PositiveInfinity } } },
            };

            [Tool("raw", ToolEffect.Reads, "")]
            public static JObject Raw() => new JObject { ["kept"] = null };

            [Tool("crash", ToolEffect.Reads, "")]
            public static void Crash() => throw new InvalidOperationException("Oops.");

            [Resource("unity://line/{line}/{+path}", "")]
            public static string Line(string path, int line) => $"{path}:{line}";
        }

        private sealed class Mistakes
        {
            [Tool("good", ToolEffect.Reads, "")]
            public static int Good() => 1;

            [Tool("good", ToolEffect.Reads, "")]
            public static int Twin() => 2;

            [Tool("bad name", ToolEffect.Reads, "")]
            public static int BadName() => 3;

            [Tool("forgotten", ToolEffect.Reads, "")]
            public static async void Forgotten() => await Task.Yield();

            [Tool("callback", ToolEffect.Reads, "")]
            public static void Callback(Action action) => action();

            [Tool("unity_object", ToolEffect.Reads, "")]
            public static List<UnityEngine.Object> UnityObjects() => null;

            [Resource("unity://{other}", "")]
            public static string Mismatch(string path) => path;

            [Tool("instance", ToolEffect.Reads, "")]
            public int Instance() => GetHashCode();
        }
    }
}

namespace UnityEngine
{
    /// <summary>Core knows this type by its name alone.</summary>
    internal sealed class Object
    {
    }
}
