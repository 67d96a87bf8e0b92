using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>A tool or a resource: a method that clients can have run on the main thread.</summary>
    internal abstract class Endpoint
    {
        private readonly MethodInfo method;

        protected Endpoint(MethodInfo method)
        {
            if (!method.IsStatic || method.ContainsGenericParameters)
            {
                throw new ToolException("Make it static, and not generic.");
            }

            if (method.ReturnType == typeof(void) && method.IsDefined(typeof(AsyncStateMachineAttribute)))
            {
                throw new ToolException("Return a Task: nobody can wait for an async void method.");
            }

            this.method = method;
            Parameters = method.GetParameters().Where(parameter => !IsContext(parameter)).Select(Field.Of).ToList();
            ResultType = !IsTask ? method.ReturnType : method.ReturnType.GenericTypeArguments.FirstOrDefault() ?? typeof(void);
        }

        /// <summary>A tool's name or a resource's URI.</summary>
        public string Name { get; protected set; }

        public string Description { get; protected set; }

        public string Group { get; protected set; }

        public ToolEffect Effect { get; protected set; }

        public bool OptIn { get; protected set; }

        /// <summary>Its entry in an MCP list.</summary>
        public JObject Definition { get; protected set; }

        protected List<Field> Parameters { get; }

        protected Type ResultType { get; }

        private bool IsTask => typeof(Task).IsAssignableFrom(method.ReturnType);

        public async Task<object> Invoke(JObject arguments, ToolContext context)
        {
            var bound = new Queue<object>(Arguments.Bind(arguments, Parameters));
            var values = method.GetParameters().Select(parameter => IsContext(parameter) ? context : bound.Dequeue()).ToArray();
            var returned = method.Invoke(null, values);
            if (!IsTask)
            {
                return returned;
            }

            await (Task)returned;
            return ResultType == typeof(void) ? null : method.ReturnType.GetProperty("Result").GetValue(returned);
        }

        public abstract Reply Succeed(object value, JObject arguments, JArray attachments);

        public abstract Reply Fail(string message);

        private static bool IsContext(ParameterInfo parameter) => parameter.ParameterType == typeof(ToolContext);
    }
}
