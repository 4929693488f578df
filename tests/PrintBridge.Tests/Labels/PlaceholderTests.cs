using System.Text.Json;
using PrintBridge.Labels.Fields;
using PrintBridge.Labels.Placeholders;
using PrintBridge.Pages;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Labels;

public class PlaceholderTests
{
    private const string Date = "\"type\": \"date\"";
    private const string Number = "\"type\": \"number\"";
    private const string Integer = "\"type\": \"integer\"";

    [Theory]
    [InlineData("{{v}}", "", "007", "007")]
    [InlineData("{{v}}", "", "La\u0301cteos", "Lácteos")]
    [InlineData("a{{ V }}b", "", "{{v}} {% x %}", "a{{v}} {% x %}b")]
    [InlineData("{{v | upcase | append: '!'}}", "", "ab", "AB!")]
    [InlineData("{{v | times: 2}}", "", "1.25", "2.50")]
    [InlineData("{{v | round}}", "", "2.5", "3")]
    [InlineData("{{v | default: 'none'}}", Date, "", "none")]
    [InlineData("{{ '{{' }}{{v}}", "", "x", "{{x")]
    [InlineData("{{v}}", "\"default\": \"d\"", "", "d")]
    [InlineData("{{v | date: '%y%m%d'}}", "", "2027-12-31", "271231")]
    [InlineData("{{v | date: '%d %H:%M'}}", Date, "2027-12-31T23:30:00-05:00", "31 23:30")]
    [InlineData("{{v}}", Date, "31.12.2027", "2027-12-31")]
    [InlineData("{{v}}", Date, "12/31/2027 12:00:00 AM", "2027-12-31")]
    [InlineData("{{v}}", Date, "1 Jun 2027", "2027-06-01")]
    [InlineData("{{v}}", Date, "June 1, 2027", "2027-06-01")]
    [InlineData("{{v}}", Date, "20270601", "2027-06-01")]
    [InlineData("{{v}}", Date + ", \"dateOrder\": \"dmy\"", "01/06/27", "2027-06-01")]
    [InlineData("{{v}}", Number, "1.234,50", "1234.50")]
    [InlineData("{{v}}", Number, "-0,125", "-0.125")]
    [InlineData("{{v}}", Number + ", \"decimalSeparator\": \",\"", "1,234", "1.234")]
    [InlineData("{{v}}", Integer, " 48.0 ", "48")]
    [InlineData("{{v}}", Integer, "1 200", "1200")]
    [InlineData("[{{v}}]", "\"trim\": true, \"case\": \"title\"", " ÉCOLE du nord ", "[École Du Nord]")]
    [InlineData("{{v}}", "\"pad\": 4", "7", "0007")]
    [InlineData("{{v}}|", "\"pad\": 3, \"padWith\": \"*\", \"padSide\": \"right\"", "a", "a**|")]
    [InlineData("{{v}}", Integer + ", \"pad\": 4", "-7", "-007")]
    [InlineData("{{v}}", Number + ", \"format\": \"#,##0.00\", \"decimalComma\": true", "1234.5", "1.234,50")]
    [InlineData("{{v}} {{v | date: '%y%m%d'}}", Date + ", \"format\": \"%d/%m/%Y\"", "2027-06-01", "01/06/2027 270601")]
    public void A_value_is_put_in(string text, string field, string value, string expected) =>
        Assert.Equal(expected, Sample.LayOut(Label(text, field), null, ("v", value)).Marks.OfType<TextMark>().Single().Text);

    [Theory]
    [InlineData("{{w}}", "", "1", "There is no value for \"w\". Did you mean \"v\"?")]
    [InlineData("{{v | upcas}}", "", "1", "Did you mean \"upcase\"?")]
    [InlineData("{{v", "", "1", "is not closed")]
    [InlineData("{{v | }}", "", "1", "is not a placeholder")]
    [InlineData("{{v | plus: 1}}", "", "abc", "\"abc\" is not a number")]
    [InlineData("{{v | divided_by: 0}}", "", "1", "zero")]
    [InlineData("{{v | date: '%y'}}", "", "01/06/2027", "ambiguous")]
    [InlineData("{{v}}", Date, "01/06/2027", "may be 1 June 2027 or 6 January 2027")]
    [InlineData("{{v}}", Date, "2027-02-29", "not a day of the calendar")]
    [InlineData("{{v}}", Date, "", "is empty")]
    [InlineData("{{v}}", Number, "1,234", "may be 1.234 or 1234")]
    [InlineData("{{v}}", Integer, "4.5", "not a whole number")]
    [InlineData("{{v}}", "", "3.95212E+17", "a spreadsheet has rounded")]
    [InlineData("{{v}}", "", "#N/A", "a spreadsheet's error")]
    [InlineData("{{v}}", "\"required\": true", "", "is required")]
    [InlineData("{{v}}", "\"maxLength\": 2", "abc", "has 3 characters; the field allows 2")]
    [InlineData("{{v}}", "\"pattern\": \"[0-9]+\"", "12a", "does not match")]
    [InlineData("{{v}}", Number + ", \"max\": 5", "5.01", "maximum of 5")]
    [InlineData("{{v}}", "\"format\": \"%d\"", "1", "is for numbers and dates")]
    public void A_bad_placeholder_or_value_is_an_error(string text, string field, string value, string expected) =>
        Assert.Contains(expected, Sample.Fault(Label(text, field), null, ("v", value)).Message);

