using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Docs;

public class LinkTests
{
    [Fact]
    public void Every_relative_link_and_anchor_resolves()
    {
        var pages = MarkdownPage.Below(Outside.Repository).ToList();

        Assert.Contains(pages, page => page.Name == Path.Combine("docs", "labels.md"));
        Assert.All(pages, page => Assert.True(!page.BrokenLinks().Any(), $"{page.Name} links to {string.Join(", ", page.BrokenLinks())}."));
    }

    [Fact]
    public void The_README_leads_to_every_page_of_the_manual()
    {
        var linked = MarkdownPage.Readme.Links.Select(link => link.Split('#')[0].Replace('/', Path.DirectorySeparatorChar));

        Assert.Empty(MarkdownPage.Manual.Skip(1).Select(page => page.Name).Except(linked));
    }

    [Fact]
    public void A_missing_file_and_a_missing_or_repeated_heading_are_broken_links()
    {
        using var folder = new ScratchFolder();
        folder.Write("other.md", "# Will it `scan`?\n## Twice\n## Twice\n```sh\n# Comment\n```\n");
        var page = new MarkdownPage(folder.Write("page.md", """
            # Page
            [a](other.md#will-it-scan) [b](#page) [c](https://example.com/#x) `[d](code.md)`
            [e](gone.md) [f](#gone) [g](other.md#twice) [h](other.md#comment) <img src="gone.png">
            """));

        Assert.Equal(["gone.md", "#gone", "other.md#twice", "other.md#comment", "gone.png"], page.BrokenLinks());
    }
}
