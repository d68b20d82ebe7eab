using System.Text.RegularExpressions;

namespace NadirWind.Tests.Newcomer;

[TestClass]
public sealed class DocLinkTests
{
    [TestMethod]
    public void Every_relative_link_and_anchor_in_the_docs_resolves()
    {
        string[] pages = [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];

        Assert.AreEqual("", string.Join('\n', pages.SelectMany(BrokenLinks)));
    }

    [TestMethod]
    public void The_packages_readme_links_to_nothing_in_the_repository() =>
        Assert.DoesNotMatchRegex(@"\]\((?!https://)", Prose(Repository.PathOf("docs/package/README.md")));

    [TestMethod]
    public void A_missing_page_or_heading_is_found_and_code_is_not_read()
    {
        using var folder = new TempFolder();
        folder.Write("other.md", "## The `dual` table, format 1\n\n```sh\n# comment\n[not a link](code.md)\n```\n");
        var page = folder.Write(
            "page.md",
            "# Top\n\n[a](#top) [b](other.md#the-dual-table-format-1) [c](https://example.org)\n"
                + "[d](gone.md) [e](other.md#comment) ![f](gone.png) [g](#bottom)\n"
        );

        Assert.AreEqual(
            "page.md: gone.md, page.md: other.md#comment, page.md: gone.png, page.md: #bottom",
            string.Join(", ", BrokenLinks(page))
        );
        Assert.IsEmpty(BrokenLinks(folder.PathOf("other.md")));
    }

    private static IEnumerable<string> BrokenLinks(string page) =>
        Regex
            .Matches(Prose(page), @"\]\(([^)]+)\)")
            .Select(match => match.Groups[1].Value)
            .Where(link => !link.Contains("://", StringComparison.Ordinal) && !Resolves(page, link))
            .Select(link => $"{Path.GetFileName(page)}: {link}");

    private static bool Resolves(string page, string link)
    {
        var parts = link.Split('#');
        var target = parts[0].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), parts[0]);
        return Path.Exists(target) && (parts.Length == 1 || Anchors(target).Contains(parts[1]));
    }

    // GitHub makes a heading's anchor in lower case, without punctuation, and with hyphens for spaces.
    private static IEnumerable<string> Anchors(string page) =>
        Regex
            .Matches(Prose(page), "^#+ (.+)$", RegexOptions.Multiline)
            .Select(heading => Regex.Replace(heading.Groups[1].Value, @"[^\w -]", ""))
            .Select(words => words.Replace(' ', '-').ToLowerInvariant());

    private static string Prose(string page) =>
        Regex.Replace(File.ReadAllText(page), "```.*?```", "", RegexOptions.Singleline);
}
