using System.Text;

namespace RubyRegex.Tests.Cli;

public sealed class ReplaceCommandTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData(@"(?<k>\w+)=(?<v>\d) \k<v>:\k<k>", "a=1 b=2\r\nc\n", "1:a 2:b\r\nc\n")]
    [InlineData("$ ;", "a\r\n\r\nb", "a;\r\n;\r\nb;")]
    [InlineData(@"b [\`|\']", "abc\ndbe\n", "a[a|c]c\nd[d|e]e\n")]
    [InlineData(", \n", "a,b\r\nc,d", "a\r\nb\r\nc\r\nd")]
    [InlineData(", \r\n", "a,b\r\nc,d\n", "a\r\nb\r\nc\r\nd\n")]
    [InlineData(", \n", "a,b\rc\r", "a\rb\rc\r")]
    [InlineData(@"-U -m a.*c [\0]", "a\r\nb\nc\r\n", "[a\r\nb\nc]\r\n")]
    [InlineData(@"-U ,\n\s* ,", "a,\r\n  b\r\nc\r\n", "a,b\r\nc\r\n")]
    public void Matches_are_replaced_and_line_ends_are_kept(string arguments, string input, string expected) =>
        Assert.Equal(new CommandResult(0, expected), _sandbox.Run("rbre", input, ["replace", .. arguments.Split(' ')]));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16BE")]
    public void In_place_keeps_the_encoding_and_the_mark(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] Saved(string text) => [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
        Assert.Equal(
            new CommandResult(0, ""), _sandbox.Rbre("replace", "--in-place", "^é", "🌊", _sandbox.Write("file", Saved("é1\r\n2\né3"))));
        Assert.Equal(Saved("🌊1\r\n2\n🌊3"), _sandbox.Read("file"));
        Assert.Single(Directory.GetFiles(_sandbox.Folder));
    }

    [UnixFact]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void In_place_keeps_permissions_and_links()
    {
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserExecute | UnixFileMode.GroupRead;
        File.SetUnixFileMode(_sandbox.PathOf(_sandbox.Write("script", "old\n")), Mode);
        File.CreateSymbolicLink(_sandbox.PathOf("link"), "script");
        _sandbox.Rbre("replace", "--in-place", "old", "new", "link");
        Assert.Equal("new\n"u8.ToArray(), _sandbox.Read("script"));
        Assert.Equal((Mode, "script"), (File.GetUnixFileMode(_sandbox.PathOf("script")), new FileInfo(_sandbox.PathOf("link")).LinkTarget));
    }

    /// <summary>The files are given in Latin-1, a character to a byte.</summary>
    [Theory]
    [InlineData("EUR USD", "café,5 EUR", "café,5 USD")]
    [InlineData(", ;", "café,5", "café;5")]
    [InlineData("^ >", "é\n\u0095\\", ">é\n>\u0095\\")]
    [InlineData("-E Windows-1252 EUR €", "café,5 EUR", "café,5 \u0080")]
    [InlineData(@"-E shift-jis \\ /", "\u0095\\\\", "\u0095\\/")]
    [InlineData(@"-E utf8 a(.) \1\1", "aéb", "ééb")]
    [InlineData(@"-E binary \xa7|\r$ #", "§1\r\n", "#1#\n")]
    [InlineData(@"-E binary \A\xef\xbb\xbf >", "ï»¿a", ">a")]
    [InlineData(@"--raw-line-ends \r$ ", "a\r\nb\n", "a\nb\n")]
    [InlineData(@"-U \A #", "", "#")]
    public void An_edit_that_cannot_damage_the_file_is_made(string arguments, string contents, string expected)
    {
        CommandResult result =
            _sandbox.Rbre(["replace", "-W", .. arguments.Split(' '), _sandbox.Write("file", Encoding.Latin1.GetBytes(contents))]);
        Assert.Equal((0, expected), (result.Status, Encoding.Latin1.GetString(_sandbox.Read("file"))));
    }

    [Theory]
    [InlineData("EUR €", "café,5 EUR", 0)]
    [InlineData("EUR €", "5 EUR\n…café", 300_000)]
    [InlineData("EUR €", "café\n…5 EUR", 300_000)]
    [InlineData(@"\\ /", "\u0095\\", 0)]
    [InlineData(@"\bcaf\b x", "café", 0)]
    [InlineData("[^[:alpha:]] _", "déjà", 0)]
    [InlineData(@"1(?=,(.)) \1", "1,\u0095\\", 0)]
    public void An_edit_that_depends_on_an_unknown_encoding_is_refused(string arguments, string contents, int linesBetween)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(contents.Replace("…", new string('\n', linesBetween)));
        CommandResult result = _sandbox.Rbre(["replace", "-W", .. arguments.Split(' '), _sandbox.Write("file", bytes)]);
        Assert.Matches("could damage.*--encoding", result.Errors);
        Assert.Equal(2, result.Status);
        Assert.Equal(bytes, _sandbox.Read("file"));
        Assert.Single(Directory.GetFiles(_sandbox.Folder));
    }

    [Fact]
    public void The_blocks_before_the_first_match_are_kept()
    {
        string start = "\uFEFF" + string.Concat(Enumerable.Range(0, 100_000).Select(number => $"{number}\r\n"));
        _sandbox.Rbre("replace", "-W", "old", "new", _sandbox.Write("file", $"{start}old"));
        Assert.Equal($"{start}new", _sandbox.Text("file"));
    }

    [Theory]
    [InlineData("x y", 1)]
    [InlineData("a a", 0)]
    public void A_file_that_does_not_change_leaves_no_trace_on_its_folder(string arguments, int status)
    {
        var past = new DateTime(2001, 2, 3, 0, 0, 0, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(_sandbox.PathOf(_sandbox.Write("d/file", "a\n")), past);
        Directory.SetLastWriteTimeUtc(_sandbox.PathOf("d"), past);
        Assert.Equal(status, _sandbox.Rbre(["replace", "-W", .. arguments.Split(' '), "d"]).Status);
        Assert.Equal(
            (past, past), (Directory.GetLastWriteTimeUtc(_sandbox.PathOf("d")), File.GetLastWriteTimeUtc(_sandbox.PathOf("d/file"))));
    }

    [Fact]
    public void A_file_that_is_reached_twice_is_rewritten_once()
    {
        Assert.Equal(new CommandResult(0, ""), _sandbox.Rbre("replace", "-W", "a", "aa", _sandbox.Write("d/file", "a"), "d", "./d/file"));
        Assert.Equal("aa", _sandbox.Text("d/file"));
    }

    [Fact]
    public void A_filter_does_not_swallow_binary_input_without_an_error() =>
        Assert.Equal(2, _sandbox.Run("rbre", "a\0\0", "replace", "a", "b").Status);

    [Theory]
    [InlineData("--encoding ISO-8859-1 a 語", "a", 2, "'語' cannot be written")]
    [InlineData("--encoding US-ASCII a b", "aé", 2, "would not survive")]
    [InlineData(@"a \k<none>", "a", 2, "bad template")]
    [InlineData("--text a bb", "a\0b\0\n\0", 2, "--encoding UTF-16LE")]
    [InlineData("a b", "a\0\0", 1, "binary file skipped")]
    public void A_file_that_cannot_be_rewritten_is_left_as_it_was(string arguments, string contents, int status, string cause)
    {
        CommandResult result = _sandbox.Rbre(["replace", "--in-place", .. arguments.Split(' '), _sandbox.Write("file", contents)]);
        Assert.Contains(cause, result.Errors);
        Assert.Equal((status, contents), (result.Status, Encoding.UTF8.GetString(_sandbox.Read("file"))));
        Assert.Single(Directory.GetFiles(_sandbox.Folder));
    }
}
