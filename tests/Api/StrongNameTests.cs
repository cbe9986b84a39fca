using System.Reflection;

namespace RubyRegex.Tests.Api;

public class StrongNameTests
{
    [Theory]
    [InlineData("RubyRegex")]
    [InlineData("RubyRegex.Engine")]
    [InlineData("RubyRegex.Parser")]
    [InlineData("RubyRegex.Text")]
    [InlineData("Onigwrap")]
    [InlineData("rbre")]
    public void A_shipped_assembly_keeps_its_identity(string name) =>
        Assert.Equal("cbea0f6877a89abf", Convert.ToHexStringLower(Assembly.Load(name).GetName().GetPublicKeyToken()!));
}
