namespace RubyRegex.Conformance;

/// <summary>Writes one random question for Ruby: any operation, with a pattern, a subject and arguments that suit each other.</summary>
internal sealed class CaseGenerator
{
    private const string Operations =
        "match match match match match match match match match_data rindex rindex scan scan scan gsub gsub sub "
        + "split split partition rpartition start_with? describe strscan";

    private const string TemplatePieces = @"\0 \1 \2 \& \` \' \+ \\ \k<n0> \k<n1> \x \ < > -";
    private const string ScannerSearches = "scan scan match? skip check scan_until skip_until check_until exist?";

    private const string ScannerQueries = "pos charpos matched matched? matched_size pre_match post_match captures named_captures size "
        + "rest rest_size eos? bol? getch unscan peek_byte";

    private readonly Dice _dice;
    private readonly EncodedAlphabet? _encoded;
    private readonly Alphabet _alphabet;

    private CaseGenerator(Dice dice)
    {
        _dice = dice;
        _encoded = _dice.Percent(8) ? _dice.Pick(EncodedAlphabet.All) : null;
        _alphabet = _encoded?.Alphabet ?? _dice.Pick(Alphabet.Themes);
    }

    /// <summary>The case with a given number in a seed's series, which does not depend on the cases before it.</summary>
    public static TestCase Generate(int seed, int number) =>
        new(new CaseGenerator(new Dice(((ulong)seed << 32) | (uint)number)).Question());

    private JsonObject Question()
    {
        string operation = _dice.Percent(2) ? _dice.Word("union union escape warnings warnings") : _dice.Word(Operations);
        return operation switch
        {
            "union" => new() { ["op"] = operation, ["args"] = Several(0, 3, TextOrRegexp) },
            "escape" => new() { ["op"] = operation, ["subject"] = Text(new PatternGenerator(_dice, _alphabet).Generate() + Subject()) },
            "strscan" => new()
            {
                ["op"] = operation,
                ["subject"] = Text(Subject()),
                ["args"] = Several(2, 8, ScannerStep),
                ["fixed_anchor"] = _dice.Percent(40),
            },
            _ => QuestionOnPattern(operation),
        };
    }

    private JsonObject QuestionOnPattern(string operation)
    {
        JsonObject question = Regexp();
        question["op"] = operation;
        if (operation is "describe" or "warnings")
        {
            return question;
        }

        string subject = Subject();
        question["subject"] = Text(subject);
        object? argument = operation switch
        {
            "match" or "match_data" or "rindex" when _dice.Percent(25) => (long)_dice.Between(-subject.Length - 1, subject.Length + 1),
            "split" when _dice.Percent(50) => (long)_dice.Between(-1, 4),
            "sub" or "gsub" => _encoded is null && _dice.Percent(15) ? Table() : Text(_dice.Repeat(0, 3, () => _dice.Word(TemplatePieces))),
            _ => null,
        };
        if (argument is not null)
        {
            question["args"] = new List<object?> { argument };
        }

        return question;
    }

    private JsonObject Regexp()
    {
        string pattern = new PatternGenerator(_dice, _alphabet).Generate();
        var regexp = new JsonObject { ["pattern"] = _dice.Percent(95) ? Text(pattern) : pattern };
        string flags = Flag("i", _alphabet.IgnoreCaseChance) + Flag("m", 10) + Flag("x", 5) + (_dice.Percent(2) ? _dice.Word("n f") : "");
        if (flags.Length > 0)
        {
            regexp["flags"] = flags;
        }

        return regexp;
    }

    private string Flag(string letter, int chance) => _dice.Percent(chance) ? letter : "";

    /// <summary>Mostly short, and now and then with a run long enough for the vectorised searches.</summary>
    private string Subject()
    {
        string Characters() => _dice.Repeat(0, _dice.Pick(4, 8, 12), () => _dice.Pick(_alphabet.Characters));
        string filler = _dice.Percent(70) ? "~" : _dice.Pick(_alphabet.Characters);
        return _dice.Percent(90) ? Characters() : Characters() + _dice.Repeat(12, 70, () => filler) + Characters();
    }

    private JsonObject Table() => new()
    {
        ["table"] = new JsonObject { [_dice.Pick(_alphabet.Characters)] = @"<\0>", [_dice.Pick(_alphabet.Characters)] = "é", [""] = "_" },
    };

    private object ScannerStep() => _dice.Between(0, 9) switch
    {
        < 4 => new List<object?> { _dice.Word(ScannerSearches), TextOrRegexp() },
        < 5 => new List<object?> { _dice.Word("scan_full search_full"), Regexp(), _dice.Percent(50), _dice.Percent(50) },
        < 6 => new List<object?> { "[]", _dice.Percent(75) ? (long)_dice.Between(-2, 3) : "n0" },
        _ => new List<object?> { _dice.Word(ScannerQueries) },
    };

    private object TextOrRegexp() => _dice.Percent(70) ? Regexp() : Text(_dice.Repeat(0, 2, () => _dice.Pick(_alphabet.Characters)));

    private object Text(string text) => _encoded is null ? text : _encoded.Encode(text);

    private List<object?> Several(int least, int most, Func<object> item) =>
        [.. Enumerable.Range(0, _dice.Between(least, most)).Select(_ => item())];
}
