using System.Globalization;
using RubyRegex;
using RubyRegex.Conformance;
using RubyRegex.Engine;
using RubyRegex.Portability;

if (args.Length < 2)
{
    Console.Error.WriteLine("usage: RubyRegex.Portability TRAIT[,TRAIT...] FILE_OR_FOLDER...");
    Console.Error.WriteLine($"Runs conformance cases on a host that must have the given traits: {string.Join(", ", Host.TraitNames)}.");
    return 2;
}

string[] traits = args[0].Split(',');
if (traits.Contains("turkish"))
{
    CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = new CultureInfo("tr-TR");
}

if (traits.FirstOrDefault(trait => !Host.Has(trait)) is { } missing)
{
    Console.Error.WriteLine($"This host is not '{missing}', so the run would prove nothing.");
    return 2;
}

// The subjects of cases are too short for a search to reach the vector kernels unless it is made to.
CaseRunner[] runners = [new(CaseRunner.AllModes), new([ExecutionMode.Interpreted], EngineSwitches.ForcePrefilter)];
var known = KnownDifferences.Load(KnownDifferences.DefaultFolder);
int passed = 0, failed = 0, skipped = 0;
foreach (TestCase testCase in CaseFile.Find(args.Skip(1)).SelectMany(CaseFile.Read))
{
    Reply? wrong = runners.Select(runner => runner.Answer(testCase)).FirstOrDefault(reply => Judge.Failure(testCase, reply) is not null);
    if (wrong is not null && known.KindOf(testCase, wrong) is not null)
    {
        skipped++;
        continue;
    }

    Count(testCase.Question, wrong is null ? null : Judge.Failure(testCase, wrong));
}

foreach (DeepPattern pattern in DeepPattern.All)
{
    Count(pattern.ToString(), pattern.CheckOnSmallStack());
}

Regexp foreign = StandardLibrary.Wildcards.Compile("*.ini");
Count("*.ini, built by a .NET Standard library", foreign.IsMatch("WIN.INI") ? null : "no match in WIN.INI");

Console.WriteLine($"{args[0]}: {passed} passed, {failed} failed, {skipped} skipped");
return failed == 0 ? 0 : 1;

void Count(string question, string? failure)
{
    if (failure is null)
    {
        passed++;
        return;
    }

    failed++;
    Console.WriteLine($"{question}\n{failure}\n");
}
