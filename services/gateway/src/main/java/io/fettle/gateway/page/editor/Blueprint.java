package io.fettle.gateway.page.editor;

import io.fettle.domain.catalog.FaultRule;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.domain.catalog.ServiceLimits;
import io.fettle.domain.depot.Week;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.ageing.SeverityMapping;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.MajorShare;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The inputs for a record, given what the form holds so far. */
public record Blueprint(PageForm form) {
    private static final ResourceBundle LABELS = ResourceBundle.getBundle("labels", Locale.ROOT);

    /** A name in camel case or with dots, unless it is quoted as the user typed it. */
    private static final Pattern FIELD_IN_TEXT = Pattern.compile("(?<![\\w\"-])[a-z]+(?:[A-Z.][a-z]+)++(?![\\w\"-])");

    private static final int MOST_ROWS = 100;
    private static final int SPARE_POINTS = 4;
    private static final int SPARE_RULES = 2;
    private static final int DEEPEST = 9;

    /** A class's items are left out: each is a {@link #row} of its own. */
    public List<Input> of(Class<?> type) {
        return members(type, "", true);
    }

    /** @param needed false within a group that may be left blank as a whole */
    private List<Input> members(Class<?> type, String prefix, boolean needed) {
        if (StringUtils.countMatches(prefix, '.') > DEEPEST) {
            throw new InvalidField("", "the form is nested too deeply");
        }
        return Stream.of(type.getRecordComponents())
                .filter(it -> it.getType() != List.class || itemOf(it) != ItemSpec.class)
                .map(it -> input(it, prefix + PublicName.of(it), needed))
                .toList();
    }

    private Input input(RecordComponent field, String name, boolean needed) {
        Class<?> type = field.getType();
        String key = field.getDeclaringRecord().getSimpleName() + "." + PublicName.of(field);
        String[] words = withUnits(LABELS.getString(LABELS.containsKey(key) ? key : PublicName.of(field)), name)
                .split("\\|", -1);
        boolean required = needed && !field.getAnnotatedType().isAnnotationPresent(Nullable.class);
        String hint = words.length > 1 ? words[1] : "";
        Optional<List<Choice>> named = namedChoices(field, name);
        if (named.isPresent()) {
            return new Input(name, Input.Kind.CHOICE, words[0], hint, false, named.get(), List.of());
        }
        Input.Kind kind = kindOf(field);
        List<Input> members = switch (kind) {
            case GROUP -> members(type, name + ".", required);
            case ROWS -> rows(itemOf(field), name);
            case VARIANT -> variant(type, name, words[0], required);
            default -> List.of();
        };
        List<Choice> choices = switch (kind) {
            case CHOICE ->
                Stream.of(type.getEnumConstants())
                        .map(it -> PublicName.of((Enum<?>) it))
                        .map(Blueprint::choice)
                        .toList();
            case YES_OR_NO -> List.of(new Choice("true", "Yes"), new Choice("false", "No"));
            default -> List.of();
        };
        return new Input(
                name, kind, words[0], hint, required, required ? choices : Choice.after("Not set", choices), members);
    }

    /** Empty unless the field names one of a class's meters or items. */
    private Optional<List<Choice>> namedChoices(RecordComponent field, String name) {
        Class<?> owner = field.getDeclaringRecord();
        if (owner == FaultRule.class && field.getName().equals("item")) {
            return Optional.of(new FormItems(form).forRule(name));
        }
        if (owner == ItemSpec.class && field.getName().equals("meter")) {
            return Optional.of(new FormMeters(form).forItem(name));
        }
        return owner == ServiceLimits.OnMeter.class && field.getName().equals("id")
                ? Optional.of(new FormMeters(form).forLimit(name))
                : Optional.empty();
    }

    private static Input.Kind kindOf(RecordComponent field) {
        Class<?> type = field.getType();
        if (type == List.class) {
            return itemOf(field).isRecord()
                    ? Input.Kind.ROWS
                    : field.getDeclaringRecord() == Week.class ? Input.Kind.TIMES : Input.Kind.LINES;
        }
        if (type.isEnum()) {
            return Input.Kind.CHOICE;
        }
        if (type.isRecord()) {
            return Input.Kind.GROUP;
        }
        if (type.isInterface() && type.isSealed()) {
            return Input.Kind.VARIANT;
        }
        return switch (type.getSimpleName()) {
            case "double", "Double" -> Input.Kind.NUMBER;
            case "int", "Integer" -> Input.Kind.WHOLE;
            case "Boolean" -> Input.Kind.YES_OR_NO;
            case "Duration" -> Input.Kind.HOURS;
            default -> Input.Kind.TEXT;
        };
    }

