using ApiCheck;

// Arguments: checkouts of Unity's reference source, one for each version. Run it from the repository's root.
if (args.Length == 0 || !Directory.Exists("unity-plugin") || !args.All(UnitySource.IsCheckout))
{
    Console.Error.WriteLine("Run this from the repository's root, with one or more checkouts of UnityCsReference as arguments.");
    return 2;
}

var faults = 0;
var standIn = new DoubleCheck(Path.Combine(AppContext.BaseDirectory, "UnityDouble.dll"));
foreach (var checkout in args)
{
    var unity = new UnitySource(checkout);
    var plugin = new PluginCheck("unity-plugin", unity);
    standIn.Compare(unity);
    Report($"Unity {unity.Version}: {plugin.Used.Count} types and members used, {plugin.Reflected} by reflection", plugin.Faults);
}
Report($"The double: {standIn.Declared} public types and members", standIn.Faults);
return faults == 0 ? 0 : 1;

void Report(string title, IReadOnlyList<string> found)
{
    faults += found.Count;
    Console.WriteLine($"{title}, {found.Count} faults");
    foreach (var fault in found) Console.WriteLine($"  {fault}");
}
