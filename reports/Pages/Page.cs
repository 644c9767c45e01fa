using System.Net;
using System.Reflection;
using System.Text.Json;
using Kinduct.Reports.Formats;

namespace Kinduct.Reports.Pages;

/// <summary>
/// One HTML file with its style, script and data inside, which its own policy forbids to load anything. Users' text is only in
/// the data, and the scripts put it into text nodes.
/// </summary>
public static class Page
{
    /// <summary>An embedded file.</summary>
    public static string Asset(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    public static string Render(string title, string style, string script, Action<Utf8JsonWriter> data) =>
        $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
                content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{WebUtility.HtmlEncode(title)}</title>
            <style>
            {Asset(typeof(Page).Assembly, "page.css")}{style}</style>
            </head>
            <body>
            <noscript>{WebUtility.HtmlEncode(title)}. The rest of this page needs JavaScript.</noscript>
            <script type="application/json" id="data">{JsonText.ForHtml(data)}</script>
            <script>
            {Asset(typeof(Page).Assembly, "page.js")}{script}</script>
            </body>
            </html>

            """;
}
