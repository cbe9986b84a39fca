using RubyRegex;
using RubyRegex.Hosting;

namespace ScriptHost;

/// <summary>Ruby's mutable <c>String</c>. It shares an immutable text until it is written to, and again once it is searched.</summary>
internal sealed class RString(ByteString text)
{
    private ByteString _shared = text;
    private List<byte>? _own;

    /// <summary>The text as it is now. Matches and results that are made from it never see a later change.</summary>
    public ByteString Text
    {
        get
        {
            (_shared, _own) = (_own is null ? _shared : new([.. _own], _shared.Encoding), null);
            return _shared;
        }

        set => (_shared, _own) = (value, null);
    }

    public void AppendBytes(ReadOnlySpan<byte> bytes) => (_own ??= [.. _shared.Bytes]).AddRange(bytes);
}

/// <summary>An exception as the script sees it.</summary>
internal sealed class RaisedException(string className, ByteString message) : Exception($"{message} ({className})");

/// <summary>All the glue between the interpreter's values and the library. Each fiber has one, and with it a <c>$~</c>.</summary>
internal sealed class Binding(RubyVm vm)
{
    private readonly RubyFrame _frame = new();

    public ByteMatchData? LastMatch => _frame.LastMatch;

    /// <summary>Runs each time the interpreter comes to a literal. The VM keeps the regexp.</summary>
    public Regexp Literal(ByteString[] pieces, string flags) =>
        Raising(() => pieces is [var text] ? vm.Literal(text.Bytes, text.Encoding, flags) : vm.Interpolate(pieces, flags));

    public object? Call(object? receiver, string method, object?[] arguments, Func<object?, object?>? block) =>
        Raising(() => ToScript(receiver switch
        {
            RString self => OnString(self, method, arguments, block),
            ByteMatchData match => OnMatch(match, method, arguments),
            Regexp regexp => OnRegexp(regexp, method, arguments),
            _ => throw NoMethod(method),
        }));

    private static T Raising<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception exception) when (RubyError.From(exception) is { } error)
        {
            throw new RaisedException(error.ClassName, error.Message);
        }
    }

    private static object? ToScript(object? value) => value switch
    {
        ByteString text => new RString(text),
        (ByteString before, ByteString match, ByteString after) => ToScript(new[] { before, match, after }),
        IEnumerable<object?> items => items.Select(ToScript).ToArray(),
        _ => value,
    };

    private static Regexp Pattern(object? value) => value as Regexp ?? Regexp.Literal(Text(value));

    private static ByteString Text(object? value) =>
        (value as RString)?.Text ?? throw new RaisedException("TypeError", new("not a String"));

    private static GroupKey Key(object? value) => value is int number ? number : new GroupKey(Text(value));

    private static RaisedException NoMethod(string method) => new("NoMethodError", new($"undefined method '{method}'"));

    private static object? OnMatch(ByteMatchData match, string method, object?[] arguments) => (method, arguments) switch
    {
        ("[]" or "values_at", _) => match.ValuesAt([.. arguments.Select(Key)]) is var values && method == "[]" ? values[0] : values,
        ("begin", [var group]) => match.Begin(Key(group)),
        ("pre_match", []) => match.PreMatch,
        ("post_match", []) => match.PostMatch,
        ("names", []) => match.Regexp.NameBytes(),
        _ => throw NoMethod(method),
    };

    private object? OnRegexp(Regexp regexp, string method, object?[] arguments) => (method, arguments) switch
    {
        ("match", [var text]) => _frame.Match(Text(text), regexp),
        ("match", [var text, int position]) => _frame.Match(Text(text), regexp, position),
        ("match?", [var text]) => regexp.IsMatch(Text(text)),
        ("source", []) => regexp.SourceBytes,
        _ => throw NoMethod(method),
    };

    private object? OnString(RString self, string method, object?[] arguments, Func<object?, object?>? block) => (method, arguments) switch
    {
        ("=~", [Regexp regexp]) => _frame.MatchPosition(self.Text, regexp),
        ("index", [var pattern]) => _frame.Index(self.Text, Pattern(pattern)),
        ("partition", [var pattern]) => _frame.Partition(self.Text, Pattern(pattern)),
        ("scan", [var pattern]) => _frame.Scan(self.Text, Pattern(pattern)),
        ("split", [var pattern]) => _frame.Split(self.Text, Pattern(pattern)),
        ("sub", [var pattern, var template]) => _frame.Sub(self.Text, Pattern(pattern), Text(template)) ?? self.Text,
        ("gsub", [var pattern, var template]) => _frame.Gsub(self.Text, Pattern(pattern), Text(template)) ?? self.Text,
        ("gsub", [var pattern]) when block is not null =>
            _frame.Gsub(self.Text, Pattern(pattern), match => Text(block(new RString(match.Value)))) ?? self.Text,
        ("gsub!", [var pattern, var template]) =>
            _frame.Gsub(self.Text, Pattern(pattern), Text(template)) is { } changed ? self.Text = changed : null,
        ("[]", [var pattern, var group]) => _frame.Slice(self.Text, Pattern(pattern), Key(group)),
        ("[]=", [var pattern, var group, var value]) =>
            self.Text = _frame.ReplaceSlice(self.Text, Pattern(pattern), Text(value), Key(group)),
        ("slice!", [var pattern]) => _frame.RemoveSlice(self.Text, Pattern(pattern)) is { } cut ? ((_, self.Text) = cut).Item1 : null,
        ("force_encoding", [var name]) => self.Text = self.Text.WithEncoding(RubyEncoding.Find(Text(name).ToString())),
        ("append_as_bytes", [var more]) => Append(self, Text(more)),
        _ => throw NoMethod(method),
    };

    private static RString Append(RString self, ByteString more)
    {
        self.AppendBytes(more.Bytes);
        return self;
    }
}
