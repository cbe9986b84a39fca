namespace RubyRegex.Tests.Cli;

public sealed class GlobTests : IDisposable
{
    private static readonly string[] Files =
        [".env", "Up.RB", "[x].md", "a.rb", "b1.c", "lib/deep/c.rb", "lib/vendor/d.rb", "lib/z.rb", "vendor/e.rb", "é.md"];

    private readonly Sandbox _sandbox = new();

    public GlobTests() => Array.ForEach(Files, name => _sandbox.Write($"app/{name}", "hit\n"));

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("-g *.rb", "a.rb c.rb d.rb z.rb e.rb")]
    [InlineData("-g *.rb -g !vendor/**", "a.rb c.rb d.rb z.rb")]
    [InlineData("-g *.rb -g !app/vendor/**", "a.rb c.rb d.rb z.rb")]
    [InlineData("-g *.rb -g !./vendor", "a.rb c.rb d.rb z.rb")]
    [InlineData("-g *.rb -g !vendor", "a.rb c.rb z.rb")]
    [InlineData("-g *.rb -g !**/vendor/** -g !a.rb/", "a.rb c.rb z.rb")]
    [InlineData("-g !z.* -g lib/z.rb", "")]
    [InlineData("-g !?.rb -g *.rb -g *.c", "b1.c")]
    [InlineData("--iglob *.rb -g ![*a-d].rb", "Up.RB z.rb e.rb")]
    [InlineData("-g !.* -g .env", "")]
    [InlineData("-g !a.rb -g !vendor/** -g *.rb", "c.rb d.rb z.rb")]
    [InlineData("-g *.rb -g !lib/** -g lib/*.rb", "a.rb e.rb")]
    [InlineData("-g {.env,a.rb}", ".env a.rb")]
    [InlineData("-g lib/**/*.rb -g !deep/", "d.rb z.rb")]
    [InlineData("-g /*.rb", "a.rb")]
    [InlineData("-g {lib/{deep,none}/**,vendor/?.rb}", "c.rb e.rb")]
    [InlineData("-g *.{c,md}", "[x].md b1.c é.md")]
    [InlineData("-g [!a-d].*", "z.rb e.rb é.md")]
    [InlineData("-g ?[[:digit:]].c -g []é].md", "b1.c é.md")]
    [InlineData(@"-g \[x\].md", "[x].md")]
    [InlineData("--iglob up.r*", "Up.RB")]
    [InlineData("-g .env", ".env")]
    [InlineData("-g *v -g ?env -g *.env", "")]
    public void Globs_choose_files_as_in_ripgrep(string arguments, string expected) => Assert.Equal(
        expected,
        string.Join(' ',
            _sandbox.Rbre(["search", "-l", .. arguments.Split(' '), "hit", "app"]).Output.TrimEnd().Split('\n').Select(Path.GetFileName)));

    [Fact]
    public void A_backslash_quotes_a_character_or_on_Windows_ends_a_folder()
    {
        int status = _sandbox.Rbre("replace", "-W", "-g", @"!vendor\**", "hit", "miss", "app").Status;
        Assert.Equal((0, OperatingSystem.IsWindows() ? "hit\n" : "miss\n"), (status, _sandbox.Text("app/vendor/e.rb")));
        Assert.Equal(OperatingSystem.IsWindows() ? 0 : 2, _sandbox.Rbre("search", "-g", @"!lib\", "miss", "app").Status);
    }

    [Theory]
    [InlineData("[a")]
    [InlineData("!{a,b")]
    [InlineData("a}")]
    [InlineData("[z-a]")]
    [InlineData("[[:nope:]]")]
    [InlineData("!")]
    [InlineData("")]
    public void A_malformed_glob_is_refused_before_any_file_is_touched(string glob)
    {
        CommandResult result = _sandbox.Rbre("replace", "-W", "-g", glob, "hit", "miss", "app");
        Assert.Equal((2, "hit\n"), (result.Status, _sandbox.Text("app/a.rb")));
        Assert.StartsWith($"rbre: bad glob '{glob}'", result.Errors);
    }
}
