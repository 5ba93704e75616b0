package io.fettle.app.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.page.SvgChart;
import io.fettle.simulator.trial.Result;
import java.io.StringReader;
import java.util.List;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class SavingsChartTest {
    private static Result fettle(String world, double share, double margin) {
        return new Result(
                world,
                500,
                Result.FETTLE,
                1,
                10,
                "EUR",
                3,
                1,
                0,
                0,
                new Result.Excess(share, margin),
                null,
                null,
                1,
                null,
                null,
                null,
                0,
                null,
                null,
                null);
    }

    private static String at(String svg, String path) throws XPathExpressionException {
        return XPathFactory.newInstance().newXPath().evaluate(path, new InputSource(new StringReader(svg)));
    }

    @ParameterizedTest
    @ValueSource(ints = {SvgChart.WIDE, SvgChart.NARROW})
    void aMarkStandsAtItsTickAndAWildOneDoesNotStretchTheAxis(int width) throws XPathExpressionException {
        String svg = new SavingsChart(List.of(fettle("<a> & b", 0.2, 0.01), fettle("c".repeat(200), 40, 3))).svg(width);
        assertThat(at(svg, "//*[@cx]/@cx")).isNotEmpty().isEqualTo(at(svg, "//*[text() = '+20%']/@x"));
        assertThat(at(svg, "count(//*[@cx])")).isEqualTo("1");
        assertThat(at(svg, "//*[@class = 'name']")).isEqualTo("<a> & b");
        assertThat(svg).contains("41 times", "+20.0% ± 1.0").doesNotContain("c".repeat(30), "+100%");
    }
}
