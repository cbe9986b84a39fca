using System.Text;
using RubyRegex.Conformance;
using RubyRegex.Tests.Cli;
using static RubyRegex.Tests.Conformance.RunnerSandbox;

namespace RubyRegex.Tests.Conformance;

/// <summary>A case file is read as it was meant, or refused with the cause.</summary>
public sealed class CaseFileTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("""{"pattern":"k","flags":["i"],"op":"match","subject":"K"}""", "\"flags\" must be a string")]
    [InlineData("""{"pattern":"k","flags":"g","op":"match","subject":"K"}""", "\"flags\" must be a string of the letters")]
    [InlineData("""{"pattern":"k","flag":"i","op":"match","subject":"K"}""", "unknown field \"flag\". Is it meant to be \"flags\"?")]
    [InlineData("""{"pattern":"k","op":"match","subject":"K","agrs":[1]}""", "meant to be \"args\"")]
    [InlineData("""{"op":"strscan","subject":"K","FixedAnchor":true}""", "meant to be \"fixed_anchor\"")]
    [InlineData("""{"pattern":"k","op":"match","subject":"K","args":["1"]}""", "\"args\" of match must be [position]")]
    [InlineData("""{"pattern":"k","op":"scan","subject":"K","args":[1]}""", "scan takes no \"args\"")]
    [InlineData("""{"pattern":"k","op":"match","subject":"K","options":["IGNORECASE"]}""", "match takes no \"options\"")]
    [InlineData("""{"op":"union","args":[{"pattern":"k","flag":"i"}]}""", "\"args\" of union must be")]
    [InlineData("""{"pattern":"k","op":"match","subject":{"hex":"6b6","encoding":"UTF-8"}}""", "\"subject\" must be")]
    [InlineData("""{"syntax":"Perl","pattern":"k","op":"search","subject":"K","options":["IGNORCASE"]}""", "\"options\" must be")]
    [InlineData("""{"pattern":"k","op":"match"}""", "match needs \"subject\"")]
    [InlineData("""{"pattern":"k","op":"juggle","subject":"k"}""", "unknown operation 'juggle'")]
    [InlineData("""{"pattern":"k","pattern":"z","op":"describe"}""", "stands twice")]
    [InlineData("""{"op":"set","patterns":["a"],"sets":[[1]],"lines":[],"calls":[]}""", "an index beyond its list")]
    [InlineData("""{"pattern":"é",""", "invalid JSON at column")]
    [InlineData(Right + Right, "invalid JSON at column")]
    public void A_line_that_would_be_misread_is_refused(string line, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => TestCase.Parse(line)).Message);

    [Theory]
    [InlineData("""{"pattern":"k","op":"match","subject":"🌊k","note":{"seconds":0.5,"bytes":1e30}}""")]
    [InlineData("""{ "subject": "\ud83c\udf0ak", "op": "match", "flags": null, "pattern": "k", } // spaced out""")]
    [InlineData("""{"pattern":"k","op":"match","subject":"🌊k","line":12,"tags":["mine"]}""")]
    public void Other_spellings_are_the_same_question(string line) => Assert.Equal(TestCase.Parse(Right).Hash, TestCase.Parse(line).Hash);

    [Fact]
    public void Whole_numbers_lone_surrogates_and_typed_tabs_are_read() =>
        Assert.Equal("""[2,"\ud800\"/","a\tb"]""", Json.Write(Json.Parse("[2.0,\t\"\\uD800\\\"\\/\",\"a\tb\"]")));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Any_of_Unicodes_encodings_is_read_with_comments_and_any_line_ends(string name, bool hasMark)
    {
        byte[] bytes = Encoding.GetEncoding(name).GetBytes($"{(hasMark ? "\uFEFF" : "")}# Mine\r\n\r\n{Right}\r{Wrong}\n\uFEFF{Right}");
        string path = _sandbox.PathOf(_sandbox.Write("a.jsonl", bytes));
        Assert.Equal([Right, Wrong, Right], CaseFile.Read(path).Select(each => each.ToString()));
    }

    [Theory]
    [InlineData("", "holds no cases")]
    [InlineData("\n# nothing yet\n", "holds no cases")]
    [InlineData("[\n" + Right + "\n]", "this is not JSON Lines")]
    [InlineData("""{"pattern":"k","op":"describe"}""", "a.jsonl:1: no answer is recorded")]
    public void A_file_with_nothing_to_run_is_no_success(string text, string cause) =>
        _sandbox.Conformance("run", _sandbox.Write("a.jsonl", text)).AssertTrouble(cause);

    [Theory]
    [InlineData(4)]
    [InlineData(9)]
    [InlineData(70)]
    public void A_cut_archive_is_refused(int lost)
    {
        CaseFile.Write(_sandbox.PathOf("whole.gz"), [Right, Wrong]);
        string file = _sandbox.Write("cut.jsonl.gz", _sandbox.Read("whole.gz")[..^lost]);
        _sandbox.Conformance("run", file).AssertTrouble("cut.jsonl.gz: the gzip data is truncated");
    }

    [Fact]
    public void Lines_appended_to_an_archive_are_not_lost()
    {
        CaseFile.Write(_sandbox.PathOf("whole.gz"), [Right]);
        string file = _sandbox.Write("more.jsonl.gz", [.. _sandbox.Read("whole.gz"), .. Encoding.UTF8.GetBytes(Wrong)]);
        _sandbox.Conformance("run", file).AssertTrouble("plain text follows it");
    }

    [Fact]
    public void A_notes_numbers_are_written_back_as_they_stood() =>
        Assert.Equal("[1.50,1e400,123456789012345678901234567890]", Json.Write(Json.Parse("[1.50,1e400,123456789012345678901234567890]")));

    [Fact]
    public void A_report_does_not_replace_a_case_file()
    {
        _sandbox.Conformance("run", _sandbox.Write("a.jsonl", Right), "--html", "./a.jsonl").AssertTrouble("would overwrite a.jsonl");
        Assert.Equal(Right, _sandbox.Text("a.jsonl"));
    }

    [Fact]
    public void A_bad_line_counts_as_failed_and_an_unknown_field_is_reported()
    {
        CommandResult result = _sandbox.Conformance("run", _sandbox.Write("a.jsonl", $"{Right[..^1]},\"caseless\":true}}\n{Right[..20]}"));
        result.AssertTrouble("a.jsonl:2: not a case");
        Assert.Contains("the unknown field \"caseless\" is ignored", result.Errors);
        Assert.Equal("1 passed, 1 failed, 0 skipped", result.LastLine());
    }

    [Theory]
    [InlineData("run", "\u0095\u005c\u008e\u00a6", "Shift_JIS")]
    [InlineData("record", "caf\u00e9s", "Windows-1252")]
    public void A_file_in_a_legacy_encoding_is_refused_by_name_and_left_alone(string command, string subject, string encoding)
    {
        byte[] bytes = Encoding.Latin1.GetBytes($$"""{{"\n"}}{"op":"escape","subject":"{{subject}}"}""");
        _sandbox.Conformance(command, _sandbox.Write("a.jsonl", bytes))
            .AssertTrouble($"a.jsonl:2: the file's encoding is not UTF-8; it may be {encoding}");
        Assert.Equal(bytes, _sandbox.Read("a.jsonl"));
    }
}
