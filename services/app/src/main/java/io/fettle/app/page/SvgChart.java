package io.fettle.app.page;

/** A drawing that can be laid out for a desk or for a phone. */
public interface SvgChart {
    int WIDE = 768;
    int NARROW = 360;

    String svg(int width);
}
