using System.Text;
using PrintBridge.Diagnostics;
using PrintBridge.Imaging;
using PrintBridge.Labels;
using PrintBridge.Labels.Reading;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Labels;

public sealed class ReaderTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_fault_is_listed_at_once_with_its_line_and_column()
    {
        var (label, findings) = Sample.TryLayOut("""
            { "width": 120, "height": 50, "elements": [
              { "type": "text", "x": 1, "y": 1, "text": "é", "blod": true },
              { "type": "box", "x": 1, "y": 1, "width": 5 },
              { "type": "barcode", "x": 1, "y": 1, "symbology": "ean-13", "data": "9521234500010" },
              { "type": "box", "x": 1, "y": 48, "width": 5, "height": 5 },
              { "type": "text", "x": 1, "y": 1, "text": "{{lot}}" }
            ] }
            """);

        Assert.Null(label);
        Assert.Equal(
            [(1, 12), (2, 50), (3, 3), (4, 71), (5, 3), (6, 45)],
            findings.Select(finding => (finding.Place.Line!.Value, finding.Place.Column!.Value)).Order());
        Assert.Contains(findings, finding => finding.Message == "\"blod\" is not a key of this text element. Did you mean \"bold\"?");
        Assert.Contains(findings, finding => finding.Message == "The label is 120 mm wide, but generic-zpl-203 prints at most 104 mm.");
    }

    [Theory]
    [InlineData("{\n  \"width\": 10\n  \"height\": 10 }", "test.label.json:3:3: error json.syntax")]
    [InlineData("", "Expected JSON, but there is nothing.")]
    [InlineData("[]", "Expected the label as an object")]
    [InlineData("""{ "width": 10, "height": 10, "elements": [] } {}""", "json.syntax")]
    [InlineData("""{ "width": 10, "Width": 20, "height": 10, "elements": [] }""", "\"Width\" stands twice")]
    [InlineData("""{ "width": "1,5mm", "height": 10, "elements": [] }""", "with a decimal point")]
    [InlineData("""{ "width": -1, "height": 10, "elements": [] }""", "above 0")]
    [InlineData("""{ "width": 10, "height": 10, "version": 2, "elements": [] }""", "from 1 to 1, but is 2")]
    public void A_broken_label_is_refused(string json, string expected) => Assert.Contains(expected, Sample.Fault(json).ToString());

    [Theory]
    [InlineData("\"0.5in\"", 102)]
    [InlineData("\"36 pt\"", 102)]
    [InlineData("\"500mil\"", 102)]
    [InlineData("\"2CM\"", 160)]
    [InlineData("\"3dots\"", 3)]
    [InlineData("1e1", 80)]
    public void Lengths_take_units(string length, int dots) =>
        Assert.Equal(dots, Sample.LayOut($$"""{ "width": {{length}}, "height": 10, "elements": [] }""").Width);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void A_label_may_be_saved_in_any_unicode_encoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var json = Sample.Label("""{ "TYPE": "Text", "x": 1, "y": 1, "text": "Łódź", /* note */ },""");

        var label = Label.Load(_folder.Write("a.json", [.. encoding.GetPreamble(), .. encoding.GetBytes(json)]));

        Assert.Equal("Łódź", label.Elements[0].Content!.Constant);
    }

    [Fact]
    public void A_legacy_code_page_is_named_and_not_guessed()
    {
        var path = _folder.Write("a.json", Encoding.Latin1.GetBytes("{\n\"name\": \"Café\" }"));

        Assert.Contains("a.json:2: error text.encoding: Byte 0xE9 is not UTF-8", Assert.Throws<PrintBridgeException>(() => Label.Load(path)).Message);
    }

    [Fact]
    public void A_confined_label_reads_only_inside_its_folder()
    {
        var png = Dots.From("#").ToPng(null);
        _folder.Write("templates/logo.png", png);
        var outside = _folder.Write("secret.png", png);
        File.CreateSymbolicLink(_folder["templates/link.png"], outside);
        var files = LabelFiles.Within(_folder["templates"]);
        DiagnosticList findings = [];

        Assert.NotNull(files.Image("logo.png", false, default, findings));
        Assert.All(
            [outside, "../secret.png", "..\\secret.png", "link.png", "file://" + outside],
            name => Assert.Null(files.Image(name, false, default, findings)));
        Assert.Equal(Enumerable.Repeat("file.outside", 5), findings.Select(finding => finding.Code));
    }

    [Fact]
    public void A_users_font_file_is_found_beside_the_label()
    {
        _folder.Write("own.ttf", File.ReadAllBytes(Path.Combine(Outside.Repository, "fonts/liberation/LiberationSerif-Regular.ttf")));
        _folder.Write("fake.ttf", "not a font");

        Assert.Equal(Compile("Liberation Serif").Succeeded(), Compile("own.ttf").Succeeded());
        Assert.Contains("font.format", Compile("fake.ttf").Errors);
        Assert.Contains("Did you mean \"Liberation Sans\"?", Compile("Liberaton Sans").Errors);

        ProcessResult Compile(string font) => Tool.Run(
            "compile", _folder.Write("a.json", Sample.Label($$"""{ "type": "text", "x": 1, "y": 1, "text": "Hamburg", "font": "{{font}}" }""")), "--profile", "zebra-zd421-203");
    }
}
