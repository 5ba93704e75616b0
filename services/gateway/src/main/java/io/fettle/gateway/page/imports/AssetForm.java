package io.fettle.gateway.page.imports;

import io.fettle.common.text.Figures;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.imports.files.AssetChoices;
import io.fettle.imports.files.Field;
import io.fettle.imports.files.FileImport;
import io.fettle.imports.table.Names;
import io.fettle.model.Require;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@link AssetChoices} as the fields of a form. */
final class AssetForm {
    private static final String CLASS = "class-value";

    private AssetForm() {}

    /** One for each text in the class column that is no class's id, or that the choices name. */
    static List<Question> questions(Optional<FileImport> file, AssetChoices choices, List<String> classIds) {
        Map<String, String> chosen = choices.classesByText();
        Map<String, String> texts = new LinkedHashMap<>();
        Stream.concat(
                        choices.allClasses().stream().map(AssetChoices.ClassWord::text),
                        file.stream()
                                .flatMap(it -> it.texts(Field.CLASS).stream())
                                .filter(it -> classIds.stream().noneMatch(it::equalsIgnoreCase)))
                .forEachOrdered(it -> texts.putIfAbsent(Names.folded(it), it));
        List<Question> questions = new ArrayList<>();
        texts.forEach((key, text) -> questions.add(new Question(
                CLASS,
                questions.size(),
                text,
                "“" + text + "”",
                chosen.getOrDefault(key, ""),
                Choice.after("Not known", Choice.of(classIds)))));
        return questions;
    }

    static PageForm fill(PageForm form, AssetChoices choices, List<Question> questions) {
        return Question.answered(
                form.orElse("asset", choices.assetId())
                        .orElse("loose-ids", Boolean.TRUE.equals(choices.looseIds()) ? "on" : null)
                        .orElse(
                                "retire-after",
                                choices.retireAfterYears() == null ? null : Figures.plain(choices.retireAfterYears())),
                questions);
    }

    static AssetChoices read(PageForm form) {
        Double years = form.number("retire-after").orElse(null);
        Require.between("retire-after", years, AssetChoices.LEAST_YEARS, AssetChoices.MOST_YEARS);
        return new AssetChoices(
                form.id("asset").map(String::strip).orElse(null),
                Question.answers(form, CLASS, AssetChoices.ClassWord::new),
                form.isTicked("loose-ids") ? true : null,
                years);
    }
}
