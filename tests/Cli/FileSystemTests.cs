using System.Diagnostics;
using System.Text;
using Microsoft.Win32.SafeHandles;
using RubyRegex.Cli;

namespace RubyRegex.Tests.Cli;

/// <summary>What the tool assumes about paths, files and pipes.</summary>
public sealed class FileSystemTests : IDisposable
{
    private const string AccessList = "system.posix_acl_access";

    /// <summary>Linux's form of <c>user::rw-, user:4321:rw-, group::---, mask::rw-, other::---</c>.</summary>
    private static readonly byte[] SharedWithOneUser =
        Convert.FromHexString(
            "02000000" + "01000600FFFFFFFF" + "02000600E1100000" + "04000000FFFFFFFF" + "10000600FFFFFFFF" + "20000000FFFFFFFF");

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [UnixFact]
    public void Two_dots_after_a_link_lead_where_they_do_for_cat()
    {
        _sandbox.Write("rel/shared/app.conf", "port 80\n");
        _sandbox.Write("shared/app.conf", "other 80\n");
        _sandbox.Shell("mkdir rel/v1; ln -s rel/v1 cur; ln -s ../shared/app.conf rel/v1/app.conf");
        Assert.Equal("port 80\n", _sandbox.Rbre("search", ".", "cur/../shared/app.conf").Output);
        Assert.Equal("cur/../shared/app.conf:port 80\n", _sandbox.Rbre("search", ".", "cur/../shared").Output);
        Assert.Equal(2, _sandbox.Rbre("search", ".", "none/../shared/app.conf").Status);
        Assert.Equal(0, _sandbox.Rbre("replace", "-W", "80", "81", "cur/app.conf").Status);
        Assert.Equal(("port 81\n", "other 80\n"), (_sandbox.Text("rel/shared/app.conf"), _sandbox.Text("shared/app.conf")));
    }

    [LinuxFact(AsRoot = true)]
    public void A_rewrite_keeps_the_owner_the_group_and_the_setuid_bit() => Assert.Equal(
        new CommandResult(0, "1234 5678 6750 new\n"),
        _sandbox.Shell("echo old >f; chown 1234:5678 f; chmod 6750 f; rbre replace -W old new f; echo $(stat -c '%u %g %a' f) $(cat f)"));

    [LinuxFact(AsRoot = true)]
    public void A_file_whose_owner_cannot_be_kept_is_left_alone()
    {
        CommandResult result = _sandbox.Shell("""
            echo old >f; chown 1234 f
            setpriv --bounding-set -chown --inh-caps -chown "$0" "$1" replace -W old new f
            echo $? $(ls -A) $(cat f)
            """);
        Assert.Equal("2 f old\n", result.Output);
        Assert.Contains("owner and group cannot be kept", result.Errors);
    }

    [LinuxFact]
    public void A_rewrite_keeps_the_access_list_and_takes_none_from_the_folder()
    {
        SetAttribute(_sandbox.Write("d/listed", "old\n"), AccessList, SharedWithOneUser);
        _sandbox.Write("d/plain", "old\n");
        SetAttribute("d", "system.posix_acl_default", SharedWithOneUser);
        Assert.Equal(new CommandResult(0, ""), _sandbox.Rbre("replace", "-W", "old", "new", "d"));
        Assert.Equal(SharedWithOneUser, GetAttribute("d/listed", AccessList));
        Assert.Null(GetAttribute("d/plain", AccessList));
    }

    [UnixFact]
    public void A_pipe_is_read_when_named_and_never_replaced()
    {
        Assert.Equal("hit\n", _sandbox.Shell("mkfifo p; echo hit >p & rbre search hit p").Output);
        Assert.Equal("2 1 pipe\n",
            _sandbox.Shell("rbre replace -W a b p; a=$?; rbre replace -W a b .; echo $a $? $(test -p p && echo pipe)").Output);
    }

    [UnixFact]
    public void The_output_is_never_read_back()
    {
        // The limit on the size of a file ends a run that does read it.
        const string Limit = "export DOTNET_EnableWriteXorExecute=0; ulimit -f 20000; ";
        _sandbox.Write("d/a", "hit\n");
        Assert.Equal(new CommandResult(0, ""), _sandbox.Shell(Limit + "rbre search hit d >d/out"));
        Assert.Contains("d/out: skipped, since it is also the output", _sandbox.Shell(Limit + "rbre search -I hit d >>d/out").Errors);
        Assert.Equal(2, _sandbox.Shell(Limit + "rbre replace hit x <d/out >>d/out").Status);
        Assert.Equal("d/a:hit\nhit\n", _sandbox.Text("d/out"));

        _sandbox.Write("log", string.Concat(Enumerable.Repeat("hit\n", 200_000)));
        Assert.InRange(_sandbox.Shell(Limit + "rbre search hit log | tee -a log").Output.Length / 4, 200_000, 300_000);
    }

    [LinuxFact]
    public void A_name_that_is_not_UTF_8_is_reported_and_its_look_alike_is_rewritten_once()
    {
        Array.ForEach(["d/a", "d/m\uFFFD", "d/z"], name => _sandbox.Write(name, "a"));
        CommandResult result = _sandbox.Shell(
            @"m=$(printf 'd/m\351'); printf a >$m; mkdir ${m}dir; rbre replace -W a aa d $m; echo $? $(cat $m)");
        Assert.Equal(("2 a\n", 3), (result.Output, result.Errors.Split("its name is not UTF-8").Length - 1));
        Assert.Equal(("aa", "aa", "aa"), (_sandbox.Text("d/a"), _sandbox.Text("d/m\uFFFD"), _sandbox.Text("d/z")));
    }

