namespace RubyRegex.Tests.Docs;

public sealed class LinkTests
{
    [Theory]
    [InlineData("src/Api")]
    [InlineData("src/Cli")]
    [InlineData("src/Onigwrap")]
    [InlineData("conformance")]
    public void A_packages_readme_has_no_relative_link(string folder) =>
        Assert.DoesNotContain(Manual.Links($"{folder}/PACKAGE.md"), link => !link.Contains("://", StringComparison.Ordinal));

    [Fact]
    public void Every_relative_link_leads_to_a_file_and_a_heading_that_exist()
    {
        (string Page, string Link)[] links =
        [
            .. from page in Manual.Pages
               from link in Manual.Links(page)
               where !link.Contains("://", StringComparison.Ordinal)
               select (page, link),
        ];

        Assert.NotEmpty(links);
        Assert.All(links, each =>
        {
            string[] parts = each.Link.Split('#', 2);
            string target = parts[0] == "" ? each.Page : Path.Combine(Path.GetDirectoryName(each.Page)!, parts[0]);
            Assert.True(Path.Exists(Path.Combine(Manual.Root, target)), $"There is no {target}.");
            if (parts is [_, string anchor])
            {
                Assert.Contains(anchor, Manual.Anchors(target));
            }
        });
    }
}
