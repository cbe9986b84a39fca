using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using RubyRegex.Tests.Docs;

namespace RubyRegex.Tests.Engine;

/// <summary>The engine's folders are namespaces, and each may use only those before it.</summary>
public class LayerTests
{
    private const string Root = "RubyRegex.Engine";

    // The folder without a name is the engine's own.
    private static readonly string[] Layers =
    [
        "", "Codecs", "Limits", "Building", "Ir", "Lowering", "Optimizer", "Scanning", "Bytecode", "Matching", "Backtracking",
        "Automata", "Approximation", "Prefilters", "Rules", "Routines", "Emit", "Planning", "Searching",
    ];

    private static readonly string Folder = Path.Combine(Manual.Root, "src", "Engine");

    private static readonly (string Path, string[] Folders, SyntaxNode Code)[] Files =
    [
        .. from file in Directory.EnumerateFiles(Folder, "*.cs", SearchOption.AllDirectories)
           let path = Path.GetRelativePath(Folder, file)
           let folders = path.Split(Path.DirectorySeparatorChar)[..^1]
           where folders is not ["bin" or "obj", ..]
           select (path, folders, CSharpSyntaxTree.ParseText(File.ReadAllText(file), new(preprocessorSymbols: ["NET"])).GetRoot()),
    ];

    [Fact]
    public void EveryFolderIsALayer() => Assert.Equal(Layers.Order(), Files.Select(file => LayerOf(file.Folders)).Distinct().Order());

    [Fact]
    public void NamespacesFollowFolders() => Assert.All(Files, file =>
    {
        var space = file.Code.DescendantNodes().OfType<BaseNamespaceDeclarationSyntax>().Single();
        bool isPublic = space.Members.All(type => type.Modifiers.Any(SyntaxKind.PublicKeyword));
        Assert.Equal(isPublic ? "RubyRegex" : string.Join('.', [Root, .. file.Folders]), space.Name.ToString());
    });

    [Fact]
    public void NoFolderUsesALaterOne() => Assert.Empty(
        from file in Files
        from used in LayersNamedIn(file.Code)
        where Array.IndexOf(Layers, used) > Array.IndexOf(Layers, LayerOf(file.Folders))
        select $"{file.Path} uses {used}");

    private static string LayerOf(string[] folders) => folders.FirstOrDefault("");

    /// <summary>A type of another namespace can be reached only through that one's name: in a directive, or before a dot.</summary>
    private static IEnumerable<string> LayersNamedIn(SyntaxNode code) =>
        from name in code.DescendantNodes().OfType<IdentifierNameSyntax>()
        where name.Parent is QualifiedNameSyntax || (name.Parent is MemberAccessExpressionSyntax access && access.Expression == name)
        select name.Identifier.Text;
}
