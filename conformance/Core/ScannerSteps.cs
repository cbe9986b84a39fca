using RubyRegex.Hosting;
using static RubyRegex.Conformance.EitherText;

namespace RubyRegex.Conformance;

/// <summary>Calls Ruby's <c>StringScanner</c> methods by name. Lengths and positions come out in bytes, as Ruby's do.</summary>
/// <param name="scanner">The scanner.</param>
/// <param name="readPattern">Gives the text or the regexp that an argument stands for.</param>
internal sealed class ScannerSteps<TText>(StringScanner<TText> scanner, Func<object?, object> readPattern)
    where TText : class
{
    /// <summary>The steps whose result is the scanner's own string, which in Ruby a later <c>concat</c> changes.</summary>
    private readonly List<int> _aliases = [];

    private readonly List<object?> _results = [];

    public List<object?> Run(IEnumerable<object?> steps)
    {
        foreach (object? step in steps)
        {
            _results.Add(Run(step));
            _aliases.ForEach(index => _results[index] = Write(scanner.Text));
        }

        return _results;
    }

    private object? Run(object? step)
    {
        if (step is not List<object?> { Count: > 0 } parts || parts[0] is not string method)
        {
            throw new CaseException($"not a step: {Json.Write(step)}");
        }

        try
        {
            return Call(method, [.. parts.Skip(1)]);
        }
        catch (Exception error) when (RubyError.From(error) is { } raised)
        {
            return new JsonObject { ["error"] = raised.ClassName };
        }
    }

    private object? Call(string method, object?[] arguments) => (method, arguments) switch
    {
        ("scan", [var pattern]) => Write(With(pattern, scanner.Scan, scanner.Scan)),
        ("check", [var pattern]) => Write(With(pattern, scanner.Check, scanner.Check)),
        ("scan_until", [var pattern]) => Write(With(pattern, scanner.ScanUntil, scanner.ScanUntil)),
        ("check_until", [var pattern]) => Write(With(pattern, scanner.CheckUntil, scanner.CheckUntil)),
        ("skip", [var pattern]) => Bytes(scanner.Position, With(pattern, scanner.Skip, scanner.Skip)),
        ("match?", [var pattern]) => Bytes(scanner.Position, With(pattern, scanner.Match, scanner.Match)),
        ("skip_until", [var pattern]) => Bytes(scanner.Position, With(pattern, scanner.SkipUntil, scanner.SkipUntil)),
        ("exist?", [var pattern]) => Bytes(scanner.Position, With(pattern, scanner.Exist, scanner.Exist)),
        ("scan_full", [var pattern, bool advance, bool isText]) =>
            TextOrSize(With(pattern, regexp => scanner.ScanFull(regexp, advance), text => scanner.ScanFull(text, advance)), isText),
        ("search_full", [var pattern, bool advance, bool isText]) =>
            TextOrSize(With(pattern, regexp => scanner.SearchFull(regexp, advance), text => scanner.SearchFull(text, advance)), isText),
        ("[]", [long group]) => Write(scanner[(int)group]),
        ("[]", [string name]) => Write(scanner[name]),
        ("values_at", _) => scanner.ValuesAt([.. arguments.Select(Key)])?.Select(Write).ToList(),
        ("peek", [long length]) => Write(scanner.Peek((int)length)),
        ("pos=" or "pointer=", [long position]) => Do(() => scanner.Position = (int)position) ?? (object)scanner.Position,
        ("string=", [var text]) => ReplaceText(Read<TText>(text)),
        ("string.replace", [var text]) => Do(() => scanner.UpdateText(Read<TText>(text))),
        ("concat" or "<<", [var text]) => Do(() => scanner.Concat(Read<TText>(text))),
        (_, []) => Call(method),
        _ => throw new CaseException($"unknown scanner method '{method}' with {arguments.Length} arguments"),
    };

    private object? Call(string method) => method switch
    {
        "getch" => Write(scanner.GetChar()),
        "get_byte" => Write(scanner.GetByte()),
        "scan_byte" => scanner.ScanByte(),
        "peek_byte" => scanner.PeekByte(),
        "scan_integer" => scanner.ScanInteger(10),
        "unscan" => Do(() => scanner.Unscan()),
        "dup" => Do(GoOnWithCopy),
        "reset" => Do(() => scanner.Reset()),
        "terminate" => Do(() => scanner.Terminate()),
        "string" => Do(() => _aliases.Add(_results.Count)),
        "pos" or "pointer" => Bytes(0, scanner.Position),
        "charpos" => scanner.CharacterPosition,
        "beginning_of_line?" or "bol?" => scanner.Position > ByteCount(scanner.Text) ? null : scanner.IsAtLineStart,
        "eos?" => scanner.IsAtEnd,
        "rest?" => scanner.HasRest,
        "rest" => Write(scanner.Rest),
        "rest_size" => Bytes(scanner.Position, scanner.RestSize),
        "matched?" => scanner.IsMatched,
        "matched" => Write(scanner.Matched),
        "matched_size" => scanner.MatchedSize is { } size ? ByteCount((object?)scanner.Matched ?? scanner.Text, 0, size) : null,
        "pre_match" => Write(scanner.PreMatch),
        "post_match" => Write(scanner.PostMatch),
        "size" => scanner.Size,
        "captures" => scanner.Captures?.Select(Write).ToList(),
        "named_captures" => NamedCaptures(),
        "inspect" => scanner.Inspect(),
        _ => throw new CaseException($"unknown scanner method '{method}' with no arguments"),
    };

    private static GroupKey Key(object? key) => key is long number ? (GroupKey)(int)number : (GroupKey)(string)key!;

    /// <summary>For the methods that return the scanner itself, which cases write as null.</summary>
    private static object? Do(Action action)
    {
        action();
        return null;
    }

    private void GoOnWithCopy()
    {
        StringScanner<TText> original = scanner;
        scanner =
            (StringScanner<TText>)(original is StringScanner chars ? chars.Clone() : (object)((ByteStringScanner)(object)original).Clone());
        original.Terminate();
    }

    private object? ReplaceText(TText text)
    {
        scanner.Text = text;
        _aliases.Clear();
        return Call("string");
    }

    private TResult With<TResult>(object? argument, Func<Regexp, TResult> onRegexp, Func<TText, TResult> onText)
    {
        object pattern = readPattern(argument);
        return pattern is Regexp regexp ? onRegexp(regexp) : onText((TText)pattern);
    }

    private int? Bytes(int start, int? length) => length is { } units ? ByteCount(scanner.Text, start, units) : null;

    private static object? TextOrSize(TText? text, bool isText) =>
        isText || text is null ? Write(text) : ByteCount(text);

    private JsonObject NamedCaptures()
    {
        var named = new JsonObject();
        foreach (KeyValuePair<string, TText?> capture in scanner.NamedCaptures)
        {
            named[capture.Key] = Write(capture.Value);
        }

        return named;
    }
}
