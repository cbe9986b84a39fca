using System.Diagnostics;
using System.IO.MemoryMappedFiles;
using RubyRegex.Cli;

namespace RubyRegex.Tests.Cli;

/// <summary>Whatever happens during a rewrite, no contents are lost and no temporary file stays.</summary>
public sealed class SafeRewriteTests : IDisposable
{
    private readonly Sandbox _sandbox = new();
    private readonly string _path;

    public SafeRewriteTests() => _path = _sandbox.PathOf(_sandbox.Write("f", "old\n"));

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("old\nmore\n")]
    [InlineData("own\n")]
    [InlineData("")]
    public void An_edit_by_another_program_is_kept_though_it_sets_the_time_back(string edited)
    {
        var past = new DateTime(2001, 2, 3, 0, 0, 0, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(_path, past);
        AssertRefused("changed it meanwhile", () =>
        {
            File.WriteAllText(_path, edited);
            File.SetLastWriteTimeUtc(_path, past);
        });
        AssertOnlyFileHolds(edited);
    }

    /// <summary>Only the first write to a mapped page moves the file's times.</summary>
    [Fact]
    public void An_edit_that_moves_no_time_is_kept()
    {
        using (FileStream file = File.Open(_path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite))
        using (var mapping = MemoryMappedFile.CreateFromFile(file, null, 0, MemoryMappedFileAccess.ReadWrite, default, leaveOpen: true))
        using (MemoryMappedViewAccessor view = mapping.CreateViewAccessor())
        {
            view.Write(0, (byte)'O');
            AssertRefused("changed it meanwhile", () => view.Write(1, (byte)'L'));
        }

        AssertOnlyFileHolds("OLd\n");
    }

    [Fact]
    public void A_log_that_is_open_for_writing_keeps_its_later_lines()
    {
        using (FileStream log = File.Open(_path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete))
        {
            // Only macOS cannot tell.
            Assert.Equal(
                OperatingSystem.IsMacOS() ? "" : "rbre: f: not rewritten, since another program has it open for writing\n",
                _sandbox.Rbre("replace", "-W", "old", "new", "f").Errors);
            log.Write("more\n"u8);
        }

        AssertOnlyFileHolds(OperatingSystem.IsMacOS() ? "new\n" : "old\nmore\n");
    }

    [UnixFact]
    public void Other_hard_links_are_not_left_behind_in_silence() => Assert.Equal(
        new CommandResult(0, "new\nold\n", "rbre: f: rewritten under this name only; its other hard links keep the old contents\n"),
        _sandbox.Shell("ln f g; rbre replace -W old new f && cat f g"));

    [UnixFact]
    public void A_limit_on_the_size_of_files_fails_one_file_and_leaves_nothing()
    {
        string large = string.Concat(Enumerable.Repeat("old\n", 500_000));
        _sandbox.Write("a", large);
        CommandResult result =
            _sandbox.Shell("export DOTNET_EnableWriteXorExecute=0; ulimit -f 1000; rbre replace -W old new a f; echo $? $(ls -A)");
        Assert.Equal(("2 a f\n", large, "new\n"), (result.Output, _sandbox.Text("a"), _sandbox.Text("f")));
        Assert.Contains("ulimit -f", result.Errors);
    }

    [UnixTheory]
    [InlineData("TERM")]
    [InlineData("ALRM")]
    [InlineData("XCPU")]
    public void A_signal_takes_the_temporary_file_with_it(string signal)
    {
        // The first block is rewritten at once, and the search of the last line does not end.
        string text = string.Concat(Enumerable.Repeat("old\n", 100_000)) + new string('a', 200) + "!\n";
        using Process run = _sandbox.Start("rbre", "replace", "-W", @"old|^(a*)*\1$", "new", _sandbox.Write("f", text));
        SpinWait.SpinUntil(() => run.HasExited || Directory.GetFiles(_sandbox.Folder).Length > 1);
        _sandbox.Shell($"kill -{signal} {run.Id}");
        bool hasEnded = run.WaitForExit(TimeSpan.FromMinutes(2));
        run.Kill();
        Assert.True(hasEnded && run.ExitCode > 128, run.StandardError.ReadToEnd());
        Assert.Equal(text, _sandbox.Text("f"));
        Assert.Empty(Directory.GetFiles(_sandbox.Folder, ".rbre-*"));
    }

    /// <summary>With a backup, Windows' errors 1175 and 1176 leave the original in its place, and 1177 leaves it as the backup.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_replacement_that_Windows_leaves_half_done_is_undone(bool hasMovedOriginal)
    {
        Assert.Throws<IOException>(() => BackedUpReplacement.Run(_sandbox.PathOf("successor"), _path, (_, original, backup) =>
        {
            if (hasMovedOriginal)
            {
                File.Move(original, backup);
            }

            throw new IOException("Unable to move the replacement file.");
        }));
        AssertOnlyFileHolds("old\n");
    }

    [Fact]
    public void An_original_that_cannot_be_moved_back_is_kept_and_named()
    {
        IOException error = Assert.Throws<IOException>(() => BackedUpReplacement.Run(_sandbox.PathOf("s"), _path, (_, original, backup) =>
        {
            File.Move(original, backup);
            Directory.CreateDirectory(original);
            throw new IOException("Unable to move the replacement file.");
        }));
        Assert.Contains(_sandbox.PathOf("s.old"), error.Message);
        Assert.Equal("old\n", _sandbox.Text("s.old"));
    }

    private void AssertRefused(string cause, Action meanwhile)
    {
        using InputFile input = Source.Named(_path).Open();
        input.RememberContents();
        Assert.Equal(4, input.Read(new byte[16]));
        using var replacement = new FileReplacement(input);
        replacement.Write("new\n"u8);
        meanwhile();
        Assert.Contains(cause, Assert.Throws<IOException>(replacement.Commit).Message);
    }

    private void AssertOnlyFileHolds(string text) =>
        Assert.Equal((text, 1), (_sandbox.Text("f"), Directory.GetFiles(_sandbox.Folder).Length));
}
