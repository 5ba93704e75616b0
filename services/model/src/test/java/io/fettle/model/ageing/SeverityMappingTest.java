package io.fettle.model.ageing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fettle.model.ageing.SeverityMapping.Exponential;
import io.fettle.model.ageing.SeverityMapping.Point;
import io.fettle.model.ageing.SeverityMapping.Table;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeverityMappingTest {
    @ParameterizedTest
    @CsvSource({"-1e15, 0.5", "20, 0.5", "35, 0.75", "50, 1", "80, 2.8", "100, 4", "1e15, 4"})
    void aTableIsStraightBetweenItsPointsAndFlatBeyondThem(double value, double severity) {
        var table = new Table(List.of(new Point(20, 0.5), new Point(50, 1), new Point(100, 4)));
        assertThat(table.severityAt(value)).isCloseTo(severity, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"-1e15, 0.1", "80, 0.5", "90, 1", "120, 8", "130, 10", "1e15, 10"})
    void anExponentialDoublesEveryTenDegreesUpToItsBounds(double value, double severity) {
        assertThat(new Exponential(Math.log(2) / 10, 90, null, null).severityAt(value))
                .isCloseTo(severity, within(1e-12));
    }

    @Test
    void aFaultIsNamed() {
        assertThatThrownBy(() -> new Table(List.of(new Point(1, 1)))).hasMessageStartingWith("points must hold");
        assertThatThrownBy(() -> new Table(List.of(new Point(1, 1), new Point(1, 2))))
                .hasMessageStartingWith("points[1].value must be above");
        assertThatThrownBy(() -> new Point(1, 0)).hasMessageStartingWith("severity");
        assertThatThrownBy(() -> new Exponential(Double.NaN, 0, null, null)).hasMessageStartingWith("slope");
        assertThatThrownBy(() -> new Exponential(1, 0, 2.0, null)).hasMessageStartingWith("min");
        assertThatThrownBy(() -> new Exponential(1, 0, null, 0.5)).hasMessageStartingWith("max");
    }
}
