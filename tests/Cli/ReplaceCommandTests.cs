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

    [Fact]
    public void In_place_keeps_permissions_and_links()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserExecute | UnixFileMode.GroupRead;
        File.SetUnixFileMode(_sandbox.PathOf(_sandbox.Write("script", "old\n")), Mode);
        File.CreateSymbolicLink(_sandbox.PathOf("link"), "script");
        _sandbox.Rbre("replace", "--in-place", "old", "new", "link");
        Assert.Equal("new\n"u8.ToArray(), _sandbox.Read("script"));
        Assert.Equal((Mode, "script"), (File.GetUnixFileMode(_sandbox.PathOf("script")), new FileInfo(_sandbox.PathOf("link")).LinkTarget));
    }

    [Fact]
    public void Invalid_bytes_pass_through_unchanged()
    {
        _sandbox.Write("file", [(byte)'a', 0xE9, (byte)'b']);
        Assert.Contains("--encoding", _sandbox.Rbre("replace", "--in-place", "a(.)", @"\1\1", "file").Errors);
        Assert.Equal([0xE9, 0xE9, (byte)'b'], _sandbox.Read("file"));
    }

    [Theory]
    [InlineData("--encoding ISO-8859-1 a 語", "a", 2, "'語' cannot be written")]
    [InlineData("--encoding US-ASCII a b", "aé", 2, "would not survive")]
    [InlineData(@"a \k<none>", "a", 2, "bad template")]
    [InlineData("a b", "a\0\0", 1, "binary file skipped")]
    public void A_file_that_cannot_be_rewritten_is_left_as_it_was(string arguments, string contents, int status, string cause)
    {
        CommandResult result = _sandbox.Rbre(["replace", "--in-place", .. arguments.Split(' '), _sandbox.Write("file", contents)]);
        Assert.Contains(cause, result.Errors);
        Assert.Equal((status, contents), (result.Status, Encoding.UTF8.GetString(_sandbox.Read("file"))));
        Assert.Single(Directory.GetFiles(_sandbox.Folder));
    }
}
