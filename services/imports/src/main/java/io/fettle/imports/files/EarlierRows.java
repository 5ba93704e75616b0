package io.fettle.imports.files;

import io.fettle.store.imports.RowAnswer;
import io.fettle.store.imports.RowQuestion;

/** Knows the rows of earlier imports. */
public interface EarlierRows {
    EarlierRows NONE = question -> RowAnswer.NONE;

    RowAnswer ask(RowQuestion question);
}
