package gpf.pipeline.batch;

import gpf.io.Input;
import gpf.io.store.Location;
import gpf.pipeline.report.Inspection;
import gpf.pipeline.task.PlainSummary;
import gpf.pipeline.task.RepeatedNotes;
import gpf.pipeline.task.RunRecord;
import gpf.support.Failures;
import gpf.support.Message;
import gpf.support.Vocabulary;
import gpf.support.Words;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One volume of a batch, and what became of it. */
public final class BatchEntry implements Serializable {
    /** How far it has come. */
    public enum Status {
        WAITING, DONE, SKIPPED, FAILED, CANCELLED;

        /** As logs and reports spell it. */
        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final long serialVersionUID = 1;
    private static final String SUMMARY = "summary";
    private static final String WORK = "work";
    /** A store's size is not worth a walk; it counts as large. */
    private static final long STORE_BYTES = 1 << 30;

    /** Relative to the input folder. */
    public final String name;
    final transient List<Location> inputs;
    final long bytes;
    /** The rows for the series of a file that has several; they stand for this one in the report. */
    final ArrayList<BatchEntry> parts = new ArrayList<>();
    /** From 1; 0 unless the file has several. */
    int series;
    boolean namedByUser;
    /** See {@link Input#placeOf}. */
    final HashMap<String, String> place = new HashMap<>();
    /** The name of the entry that does the set of files to which this one belongs; null if none does. */
    String leader;
    transient Location output;
    Status status = Status.WAITING;
    /** Whether it was skipped, or failed, because its result was there. */
    boolean kept;
    Message message = Message.EMPTY;
    /** Those of which the message is made, if it is done. */
    final ArrayList<Message> notes = new ArrayList<>();
    /** Null unless it is done, in a batch with a report. */
    Inspection inspection;
    /** What was used, by the report's columns, and the two keys above. Empty unless done. */
    final HashMap<String, String> facts = new HashMap<>();
    double seconds;
    /** Null unless it was done on this machine. */
    private transient PlainSummary plainSummary;

    BatchEntry(String name, List<Location> inputs) {
        this(name, inputs, 1 + inputs.stream().mapToLong(input -> input.path().filter(file -> !Files.isDirectory(file))
                .map(file -> file.toFile().length()).orElse(STORE_BYTES)).sum());
    }

    private BatchEntry(String name, List<Location> inputs, long bytes) {
        this.name = name;
        this.inputs = inputs;
        this.bytes = bytes;
    }

    /** Its inputs that are on disk. */
    List<Path> files() {
        return Location.paths(inputs);
    }

    /** Its inputs, for other machines. */
    String[] texts() {
        return inputs.stream().map(Location::text).toArray(String[]::new);
    }

    /** A row that is still to be done: for one of its series, from 1, or with 0 for all of it. */
    BatchEntry row(int number) {
        BatchEntry row = new BatchEntry(name, inputs, bytes);
        row.series = number;
        row.namedByUser = namedByUser;
        row.output = number == 0 ? output : WriteOptions.ofSeries(output, number - 1);
        return row;
    }

    /** Adds the row for a series, from 0. */
    void addPart(int index, Map<String, String> where) {
        BatchEntry part = row(index + 1);
        part.place.putAll(where);
        parts.add(part);
    }

    void fail(Message reason) {
        status = Status.FAILED;
        message = reason;
    }

    void fail(String reason) {
        fail(Message.of(Message.Kind.FAILURE, reason));
    }

    void fail(Throwable failure) {
        fail(Failures.message(failure));
    }

    boolean failedFor(Message.Kind reason) {
        return message.kind == reason;
    }

    void succeed(RunRecord record) {
        status = Status.DONE;
        notes.clear();
        addNotes(record.notes());
        inspection = record.inspection();
        CsvReport.FACTS.values().forEach(key -> facts.put(key, record.fact(key)));
        plainSummary = record.plainSummary();
        facts.put(SUMMARY, record.summary());
        facts.put(WORK, record.work());
    }

    void addNotes(Collection<Message> more) {
        notes.addAll(more);
        message = Message.joined(notes);
    }

    /** Whether its output exists, and is its own. */
    boolean hasResult() {
        return output != null && leader == null && (status == Status.DONE || status == Status.SKIPPED);
    }

    /** Takes over what became of this entry's twin on another machine. */
    void adopt(BatchEntry twin) {
        status = twin.status;
        kept = twin.kept;
        message = twin.message;
        notes.addAll(twin.notes);
        inspection = twin.inspection;
        seconds = twin.seconds;
        facts.putAll(twin.facts);
        place.putAll(twin.place);
        twin.parts.forEach(part -> addPart(part.series - 1, part.place));
        leader = twin.leader;
    }

    List<BatchEntry> rows() {
        return parts.isEmpty() ? Collections.singletonList(this) : parts;
    }

    /** Rows in their order, those of one input together. */
    static Collection<List<BatchEntry>> byFile(List<BatchEntry> rows) {
        return rows.stream().collect(Collectors.groupingBy(row -> row.name, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** The rows of its series that are still to be done. */
    List<BatchEntry> waitingParts() {
        return parts.stream().filter(part -> part.status == Status.WAITING).collect(Collectors.toList());
    }

    public Status status() {
        return status;
    }

    /** Empty unless done. */
    public String work() {
        return facts.getOrDefault(WORK, "");
    }

    /** One line for a log, with what was used as options. */
    public String describe(RepeatedNotes said) {
        return line(facts.get(SUMMARY) + ", ", shortened(said, Vocabulary.OPTIONS));
    }

    /** The same in sentences, for someone who came through a dialog. */
    public String describePlainly(RepeatedNotes said, Vocabulary vocabulary) {
        String summary = plainSummary == null ? "" : plainSummary.text(false);
        return line("", (said.earlierWith(label(), summary).map(first -> "Treated like " + first + ".").orElse(summary)
                + " " + shortened(said, vocabulary)).trim());
    }

    @Override
    public String toString() {
        return describe(new RepeatedNotes());
    }

    private String shortened(RepeatedNotes said, Vocabulary vocabulary) {
        return status == Status.DONE ? said.shortened(label(), message, vocabulary) : message.in(vocabulary);
    }

    String label() {
        return label(name, series, place);
    }

    static String label(String file, int series, Map<String, String> place) {
        return file + (series > 0 ? ", series " + series : "") + Stream.of(Input.WELL, Input.FIELD)
                .filter(place::containsKey).map(key -> ", " + key + " " + place.get(key)).collect(Collectors.joining());
    }

    private String line(String used, String text) {
        return Words.oneLine(status.word() + ": " + label()
                + (facts.isEmpty() ? "" : String.format(Locale.ROOT, " (%s%.1f s)", used, seconds))
                + (text.isEmpty() ? "" : ": " + text));
    }
}