    [Fact]
    public void What_is_deleted_during_the_walk_is_reported_and_the_rest_is_searched()
    {
        // The first file's output fills the pipe, so the tool waits there with the folder already listed.
        _sandbox.Write("d/a", string.Concat(Enumerable.Repeat("hit\n", 500_000)));
        Array.ForEach(["d/b", "d/c/d", "d/e"], name => _sandbox.Write(name, "hit too\n"));
        using Process search = _sandbox.Start("rbre", "search", "-I", "hit", "d");
        search.StandardOutput.ReadLine();
        File.Delete(_sandbox.PathOf("d/b"));
        Directory.Delete(_sandbox.PathOf("d/c"), recursive: true);
        Assert.EndsWith("hit\nhit too\n", search.StandardOutput.ReadToEnd());
        search.WaitForExit();
        Assert.Equal(
            (2, "rbre: d/b: no such file or folder\nrbre: d/c: no such file or folder\n"),
            (search.ExitCode, search.StandardError.ReadToEnd().Replace('\\', '/')));
    }

    [Fact]
    public void A_file_over_2_GB_can_be_opened()
    {
        using (FileStream file = File.OpenWrite(_sandbox.PathOf(_sandbox.Write("large", "hit\n"))))
        {
            file.SetLength(3L << 30);
        }

        Assert.Equal(new CommandResult(0, "large\n"), _sandbox.Rbre("search", "-l", "hit", "large"));
    }

    [LinuxFact]
    public void A_C_library_without_statx_gives_the_same_status()
    {
        string path = _sandbox.PathOf(_sandbox.Write("f", "text"));
        using SafeFileHandle file = Platform.Current.OpenToRead(path);
        FileStatus usual = UnixStatus.Of(path, followsLinks: true);
        UnixStatus.CallsKernel = true;
        Assert.Equal((4, usual, usual), (usual.Length, UnixStatus.Of(path, followsLinks: false), UnixStatus.Of(file)));
        Assert.Throws<FileNotFoundException>(() => UnixStatus.Of($"{path}x", followsLinks: true));
    }

    [LinuxFact]
    public void A_file_in_a_folder_is_searched_whatever_length_it_claims()
    {
        _sandbox.Write("d/empty", "");
        Assert.Equal(
            new CommandResult(0, "/proc/sys/kernel/ostype:1\n"),
            _sandbox.Rbre("search", "-c", "-g", "{ostype,empty}", "Linux", "d", "/proc/sys/kernel"));
    }

    [Fact]
    public void Names_that_begin_with_a_dot_are_hidden_on_every_system()
    {
        Array.ForEach(["d/.git/config", "d/.env", "d/a"], name => _sandbox.Write(name, "old"));
        Assert.Equal(new CommandResult(0, ""), _sandbox.Rbre("replace", "-W", "old", "new", "d"));
        Assert.Equal(("old", "old", "new"), (_sandbox.Text("d/.git/config"), _sandbox.Text("d/.env"), _sandbox.Text("d/a")));
    }

    [Theory]
    [InlineData("symbolic link", 0xA000000C, true)]
    [InlineData("junction", 0xA0000003, true)]
    [InlineData("link of WSL", 0xA000001D, true)]
    [InlineData("socket", 0x80000023, true)]
    [InlineData("OneDrive", 0x9000601A, false)]
    [InlineData("deduplication", 0x80000013, false)]
    [InlineData("compression", 0x80000017, false)]
    [InlineData("projected folder", 0x9000001C, false)]
    public void Only_some_reparse_points_are_links(string kind, uint tag, bool isLink) =>
        Assert.Equal((kind, isLink), (kind, WindowsStatus.IsLink(tag)));

    [UnixFact]
    public void An_advisory_lock_stops_nothing()
    {
        // On Unix, this is how .NET calls flock.
        using FileStream locked = File.Open(_sandbox.PathOf(_sandbox.Write("f", "hit\n")), FileMode.Open, FileAccess.Read, FileShare.None);
        Assert.Equal(new CommandResult(0, "hit\n"), _sandbox.Rbre("search", "hit", "f"));
    }

    [LinuxFact]
    public void Standard_files_that_are_full_closed_or_shared_are_handled()
    {
        _sandbox.Write("f", "one\ntwo\n");
        Assert.Equal(
            "2 2 2 2\n",
            _sandbox.Shell("echo $(for end in 'f >/dev/full' 'f >&-' '<&-' 'none 2>/dev/full'; do eval rbre search o $end; echo $?; done)")
                .Output);
        Assert.Equal("a\ntwo\nz\n", _sandbox.Shell("{ read first; echo a; rbre search o; echo z; } <f >out; cat out").Output);
    }

    private void SetAttribute(string path, string name, byte[] value)
    {
        using SafeFileHandle file = Platform.Current.OpenToRead(_sandbox.PathOf(path));
        Libc.Check(Libc.Linux.SetAttribute(file, Encoding.ASCII.GetBytes($"{name}\0"), value, value.Length, flags: 0));
    }

    private byte[]? GetAttribute(string path, string name)
    {
        using SafeFileHandle file = Platform.Current.OpenToRead(_sandbox.PathOf(path));
        byte[] value = new byte[1024];
        return Libc.Linux.GetAttribute(file, Encoding.ASCII.GetBytes($"{name}\0"), value, value.Length) is >= 0 and nint length
            ? value[..(int)length]
            : null;
    }
}
