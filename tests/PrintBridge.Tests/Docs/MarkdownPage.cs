using System.Text.RegularExpressions;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Docs;

/// <summary>The links, headings and code blocks of a Markdown file.</summary>
internal sealed partial class MarkdownPage(string path)
{
    private readonly string _text = File.ReadAllText(path).ReplaceLineEndings("\n");

    public static MarkdownPage Readme => new(Path.Combine(Outside.Repository, "README.md"));

    /// <summary>The README and the pages under docs.</summary>
    public static IEnumerable<MarkdownPage> Manual => Below(Path.Combine(Outside.Repository, "docs")).Prepend(Readme);

    public string Name => Path.GetRelativePath(Outside.Repository, path);

    /// <summary>The text without its code blocks.</summary>
    public string Prose => CodeBlock().Replace(_text, "");

    public IEnumerable<(string Language, string Code)> CodeBlocks =>
        CodeBlock().Matches(_text).Select(block => (block.Groups["language"].Value, block.Groups["code"].Value));

    public IEnumerable<string> Links => Link().Matches(CodeSpan().Replace(Prose, "")).Select(link => link.Groups["target"].Value);

    /// <summary>The anchors that GitHub gives the headings. It would number a repeated one, but a link should not depend on that.</summary>
    private IEnumerable<string> Anchors => Heading().Matches(Prose).Select(heading => heading.Groups[1].Value.ToLowerInvariant())
        .Select(title => string.Concat(title.Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_')).Replace(' ', '-'));

    /// <summary>The pages in a folder and below it, without those of installed packages, builds and hidden folders.</summary>
    public static IEnumerable<MarkdownPage> Below(string folder) =>
        Directory.GetDirectories(folder).Where(inner => Path.GetFileName(inner) is not ("node_modules" or "artifacts" or ['.', ..]))
            .SelectMany(Below).Concat(Directory.GetFiles(folder, "*.md").Select(file => new MarkdownPage(file)));

    /// <summary>The relative links that lead to no file, or not to exactly one heading in it.</summary>
    public IEnumerable<string> BrokenLinks() => Links.Where(link => !link.Contains("://") && !Resolves(link));

    private bool Resolves(string link)
    {
        var parts = link.Split('#', 2);
        var target = parts[0] == "" ? path : Path.Combine(Path.GetDirectoryName(path)!, Uri.UnescapeDataString(parts[0]));
        return parts is [_, var anchor]
            ? File.Exists(target) && new MarkdownPage(target).Anchors.Count(heading => heading == anchor) == 1
            : Path.Exists(target);
    }

    [GeneratedRegex(@"^ *```(?<language>\w*)\n(?<code>.*?)^ *```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex("`[^`\n]+`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex("""\]\((?<target>[^)\s]+)|\b(src|href)="(?<target>[^"]+)|^\[[^\]]+\]: +(?<target>\S+)""", RegexOptions.Multiline)]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
