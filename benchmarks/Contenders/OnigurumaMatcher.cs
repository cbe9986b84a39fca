using System.Runtime.InteropServices;
using System.Text;

namespace RubyRegex.Benchmarks;

/// <summary>Native Oniguruma, with its syntax for Ruby, on UTF-8.</summary>
internal sealed unsafe class OnigurumaMatcher : NativeMatcher
{
    private const uint IgnoreCase = 1, Extend = 2, Multiline = 4;
    private const int Mismatch = -1;

    private static readonly nint Library = Load("libonig.so.5", "libonig.5.dylib", "onig");

    private readonly delegate* unmanaged<nint, byte*, byte*, byte*, byte*, Region*, uint, int> _search;
    private readonly Region* _region;
    private readonly nint _regex;

    public OnigurumaMatcher(Workload workload)
        : base(workload)
    {
        nint encoding = Export("OnigEncodingUTF8");
        _ = ((delegate* unmanaged<nint*, int, int>)Export("onig_initialize"))(&encoding, 1);
        uint options = workload.Choose(IgnoreCase, Multiline, Extend).Aggregate(0u, (all, one) => all | one);

        // It lacks a few things that Ruby's fork has, such as (?u), and then the Perl spelling may do.
        _regex = Compile(workload.Pattern, options, encoding)
            ?? Compile(workload.Perl ?? workload.Pattern, options, encoding)
            ?? throw new NotSupportedException("Oniguruma rejects the pattern");
        GroupCount = 1 + ((delegate* unmanaged<nint, int>)Export("onig_number_of_captures"))(_regex);
        _region = ((delegate* unmanaged<Region*>)Export("onig_region_new"))();
        _search = (delegate* unmanaged<nint, byte*, byte*, byte*, byte*, Region*, uint, int>)Export("onig_search");
    }

    public static bool IsInstalled => Library != 0;

    protected override int GroupCount { get; }

    protected override bool Find(byte[] text, int start)
    {
        fixed (byte* subject = &MemoryMarshal.GetArrayDataReference(text))
        {
            byte* end = subject + text.Length;
            int status = _search(_regex, subject, end, subject + start, end, _region, 0);
            return status >= Mismatch ? status != Mismatch : throw new NotSupportedException($"Oniguruma error {status}");
        }
    }

    protected override int Start(int group) => _region->Starts[group];

    protected override int End(int group) => _region->Ends[group];

    private static nint Export(string name) => NativeLibrary.GetExport(Library, name);

    private static nint? Compile(string source, uint options, nint encoding)
    {
        byte[] pattern = Encoding.UTF8.GetBytes(source);
        var create = (delegate* unmanaged<nint*, byte*, byte*, uint, nint, nint, nint*, int>)Export("onig_new");
        nint* errorInfo = stackalloc nint[3];
        nint compiled;
        fixed (byte* start = &MemoryMarshal.GetArrayDataReference(pattern))
        {
            return create(&compiled, start, start + pattern.Length, options, encoding, Export("OnigSyntaxRuby"), errorInfo) == 0
                ? compiled
                : null;
        }
    }

    /// <summary>The first fields of <c>OnigRegion</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Region
    {
        public int Allocated;
        public int Count;
        public int* Starts;
        public int* Ends;
    }
}
