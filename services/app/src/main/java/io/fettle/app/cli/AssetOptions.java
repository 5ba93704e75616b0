package io.fettle.app.cli;

import io.fettle.common.text.Text;
import io.fettle.imports.files.AssetChoices;
import io.fettle.model.Require;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code fettle import} that are about a file's assets. */
final class AssetOptions {
    @Option(names = "--asset", paramLabel = "ID", description = "The asset of every row, in a file of one asset.")
    @Nullable
    String assetId;

    @Option(
            names = "--class-value",
            paramLabel = "TEXT=CLASS",
            description = "Which class a text in the class column means.")
    List<String> classes = new ArrayList<>();

    @Option(
            names = "--loose-ids",
            description = "Take ids that differ only in leading zeros, spaces or punctuation for one asset.")
    boolean looseIds;

    @Option(
            names = "--retire-after",
            paramLabel = "YEARS",
            description = "Retire the assets whose last row is so long before the file's last.")
    @Nullable
    Double years;

    AssetChoices given() {
        Text.requireId("--asset", assetId);
        Require.between("--retire-after", years, AssetChoices.LEAST_YEARS, AssetChoices.MOST_YEARS);
        return new AssetChoices(
                assetId, classes.stream().map(AssetChoices.ClassWord::of).toList(), looseIds ? true : null, years);
    }
}
