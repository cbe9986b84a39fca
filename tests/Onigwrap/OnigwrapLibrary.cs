using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace RubyRegex.Tests.Highlighting;

/// <summary>Asks one of the two assemblies named Onigwrap, and writes its answer as text.</summary>
internal sealed class OnigwrapLibrary(Assembly assembly)
{
    public const string Invalid = "invalid";
    public const string NoMatch = "none";

    public static OnigwrapLibrary StandIn { get; } = new(typeof(Onigwrap.ORegex).Assembly);

    public static OnigwrapLibrary Native { get; } = new(LoadNative());

    /// <summary>The answers of one <c>ORegex</c> to several searches.</summary>
    public string Search(string pattern, bool ignoreCase, bool multiline, params IEnumerable<(string Text, int Start)> searches)
    {
        dynamic regex = New("ORegex", pattern, ignoreCase, multiline);
        return regex.Valid ? string.Join("; ", searches.Select(each => Show((object?)regex.SafeSearch(each.Text, each.Start)))) : Invalid;
    }

    /// <summary>The answer of a new <c>OnigSearcher</c>, which is what a scanner runs.</summary>
    public string Scan(string[] patterns, string text, int start)
    {
        try
        {
            return Show((object?)New("OnigSearcher", [patterns]).Search(text, start));
        }
        catch (ArgumentException error) when (error.Message.StartsWith("Invalid regular expression", StringComparison.Ordinal))
        {
            return Invalid;
        }
    }

    private static string Show(dynamic? result) => (object?)result is null
        ? NoMatch
        : $"{(int)result.GetIndex()}:" + string.Concat(
            Enumerable.Range(0, (int)result.Count()).Select(group => $" {(int)result.LocationAt(group)}+{(int)result.LengthAt(group)}"));

    // The package's assembly has the stand-in's name, so it needs a context of its own.
    private static Assembly LoadNative()
    {
        string package = typeof(OnigwrapLibrary).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(static each => each.Key == "NativeOnigwrap").Value!;
        Assembly native = new AssemblyLoadContext("Native Onigwrap")
            .LoadFromAssemblyPath(Path.Combine(package, "lib", "netstandard2.0", "Onigwrap.dll"));
        string system = OperatingSystem.IsWindows() ? "win"
            : OperatingSystem.IsMacOS() ? "osx"
            : RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal) ? "linux-musl"
            : "linux";
        string platform = $"{system}-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant();
        string folder = Path.Combine(package, "runtimes", platform, "native");
        NativeLibrary.SetDllImportResolver(native, (_, _, _) => NativeLibrary.Load(Directory.GetFiles(folder).Single()));
        return native;
    }

    private dynamic New(string type, params object[] arguments) =>
        Activator.CreateInstance(assembly.GetType($"Onigwrap.{type}")!, arguments)!;
}
