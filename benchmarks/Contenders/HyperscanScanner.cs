using System.Runtime.InteropServices;

namespace RubyRegex.Benchmarks;

/// <summary>Debian's <c>libhyperscan5</c> in block mode, as fast as it can be: on bytes, and with neither starts nor groups.</summary>
internal sealed partial class HyperscanScanner
{
    private const string Library = "libhs.so.5";
    private const uint Caseless = 1, DotAll = 2, BlockMode = 1;

    private readonly nint _database, _scratch;

    /// <exception cref="NotSupportedException">The library is not installed, or refuses a rule.</exception>
    public HyperscanScanner(RuleWorkload.Rule[] rules)
    {
        if (!NativeLibrary.TryLoad(Library, out _))
        {
            throw new NotSupportedException("not installed");
        }

        string[] patterns = [.. rules.Select(rule => rule.Pattern)];
        uint[] flags = [.. rules.Select(rule => (rule.Flags.Contains('i') ? Caseless : 0) | (rule.Flags.Contains('s') ? DotAll : 0))];
        uint[] numbers = [.. rules.Select((_, number) => (uint)number)];
        if (Compile(patterns, flags, numbers, (uint)rules.Length, BlockMode, 0, out _database, out nint error) != 0)
        {
            throw new NotSupportedException(Marshal.PtrToStringUTF8(Marshal.ReadIntPtr(error)));
        }

        _ = AllocateScratch(_database, ref _scratch);
    }

    /// <summary>Scans with no handler for its matches, and gives the status.</summary>
    public long Scan(byte[] text) => Scan(_database, text, (uint)text.Length, 0, _scratch, 0, 0);

    [LibraryImport(Library, EntryPoint = "hs_compile_multi", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Compile(
        string[] patterns, [In] uint[] flags, [In] uint[] numbers, uint count, uint mode, nint platform, out nint database, out nint error);

    [LibraryImport(Library, EntryPoint = "hs_alloc_scratch")]
    private static partial int AllocateScratch(nint database, ref nint scratch);

    [LibraryImport(Library, EntryPoint = "hs_scan")]
    private static partial int Scan(nint database, [In] byte[] text, uint length, uint flags, nint scratch, nint handler, nint context);
}
