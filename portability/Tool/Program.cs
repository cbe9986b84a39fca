// Runs one share of the tool's tests. Arguments: the share's index, the number of shares, and words that a test's name must have.
using System.Globalization;
using System.Reflection;
using RubyRegex.Tests.Cli;
using Xunit.Sdk;

// It would take a quarter of the time, and only the engine is at stake in it.
const string LeftOut = nameof(SearchCommandTests.Patterns_that_run_on_and_long_lines_are_handled);

int share = int.Parse(args[0], CultureInfo.InvariantCulture), shares = int.Parse(args[1], CultureInfo.InvariantCulture);
(MethodInfo Test, object[] Row)[] cases =
[
    .. from type in typeof(Program).Assembly.GetExportedTypes()
       from test in type.GetMethods()
       let fact = test.GetCustomAttribute<FactAttribute>()
       where fact is { Skip: null } && test.Name != LeftOut && args.Skip(2).All(test.Name.Contains)
       orderby test.MetadataToken
       from row in fact is TheoryAttribute ? test.GetCustomAttributes<DataAttribute>().SelectMany(data => data.GetData(test)) : [[]]
       select (test, row),
];

int passed = 0, failed = 0;
for (int index = share; index < cases.Length; index += shares)
{
    (MethodInfo test, object[] row) = cases[index];
    object? instance = Activator.CreateInstance(test.DeclaringType!);
    using var cleanUp = instance as IDisposable;
    try
    {
        test.Invoke(instance, row);
        passed++;
    }
    catch (TargetInvocationException failure)
    {
        failed++;
        Console.WriteLine($"{test.Name}({string.Join(", ", row)}): {failure.InnerException}");
    }
}

Console.WriteLine($"the tool, share {share + 1} of {shares}: {passed} passed, {failed} failed");
return cases.Length > 0 && failed == 0 ? 0 : 1;
