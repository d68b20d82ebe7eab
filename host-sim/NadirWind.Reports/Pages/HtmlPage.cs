using System.Net;
using System.Text;
using NadirWind.Records;
using NadirWind.Validation.Statistics;

namespace NadirWind.Reports.Pages;

/// <summary>A picture with its caption and, where it has several lines, their names and colours.</summary>
public sealed record Figure(
    string Caption,
    byte[] Png,
    byte[] Svg,
    IReadOnlyList<(string Name, string Colour)> Legend
);

/// <summary>
/// A self-contained page in the reports' style. Every string that it is given is escaped, and the page forbids scripts
/// and requests.
/// </summary>
public sealed class HtmlPage(string title)
{
    private readonly StringBuilder _body = new();
    private int _figures;

    /// <summary>The conclusion, coloured by its verdict.</summary>
    public void Banner(string subject, GoalVerdict verdict, string headline, IEnumerable<string> sentences) =>
        Append(
            $"<section class=\"banner {Show.Word(verdict)}\"><p "
                + $"class=\"subject\">{Escape(subject)}</p><h2>{Escape(headline)}</h2>"
                + $"<p>{Escape(string.Join(' ', sentences))}</p></section>"
        );

    public void Heading(string text) => Append($"<h2>{Escape(text)}</h2>");

    public void Notes(IEnumerable<string> notes) => Append($"<ul class=\"notes\">{Each("li", notes)}</ul>");

    /// <summary>A table without rows is left out, and one that is a detail is folded.</summary>
    public void Tables(params ReportTable[] tables)
    {
        foreach (ReportTable table in tables.Where(table => table.Rows.Any()))
        {
            string Cells(string tag, string[] cells) =>
                string.Concat(
                    cells.Select((cell, i) => $"<{tag}{ClassOf(table.Headings[i], cell)}>{Escape(cell)}</{tag}>")
                );

            string head = Cells("th", Array.ConvertAll(table.Headings, heading => heading.TrimStart('>')));
            string rows = string.Concat(table.Rows.Select(row => $"<tr>{Cells("td", row)}</tr>\n"));
            string content =
                $"<div class=\"scroll\"><table><thead><tr>{head}</tr></thead><tbody>\n{rows}</tbody></table></div>"
                + (table.Note.Length > 0 ? $"<p class=\"note\">{Escape(table.Note)}</p>" : "");
            Append(
                table.IsDetail
                    ? $"<details><summary>{Escape(table.Title)}</summary>{content}</details>"
                    : $"<h3>{Escape(table.Title)}</h3>{content}"
            );
        }
    }

    /// <param name="columns">How many stand side by side on a wide screen: 1, 2 or 3.</param>
    public void Figures(int columns, params IEnumerable<Figure?> figures) =>
        Append($"<div class=\"figures of{columns}\">{string.Concat(figures.OfType<Figure>().Select(Html))}</div>");

    /// <summary>The section that ends every page.</summary>
    public void Provenance(Provenance provenance)
    {
        Heading("What made this page");
        IEnumerable<string> terms = provenance.Summary.Select(line =>
            $"<dt>{Escape(line.Name)}</dt><dd>{Escape(line.Value)}</dd>"
        );
        Append($"<dl>{string.Concat(terms)}</dl>");
        Tables(provenance.InputTable);
    }

    public override string ToString() =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <title>{Escape(title)}</title>
            <style>
            {Style()}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            {_body}<footer>NadirWind {Pages.Provenance.Version}</footer>
            </body>
            </html>

            """;

    private static string Escape(string text) => WebUtility.HtmlEncode(Excerpt.Printable(text));

    private static string Each(string tag, IEnumerable<string> texts) =>
        string.Concat(texts.Select(text => $"<{tag}>{Escape(text)}</{tag}>"));

    private static string ClassOf(string heading, string cell) =>
        (heading, cell) switch
        {
            (['>', ..], _) => " class=\"figure\"",
            ("verdict", "meets" or "fails" or "undecided") => $" class=\"verdict {cell}\"",
            ("verdict", _) => " class=\"verdict\"",
            _ => "",
        };

    private static string Style()
    {
        using StreamReader reader = new(
            typeof(HtmlPage).Assembly.GetManifestResourceStream(typeof(HtmlPage), "report.css") ?? Stream.Null
        );
        return reader.ReadToEnd();
    }

    private string Html(Figure figure)
    {
        IEnumerable<string> legend = figure.Legend.Select(entry =>
            $"<span><i style=\"background:{Escape(entry.Colour)}\"></i>{Escape(entry.Name)}</span> "
        );
        return $"<figure><div class=\"picture\"><img alt=\"{Escape(figure.Caption)}\" "
            + $"src=\"data:image/png;base64,{Convert.ToBase64String(figure.Png)}\"/></div>\n"
            + $"<figcaption><div class=\"legend\">{string.Concat(legend)}</div>{Escape(figure.Caption)} "
            + $"<a download=\"figure-{++_figures}.svg\" "
            + $"href=\"data:image/svg+xml;base64,{Convert.ToBase64String(figure.Svg)}\">Save as SVG</a>"
            + "</figcaption></figure>\n";
    }

    private void Append(string html) => _body.Append(html).Append('\n');
}
