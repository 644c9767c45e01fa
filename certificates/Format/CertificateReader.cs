using System.Text.Json;
using Kinduct.Ir;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;

namespace Kinduct.Certificates.Format;

/// <summary>
/// Reads a certificate for a program. The system that it speaks of is built from that program, never from the file.
/// </summary>
public sealed class CertificateReader
{
    private readonly string path;
    private readonly JsonElement root;

    /// <summary>Refuses at once what is no certificate at all. The path is for messages.</summary>
    public CertificateReader(string path, string text)
    {
        this.path = path;
        root = Guarded(() =>
        {
            using var document = JsonDocument.Parse(text);
            return document.RootElement.GetProperty("format").GetString() != Certificate.Format
                    ? throw new FormatException("it is some other kind of file")
                : document.RootElement.GetProperty("version").GetInt32() is not Certificate.Version and var version
                    ? throw new InputException($"{path}: a certificate of version {version} needs a later release of kinduct")
                : document.RootElement.Clone();
        });
    }

    /// <summary>A program with an LTL formula needs <paramref name="reduce"/>, which turns the formula into checks.</summary>
    /// <exception cref="RefusalException">The certificate is about some other program.</exception>
    public Proof Read(Program lowered, Func<LtlBounds, Program>? reduce = null)
    {
        if (lowered.Sites.Any(site => site.Kind == CheckKind.Ltl))
        {
            ArgumentNullException.ThrowIfNull(reduce);
            lowered = reduce(Guarded(Bounds));
        }

        var blocks = Guarded(() => Operators.Parse<BlockSize>(root.GetProperty("blocks").GetString() ?? ""));
        var program = lowered.MustEnd ? Guarded(() => RankingChecks.Apply(lowered, Rankings(lowered))) : lowered;
        var system = SystemBuilder.Build(Optimizer.Optimize(program), blocks);
        return Guarded(() => ProofReader.Read(root.GetProperty("proof"), program, system));
    }

    private LtlBounds Bounds() =>
        !root.TryGetProperty("ltl", out var json) ? throw new RefusalException("the LTL formula holds")
        : new LtlBounds(json.GetProperty("rounds").GetInt32(), json.GetProperty("patience").GetInt64())
            is { Rounds: >= 0, Patience: >= 0 } bounds
            ? bounds
        : throw new FormatException("a bound is negative");

    private List<Ranking> Rankings(Program lowered)
    {
        if (!root.TryGetProperty("rankings", out var json))
        {
            throw new RefusalException("every run ends");
        }

        var terms = new TermReader(json.GetProperty("terms"), VariableNames.Of(lowered), lowered.Terms);
        return
        [
            .. from place in json.GetProperty("places").EnumerateArray()
            let measures = from measure in place.GetProperty("measures").EnumerateArray()
            select new Measure(
                terms[measure.GetProperty("term")],
                measure.GetProperty("signed").GetBoolean(),
                measure.GetProperty("rises").GetBoolean()
            )
            select new Ranking(place.GetProperty("block").GetInt32(), [.. measures]),
        ];
    }

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (JsonException error)
        {
            throw new InputException($"{path}:{error.LineNumber + 1}: not a whole certificate: its JSON is cut off or damaged");
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            throw new InputException($"{path}: not a valid certificate: {error.Message}");
        }
        catch (Exception error)
            when (error is KeyNotFoundException or InvalidOperationException or IndexOutOfRangeException or ArgumentException)
        {
            throw new InputException($"{path}: not a valid certificate: a member is missing, repeated or of the wrong type");
        }
    }
}
