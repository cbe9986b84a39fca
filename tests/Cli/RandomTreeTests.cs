using System.Diagnostics;
using RubyRegex.Tests.Proof;

namespace RubyRegex.Tests.Cli;

public sealed class RandomTreeTests
{
    [UnixFact]
    public void Exactly_the_chosen_files_change_and_each_to_what_Gsub_gives()
    {
        int changed = 0;
        Effort.Check(40, random => RandomTree.Generate(random, repeats: 1), tree => tree.Shrink(), tree =>
        {
            using var sandbox = new Sandbox();
            tree.Build(sandbox);
            string[] before = Listing(sandbox);
            CommandResult result = sandbox.Rbre(tree.Arguments);
            changed += tree.Files.Count(file => !Holds(sandbox, file, file.Save(file.Text)));
            return result is not { Status: 0 or 1, Output: "", Errors: "" } ? $"{tree}: {result}"
                : !before.SequenceEqual(Listing(sandbox)) ? $"{tree} changed the names or the links"
                : tree.Files.FirstOrDefault(file => !Holds(sandbox, file, tree.Expected(file))) is { } wrong ? $"{tree} is wrong on {wrong}"
                : null;
        });
        Assert.True(changed > 40, $"Only {changed} files changed.");
    }

    /// <summary>
    /// Each run is killed just after a random one of its changes to a folder: the creation, a write or the renaming of a file.
    /// </summary>
    [UnixFact]
    public void A_run_that_is_killed_leaves_each_file_old_or_new()
    {
        int cutShort = 0;
        Effort.Check(12, random => (Tree: RandomTree.Generate(random, repeats: 5000), Events: random.Next(1, 8)), _ => [], each =>
        {
            using var sandbox = new Sandbox();
            RandomTree tree = each.Tree with { Globs = [], IsAcrossLines = false };
            tree.Build(sandbox);
            using var watcher = new FileSystemWatcher(sandbox.Folder) { IncludeSubdirectories = true };
            int events = 0;
            watcher.Created += (_, _) => Interlocked.Increment(ref events);
            watcher.Changed += (_, _) => Interlocked.Increment(ref events);
            watcher.Renamed += (_, _) => Interlocked.Increment(ref events);
            watcher.EnableRaisingEvents = true;
            using Process run = sandbox.Start("rbre", tree.Arguments);
            while (Volatile.Read(ref events) < each.Events && !run.HasExited)
            {
                Thread.Yield();
            }

            run.Kill();
            run.WaitForExit();
            RandomTree.Entry[] unfinished = [.. tree.Files.Where(file => !Holds(sandbox, file, tree.Expected(file)))];
            cutShort += unfinished.Length > 0 ? 1 : 0;
            return unfinished.FirstOrDefault(file => !Holds(sandbox, file, file.Save(file.Text))) is { } torn
                ? $"{tree} tore {torn.Path}"
                : null;
        });
        Assert.True(cutShort > 0, "Every run ended before it was killed.");
    }

    private static bool Holds(Sandbox sandbox, RandomTree.Entry file, byte[] bytes) =>
        sandbox.Read(file.Path).AsSpan().SequenceEqual(bytes);

    private static string[] Listing(Sandbox sandbox) =>
    [
        .. new DirectoryInfo(sandbox.Folder).EnumerateFileSystemInfos("*", SearchOption.AllDirectories)
            .Select(entry => $"{entry.FullName} {entry.LinkTarget}").Order(StringComparer.Ordinal),
    ];
}
