package gpf.pipeline.batch;

import gpf.image.Provenance;
import gpf.io.Input;
import gpf.pipeline.options.Option;
import gpf.pipeline.report.FolderRecords;
import gpf.pipeline.report.ImageRecord;
import gpf.pipeline.report.Inspection;
import gpf.pipeline.task.RunRecord;
import gpf.support.Numbers;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The CSV of a batch. Each row is written as its file ends, so a killed run leaves a true record. Which files are odd
 * is known only at the end, when the table is written anew.
 */
final class CsvReport implements Closeable {
    /** The keys of the provenance that have columns, by the numbers of those. */
    static final Map<Integer, String> FACTS = facts();
    /** Each channel's own measurements; NaN where there is none. */
    static final String OWN_NOISE = "own_noise";
    static final String OWN_GAIN = "own_gain";
    static final String OWN_BRIGHTNESS = "own_brightness";
    private static final Pattern BARE = Pattern.compile("[\\w.]*");
    private static final Pattern PLAIN_NAME = Pattern.compile("(?s)[\\p{L}\\p{N}].*\\.\\p{L}\\w+");
    private static final Pattern LIKE_A_DATE = Pattern.compile("\\d+(/\\d+)+|-\\d[-\\d.E/ ]*");
    private static final Pattern LIKE_A_FORMULA = Pattern.compile("(?s)\\s*[=+@-].*");

    private final Path file;
    private final ReportFolder folder;
    private final Writer writer;
    /** Both by the number of the column, from 1. */
    private final Map<Integer, String> headings = new TreeMap<>();
    private final Map<Integer, Function<BatchEntry, String>> columns = new TreeMap<>();
    /** Null until the end. */
    private FolderRecords compared;

    CsvReport(Path file, ReportFolder folder) throws IOException {
        this.file = file;
        this.folder = folder;
        defineColumns();
        writer = Files.newBufferedWriter(file, StandardCharsets.UTF_8);
        writer.write(head());
        writer.flush();
    }

    private String head() {
        // Excel needs the byte-order mark to read UTF-8.
        return '\ufeff' + String.join(",", headings.values()) + "\r\n";
    }

    private static Map<Integer, String> facts() {
        Map<Integer, String> facts = new TreeMap<>();
        IntStream.range(0, 4).forEach(axis -> put(facts, 4 + axis, RunRecord.sigmaKey(axis)));
        put(facts, 26, RunRecord.REMOVED);
        put(facts, 38, RunRecord.COMPUTED_BY);
        put(facts, 39, RunRecord.PIXEL_TYPE);
        put(facts, 40, Provenance.VERSION);
        put(facts, 41, RunRecord.GIVEN);
        Option.all().stream().filter(option -> option.column() > 0)
                .forEach(option -> put(facts, option.column(), option.key()));
        return facts;
    }

    private static void put(Map<Integer, String> names, int number, String name) {
        if (names.put(number, name) != null) {
            throw new AssertionError(name + " has the number of another column");
        }
    }

    private void defineColumns() {
        define(1, "file", entry -> name(entry.name));
        define(2, "status", entry -> entry.status.word());
        define(3, "output", entry -> entry.hasResult() ? name(folder.relative(entry.output)) : "");
        define(14, "seconds", entry -> String.format(Locale.ROOT, "%.2f", entry.seconds));
        define(15, "message", entry -> text(entry.message.toString()));
        define(23, "series", entry -> entry.series > 0 ? String.valueOf(entry.series) : "");
        int number = 27;
        for (String key : Arrays.asList(Input.WELL, Input.FIELD, Input.SERIES_NAME)) {
            define(number++, key, entry -> text(entry.place.getOrDefault(key, "")));
        }
        defineOwn(34, OWN_NOISE, own -> number(own.noise));
        defineOwn(35, OWN_GAIN, own -> number(own.gain));
        defineOwn(36, OWN_BRIGHTNESS, own -> number(own.darkest) + "/" + number(own.usual));
        define(37, "odd", entry -> Optional.ofNullable(recordOf(entry)).map(ImageRecord::isOdd)
                .map(odd -> odd ? "yes" : "no").orElse(""));
        // These are empty unless the file is done.
        FACTS.forEach((column, key) -> define(column, key, entry -> text(entry.facts.getOrDefault(key, ""))));
    }

    private void define(int number, String heading, Function<BatchEntry, String> cell) {
        put(headings, number, heading);
        columns.put(number, cell);
    }

    private void defineOwn(int number, String heading, Function<Inspection.Exhibit, String> word) {
        define(number, heading, entry -> {
            Inspection own = compared == null ? entry.inspection : recordOf(entry);
            return own == null || own.channels.stream().allMatch(channel -> channel.noise == null) ? ""
                    : text(own.channels.stream().map(word).collect(Collectors.joining(" ")));
        });
    }

    private static String number(Double value) {
        return Numbers.format(value == null ? Double.NaN : value);
    }

    /** Null until the end, and for a row without a result. */
    private ImageRecord recordOf(BatchEntry entry) {
        return compared == null || !entry.hasResult() ? null
                : compared.result(folder.keyOf(entry.output), entry.series);
    }

    private String line(BatchEntry entry) {
        return columns.values().stream().map(column -> column.apply(entry))
                .map(cell -> BARE.matcher(cell).matches() ? cell : '"' + cell.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",")) + "\r\n";
    }

    void add(BatchEntry entry) throws IOException {
        writer.write(line(entry));
        writer.flush();
    }

    /** Writes all rows again, with how their noise compares with that of the folder's other results. */
    void end(List<BatchEntry> rows, FolderRecords records) throws IOException {
        compared = records;
        writer.close();
        ReportFolder.replace(file, rows.stream().map(this::line).collect(Collectors.joining("", head(), ""))
                .getBytes(StandardCharsets.UTF_8));
    }

    /** A leading ./ keeps a spreadsheet from taking a name for a formula, number or date, and it is still the path. */
    private static String name(String path) {
        return PLAIN_NAME.matcher(path).matches() ? path : "./" + path;
    }

    /** A spreadsheet would take 1/1/2 for a date and -1/2 for a formula, so they get the brackets of options. */
    private static String text(String text) {
        return LIKE_A_DATE.matcher(text).matches() ? "[" + text + "]"
                : LIKE_A_FORMULA.matcher(text).matches() ? "'" + text : text;
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
