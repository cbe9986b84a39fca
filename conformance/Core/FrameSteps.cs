using System.Buffers;
using RubyRegex.Hosting;
using static RubyRegex.Conformance.EitherText;

namespace RubyRegex.Conformance;

/// <summary>Calls Ruby's methods by name on one string, as a host does. Each gives its result and the last match, in bytes.</summary>
/// <param name="text">The string.</param>
/// <param name="readPattern">Gives the text or the regexp that an argument stands for.</param>
internal sealed class FrameSteps(ByteString text, Func<object?, object> readPattern)
{
    private readonly RubyFrame _frame = new();

    public List<object?> Run(IEnumerable<object?> steps) =>
        [.. steps.Cast<List<object?>>().Select(step => Run((string)step[0]!, [.. step.Skip(1)]))];

    private static List<object?> WriteAll(IEnumerable<object?> items) => [.. items.Select(WriteItem)];

    private static object? WriteItem(object? item) => item is object?[] groups ? WriteAll(groups) : Write(item);

    private static List<object?> WriteAll((ByteString Before, ByteString Match, ByteString After) parts) =>
        WriteAll([parts.Before, parts.Match, parts.After]);

    private static List<int[]?>? Place(ByteMatchData? match) => RubyValues.Spans(match, inBytes: true);

    private static GroupKey Key(object?[] arguments) =>
        arguments switch { [] => 0, [long number] => (int)number, _ => new GroupKey(RubyValues.ToBytes(arguments[0])) };

    private static int Number(object?[] arguments, int usual) => arguments is [long number] ? (int)number : usual;

    private static object? Ask(ByteMatchData match, string method, object?[] arguments) => (method, arguments) switch
    {
        ("$~.names", []) => WriteAll(match.Regexp.NameBytes().Select(object (name) => name.IsAscii ? name.ToString() : name)),
        ("$~.pre_match", []) => Write(match.PreMatch),
        ("$~.post_match", []) => Write(match.PostMatch),
        ("$~.offset", [_]) => match.Offset(Key(arguments)) is var (begin, end) ? new[] { begin, end } : null,
        ("$~.[]", [_]) => Write(match.ValuesAt(Key(arguments))[0]),
        ("$~.slice", [var first, var last, bool excludes]) =>
            WriteItem(match.Slice((int?)(first as long?), (int?)(last as long?), excludes)),
        ("$~.values_at", [var first, var last, bool excludes]) =>
            WriteAll(match.ValuesInRange((int?)(first as long?), (int?)(last as long?), excludes)),
        ("$~.deconstruct_keys", _) => match.DeconstructKeys(arguments is [] ? null : [.. arguments.Select(RubyValues.ToBytes)])
            .Select(pair => WriteAll([pair.Key.WithEncoding(RubyEncoding.Binary), pair.Value])).ToList(),
        _ => throw new CaseException($"unknown method '{method}' with {arguments.Length} arguments"),
    };

    private object? Run(string method, object?[] arguments)
    {
        try
        {
            return method.StartsWith("$~", StringComparison.Ordinal) ? _frame.LastMatch is { } last ? Ask(last, method, arguments) : null
                : arguments is [] ? throw new CaseException($"'{method}' needs a pattern")
                : new List<object?> { Call(method, PatternOf(arguments[0]), [.. arguments.Skip(1)]), Place(_frame.LastMatch) };
        }
        catch (Exception error) when (RubyError.From(error) is { } raised)
        {
            _frame.LastMatch = null;
            return RubyValues.Describe(raised);
        }
    }

    private Regexp PatternOf(object? argument) =>
        readPattern(argument) is var pattern && pattern is Regexp regexp ? regexp : Regexp.Literal((ByteString)pattern);

