// From the Test Framework package, which is not in the reference source. ApiCheck compiles this file in its place.
namespace UnityEngine.TestTools
{
    public static class LogAssert
    {
        public static bool ignoreFailingMessages { get; set; }
    }
}
