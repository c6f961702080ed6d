package gpf.folders;

import gpf.options.Failures;
import gpf.task.Resolved;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** One volume of a batch, and what became of it. */
public final class Item {
    /** As the report spells them, in lower case. */
    public enum Status { WAITING, DONE, SKIPPED, FAILED, CANCELLED }

    /** Relative to the input folder. */
    public final String name;
    final List<Path> inputs;
    final long bytes;
    /** The rows for the series of a file that has several; they stand for this one in the report. */
    final List<Item> parts = new ArrayList<>();
    /** From 1; 0 unless the file has several. */
    int series;
    boolean namedByUser;
    Path output;
    Status status = Status.WAITING;
    String message = "";
    /** Null unless done. */
    Resolved resolved;
    double seconds;

    Item(String name, List<Path> inputs) {
        this.name = name;
        this.inputs = inputs;
        bytes = 1 + inputs.stream().mapToLong(file -> file.toFile().length()).sum();
    }

    void fail(String reason) {
        status = Status.FAILED;
        message = reason;
    }

    List<Item> rows() {
        return parts.isEmpty() ? Collections.singletonList(this) : parts;
    }

    public Status status() {
        return status;
    }

    /** Empty unless done. */
    public String work() {
        return resolved == null ? "" : resolved.work();
    }

    /** One line for a log. */
    @Override
    public String toString() {
        String details = resolved == null ? "" : String.format(Locale.ROOT, " (%s, %.1f s)",
                resolved.summary(), seconds);
        return Failures.oneLine(status.name().toLowerCase(Locale.ROOT) + ": " + name
                + (series > 0 ? ", series " + series : "") + details
                + (message.isEmpty() ? "" : ": " + message));
    }
}
