package gpf.folders;

import gpf.io.Input;
import gpf.io.store.Location;
import gpf.options.FileOption;
import gpf.options.Option;
import gpf.task.Resolved;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The CSV of a batch. Each row is written as its file ends, so a killed run leaves a true record. */
final class CsvReport implements Closeable {
    private final Location outputFolder;
    private final Writer writer;
    /** Each column with its cell. New ones go at the end. */
    private final Map<String, Function<Item, String>> columns = new LinkedHashMap<>();

    CsvReport(Path file, Location outputFolder) throws IOException {
        this.outputFolder = outputFolder;
        defineColumns();
        writer = Files.newBufferedWriter(file, StandardCharsets.UTF_8);
        // Excel needs the byte-order mark to read UTF-8.
        writer.write('\ufeff' + String.join(",", columns.keySet()) + "\r\n");
        writer.flush();
    }

    private void defineColumns() {
        columns.put("file", item -> name(item.name));
        columns.put("status", item -> item.status.word());
        columns.put("output", item -> item.hasResult() ? name(relative(item.output)) : "");
        IntStream.range(0, 4).mapToObj(Resolved::sigmaKey).forEach(this::defineFact);
        Stream.of(Option.SIGMA_RANGE, Option.TOLERANCE, Option.DEGREE, Option.BORDER, Option.OUTPUT_TYPE, Option.GUIDE)
                .forEach(option -> defineFact(option.key()));
        columns.put("seconds", item -> String.format(Locale.ROOT, "%.2f", item.seconds));
        columns.put("message", item -> text(item.message.toString()));
        Stream.of(Option.MODE, Option.STRENGTH, Option.ACROSS, Option.HOT_PIXELS, Option.NOISE, Option.CORRELATION,
                Option.SCALES).forEach(option -> defineFact(option.key()));
        columns.put("series", item -> item.series > 0 ? String.valueOf(item.series) : "");
        Stream.of(Option.GAIN.key(), Option.BRIGHTNESS.key(), Resolved.REMOVED).forEach(this::defineFact);
        Stream.of(Input.WELL, Input.FIELD, Input.SERIES_NAME)
                .forEach(key -> columns.put(key, item -> text(item.place.getOrDefault(key, ""))));
        defineFact(Option.KERNEL.key());
        defineFact(BatchSettings.MEASURE_ON);
        defineFact(FileOption.REGION.key());
    }

    private String relative(Location output) {
        return output.path().map(file -> outputFolder.path().get().relativize(file).toString())
                .orElseGet(() -> output.toString().substring(outputFolder.toString().length() + 1));
    }

    /** A column that is empty unless the file is done. */
    private void defineFact(String column) {
        columns.put(column, item -> text(item.facts.getOrDefault(column, "")));
    }

    void add(Item item) throws IOException {
        writer.write(columns.values().stream().map(column -> column.apply(item))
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
