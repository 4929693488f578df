using System.Text;
using PrintBridge.Data;
using PrintBridge.Data.Csv;
using PrintBridge.Diagnostics;
using PrintBridge.Input;
using PrintBridge.Records;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Data;

public sealed class RecordFilesTests : IDisposable
{
    private static readonly RecordOptions Options = new() { ExpectedNames = ["lot", "item_name"] };

    private readonly ScratchFolder _folder = new();
    private readonly DiagnosticList _diagnostics = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("lot,item_name\n007,\"Müller, 3.5\"\" disk\"\n")]
    [InlineData("\uFEFFlot;item_name\r\n007;Müller, 3.5\" disk\r\n\u001A")]
    [InlineData("lot\titem_name\r007\tMüller, 3.5\" disk")]
    [InlineData("sep=:\nlot:item_name\n007:Müller, 3.5\" disk")]
    [InlineData("Stock, week 5, north\n\nlot|item_name\n\n|\n007|Müller, 3.5\" disk\n\n")]
    [InlineData("Stock;;;\n LOT ; Item Name ;;\n 007 ; Müller, 3.5\" disk ;;;\n")]
    [InlineData("x;lot;x;item_name\n1;=\"007\";2;Müller, 3.5\" disk\nx;lot;x;item_name\n")]
    [InlineData("// stock\n[{\"lot\": \"007\", /* } */ \"item_name\": \"Müller, 3.5\\\" disk\", \"unused\": [1]},]")]
    [InlineData("{\"Lot\": \"007\", \"item_name\": \"Müller, 3.5\\\" disk\"}\n\n")]
    public void A_file_gives_the_same_record_however_it_was_saved(string text)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            var record = Assert.Single(Read(encoding.GetBytes(text)));
            Assert.Equal(("007", "Müller, 3.5\" disk"), (record.Values["lot"], record.Values["item_name"]));
            Assert.False(_diagnostics.HasErrors, string.Join('\n', _diagnostics));
        }
    }

    [Theory]
    [InlineData("lot,item_name\n1,a,b\n2\n3,c\n", "data.long-row@2 data.short-row@3")]
    [InlineData("lot,item_name\n1,\"a\nb\"\n\n2,\"c\n3,d\n", "data.quote@5")]
    [InlineData("lot,item_name\n1,\"a\"b\n", "data.quote@2")]
    [InlineData("lot,item_name\n1,\"cut off at 3.5\"\"", "data.quote@2")]
    [InlineData("lot,item_name,note\n1,a,\n2,Smith, J,\n", "data.uneven-row@3")]
    [InlineData("lot,item_name\n1,a,\n2,b,\n", "")]
    [InlineData("lot,LOT\n1,2\n", "data.duplicate-column@1")]
    [InlineData("lot,item_name,\n1,a,b\n", "data.unnamed-column@2")]
    [InlineData("1,a\n2,b\n", "data.no-header@1")]
    [InlineData("lot,item_name\n", "data.empty@")]
    [InlineData("", "data.empty@")]
    [InlineData("[]", "data.empty@")]
    [InlineData("PK\u0003\u0004", "data.format@")]
    [InlineData("[{\"lot\": 1},\n{\"lot\": 2}", "json.syntax@2")]
    [InlineData("[{\"lot\": 1},\n{\"lot\":", "json.syntax@2")]
    [InlineData("[\n1]", "json.syntax@2")]
    [InlineData("{\"lot\": 1}\n{\"lot\": x}\n{\"lot\": {}}\n{\"lot\": 1, \"LOT\": 2}", "json.syntax@2 data.nested@3 json.duplicate-key@4")]
    public void Every_fault_is_reported_with_its_line(string text, string expected)
    {
        Read(Encoding.UTF8.GetBytes(text));
        Assert.Equal(expected, string.Join(' ', _diagnostics.Select(fault => $"{fault.Code}@{fault.Place.Line}")));
    }

    [Fact]
    public void A_record_knows_its_number_and_first_line()
    {
        var records = Read("Title\r\nlot,item_name\r\n1,\"two\r\nlines\"\r\n\r\n2,b\r\n"u8.ToArray());
        Assert.Equal(["1@3", "2@6"], records.Select(record => $"{record.Place.Record}@{record.Place.Line}"));
        Assert.Equal("two\r\nlines", records[0].Values["item_name"]);
    }

    [Fact]
    public void Rows_read_alike_wherever_a_block_ends_and_stay_valid_after_the_next()
    {
        const string Rows = "1,\"a\"\"\r\nü\"\r\n2,b\r\n\r\n3,b\r\n";
        for (var shift = 0; shift <= Rows.Length + 2; shift++)
        {
            var head = "lot,item_name\r\n0,".PadRight((64 * 1024) - shift, 'x');
            var records = Read(Encoding.UTF8.GetBytes($"{head}\r\n{Rows}"));

            var shown = records.Skip(1).Select(record => $"{record.Values["lot"]} {record.Values["item_name"]} @{record.Place.Line}");
            Assert.Equal(["1 a\"\r\nü @3", "2 b @5", "3 b @7"], shown);
        }

        Assert.Empty(_diagnostics);
    }

    [Fact]
    public void Any_cells_that_are_written_as_CSV_are_read_back()
    {
        var random = new Random(4180);
        var rows = Enumerable.Range(0, 20_000).Select(number => new[] { $"{number}", random.GetString("a0ü ,;=\"\t\r\n", random.Next(12)) }).ToList();

        var records = Read(Encoding.UTF8.GetBytes("lot,item_name\n" + string.Concat(rows.Select(CsvOutput.Row))));

        Assert.Equal(rows, records.Select(record => record.Values.Values.ToArray()));
    }

    [Fact]
    public void A_JSON_record_may_be_longer_than_a_block()
    {
        var text = new string('x', 200_000);
        var records = Read(Encoding.UTF8.GetBytes($$"""[{"lot": "{{text}}"}, {"lot": "2"}]"""));
        Assert.Equal([text, "2"], records.Select(record => record.Values["lot"]));
    }

    [Theory]
    [InlineData("lot,Menu\u0308\n1,2", "Men\u00FC")]
    [InlineData("lot,Men\u00FC\n1,2", "Menu\u0308")]
    [InlineData("{\"menu\u0308\": 2}", "Men\u00FC")]
    [InlineData("{\"Men\u00FC\": 2}", "Menu\u0308")]
    public void A_name_matches_however_its_accents_are_stored(string text, string name) =>
        Assert.Equal("2", Assert.Single(Read(Encoding.UTF8.GetBytes(text), new() { ExpectedNames = [name] })).Values[name]);

    [Fact]
    public void Commas_in_a_one_column_file_are_text() =>
        Assert.Equal("Smith, J; Jones", Assert.Single(Read("item_name\nSmith, J; Jones\n"u8.ToArray())).Values["item_name"]);

    [Fact]
    public void A_legacy_code_page_is_refused_at_its_line_until_it_is_named()
    {
        var bytes = Encoding.Latin1.GetBytes("lot,item_name\n" + string.Concat(Enumerable.Repeat("1,plain\n", 20_000)) + "2,Müller\n");
        Read(bytes);
        var fault = Assert.Single(_diagnostics);
        Assert.Equal(("text.encoding", 20_002), (fault.Code, fault.Place.Line));
        Assert.Contains("--encoding", fault.Message);
        Assert.Equal("Müller", Read(bytes, Options with { Encoding = CodePages.Strict(1252) })[^1].Values["item_name"]);
    }

    [Fact]
    public void A_quote_that_never_closes_stops_at_the_limit()
    {
        Read(Encoding.UTF8.GetBytes("lot,item_name\n1,\"" + new string('x', RecordFiles.MaxRecordCharacters + 200_000)));
        var fault = Assert.Single(_diagnostics);
        Assert.Equal(("data.too-large", 2), (fault.Code, fault.Place.Line));
    }

    [Fact]
    public void Json_numbers_keep_their_digits_and_null_is_no_value()
    {
        var json = JsonParser.Parse("""[{"sscc": 395212340000000014, "price": 1.50, "lot": null}]""", null, _diagnostics)!;
        Assert.Equal(["395212340000000014", "1.50"], Assert.Single(JsonRecords.From(json, _diagnostics)).Values.Values);
    }

    [Theory]
    [InlineData("1.23415E+03", "1234.15")]
    [InlineData("-1e-05", "-0.00001")]
    [InlineData("1.0E7", "10000000")]
    [InlineData("0E-8", "0.00000000")]
    [InlineData("1.234567890123456789e-10", "0.0000000001234567890123456789")]
    [InlineData("1e-40", "1e-40")]
    [InlineData("12E3", "12E3")]
    [InlineData("3.95212E+11", "3.95212E+11")]
    [InlineData("\"1.5E+3\"", "1.5E+3")]
    public void A_serializer_s_exponent_is_written_out_where_no_digit_is_lost_or_made_up(string json, string expected) =>
        Assert.Equal(expected, Assert.Single(Read(Encoding.UTF8.GetBytes($$"""{"lot": {{json}}}"""))).Values["lot"]);

    private List<DataRecord> Read(byte[] bytes, RecordOptions? options = null) =>
        [.. RecordFiles.Read(_folder.Write("records.txt", bytes), options ?? Options, _diagnostics)];
}
