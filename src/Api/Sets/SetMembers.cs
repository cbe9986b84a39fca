using System.Runtime.CompilerServices;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Searching;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>
/// The regexps of a set, with the filter that they share on one kind of text: for each first unit, a bit for each regexp that could
/// start there.
/// </summary>
internal sealed class SetMembers<TUnit>
{
    private readonly ulong[] _candidates;
    private Spares<SetSearch<TUnit>> _searches;

    public SetMembers(Regexp[] regexps, ref SetCall<TUnit> call)
    {
        Regexps = regexps;
        Words = (regexps.Length + 63) / 64;
        Filters = new StartFilter?[regexps.Length];
        DependsOnOrigin = new bool[regexps.Length];
        _candidates = new ulong[(DispatchTable.EndKey + 1) * Words];
        List<int> alone = [], others = [];
        for (int index = 0; index < regexps.Length; index++)
        {
            Regexp regexp = regexps[index];
            using BuildScope scope = call.BeginBuilding(regexps, index);
            long builtBefore = regexp.Pattern.Programs.Account.Bytes;
            CompiledPattern? program = call.IsUnicode
                ? regexp.FindUnicodeProgram()
                : regexp.Pattern.ProgramFor(call.Text.Encoding, call.IsAscii);
            IrPattern pattern = (program ?? regexp.Pattern.MainProgram()).Pattern;
            MostGroups = Math.Max(MostGroups, regexp.Pattern.GroupCount);
            DependsOnOrigin[index] = pattern.Has(Traits.SearchStart | Traits.ShowsFailures) || pattern.CanStopEarly;
            if (pattern.FindsLongest || pattern.Has(Traits.Keep | Traits.ShowsFailures))
            {
                alone.Add(index);
            }
            else
            {
                others.Add(index);
                Filters[index] = program?.StartFilter<TUnit>();
                Add(index, Filters[index]?.Next);
            }

            // Only after progress, so that later searches come to the end however many regexps there are.
            if (regexp.Pattern.Programs.Account.Bytes != builtBefore)
            {
                call.Deadline.Check(isBuilding: true);
            }
        }

        call.Rule = -1;
        (SearchedAlone, Others) = ([.. alone], [.. others]);
    }

    /// <summary>The most groups that one of the regexps has, counting group 0.</summary>
    public int MostGroups { get; }

    public Regexp[] Regexps { get; }

    public StartFilter?[] Filters { get; }

    /// <summary>For each regexp, whether it uses <c>\G</c>, callouts or verbs, so that one search says nothing of the next.</summary>
    public bool[] DependsOnOrigin { get; }

    /// <summary>
    /// The regexps that must be searched on their own: those whose first successful attempt is not simply their match, or has effects.
    /// </summary>
    public int[] SearchedAlone { get; }

    public int[] Others { get; }

    /// <summary>How many words of bits each first unit has.</summary>
    public int Words { get; }

    /// <summary>One word of the bits for a key of <see cref="DispatchTable.KeyAt"/>.</summary>
    public ulong Candidates(int key, int word) => _candidates[(key * Words) + word];

    public SetSearch<TUnit> Rent() => _searches.Take() ?? new(this);

    public void Return(SetSearch<TUnit> search) => _searches.Return(search);

    [MethodImpl(Jit.Kernel)]
    private void Add(int index, Guard? guard)
    {
        foreach (int key in guard?.Units ?? ByteSet.All)
        {
            _candidates[(key * Words) + (index / 64)] |= 1UL << index;
        }

        _candidates[(DispatchTable.EndKey * Words) + (index / 64)] |= guard?.AllowsEnd != false ? 1UL << index : 0;
    }
}