    private object? Call(string method, Regexp pattern, object?[] arguments) => (method, arguments) switch
    {
        ("match", _) => Place(_frame.Match(text, pattern, Number(arguments, 0))),
        ("=~", []) => _frame.MatchPosition(text, pattern),
        ("start_with?", []) => _frame.StartsWith(text, pattern),
        ("index", _) => _frame.Index(text, pattern, Number(arguments, 0)),
        ("rindex", _) => _frame.RIndex(text, pattern, Number(arguments, int.MaxValue)),
        ("byteindex", _) => _frame.ByteIndex(text, pattern, Number(arguments, 0)),
        ("byterindex", _) => _frame.ByteRIndex(text, pattern, Number(arguments, int.MaxValue)),
        ("partition", []) => WriteAll(_frame.Partition(text, pattern)),
        ("rpartition", []) => WriteAll(_frame.RPartition(text, pattern)),
        ("[]", _) => Write(_frame.Slice(text, pattern, Key(arguments))),
        ("slice!", _) => WriteAll(
            _frame.RemoveSlice(text, pattern, Key(arguments)) is var (removed, remainder) ? [removed, remainder] : [null, text]),
        ("[]=", [.., var value]) =>
            Write(_frame.ReplaceSlice(text, pattern, RubyValues.ToBytes(value), Key([.. arguments.Take(arguments.Length - 1)]))),
        ("scan", []) => WriteAll(_frame.Scan(text, pattern)),
        ("scan{}", []) => ScanWithBlock(pattern),
        ("split", _) => Split(pattern, Number(arguments, 0)),
        ("sub!" or "gsub!", [var template]) => Write(Replace(pattern, RubyValues.ToBytes(template), all: method[0] == 'g')),
        ("sub" or "gsub", [var template]) => Write(Replace(pattern, RubyValues.ToBytes(template), all: method[0] == 'g') ?? text),
        ("sub{}" or "gsub{}", [var value]) => ReplaceWithBlock(pattern, RubyValues.ToBytes(value), all: method[0] == 'g'),
        _ => throw new CaseException($"unknown method '{method}' with {arguments.Length + 1} arguments"),
    };

    private List<object?> ScanWithBlock(Regexp pattern)
    {
        List<object?> seen = [];
        _frame.Scan(text, pattern, item => seen.Add(new List<object?> { WriteItem(item), Place(_frame.LastMatch) }));
        return seen;
    }

    private List<object?> Split(Regexp pattern, int limit)
    {
        ByteString[] fields = _frame.Split(text, pattern, limit);
        bool isSame = _frame.SplitRanges(text, pattern, limit)
            .Select(range => new ByteString(text.Bytes.Slice(range.Index, range.Length), text.Encoding)).SequenceEqual(fields);
        CaseException.ThrowIfDifferent(true, isSame, "Split and SplitRanges");
        return WriteAll(fields);
    }

    private ByteString? Replace(Regexp pattern, ByteString template, bool all)
    {
        ByteString? made = all ? _frame.Gsub(text, pattern, template) : _frame.Sub(text, pattern, template);
        var buffer = new Buffer();
        RubyEncoding? encoding = all ? _frame.Gsub(text, pattern, template, buffer) : _frame.Sub(text, pattern, template, buffer);
        bool isSame = encoding == made?.Encoding && buffer.Written.SequenceEqual(made?.Bytes.ToArray() ?? []);
        CaseException.ThrowIfDifferent(true, isSame, "A result and what is written to a buffer");
        return made;
    }

    private List<object?> ReplaceWithBlock(Regexp pattern, ByteString value, bool all)
    {
        List<object?> seen = [];
        return [Write((all ? _frame.Gsub(text, pattern, Block) : _frame.Sub(text, pattern, Block)) ?? text), seen];

        ByteString Block(ByteMatchData _)
        {
            seen.Add(Place(_frame.LastMatch));
            return value;
        }
    }

    private sealed class Buffer : IBufferWriter<byte>
    {
        private byte[] _space = [];

        public List<byte> Written { get; } = [];

        public void Advance(int count) => Written.AddRange(_space.Take(count));

        public Memory<byte> GetMemory(int sizeHint = 0) => _space = new byte[Math.Max(sizeHint, 1)];

        public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;
    }
}