    [Theory]
    [InlineData("v", "yes", true)]
    [InlineData("{{v}}", "FALSE", false)]
    [InlineData("v", "", false)]
    [InlineData("v > 10", "9", false)]
    [InlineData("v > 10", "12", true)]
    [InlineData("v >= 12 and v != 13", "12", true)]
    [InlineData("v == 'EU' or v == 'UK'", "UK", true)]
    [InlineData("v contains 'x'", "abc", false)]
    [InlineData("v == true", "1", true)]
    public void A_condition_decides_whether_an_element_prints(string when, string value, bool prints) =>
        Assert.Equal(
            prints,
            Sample.LayOut(Sample.Label($$"""{ "type": "text", "x": 1, "y": 1, "text": "x", "when": "{{when}}" }"""), null, ("v", value)).Marks.Any());

    [Theory]
    [InlineData("%Y-%m-%d")]
    [InlineData("%d.%m.%y %H:%M:%S")]
    [InlineData("L%y%j")]
    public void Numeric_dates_are_written_as_the_template_engine_writes_them(string format)
    {
        var random = new Random(1);
        var dates = Enumerable.Range(0, 200).Select(_ => new DateTime(random.NextInt64(DateTime.MaxValue.Ticks)));

        Assert.All(dates, date => Assert.Equal(LabelFilters.FormatDate(date, format), NumericDates.Format(date, format)));
    }

    [Fact]
    public void Filters_that_are_read_without_Liquids_parser_mean_the_same_to_it()
    {
        var random = new Random(8);
        string[] calls = ["| append:", "|slice :", "| upcase", "|", ""];
        string[] pieces = ["'a|b'", "\"it's\"", "''", "'\\n'", "'}'", "2", "007", "1.5", "-1", "v", ",", ", ", " ", ":", "'"];
        var chains = Enumerable.Range(0, 5000).Select(_ => string.Concat(Enumerable.Range(0, random.Next(1, 3))
            .Select(_ => calls[random.Next(calls.Length)] + string.Concat(random.GetItems(pieces, random.Next(4))))));

        var read = chains.Distinct().Where(chain => FilterChain.Read(chain) is not null).ToList();

        Assert.True(read.Count > 50);
        Assert.All(read, chain => Assert.Equal(Describe(LiquidTrees.OfOutput("v " + chain)), Describe(LiquidTrees.OfFilters("v", chain))));

        static string Describe(Fluid.Ast.Expression? tree) => tree switch
        {
            Fluid.Ast.FilterExpression call =>
                $"{call.Name}({Describe(call.Input)}; {string.Join("; ", call.Parameters.Select(each => each.Name + Describe(each.Expression)))})",
            Fluid.Ast.LiteralExpression literal => $"{literal.Value.Type} {literal.Value.ToStringValue()}",
            _ => tree?.GetType().Name ?? "refused",
        };
    }

    [Fact]
    public void A_name_may_be_any_column_heading() =>
        Assert.Equal(
            "A", Sample.LayOut(Label("{{Net weight (kg) | upcase}}", ""), null, ("net weight (kg)", "a")).Marks.OfType<TextMark>().Single().Text);

    [Fact]
    public void A_sample_is_never_printed() => Assert.Equal("field.missing", Sample.Fault(Label("{{v}}", "\"sample\": \"s\"")).Code);

    private static string Label(string text, string field) =>
        Sample.Label($$"""{ "type": "text", "x": 1, "y": 1, "text": {{JsonSerializer.Serialize(text)}} }""", $"\"v\": {{ {field} }}");
}
