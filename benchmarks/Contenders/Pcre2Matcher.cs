using System.Runtime.InteropServices;
using System.Text;

namespace RubyRegex.Benchmarks;

/// <summary>PCRE2 in its Unicode mode, through the JIT's direct entry, which does not check the subject's encoding.</summary>
internal sealed unsafe class Pcre2Matcher : NativeMatcher
{
    private const uint Caseless = 0x8, DotAll = 0x20, Extended = 0x80, Multiline = 0x400;
    private const uint NoAutoCapture = 0x2000, Ucp = 0x20000, Utf = 0x80000;
    private const uint JitComplete = 1;
    private const int NoMatch = -1;
    private const nuint StackStart = 1 << 16, StackLimit = 1 << 26;

    private static readonly nint Library = Load("libpcre2-8.so.0", "libpcre2-8.0.dylib", "pcre2-8");

    private readonly delegate* unmanaged<nint, byte*, nuint, nuint, uint, nint, nint, int> _match;
    private readonly nint _code, _matchData, _context;
    private readonly nint* _offsets;

    public Pcre2Matcher(Workload workload)
        : base(workload)
    {
        uint options = workload.Choose(Caseless, DotAll, Extended)
            .Aggregate(Multiline | Utf | Ucp | (workload.HasNamedGroups ? NoAutoCapture : 0), (all, one) => all | one);
        byte[] pattern = Encoding.UTF8.GetBytes(workload.Perl ?? workload.Pattern);
        int error;
        nuint errorOffset;
        fixed (byte* start = &MemoryMarshal.GetArrayDataReference(pattern))
        {
            var compile = (delegate* unmanaged<byte*, nuint, uint, int*, nuint*, nint, nint>)Export("compile");
            _code = compile(start, (nuint)pattern.Length, options, &error, &errorOffset, 0);
        }

        if (_code == 0 || (error = ((delegate* unmanaged<nint, uint, int>)Export("jit_compile"))(_code, JitComplete)) != 0)
        {
            throw new NotSupportedException($"PCRE2 error {error}");
        }

        _matchData = ((delegate* unmanaged<nint, nint, nint>)Export("match_data_create_from_pattern"))(_code, 0);
        _offsets = ((delegate* unmanaged<nint, nint*>)Export("get_ovector_pointer"))(_matchData);
        GroupCount = ((delegate* unmanaged<nint, int>)Export("get_ovector_count"))(_matchData);
        _context = ((delegate* unmanaged<nint, nint>)Export("match_context_create"))(0);
        nint stack = ((delegate* unmanaged<nuint, nuint, nint, nint>)Export("jit_stack_create"))(StackStart, StackLimit, 0);
        ((delegate* unmanaged<nint, nint, nint, void>)Export("jit_stack_assign"))(_context, 0, stack);
        _match = (delegate* unmanaged<nint, byte*, nuint, nuint, uint, nint, nint, int>)Export("jit_match");
    }

    public static bool IsInstalled => Library != 0;

    protected override int GroupCount { get; }

    protected override bool Find(byte[] text, int start)
    {
        fixed (byte* subject = &MemoryMarshal.GetArrayDataReference(text))
        {
            int status = _match(_code, subject, (nuint)text.Length, (nuint)start, 0, _matchData, _context);
            return status >= NoMatch ? status != NoMatch : throw new NotSupportedException($"PCRE2 error {status}");
        }
    }

    protected override int Start(int group) => (int)_offsets[2 * group];

    protected override int End(int group) => (int)_offsets[(2 * group) + 1];

    private static nint Export(string name) => NativeLibrary.GetExport(Library, $"pcre2_{name}_8");
}
