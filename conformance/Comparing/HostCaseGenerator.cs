namespace RubyRegex.Conformance;

/// <summary>Writes one random question of the kind that a host asks: simple patterns, in mixed encodings and on broken text.</summary>
internal sealed class HostCaseGenerator
{
    private const string Ascii = "61 61 62 41 20 20 2c 0a 5c 00";

    private const string Patterns = @". a a* \s+ , (a)(b)? (.)(.) (?<x>a)|(?<y>.) (?<x>.)(?<x>a)? \w+ \b (?=a) a\Kb? ^ $ [^a]+ \G. (?<=a).";
    private const string ScannerPatterns = @". . a a* \s+ (a)(b)? (.)(.) (?<x>a)|(?<y>.) \w+ (?=a) a\Kb? ^ $ \A \G. (?<=a).";
    private const string Templates = @"x \0 <\1> \` \' \\ \k<x> \k<z> \+ \k<";
    private const string LiteralPieces = @"a ( ) [ab] \xC3 \xA9 \xC3\xA9 \xA4\xA2 \x82\xA0 \xFF \u00e9 \u0061 \p{Alpha} \x + .";

    private const string ScannerQueries =
        "pos matched matched_size pre_match post_match captures named_captures rest rest_size eos? bol? "
        + "getch get_byte unscan peek_byte dup";

    /// <summary>In hex: each encoding's characters, some of whose bytes look like other characters, and its broken ones.</summary>
    /// <remarks>None has the same byte twice, since Ruby's <c>rindex</c> misses such a character. See docs/compatibility.md.</remarks>
    private static readonly (string Name, string Characters, string Broken)[] Encodings =
    [
        ("UTF-8", "c3a9 e38182 f09f9880 c2a0", "ff a9 c3 e381"),
        ("UTF-8", "c3a9 e38182", "ff 81 e3"),
        ("ASCII-8BIT", "ff c3 a9", "80"),
        ("Shift_JIS", "955c 8341 8361 82a0 8182 b1", "82 ff 80"),
        ("EUC-JP", "a4a2 a2a4 8eb1 8fb0a1", "a4 ff 8f"),
        ("US-ASCII", "7e", "ff"),
    ];

    private readonly Dice _dice;
    private readonly (string Name, string Characters, string Broken) _usual;

    private HostCaseGenerator(Dice dice) => (_dice, _usual) = (dice, dice.Pick(Encodings));

    /// <inheritdoc cref="CaseGenerator.Generate"/>
    public static TestCase Generate(int seed, int number) =>
        new(new HostCaseGenerator(new Dice(((ulong)seed << 32) | (uint)number)).Question());

    private static string Hex(string ascii) => Convert.ToHexStringLower(System.Text.Encoding.ASCII.GetBytes(ascii));

    private static JsonObject Bytes(string hex, string encoding) => new() { ["hex"] = hex, ["encoding"] = encoding };

    private JsonObject Question() => _dice.Between(0, 99) switch
    {
        < 1 => new() { ["op"] = "new", ["pattern"] = Text(2), ["args"] = new List<object?> { (long)_dice.Between(-64, 2048) } },
        < 15 => new() { ["op"] = "literal", ["args"] = Literal() },
        < 25 => new()
        {
            ["op"] = "strscan",
            ["subject"] = Text(8, _usual, brokenChance: 0),
            ["args"] = Several(3, 8, ScannerStep),
            ["fixed_anchor"] = _dice.Percent(50),
        },
        _ => new()
        {
            ["op"] = "frame",
            ["subject"] = Text(8, _usual, _dice.Percent(25) ? 25 : 0),
            ["args"] = Several(1, 4, () => _dice.Percent(75) ? Call() : AskLastMatch()),
        },
    };

