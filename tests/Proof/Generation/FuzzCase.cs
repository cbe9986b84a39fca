using RubyRegex.Engine;

namespace RubyRegex.Tests.Proof.Generation;

/// <summary>Arbitrary input for every operation of the public API.</summary>
internal sealed record FuzzCase(
    string Pattern, RegexpSettings Settings, RubyEncoding Encoding, string Subject, string Template, int Position)
{
    public static FuzzCase Generate(Random random)
    {
        RegexpOptions[] options = Enum.GetValues<RegexpOptions>();
        var settings = new RegexpSettings
        {
            Syntax = random.OneIn(2) ? RegexpSyntax.Ruby : random.Pick(RegexpSyntax.Oniguruma, RegexpSyntax.Pcre, Derived(random)),
            Options = (random.OneIn(4) ? RegexpOptions.IgnoreCase : 0)
                | (random.OneIn(3) ? random.Pick(options) | random.Pick(options) : 0),
            Execution = random.OneIn(100) ? ExecutionMode.Compiled : ExecutionMode.Auto,
            Switches = random.Pick(default, default, EngineSwitches.ForceMemo, EngineSwitches.ForceDfa, EngineSwitches.ForcePrefilter),
            WarningHandler = random.OneIn(2) ? null : static _ => { },
            Timeout = TimeSpan.FromMilliseconds(50),
            MatchLimit = random.Pick(3, 10_000, 10_000),
            StackLimit = random.Pick(200, 1 << 20, 1 << 20),
        };
        RubyEncoding encoding = random.OneIn(4) ? RubyEncoding.Utf8 : random.Pick(RubyEncoding.All);
        return new(
            Gibberish.Pattern(random), settings, encoding, Gibberish.Subject(random), Gibberish.Template(random), random.Next(-3, 12));
    }

    public IEnumerable<FuzzCase> Shrink() => Texts.Shorten(Pattern).Select(pattern => this with { Pattern = pattern })
        .Concat(Texts.Shorten(Subject).Select(subject => this with { Subject = subject }))
        .Concat(Texts.Shorten(Template).Select(template => this with { Template = template }));

    /// <summary>The text as bytes that claim to be in the case's encoding. ASCII keeps its meaning in the wide ones.</summary>
    public ByteString Encode(string text) => new(
        Encoding.Name switch
        {
            "UTF-16LE" => System.Text.Encoding.Unicode.GetBytes(text),
            "UTF-16BE" => System.Text.Encoding.BigEndianUnicode.GetBytes(text),
            "UTF-32LE" => System.Text.Encoding.UTF32.GetBytes(text),
            _ => Texts.ToUtf8(text),
        },
        Encoding);

    public override string ToString() =>
        $"{Texts.Show(Pattern)} ({Settings.Syntax}; {Settings.Options}; {Settings.Execution}; {Settings.Switches}; {Encoding}; limits " +
        $"{Settings.MatchLimit} and {Settings.StackLimit}) on {Texts.Show(Subject)} at {Position}, with template {Texts.Show(Template)}";

    private static RegexpSyntax Derived(Random random) =>
        random.Pick(RegexpSyntax.All) with { Newline = random.OneIn(3) ? random.Pick(Enum.GetValues<NewlineConvention>()) : default };
}
