using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace RubyRegex.Portability;

/// <summary>Tells what kind of host this is from how it behaves, so that a setting which failed to take effect fails the run.</summary>
internal static class Host
{
    private static readonly Dictionary<string, Func<bool>> Traits = new()
    {
        ["jit"] = () => CanEmitCode,
        ["aot"] = () => !CanEmitCode,
        ["mono"] = () => Type.GetType("Mono.Runtime") is not null,
        ["wasm"] = () => !HasThreads,
        ["arm64"] = () => RuntimeInformation.ProcessArchitecture == Architecture.Arm64,
        ["netstandard"] = () => LibraryTarget == ".NETStandard,Version=v2.0",
        ["net8"] = () => LibraryTarget == ".NETCoreApp,Version=v8.0" && Environment.Version.Major == 8,
        ["turkish"] = () => char.ToUpper('i', CultureInfo.CurrentCulture) == 'İ',
        ["invariant"] = () => CultureInfo.GetCultures(CultureTypes.AllCultures).Length == 1,
    };

    public static IEnumerable<string> TraitNames => Traits.Keys;

    private static string? LibraryTarget => typeof(Regexp).Assembly.GetCustomAttribute<TargetFrameworkAttribute>()?.FrameworkName;

#if NET
    [UnsupportedOSPlatformGuard("browser")]
    public static bool HasThreads => !OperatingSystem.IsBrowser();

    private static bool CanEmitCode => System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeCompiled;
#else
    public static bool HasThreads => true;

    private static bool CanEmitCode => true;
#endif

    public static bool Has(string trait) => Traits.TryGetValue(trait, out Func<bool>? holds) && holds();
}
