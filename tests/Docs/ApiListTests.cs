using System.ComponentModel;
using System.Reflection;

namespace RubyRegex.Tests.Docs;

/// <summary>Whatever is public is a promise, so the manual must name it.</summary>
public class ApiListTests
{
    // The language calls these, not the user.
    private static readonly string[] Implicit =
    [
        "GetEnumerator", "GetAsyncEnumerator", "MoveNext", "MoveNextAsync", "Dispose", "DisposeAsync", "Deconstruct", "Equals", "<Clone>$",
    ];

    [Fact]
    public void The_manual_names_every_public_type_and_method()
    {
        string manual =
            string.Join("\n", Manual.Pages.Where(page => page.StartsWith("docs", StringComparison.Ordinal)).Select(Manual.Read));
        HashSet<string> words = [.. new Regexp(@"\w+").Matches(manual).Select(word => word.Value)];
        Type[] types =
        [
            .. new[] { typeof(Regexp), typeof(SearchOptions), typeof(RegexpSyntax), typeof(RubyEncoding) }
                .SelectMany(type => type.Assembly.ExportedTypes).Where(type => !type.IsNested),
        ];
        IEnumerable<string> methods =
            from type in types
            where type.GetCustomAttribute<EditorBrowsableAttribute>() is null && !type.IsSubclassOf(typeof(Delegate))
            from method in type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
            where !method.IsSpecialName && method.GetBaseDefinition() == method && !Implicit.Contains(method.Name)
            select method.Name;
        Assert.Empty(types.Select(type => type.Name.Split('`')[0]).Concat(methods).Except(words));
    }
}
