using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Kinduct.Ir;

namespace Kinduct.Reports.Formats;

/// <summary>Reads JSON files, and lets code that writes JSON have the shape of the JSON.</summary>
public static class JsonText
{
    /// <summary>A file that may have been edited by hand, and so have comments and trailing commas.</summary>
    public static JsonDocument Read(string path) =>
        JsonDocument.Parse(
            InputFile.ReadText(path),
            new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );

    /// <summary>Indented, with no more escapes than JSON needs.</summary>
    public static string Of(Action<Utf8JsonWriter> write) =>
        Render(write, new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }) + "\n";

    /// <summary>With every character escaped that means something to HTML, so that no text can end a script element.</summary>
    public static string ForHtml(Action<Utf8JsonWriter> write) => Render(write, default);

    public static void Object(this Utf8JsonWriter json, string name, Action members)
    {
        json.WritePropertyName(name);
        json.Object(members);
    }

    public static void Object(this Utf8JsonWriter json, Action members)
    {
        json.WriteStartObject();
        members();
        json.WriteEndObject();
    }

    /// <summary>An array with one object for each item.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.Object(() => members(item));
        }

        json.WriteEndArray();
    }

    public static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStringValue(item);
        }

        json.WriteEndArray();
    }

    /// <summary>Leaves out a member that is null or empty.</summary>
    public static void Optional(this Utf8JsonWriter json, string name, string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            json.WriteString(name, text);
        }
    }

    private static string Render(Action<Utf8JsonWriter> write, JsonWriterOptions options)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
