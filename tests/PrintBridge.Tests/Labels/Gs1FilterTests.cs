using PrintBridge.Pages;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Labels;

public sealed class Gs1FilterTests
{
    [Theory]
    [InlineData("check_digit", "0952123450002", "09521234500025")]
    [InlineData("sscc: '9521234', 3", "1", "395212340000000014")]
    [InlineData("gs1_date", "2027-12-31", "271231")]
    [InlineData("gs1_date: 'month'", "2027-12-31", "271200")]
    [InlineData("gs1_measure", "20.38", "002038")]
    [InlineData("gs1_measure_ai: 310", "20.38", "3102")]
    [InlineData("gs1_measure: 3", "20.38", "020380")]
    [InlineData("gs1_measure_ai: 310, 3", "20.38", "3103")]
    [InlineData("gs1_title", "3102", "NET WEIGHT (kg)")]
    public void A_filter_makes_its_part_of_an_element(string filter, string value, string expected) =>
        Assert.Equal(expected, Assert.Single(Sample.LayOut(Label(filter), null, ("v", value)).Marks.OfType<TextMark>()).Text);

    [Theory]
    [InlineData("check_digit", "952-1", "must be digits")]
    [InlineData("sscc: '9521234'", "1234567890", "leaves room for 9")]
    [InlineData("sscc: 0614141", "1", "as text")]
    [InlineData("gs1_measure: 1", "20.38", "with 1 decimals")]
    [InlineData("gs1_measure", "12345.67", "six digits")]
    [InlineData("gs1_measure", "-1", "no sign")]
    [InlineData("gs1_measure_ai: 319", "1", "such as 310")]
    [InlineData("gs1_title", "19", "no application identifier")]
    public void What_does_not_fit_is_refused(string filter, string value, string words) =>
        Assert.Contains(words, Sample.Fault(Label(filter), null, ("v", value)).Message);

    private static string Label(string filter) =>
        Sample.Label($$$"""{ "type": "text", "x": 1, "y": 1, "size": 3, "text": "{{v | {{{filter}}} }}" }""");
}
