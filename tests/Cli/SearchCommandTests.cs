using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace RubyRegex.Tests.Cli;

public sealed class SearchCommandTests : IDisposable
{
    private const string Menu = "tea 2\nCafé 3\n\nsoup 12\nwater\ncake 4\n";

    private readonly Sandbox _sandbox = new();

    public SearchCommandTests() => _sandbox.Write("menu", Menu);

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData(@"\d\d", "soup 12\n")]
    [InlineData("-i -n ^ca", "2:Café 3\n6:cake 4\n")]
    [InlineData(@"-v \d", "\nwater\n")]
    [InlineData(@"-c \d$", "4\n")]
    [InlineData(@"-on [éu]|\d\d", "2:é\n4:u\n4:12\n")]
    [InlineData("-n -C1 tea|water", "1:tea 2\n2-Café 3\n--\n4-soup 12\n5:water\n6-cake 4\n")]
    [InlineData(@"-H \Awater\z", "menu:water\n")]
    [InlineData(@"-U -n 12\nw", "4:soup 12\n5:water\n")]
    [InlineData("-U -m -o 3.*s", "3\n\ns\n")]
    [InlineData("-x w#comment", "water\n")]
    [InlineData(@"--syntax posixbasic [0-9]\{2\}", "soup 12\n")]
    [InlineData("--color always a[kt]", "w\e[1;31mat\e[0mer\nc\e[1;31mak\e[0me 4\n")]
    [InlineData(@"--syntax PerlNG (?<n>\d)\z -c", "4\n")]
    [InlineData(@"--syntax posix-extended -E UTF_8 [0-9]{2}", "soup 12\n")]
    [InlineData(@"-E binary -n \xA9\s", "2:Café 3\n")]
    [InlineData("-l a", "menu\n")]
    [InlineData("-q a", "")]
    [InlineData("@*water", "water\n")]
    public void Options_select_and_show_lines_as_grep_does(string arguments, string expected) =>
        Assert.Equal(new CommandResult(0, expected), _sandbox.Rbre(["search", .. arguments.Split(' '), "menu"]));

    [Fact]
    public void No_match_is_status_1() => Assert.Equal(new CommandResult(1, ""), _sandbox.Rbre("search", "-F", "t.a", "menu"));

    [Fact]
    public void Standard_input_is_read_when_no_file_is_named() =>
        Assert.Equal(new CommandResult(0, "water\n"), _sandbox.Run("rbre", Menu, "search", "^w"));

    [Fact]
    public void A_bad_pattern_gets_a_caret_under_the_place() =>
        Assert.Equal(
            new CommandResult(2, "", "rbre: premature end of char-class\n  語a[b\n     ^\n"), _sandbox.Rbre("search", "語a[b", "menu"));

    [Theory]
    [InlineData("--colr a menu", "unknown option '--colr'")]
    [InlineData("--encoding nope a menu", "unknown encoding 'nope'")]
    [InlineData("--syntax nope a menu", "unknown syntax 'nope'")]
    [InlineData("--color 7 a menu", "auto, always or never")]
    [InlineData(@"\xa7 menu", "--encoding binary")]
    [InlineData("-A -1 a menu", "negative")]
    [InlineData("-c --json a menu", "cannot be used together")]
    [InlineData("-n", "rbre search --help")]
    public void A_bad_command_line_is_status_2_with_the_cause(string arguments, string cause)
    {
        CommandResult result = _sandbox.Rbre(["search", .. arguments.Split(' ')]);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(cause, result.Errors);
    }

    [Fact]
    public void An_unreadable_file_does_not_stop_the_rest() =>
        Assert.Equal(
            new CommandResult(2, "menu:water\n", "rbre: gone: no such file or folder\n"), _sandbox.Rbre("search", "^w", "gone", "menu"));

    [Fact]
    public void Folders_are_searched_in_order_of_name_without_hidden_or_excluded_files()
    {
        Array.ForEach(["logs/b.log", "logs/a/c.log", "logs/.d.log", "logs/e.txt"], name => _sandbox.Write(name, "hit\n"));
        Assert.Equal("logs/a/c.log:hit\nlogs/b.log:hit\n", _sandbox.Rbre("search", "-g", "*.log", "hit", "logs").Output.Replace('\\', '/'));
    }

    [Fact]
    public void A_binary_file_is_reported_and_not_printed() =>
        Assert.Equal(
            new CommandResult(0, "blob: binary file matches\n"), _sandbox.Rbre("search", "key", _sandbox.Write("blob", "\x01\0\0key\n")));

    [Theory]
    [InlineData("utf-8", true, "\n")]
    [InlineData("utf-8", false, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16LE", true, "\r\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-32LE", true, "\n")]
    public void Files_as_people_save_them_give_the_result_of_a_clean_one(string encodingName, bool hasMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        _sandbox.Write("saved", [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Menu.TrimEnd().Replace("\n", lineEnd))]);
        Assert.Equal(new CommandResult(0, "1:tea 2\n2:Café 3\n6:cake 4\n"), _sandbox.Rbre("search", "-n", @"^\p{L}+ \d$", "saved"));
    }

    [Fact]
    public void Invalid_bytes_are_searched_past_and_named()
    {
        _sandbox.Write("legacy", Encoding.Latin1.GetBytes(Menu));
        CommandResult guessed = _sandbox.Rbre("search", "é|cake", "legacy");
        Assert.Equal((0, "cake 4\n"), (guessed.Status, guessed.Output));
        Assert.Matches("legacy: line 2 is not valid UTF-8.*--encoding", guessed.Errors);
        Assert.Equal(new CommandResult(0, "Café 3\ncake 4\n"), _sandbox.Rbre("search", "--encoding", "CP1252", "é|cake", "legacy"));
    }

    [Theory]
    [InlineData("--raw-line-ends")]
    [InlineData("--encoding=binary")]
    public void Real_line_ends_can_be_searched_for(string option) =>
        Assert.Equal(new CommandResult(0, "2:b\r\n"), _sandbox.Run("rbre", "a\nb\r\nc\rd\n", "search", option, "-n", @"\r$"));

    [Fact]
    public void Utf16_without_a_mark_is_not_a_silent_miss() =>
        Assert.Contains(
            "--encoding UTF-16LE", _sandbox.Rbre("search", "tea", _sandbox.Write("wide", Encoding.Unicode.GetBytes(Menu))).Errors);

    [Theory]
    [InlineData("utf-8", 12)]
    [InlineData("utf-16", 14)]
    public void Json_has_each_group_with_its_offsets_in_the_file_as_stored(string encodingName, int byteStart)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        _sandbox.Write("saved", [.. encoding.GetPreamble(), .. encoding.GetBytes("🌊\r\né 42\r\n")]);
        using var record = JsonDocument.Parse(_sandbox.Rbre("search", "--json", @"(?<n>\d+)(?<unit>kg)?$", "saved").Output);
        int byteEnd = byteStart + encoding.GetByteCount("42");
        Assert.Equal(2, record.RootElement.GetProperty("line").GetInt32());
        Assert.Equal(
            [
                $$"""{"number":1,"name":"n","text":"42","char_start":5,"char_end":7,"byte_start":{{byteStart}},"byte_end":{{byteEnd}}}""",
                """{"number":2,"name":"unit","text":null}""",
            ],
            record.RootElement.GetProperty("groups").EnumerateArray().Skip(1).Select(group => group.GetRawText()));
    }

    [Fact]
    public void Context_and_line_numbers_carry_across_blocks()
    {
        // Lines longer than a block make every line the first or last of one.
        string[] lines = [.. Enumerable.Range(1, 6).Select(number => new string((char)('a' + number), 300_000))];
        _sandbox.Write("long", string.Join("\r\n", lines));
        string expected = $"2-{lines[1]}\n3-{lines[2]}\n4:{lines[3]}\n5-{lines[4]}\n";
        Assert.Equal(new CommandResult(0, expected), _sandbox.Rbre("search", "-n", "-B2", "-A1", "e$", "long"));
    }

    /// <summary>On this much text, a search that is quadratic outlasts the sandbox's patience.</summary>
    [Theory]
    [InlineData(@"search -c (?:\w+\W+)+fatal|took", "it took\n", "1000000\n")]
    [InlineData(@"search -U -c (?:\w+\W+)+fatal|took", "it took\n", "1000000\n")]
    [InlineData("replace -W a.*b|a x", "a,c,d,e,", "")]
    [InlineData("replace -W , ,\n", ",,,,,,,,", "")]
    public void Patterns_that_run_on_and_long_lines_are_handled(string arguments, string repeated, string expected) => Assert.Equal(
        new CommandResult(0, expected),
        _sandbox.Rbre([.. arguments.Split(' '), _sandbox.Write("large", string.Concat(Enumerable.Repeat(repeated, 1_000_000)))]));

    [Fact]
    public void A_timeout_gives_up_on_the_file_and_goes_on()
    {
        _sandbox.Write("slow", new string('a', 200) + "!\n");
        CommandResult result = _sandbox.Rbre("search", "--timeout", "0.05", @"^(a*)*\1$", "slow", "menu");
        Assert.Equal(2, result.Status);
        Assert.StartsWith("rbre: slow: the search took longer", result.Errors);
    }

    [Fact]
    public void A_closed_pipe_ends_the_search_quietly()
    {
        using Process search =
            _sandbox.Start("rbre", "search", "a", _sandbox.Write("many", string.Concat(Enumerable.Repeat(Menu, 100_000))), "-");
        Assert.Equal("tea 2", search.StandardOutput.ReadLine()?.Split(':')[1]);
        search.StandardOutput.Close();

        // Its standard input stays open, so it would wait there if it had gone on.
        bool hasEnded = search.WaitForExit(TimeSpan.FromMinutes(2));
        search.Kill();
        Assert.Equal((true, 0, ""), (hasEnded, search.ExitCode, search.StandardError.ReadToEnd()));
    }

    [Fact]
    public void A_character_that_is_cut_short_does_not_take_the_line_end_with_it() => Assert.Equal(
        "2:b\n", _sandbox.Rbre("search", "-n", "-E", "Shift_JIS", "^b", _sandbox.Write("cut", [.. "a"u8, 0x82, .. "\nb\n"u8])).Output);

    [UnixFact]
    public void Globs_work_when_the_current_folder_has_been_deleted()
    {
        _sandbox.Write("kept/a.rb", "hit\n");
        Assert.Equal("hit\n", _sandbox.Shell("top=$PWD; mkdir gone; cd gone; rmdir ../gone; rbre search -Ig '*.rb' hit $top/kept").Output);
    }
}
