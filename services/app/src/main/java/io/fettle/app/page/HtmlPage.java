package io.fettle.app.page;

import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds a page that needs no other file. Text that it is given stays text. */
public final class HtmlPage {
    private static final String STYLE = """
            :root { color-scheme: light dark; --paper: #fff; --ink: #1c2430; --soft: #566274; --rule: #d8dee7; --data: #1f63c6; --model: #b4500f; }
            @media (prefers-color-scheme: dark) { :root { --paper: #14181f; --ink: #e6eaf0; --soft: #a6b0bf; --rule: #3a4350; --data: #7fb2ff; --model: #ffa868; } }
            body { font: 16px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 48rem; margin: 2rem auto; padding: 0 1rem; }
            h1 { font-size: 1.5rem; line-height: 1.25; } h2 { font-size: 1.1rem; margin-top: 2rem; } h1, h2, p { overflow-wrap: anywhere; }
            table { border-collapse: collapse; min-width: 100%; font-size: .875rem; font-variant-numeric: tabular-nums; }
            th, td { text-align: left; vertical-align: top; padding: .3rem 1rem .3rem 0; border-bottom: 1px solid var(--rule); } th { vertical-align: bottom; }
            .figure { text-align: right; } td.figure { white-space: nowrap; }
            tr > :first-child { position: sticky; left: 0; background: var(--paper); } td:first-child { white-space: nowrap; }
            .scrolls { overflow-x: auto; background: linear-gradient(var(--paper) 0 0) right / 14px 100% no-repeat local, linear-gradient(to left, var(--rule), transparent) right / 10px 100% no-repeat; }
            svg { display: block; width: 100%; height: auto; } .narrow { display: none; max-width: 28rem; }
            @media (max-width: 40rem) { .narrow { display: block; } .wide { display: none; } body { margin-top: 1rem; } th, td { padding-right: .6rem; } }
            svg.lines text { fill: var(--soft); font-size: 13px; } svg.lines path, svg.lines polyline { fill: none; stroke-width: 2; }
            svg.lines .grid { stroke: var(--rule); stroke-width: 1; } .data { stroke: var(--data); } .model { stroke: var(--model); stroke-dasharray: 6 4; }
            """;

    private final StringBuilder body = new StringBuilder();
    private final String title;

    public HtmlPage(String title) {
        this.title = escapeHtml4(title);
    }

    public HtmlPage heading(String text) {
        return add("<h2>" + escapeHtml4(text) + "</h2>");
    }

    public HtmlPage paragraph(String text) {
        return add("<p>" + escapeHtml4(text) + "</p>");
    }

    /** It is drawn twice, since a wide one shrunk to a phone could not be read. */
    public HtmlPage chart(SvgChart chart) {
        return add("<div class=\"wide\">" + chart.svg(SvgChart.WIDE) + "</div><div class=\"narrow\">"
                + chart.svg(SvgChart.NARROW) + "</div>");
    }

    /**
     * @param rows the first holds the headings
     * @param figures the columns to align on the right
     */
    public HtmlPage table(List<List<String>> rows, Set<Integer> figures) {
        return rows.isEmpty()
                ? this
                : add(IntStream.range(0, rows.size())
                        .mapToObj(i -> row(i == 0 ? "th" : "td", rows.get(i), figures))
                        .collect(Collectors.joining(
                                "\n", "<div class=\"scrolls\" tabindex=\"0\"><table>", "</table></div>")));
    }

    private static String row(String tag, List<String> cells, Set<Integer> figures) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> "<" + tag + (figures.contains(i) ? " class=\"figure\">" : ">")
                        + escapeHtml4(cells.get(i)) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>"));
    }

    public String html() {
        return "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>"
                + title + "</title><style>" + STYLE + "</style><main><h1>" + title + "</h1>\n" + body
                + "</main></html>\n";
    }

    private HtmlPage add(String markup) {
        body.append(markup).append('\n');
        return this;
    }
}
