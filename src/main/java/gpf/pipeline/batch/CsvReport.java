package gpf.pipeline.batch;

import gpf.io.Input;
import gpf.io.store.Location;
import gpf.pipeline.options.Option;
import gpf.pipeline.task.RunRecord;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The CSV of a batch. Each row is written as its file ends, so a killed run leaves a true record. */
final class CsvReport implements Closeable {
    /** The keys of the provenance that have columns, by the numbers of those. */
    static final Map<Integer, String> FACTS = facts();

    private final Location outputFolder;
    private final Writer writer;
    /** Both by the number of the column, from 1. */
    private final Map<Integer, String> headings = new TreeMap<>();
    private final Map<Integer, Function<BatchEntry, String>> columns = new TreeMap<>();

    CsvReport(Path file, Location outputFolder) throws IOException {
        this.outputFolder = outputFolder;
        defineColumns();
        writer = Files.newBufferedWriter(file, StandardCharsets.UTF_8);
        // Excel needs the byte-order mark to read UTF-8.
        writer.write('\ufeff' + String.join(",", headings.values()) + "\r\n");
        writer.flush();
    }

    private static Map<Integer, String> facts() {
        Map<Integer, String> facts = new TreeMap<>();
        IntStream.range(0, 4).forEach(axis -> put(facts, 4 + axis, RunRecord.sigmaKey(axis)));
        put(facts, 26, RunRecord.REMOVED);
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
        define(3, "output", entry -> entry.hasResult() ? name(relative(entry.output)) : "");
        define(14, "seconds", entry -> String.format(Locale.ROOT, "%.2f", entry.seconds));
        define(15, "message", entry -> text(entry.message.toString()));
        define(23, "series", entry -> entry.series > 0 ? String.valueOf(entry.series) : "");
        int number = 27;
        for (String key : Arrays.asList(Input.WELL, Input.FIELD, Input.SERIES_NAME)) {
            define(number++, key, entry -> text(entry.place.getOrDefault(key, "")));
        }
        // These are empty unless the file is done.
        FACTS.forEach((column, key) -> define(column, key, entry -> text(entry.facts.getOrDefault(key, ""))));
    }

    private void define(int number, String heading, Function<BatchEntry, String> cell) {
        put(headings, number, heading);
        columns.put(number, cell);
    }

    private String relative(Location output) {
        return output.path().map(file -> outputFolder.path().get().relativize(file).toString())
                .orElseGet(() -> output.toString().substring(outputFolder.toString().length() + 1));
    }

    void add(BatchEntry entry) throws IOException {
        writer.write(columns.values().stream().map(column -> column.apply(entry))
                .map(cell -> cell.matches("[\\w.]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",")) + "\r\n");
        writer.flush();
    }

    /** A leading ./ keeps a spreadsheet from taking a name for a formula, number or date, and it is still the path. */
    private static String name(String path) {
        return path.matches("(?s)[\\p{L}\\p{N}].*\\.\\p{L}\\w+") ? path : "./" + path;
    }

    /** A spreadsheet would take 1/1/2 for a date and -1/2 for a formula, so they get the brackets of options. */
    private static String text(String text) {
        return text.matches("\\d+(/\\d+)+|-\\d[-\\d.E/ ]*") ? "[" + text + "]"
                : text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
