using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;

namespace RubyRegex.Tests.Analyzers;

/// <summary>Beside ASP.NET Core's generators, a program either works or is told what to write.</summary>
public class WebTests
{
    private const string Size = """[GeneratedRegexp(@"\A(?<width>\d+)x(?<height>\d+)\z")] partial record Size(int Width, int Height)""";

    private const string BindingProgram = """
        static class Program
        {
            public static string Run()
            {
                Options options = new ConfigurationBuilder().AddCommandLine(["Filter=/a+/i"]).Build().Get<Options>()!;
                return $"{options.Filter?.Inspect()} {options.Other.Timeout}";
            }
        }
        """;

    private const string Other = """
        public Regexp Other = new Regexp("b").WithLimits(TimeSpan.FromSeconds(1));
        [ConfigurationKeyName("Other")]
        public string? OtherText { get => null; set => Other = value is null ? Other : Regexp.Parse(value); }
        """;

    [Fact]
    public void A_regexp_in_options_is_an_error_whose_lines_make_it_bind()
    {
        string code = $$"""{{BindingProgram}} class Options { public Regexp? Filter { get; set; } {{Other}} }""";
        var byReflection = new WebProject(code, isForAot: false);
        Assert.Equal((0, "/a+/i 00:00:01"), (byReflection.Problems.Length, byReflection.Run()));

        Diagnostic[] problems = new WebProject(code).Problems;
        Assert.Equal(["RBRE014", "SYSLIB1101"], problems.DistinctBy(Message).Select(each => each.Id).Order());
        string[] quoted = Message(problems.Single(each => each.Id == "RBRE014")).Split('\'');
        var mended = new WebProject($$"""{{BindingProgram}} class Options { {{quoted[^4]}} {{quoted[^2]}} {{Other}} }""");
        Assert.Empty(mended.Problems);
        Assert.Equal("/a+/i 00:00:01", mended.Run());
    }

    [Fact]
    public void Every_call_that_binds_is_followed_to_every_regexp() => Assert.Equal(
        ["'A.One'", "'B.Many'", "'C.ByName'", "'D.Given'", "'A.One'", "'A.One'", "the result"],
        Errors("""
            class A { public Regexp? One { get; init; } }
            class B { public List<Regexp> Many { get; } = []; }
            class C { public IDictionary<string, Regexp[]>? ByName { get; set; } }
            record D(Regexp Given);
            class Derived : A;
            class Nested { public Nested? Self { get; set; } public List<Derived>? Items { get; set; } }
            class Computed { public string Text { get; set; } = ""; public Regexp Parsed => Regexp.Parse(Text); }

            class Program
            {
                void Bind(IConfiguration from, IServiceCollection services)
                {
                    services.Configure<A>(from);
                    services.AddOptions<B>().BindConfiguration("B");
                    services.AddOptions<C>().Bind(from);
                    from.Get(typeof(D));
                    from.Bind("key", new Derived());
                    from.Get<Nested>();
                    from.Get<List<Regexp>>();
                    from.GetValue<Regexp>("key");
                    from.Get<Computed>();
                }
            }
            """).Select(error => Message(error).Split([", so ", " would not"], StringSplitOptions.None)[1]));

    /// <remarks>A compiler imports such a property, and the binder's generator then names its type.</remarks>
    [Fact]
    public void No_public_type_has_a_protected_property_of_an_internal_type() => Assert.Empty(
        from assembly in new[] { typeof(Regexp), typeof(RegexpSyntax), typeof(RubyEncoding) }.Select(type => type.Assembly)
        from type in assembly.ExportedTypes
        from property in type.GetProperties(BindingFlags.Instance | BindingFlags.Static | BindingFlags.NonPublic)
        where property.GetMethod is { IsFamilyAndAssembly: true } && !property.PropertyType.IsVisible
        select $"{type.Name}.{property.Name}");

    [Fact]
    public void A_typed_match_in_a_route_is_an_error_whose_line_makes_it_parse()
    {
        const string Program = """
            static class Program
            {
                public static int? Run()
                {
                    WebApplication app = WebApplication.CreateSlimBuilder().Build();
                    int? area = null;
                    app.MapGet("/{size}", (Size size) => { area = size.Width * size.Height; });
                    var request = new DefaultHttpContext { RequestServices = app.Services };
                    request.Request.RouteValues["size"] = "3x4";
                    ((IEndpointRouteBuilder)app).DataSources.Single().Endpoints.Single().RequestDelegate!(request).Wait();
                    ((IDisposable)app).Dispose();
                    return area;
                }
            }
            """;
        var byReflection = new WebProject($"{Program} {Size};", isForAot: false);
        Assert.Equal((0, 12), (byReflection.Problems.Length, byReflection.Run()));

        Diagnostic error = Assert.Single(Errors($"{Program} {Size};"));
        var mended = new WebProject($"{Program} {Size} {Message(error).Split('\'')[^2]};");
        Assert.Empty(mended.Problems);
        Assert.Equal(12, mended.Run());
    }

    [Fact]
    public void Every_way_to_take_one_from_text_is_checked() => Assert.Equal(
        ["query", "many", "optional", "all", "Handle", "Held"],
        Errors($$"""
            {{Size}};
            [GeneratedRegexp("(?<x>.)")] partial record struct Point(int X);
            [GeneratedRegexp("(?<x>.)")] partial record Declared(int X) : ISpanParsable<Declared>;
            record Request(int Id, Size Size);

            class Program
            {
                static readonly Func<Size, int> Held = (Size size) => 1;

                static int Handle([FromHeader] Size size) => 1;

                void Map(IEndpointRouteBuilder app)
                {
                    app.MapPost("/a", (Size query, Declared fine) => 1);
                    app.MapGet("/b", (Size[] many, Point? optional) => 1);
                    app.MapGroup("/c").MapGet("/{id}", ([AsParameters] Request all) => 1);
                    app.MapGet("/d", Handle);
                    app.MapGet("/e", Held);
                    app.MapPost("/f", ([FromBody] Size body, Regexp regexp) => 1);
                    app.MapGet("/g", ([AsParameters] Size members) => 1);
                }
            }
            """).Where(error => error.Id == "RBRE015")
            .Select(error => error.Location.SourceTree!.GetText().ToString(error.Location.SourceSpan)));

    private static IEnumerable<Diagnostic> Errors(string code) =>
        new WebProject(code).Problems.Where(each => each.Severity == DiagnosticSeverity.Error);

    private static string Message(Diagnostic diagnostic) => diagnostic.GetMessage(CultureInfo.InvariantCulture);
}
