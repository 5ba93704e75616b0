package io.fettle.imports.table;

import java.util.function.Consumer;
import javax.xml.stream.XMLStreamReader;

/**
 * Watches a workbook's XML for a formula that was never worked out. The reader gives it the same empty value as one whose
 * result is an empty text, and only the cell's type tells them apart.
 */
final class Formulas implements Consumer<XMLStreamReader> {
    private boolean calculated = true;
    private boolean wantsValue;
    private boolean hasFormula;
    private boolean inValue;

    boolean areCalculated() {
        return calculated;
    }

    @Override
    public void accept(XMLStreamReader xml) {
        if (xml.isStartElement()) {
            String name = xml.getLocalName();
            if (name.equals("c")) {
                wantsValue = !"str".equals(xml.getAttributeValue(null, "t"));
                hasFormula = false;
            }
            hasFormula |= name.equals("f");
            inValue = name.equals("v");
        } else if (xml.isEndElement()) {
            calculated &= !(inValue && hasFormula && wantsValue);
            inValue = false;
        } else if (inValue && xml.hasText()) {
            wantsValue = false;
        }
    }
}
