using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using PrintBridge.Barcodes;
using PrintBridge.Diagnostics;
using PrintBridge.Input;
using PrintBridge.Labels.Reading;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Labels;

public class SchemaTests
{
    private const string SchemaPath = "schemas/label.schema.json";

    private static JsonNode Schema => JsonNode.Parse(File.ReadAllText(Path.Combine(Outside.Repository, SchemaPath)))!;

    [Fact]
    public void The_schema_lists_every_symbology_with_its_options()
    {
        var schema = Schema;
        schema["$defs"]!["symbologies"] = new JsonObject
        {
            ["properties"] = new JsonObject { ["symbology"] = Choices(Symbologies.All.SelectMany(NamesOf)) },
            ["allOf"] = new JsonArray([.. Symbologies.All.Where(symbology => symbology.Info.Options.Count > 0).Select(symbology => new JsonObject
            {
                ["if"] = new JsonObject { ["properties"] = new JsonObject { ["symbology"] = Choices(NamesOf(symbology)) } },
                ["then"] = new JsonObject
                {
                    ["properties"] =
                        new JsonObject(symbology.Info.Options.Select(option => KeyValuePair.Create(option.Key, (JsonNode?)Describe(option)))),
                },
            })]),
        };

        Generated.AssertCurrent(
            SchemaPath,
            schema.ToJsonString(
                new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }) + "\n");

        static IEnumerable<string> NamesOf(ISymbology symbology) => symbology.Info.Aliases.Prepend(symbology.Info.Name);
    }

    [Fact]
    public void The_schema_and_the_reader_agree_on_keys_and_choices()
    {
        var definitions = Schema["$defs"]!;
        Assert.Equal(ElementReader.Types, definitions["element"]!["properties"]!["type"]!["enum"]!.AsArray().Select(type => (string)type!));
        AssertAgrees(Properties(Schema).Where(property => property.Key != "$schema"), [], json => json);
        AssertAgrees(Properties(definitions["field"]!), [], json => new JsonObject { ["fields"] = new JsonObject { ["f"] = json } });
        foreach (var type in ElementReader.Types)
        {
            JsonObject start = type == "barcode" ? new() { ["type"] = type, ["symbology"] = "code-39" } : new() { ["type"] = type };
            var options = type == "barcode" ? Symbologies.Find("code-39")!.Info.Options : [];
            var properties = Properties(definitions["element"]!).Concat(Properties(definitions[type == "ellipse" ? "box" : type]!))
                .Concat(options.Select(option => KeyValuePair.Create(option.Key, (JsonNode?)Describe(option))));
            AssertAgrees(properties, start, json => new JsonObject { ["elements"] = new JsonArray(json) });
        }
    }

    [Fact]
    public void The_examples_are_valid_and_a_stray_key_is_not()
    {
        var schema = JsonSchema.FromText(Schema.ToJsonString());
        var examples = Directory.GetFiles(Path.Combine(Outside.Repository, "examples"), "*.label.json", SearchOption.AllDirectories);
        Assert.NotEmpty(examples);
        foreach (var example in examples)
        {
            var label = JsonNode.Parse(
                File.ReadAllText(example), documentOptions: new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true })!;
            Assert.True(schema.Evaluate(label).IsValid, example);

            label["elements"]![0]!["colour"] = "red";
            Assert.False(schema.Evaluate(label).IsValid, example);
        }
    }

    /// <summary>The reader lists its keys and choices in its errors, so those are compared with the schema's.</summary>
    private static void AssertAgrees(IEnumerable<KeyValuePair<string, JsonNode?>> properties, JsonObject start, Func<JsonObject, JsonObject> asLabel)
    {
        const string Nonsense = "§§§§§§§§§§§§";
        Assert.Equal(properties.Select(property => property.Key).Order(), KnownIn(Nonsense, 1).Order());
        foreach (var (key, property) in properties.Where(property => property.Value!["enum"] is not null))
        {
            var choices = property!["enum"]!.AsArray().Where(choice => choice!.GetValueKind() is not (JsonValueKind.True or JsonValueKind.False));
            Assert.Equal(choices.Select(choice => choice!.ToString()).Order(), KnownIn(key, Nonsense).Order());
        }

        string[] KnownIn(string key, JsonNode value)
        {
            var json = (JsonObject)start.DeepClone();
            json[key] = value;
            DiagnosticList findings = [];
            LabelReader.Read(JsonParser.Parse(asLabel(json).ToJsonString(), null, findings), LabelFiles.None, findings);
            return findings.Single(finding => finding.Message.Contains(Nonsense)).Message.Split("Known: ")[1][..^1].Split(", ");
        }
    }

    private static JsonObject Properties(JsonNode definition) => definition["properties"]!.AsObject();

    private static JsonObject Choices(IEnumerable<string> names) => new() { ["enum"] = new JsonArray([.. names.Select(name => (JsonNode)name)]) };

    private static JsonObject Describe(BarcodeOption option)
    {
        var json = option switch
        {
            IntegerOption number => new() { ["type"] = "integer", ["minimum"] = number.Min, ["maximum"] = number.Max },
            LengthOption => new() { ["$ref"] = "#/$defs/length" },
            TextOption => new() { ["type"] = "string" },
            ChoiceOption choice => Choices(choice.Choices),
            _ => new() { ["type"] = "boolean" },
        };
        json["description"] = option.Description;
        return json;
    }
}
