using System.Text;
using Kinduct.Ir;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// A text file of lines <c>KEY NAME...</c>. A run asks for a few names out of thousands, so they are searched for in its bytes,
/// which is quicker than making a dictionary.
/// </summary>
internal sealed class NameTable(string path)
{
    private readonly byte[] text = InputFile.ReadBytes(path);

    public IEnumerable<string> Keys =>
        Encoding.UTF8.GetString(text).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')[0]);

    public string FirstKey => KeyAt(0);

    /// <summary>The key of the first line that has the name and is no comment.</summary>
    public string? KeyOf(string name)
    {
        var word = Encoding.UTF8.GetBytes($" {name}");
        var end = 0;
        while (text.AsSpan(end).IndexOf(word) is var distance and >= 0)
        {
            end += distance + word.Length;
            if (end == text.Length || text[end] is (byte)' ' or (byte)'\n')
            {
                var line = text.AsSpan(0, end).LastIndexOf((byte)'\n') + 1;
                if (text[line] != '#')
                {
                    return KeyAt(line);
                }
            }
        }

        return null;
    }

    private string KeyAt(int line) => Encoding.UTF8.GetString(text, line, text.AsSpan(line).IndexOfAny(" \n"u8));
}