    private List<object?> Call()
    {
        bool isText = _dice.Percent(55);
        object pattern = isText ? Text(2) : Regexp();
        object?[] position = _dice.Percent(50) ? [(long)_dice.Between(-9, 9)] : [];
        object?[] group = !isText && _dice.Percent(60) ? [Group()] : [];
        string method = _dice.Word(
            "start_with? partition rpartition scan scan{} index index rindex byteindex byterindex split split [] slice! []= "
            + "sub gsub gsub sub! gsub! sub{} gsub{}" + (isText ? "" : " match match match =~"));
        return method switch
        {
            "match" or "index" or "rindex" or "byteindex" or "byterindex" => [method, pattern, .. position],
            "split" => [method, pattern, (long)_dice.Between(-1, 3)],
            "[]" or "slice!" => [method, pattern, .. group],
            "[]=" => [method, pattern, .. group, Text(2)],
            _ when method.Contains("sub", StringComparison.Ordinal) =>
                [method, pattern, _dice.Percent(50) ? Text(2) : Bytes(Hex(_dice.Word(Templates)), Encoding().Name)],
            _ => [method, pattern],
        };
    }

    private List<object?> AskLastMatch() => _dice.Word("names pre_match post_match offset [] slice values_at deconstruct_keys") switch
    {
        var method and ("offset" or "[]") => [$"$~.{method}", Group()],
        var method and ("slice" or "values_at") => [$"$~.{method}", RangeEnd(), RangeEnd(), _dice.Percent(50)],
        "deconstruct_keys" => ["$~.deconstruct_keys", .. Several(0, 3, Name)],
        var method => [$"$~.{method}"],
    };

    private List<object?> ScannerStep() => _dice.Between(0, 9) switch
    {
        < 4 => [_dice.Word("scan skip check scan_until scan_until exist?"), _dice.Percent(80) ? ScannerRegexp() : Text(1, _usual, 0)],
        < 5 => ["pos=", (long)_dice.Between(-3, 9)],
        < 6 => ["string.replace", Text(5, _usual, brokenChance: 0)],
        _ => [_dice.Word(ScannerQueries)],
    };

    /// <summary>A script's own text is valid, and has no backslash that could take what follows it.</summary>
    private List<object?> Literal()
    {
        string flags = _dice.Repeat(0, 2, () => _dice.Word("i x m n n e s u"));
        return [flags, .. Enumerable.Range(0, _dice.Between(1, 4)).Select(index => index % 2 == 0 ? Piece(_usual) : Value())];

        object Value() => _dice.Percent(30) ? Text(2) : Piece(Encoding());

        object Piece((string Name, string Characters, string _) encoding) => Bytes(
            _dice.Repeat(0, 2, () => _dice.Percent(75) ? Hex(_dice.Word(LiteralPieces)) : _dice.Word(encoding.Characters)), encoding.Name);
    }

    private JsonObject Regexp()
    {
        var encoding = Encoding();
        string own = encoding.Characters.Split(' ')[0];
        string hex = _dice.Between(0, 9) switch
        {
            0 => own,
            1 => $"{Hex("(?<x")}{own}{Hex(">.)(?<y>a)?")}",
            _ => Hex(_dice.Word(Patterns)),
        };
        return new() { ["pattern"] = Bytes(hex, encoding.Name) };
    }

    /// <summary>A scanner can stand inside a character, so these leave out what docs/compatibility.md says of that place.</summary>
    private JsonObject ScannerRegexp() => new() { ["pattern"] = Bytes(Hex(_dice.Word(ScannerPatterns)), Encoding().Name) };

    private object Group() => _dice.Percent(60) ? (long)_dice.Between(-3, 3) : Name();

    private object Name() =>
        Encoding() is var encoding && _dice.Percent(30)
            ? Bytes(Hex("x") + encoding.Characters.Split(' ')[0], encoding.Name)
            : _dice.Word("x y z");

    /// <summary>False stands for an end that is left out.</summary>
    private object RangeEnd() => _dice.Percent(15) ? false : (long)_dice.Between(-4, 4);

    private (string Name, string Characters, string Broken) Encoding() => _dice.Percent(80) ? _usual : _dice.Pick(Encodings);

    private JsonObject Text(int most) => Text(most, Encoding(), brokenChance: 6);

    private JsonObject Text(int most, (string Name, string Characters, string Broken) encoding, int brokenChance) => Bytes(
        _dice.Repeat(
            0, most, () => _dice.Word(_dice.Percent(brokenChance) ? encoding.Broken : _dice.Percent(40) ? encoding.Characters : Ascii)),
        encoding.Name);

    private List<object?> Several(int least, int most, Func<object> item) =>
        [.. Enumerable.Range(0, _dice.Between(least, most)).Select(_ => item())];
}
