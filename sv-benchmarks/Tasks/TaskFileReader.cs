using Kinduct.Ir;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace Kinduct.SvBenchmarks;

/// <summary>Reads a task's YAML through the representation model, since the deserializer needs reflection.</summary>
internal sealed class TaskFileReader(string path)
{
    private const int MostMegabytes = 1,
        DeepestNesting = 64;

    private readonly string folder = Path.GetDirectoryName(path) ?? "";

    public TaskFile Read()
    {
        var root = Parse();
        if (Child(root, "format_version") is { } version && Text(version, "format_version") is not ['1' or '2', '.', ..])
        {
            throw Error(version, $"format_version {version} is not supported; 1.x and 2.x are");
        }
        var inputs = Items(Child(root, "input_files")).SelectMany(InputFiles).Distinct().ToList();
        if (inputs.Count == 0)
        {
            throw new InputException($"{path}: the task has no input_files");
        }
        return new TaskFile(path, inputs, DataModel(root), [.. Items(Child(root, "properties")).Select(Property)]);
    }

    private YamlMappingNode Parse()
    {
        var stream = new YamlStream();
        try
        {
            var text = InputFile.ReadText(path, MostMegabytes);
            CheckLimits(new Parser(new StringReader(text)));
            stream.Load(new StringReader(text));
        }
        catch (YamlException error)
        {
            throw new InputException($"{path}:{error.Start.Line}: not valid YAML: {error.Message}");
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // YamlDotNet's scanner reports some unclosed brackets this way, with no place.
            throw new InputException($"{path}: not valid YAML");
        }
        return stream.Documents is [{ RootNode: YamlMappingNode root }]
            ? root
            : throw new InputException($"{path}: not an SV-COMP task: expected the keys input_files and properties");
    }

    /// <summary>
    /// The representation model recurses on the nesting. Aliases of lists and mappings could make that endless or exponential.
    /// </summary>
    private void CheckLimits(Parser parser)
    {
        var (depth, collections) = (0, new HashSet<AnchorName>());
        while (parser.MoveNext())
        {
            var current = parser.Current!;
            depth += current.NestingIncrease;
            if (current is NodeEvent { NestingIncrease: > 0, Anchor: { IsEmpty: false } anchor })
            {
                collections.Add(anchor);
            }
            if (depth > DeepestNesting)
            {
                throw new InputException($"{path}:{current.Start.Line}: nested deeper than the limit of {DeepestNesting} levels");
            }
            if (current is AnchorAlias alias && collections.Contains(alias.Value))
            {
                throw new InputException($"{path}:{current.Start.Line}: the alias *{alias.Value} must stand for plain text");
            }
        }
    }

    private List<string> InputFiles(YamlNode node) =>
        Glob.Expand(folder, Text(node, "input_files")) is { Count: > 0 } files
            ? files
            : throw Error(node, $"the input file {node} does not exist");

    private string? DataModel(YamlMappingNode root)
    {
        if (Child(root, "options") is not { } node)
        {
            return null;
        }
        var options = node as YamlMappingNode ?? throw Error(node, "options must hold keys such as data_model");
        if (Child(options, "language") is { } language && Text(language, "language") is not ("C" or "c"))
        {
            throw Error(language, $"the language is {language}, and only C is supported");
        }
        return Child(options, "data_model") switch
        {
            null => null,
            YamlScalarNode { Value: "ILP32" or "LP64" } model => model.Value,
            var other => throw Error(other, $"data_model must be ILP32 or LP64, not {Text(other, "data_model")}"),
        };
    }

    private TaskProperty Property(YamlNode node)
    {
        if (node is not YamlMappingNode property || Child(property, "property_file") is not { } file)
        {
            throw Error(node, "each entry of properties needs a property_file");
        }
        bool? expected = Child(property, "expected_verdict") switch
        {
            null => null,
            YamlScalarNode verdict when bool.TryParse(verdict.Value, out var holds) => holds,
            var other => throw Error(other, $"expected_verdict must be true or false, not {Text(other, "expected_verdict")}"),
        };
        var subproperty = Child(property, "subproperty") is { } name ? Text(name, "subproperty") : null;
        return new TaskProperty(Path.Combine(folder, Text(file, "property_file")), expected, subproperty);
    }

    /// <summary>A key with no value counts as absent.</summary>
    private static YamlNode? Child(YamlMappingNode mapping, string key) =>
        mapping.Children.TryGetValue(key, out var child) && child is not YamlScalarNode { Value: "" or "~" or "null" }
            ? child
            : null;

    private static IList<YamlNode> Items(YamlNode? node) =>
        node switch
        {
            null => [],
            YamlSequenceNode sequence => sequence.Children,
            _ => [node],
        };

    private string Text(YamlNode node, string key) =>
        node is YamlScalarNode { Value: { Length: > 0 } text } ? text : throw Error(node, $"{key} must be plain text");

    private InputException Error(YamlNode node, string cause) => new($"{path}:{node.Start.Line}: {cause}");
}
