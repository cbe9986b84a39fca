using System.Reflection;
using System.Runtime.Intrinsics.Arm;
using Xunit.Sdk;

if (!AdvSimd.Arm64.IsSupported)
{
    Console.Error.WriteLine("This processor has no NEON, so the run would prove nothing.");
    return 2;
}

// A test that fails ends the program with its exception.
int passed = 0;
foreach (MethodInfo test in typeof(Program).Assembly.GetExportedTypes().SelectMany(type => type.GetMethods()))
{
    IEnumerable<object[]> rows = test.IsDefined(typeof(TheoryAttribute))
        ? test.GetCustomAttributes<DataAttribute>().SelectMany(data => data.GetData(test))
        : test.IsDefined(typeof(FactAttribute)) ? [[]] : [];
    foreach (object[] row in rows)
    {
        test.Invoke(Activator.CreateInstance(test.DeclaringType!), row);
        passed++;
    }
}

Console.WriteLine($"kernels: {passed} passed");
return passed > 0 ? 0 : 1;