    /** The choice of kind comes first. */
    private List<Input> variant(Class<?> type, String name, String label, boolean required) {
        String chooser = name + (type == Lifetime.class ? ".family" : ".type");
        List<Class<?>> kinds = PublicName.members(type);
        List<Choice> choices =
                kinds.stream().map(it -> choice(PublicName.of(it))).toList();
        Optional<Class<?>> chosen = kinds.stream()
                .filter(it -> PublicName.of(it).equals(form.value(chooser)))
                .findFirst();
        String hint = chosen.map(it -> "about." + PublicName.of(it))
                .filter(LABELS::containsKey)
                .map(LABELS::getString)
                .orElse("");
        return Stream.concat(
                        Stream.of(new Input(
                                chooser,
                                Input.Kind.CHOICE,
                                "Kind of " + StringUtils.uncapitalize(label).replace("pM", "PM"),
                                hint,
                                required,
                                required ? choices : Choice.after("Not set", choices),
                                List.of())),
                        chosen.stream().flatMap(it -> members(it, name + ".", true).stream()))
                .toList();
    }

    /** Those that are filled in, and one more; a table is no use without several. */
    private List<Input> rows(Class<?> type, String name) {
        List<String> columns = Stream.of(type.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
        var edit = new RecordEdit(PageForm.EMPTY, form);
        int filled = IntStream.range(0, MOST_ROWS)
                        .filter(row -> columns.stream().anyMatch(it -> form.has(name + "[" + row + "]." + it)))
                        .filter(row -> edit.isFilled(row(type, name, row)))
                        .max()
                        .orElse(-1)
                + 1;
        return IntStream.range(
                        0,
                        filled
                                + (type == SeverityMapping.Point.class || type == MajorShare.Point.class
                                        ? SPARE_POINTS
                                        : type == FaultRule.class ? SPARE_RULES : 1))
                .mapToObj(row -> row(type, name, row))
                .toList();
    }

    /** One row of the list of that name. */
    public Input row(Class<?> type, String list, int row) {
        String name = list + "[" + row + "]";
        // An item is read only once it is named, and then needs its policy.
        List<Input> members = members(type, name + ".", type == ItemSpec.class);
        return new Input(name, Input.Kind.GROUP, "No. " + (row + 1), "", false, List.of(), members);
    }

    private String withUnits(String words, String field) {
        return words.contains("{")
                ? words.replace("{usage}", new FormMeters(form).unitAt(field))
                        .replace("{money}", form.text("currency").orElse("money"))
                : words;
    }

    /** A refusal's text, with the fields that it names and its bounds as the pages have them. */
    public static String inPageWords(String problem) {
        String named = FIELD_IN_TEXT.matcher(problem).replaceAll(found -> {
            String path = found.group();
            String key = path.substring(path.lastIndexOf('.') + 1);
            return Matcher.quoteReplacement(Stream.of(StringUtils.capitalize(path), "ClassSpec." + path, key)
                    .filter(LABELS::containsKey)
                    .findFirst()
                    .map(it -> "“" + LABELS.getString(it).replaceFirst("( \\(\\{.*|\\|.*)", "") + "”")
                    .orElse(path));
        });
        return named.replaceFirst("must be (from 1e-\\d+ to|above 0 and at most) 1e15", "must be above 0")
                .replace("must be from 0 to 1e15", "must not be below 0")
                .replaceFirst("(but is -?\\d+)\\.0$", "$1")
                .replaceFirst("^is missing: the policy needs it", "is needed for the policy that you chose");
    }

    /** What the editor calls a kind of policy, a unit or any other option. */
    public static Choice choice(String value) {
        return new Choice(
                value,
                LABELS.containsKey("choice." + value)
                        ? LABELS.getString("choice." + value)
                        : StringUtils.capitalize(value.replace('-', ' ')));
    }

    private static Class<?> itemOf(RecordComponent list) {
        return (Class<?>) ((ParameterizedType) list.getGenericType()).getActualTypeArguments()[0];
    }
}
