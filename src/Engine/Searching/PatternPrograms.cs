using RubyRegex.Engine.Building;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Lowering;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Syntax;

namespace RubyRegex.Engine.Searching;

/// <summary>All that has been built from one pattern, for each encoding that it has met, and the bounds on that. Thread-safe.</summary>
/// <remarks>
/// A plan and the lowered pattern under it must fit the size limit by themselves, so whether a search is refused does not depend on
/// what was searched before. Other plans are dropped to make room.
/// </remarks>
internal sealed class PatternPrograms(ExecutionMode mode, EngineSwitches switches, long sizeLimit, BuildClaim? claim = null) : ISizeOwner
{
    private Entry[] _entries = [];

    public ExecutionMode Mode => mode;

    public EngineSwitches Switches => switches;

    public long SizeLimit => sizeLimit;

    public BuildClaim? Claim => claim;

    public CacheLedger Caches => field ??= new();

    /// <summary>For tests that count steps: told of the budget of each new searcher.</summary>
    public Action<Budget>? SearcherMade;

    /// <summary>The bytes that building has taken, of what is still kept.</summary>
    public long Bytes
    {
        get
        {
            long bytes = 0;
            foreach (Entry entry in _entries)
            {
                bytes += entry.Account.Bytes + (entry.Program?.PlanBytes ?? 0);
            }

            return bytes;
        }
    }

    /// <summary>The program for an encoding, if it has been lowered.</summary>
    public CompiledPattern? Find(RubyEncoding encoding) => EntryOf(encoding)?.Program;

    /// <summary>Lowers the pattern for an encoding, or goes on with that.</summary>
    public CompiledPattern Lower(RubyEncoding encoding, int sourceLength, Func<SyntaxTree> parse, in Deadline deadline)
    {
        if (EntryOf(encoding) is not { } entry)
        {
            var account = new SizeAccount(this);
            entry = new(encoding, account, new(account, Part.WeightOfSource(sourceLength), () =>
                OutliningPass.Outline(Lowerer.Lower(PatternParser.Retarget(parse(), encoding), encoding))));
            _entries = [.. _entries, entry];
        }

        IrPattern lowered = entry.Lowering.Get(in deadline);
        return entry.Program ??= new(lowered, this, entry.Account);
    }

    public void MakeRoom(SizeAccount builder, long bytes)
    {
        if (Bytes + bytes > sizeLimit)
        {
            DropAllBut(builder);
        }
    }

    // A regexp holds on to its program for strings, so nothing would come of dropping that.
    private void DropAllBut(SizeAccount builder)
    {
        Array.ForEach(_entries, entry => entry.Program?.DropPlansBut(builder));
        _entries = Array.FindAll(_entries, entry => entry.Encoding == RubyEncoding.Utf8 || entry.Account == (builder.Parent ?? builder));
    }

    private Entry? EntryOf(RubyEncoding encoding)
    {
        foreach (Entry entry in _entries)
        {
            if (entry.Encoding == encoding)
            {
                return entry;
            }
        }

        return null;
    }

    private sealed class Entry(RubyEncoding encoding, SizeAccount account, Part<IrPattern> lowering)
    {
        public RubyEncoding Encoding => encoding;

        public SizeAccount Account => account;

        public Part<IrPattern> Lowering => lowering;

        public CompiledPattern? Program;
    }
}
