using System.Text;
using Kinduct.Ir;
using Kinduct.Ir.Programs;

namespace Kinduct.Reports.Sources;

/// <summary>The lines of source files. A character stands for a byte, since clang's columns count bytes.</summary>
internal sealed class SourceFiles
{
    private readonly Dictionary<string, string[]> files = [];

    public static string Decode(string bytes) => InputFile.Decode(Encoding.Latin1.GetBytes(bytes));

    /// <summary>None where the file cannot be read, as for the original of a preprocessed file.</summary>
    public string[] Lines(string file) => files.TryGetValue(file, out var lines) ? lines : files[file] = Read(file);

    public string Line(SourcePosition position) => Lines(position.File).ElementAtOrDefault(position.Line - 1) ?? "";

    /// <summary>The column in UTF-16 code units, as editors count it.</summary>
    public int CharacterColumn(SourcePosition position) =>
        Line(position) is var line && position.Column > 0 && position.Column <= line.Length
            ? Decode(line[..(position.Column - 1)]).Length + 1
            : position.Column;

    private static string[] Read(string file)
    {
        try
        {
            // A line marker can name a device or a pipe, which has no length and might never end.
            if (new FileInfo(file) is not { Exists: true, Length: > 0 })
            {
                return [];
            }

            var text = Encoding.Latin1.GetString(InputFile.Narrow(InputFile.ReadBytes(file)));
            return text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n', '\r');
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }
}
