using System.Globalization;
using RubyRegex;
using RubyRegex.Hosting;

namespace ScriptHost;

/// <summary>Runs a tiny subset of Ruby, a line at a time. A bad or costly pattern fails its own line, and the script goes on.</summary>
/// <remarks>
/// A line is <c>NAME = EXPRESSION</c>, <c>p EXPRESSION</c> or an expression. <c>@NAME</c> before it runs it in the fiber of that name.
/// An expression is a string, a regexp, a number, a variable or <c>$~</c>, with any calls such as <c>.gsub(/a/) { "b" }</c> after it.
/// </remarks>
internal sealed class Interpreter(TextWriter output)
{
    private static readonly Regexp Start = new(@"\s*(?:@(?<fiber>\w+)\s+)?(?:(?<name>\w+) = |(?<print>p )|(?<comment>#.*|\z))?");
    private static readonly Regexp Atom =
        new("""\s*(?:"(?<text>(?:\\.|[^"])*)"|/(?<source>(?:\\.|[^/])*)/(?<flags>\w*)|(?<word>-?\w+|\$~))""");
    private static readonly Regexp Method = new(@"\.(?<name>\w+[?!]?|\[\]=?|=~)(?<arguments>\()?");
    private static readonly Regexp Interpolation = new(@"#\{(\w+)\}");
    private static readonly Regexp Escape = new(new ByteString(@"\\x(\h\h)|\\(.)"), RegexpOptions.NoEncoding);

    // The match limit stops a search at the same point on every machine. The timeout is the backstop for everything else.
    private readonly RubyVm _vm = new(new() { MatchLimit = 1_000_000, StackLimit = 1 << 20 }) { Timeout = TimeSpan.FromSeconds(10) };
    private readonly Dictionary<string, Binding> _fibers = [];
    private readonly Dictionary<string, object?> _variables = [];

    public void Run(IEnumerable<string> script)
    {
        foreach ((int index, string line) in script.Index())
        {
            try
            {
                Execute(new StringScanner(line));
            }
            catch (RaisedException error)
            {
                output.WriteLine($"line {index + 1}: {error.Message}");
            }
        }
    }

    private static RaisedException Unexpected(StringScanner code) => new("SyntaxError", new($"unexpected '{code.Rest}'"));

    private static string Inspect(object? value) => value switch
    {
        null => "nil",
        RString text => text.Text.Inspect(),
        Regexp regexp => regexp.Inspect(),
        ByteMatchData match => match.Inspect(),
        object?[] items => $"[{string.Join(", ", items.Select(Inspect))}]",
        bool truth => truth ? "true" : "false",
        _ => $"{value}",
    };

    private static ByteString Unescape(string text) => Escape
        .Gsub(new ByteString(text).WithEncoding(RubyEncoding.Binary), escape =>
            escape[2] ?? new ByteString(Convert.FromHexString($"{escape[1]}"), RubyEncoding.Binary))
        .WithEncoding(RubyEncoding.Utf8);

    private void Execute(StringScanner code)
    {
        code.Skip(Start);
        (string fiber, string? name, bool prints) = (code["fiber"] ?? "", code["name"], code["print"] is not null);
        if (code["comment"] is not null)
        {
            return;
        }

        Func<object?> expression = Parse(code, _fibers.TryGetValue(fiber, out Binding? known) ? known : _fibers[fiber] = new(_vm));
        object? value = _variables[name ?? "_"] = code.IsAtEnd ? expression() : throw Unexpected(code);
        if (prints)
        {
            output.WriteLine(Inspect(value));
        }
    }

    private Func<object?> Parse(StringScanner code, Binding fiber)
    {
        Func<object?> expression = ParseAtom(code, fiber);
        while (code.Skip(Method) is not null)
        {
            (Func<object?> receiver, string method, List<Func<object?>> arguments) = (expression, code["name"]!, []);
            for (bool hasMore = code["arguments"] is not null; hasMore;)
            {
                arguments.Add(Parse(code, fiber));
                hasMore = code.Skip(")") is null && (code.Skip(",") ?? throw Unexpected(code)) > 0;
            }

            Func<object?>? block = code.Skip(" {") is null ? null : Parse(code, fiber);
            _ = block is null ? 0 : code.Skip(" }") ?? throw Unexpected(code);
            expression = () =>
                fiber.Call(receiver(), method, [.. arguments.Select(argument => argument())], block is null ? null : _ => block());
        }

        return expression;
    }

    private Func<object?> ParseAtom(StringScanner code, Binding fiber)
    {
        _ = code.Skip(Atom) ?? throw Unexpected(code);
        return (code["text"], code["source"], code["flags"], code["word"]) switch
        {
            ({ } text, _, _, _) => () => new RString(Unescape(text)),
            (_, { } source, { } flags, _) => () => fiber.Literal(PiecesOf(source), flags),
            (_, _, _, "$~") => () => fiber.LastMatch,
            var (_, _, _, word) when int.TryParse(word, CultureInfo.InvariantCulture, out int number) => () => number,
            var (_, _, _, word) => () => _variables.GetValueOrDefault(word!),
        };
    }

    private ByteString[] PiecesOf(string source) => source.Length == 0 ? [new("")] :
    [
        .. Interpolation.Split(source, -1).Select((piece, index) =>
            index % 2 == 0 ? new ByteString(piece) : (_variables.GetValueOrDefault(piece) as RString)?.Text ?? new("")),
    ];
}
