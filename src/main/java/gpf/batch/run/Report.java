package gpf.batch.run;

import gpf.imagej.options.Option;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The CSV of a batch. Each row is written as its file ends, so a killed run leaves a true record. */
final class Report implements Closeable {
    private static final List<String> COLUMNS = Arrays.asList("file", "status", "output", "sigma_x_pixels",
            "sigma_y_pixels", "sigma_z_pixels", "sigma_t_pixels", "sigma_range", "tolerance", "degree", "border",
            "output_type", "guide", "seconds", "message");

    final Path file;
    private final BatchSettings settings;
    private final Writer writer;

    /** Takes the first free name, so that a resumed run keeps the report of the one before. */
    Report(BatchSettings settings) throws IOException {
        this.settings = settings;
        Files.createDirectories(settings.output);
        Path created = null;
        for (int number = 1; created == null; number++) {
            created = createNew(settings.output.resolve("gpf-report" + (number == 1 ? "" : "-" + number) + ".csv"));
        }
        file = created;
        writer = Files.newBufferedWriter(file, StandardCharsets.UTF_8);
        // Excel needs the byte-order mark to read UTF-8.
        writer.write('\ufeff' + String.join(",", COLUMNS) + "\r\n");
        writer.flush();
    }

    private static Path createNew(Path file) throws IOException {
        try {
            return Files.createFile(file);
        } catch (FileAlreadyExistsException taken) {
            return null;
        }
    }

    void add(Item item) throws IOException {
        List<String> row = new ArrayList<>();
        row.add(name(item.name));
        row.add(item.status.name().toLowerCase(Locale.ROOT));
        boolean written = item.status == Item.Status.DONE || item.status == Item.Status.SKIPPED;
        row.add(written ? name(settings.output.relativize(item.output).toString()) : "");
        for (int axis = 0; axis < 4; axis++) {
            row.add(item.resolved == null ? "" : item.resolved.sigma(axis));
        }
        row.add(item.resolved == null ? "" : item.resolved.sigmaRanges());
        for (Option option : EnumSet.range(Option.TOLERANCE, Option.GUIDE)) {
            row.add(item.resolved == null ? "" : text(settings.options.text(option)));
        }
        row.add(String.format(Locale.ROOT, "%.2f", item.seconds));
        row.add(text(item.message));
        writer.write(row.stream().map(cell -> cell.matches("[\\w.]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",")) + "\r\n");
        writer.flush();
    }

    /** A leading ./ keeps a spreadsheet from taking a name for a formula, number or date, and it is still the path. */
    private static String name(String path) {
        return path.matches("(?s)[\\p{L}\\p{N}].*\\.\\p{L}\\w+") ? path : "./" + path;
    }

    private static String text(String text) {
        return text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
