package gpf.pipeline.batch;

import gpf.Progress;
import gpf.io.IoAction;
import gpf.io.IoLoops;
import gpf.io.store.Location;
import gpf.pipeline.options.MacroText;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Remedy;
import gpf.pipeline.report.FolderRecords;
import gpf.pipeline.report.ImageRecord;
import gpf.pipeline.report.Page;
import gpf.pipeline.report.RunEntry;
import gpf.support.Addresses;
import gpf.support.Heap;
import gpf.support.Message;
import gpf.support.Product;
import gpf.support.Vocabulary;
import gpf.support.Words;
import gpf.support.WorkerPool;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A run's part in the page of its folder. It writes a journal, and now and then makes the page anew from all that the
 * folder holds. In between it adds its lines to the page too, so that a killed run shows all that it has done.
 */
final class HtmlReport implements Closeable {

    /** Making the page anew takes no more than a twentieth of a run. */
    private static final int PAUSE_FACTOR = 20;
    private static final long LEAST_PAUSE_NANOS = 5_000_000_000L;

    private final BatchPlan plan;
    private final BatchSettings settings;
    private final boolean readsFolder;
    private final ReportFolder folder;
    private final Vocabulary vocabulary;
    private final RunEntry run = new RunEntry();
    private final OutputStream journal;
    private final Set<BatchEntry> shown = new HashSet<>();
    private long due;

    /** @param table the name of the run's table, or null */
    HtmlReport(BatchPlan plan, ReportFolder folder, String table, Vocabulary vocabulary) throws IOException {
        this.plan = plan;
        this.folder = folder;
        this.vocabulary = vocabulary;
        settings = plan.batch.settings();
        readsFolder = settings.readsFolder();
        describeRun(table);
        byte[] page = folder.bytes(ReportFolder.PAGE);
        boolean current = Page.isCurrent(new String(page, StandardCharsets.UTF_8));
        if (!current && page.length > 0) {
            keep(page);
        }
        due = System.nanoTime() + (current ? LEAST_PAUSE_NANOS : -1);
        Files.createDirectories(folder.file(ReportFolder.JOURNALS));
        journal = Files.newOutputStream(journalFile(""), StandardOpenOption.CREATE_NEW);
        try {
            add(Page.line(run));
        } catch (IOException e) {
            journal.close();
            throw e;
        }
    }

    private void describeRun(String table) {
        Map<String, String> options = new TreeMap<>(settings.given);
        options.remove(Option.INPUT.key());
        options.remove(Option.OUTPUT.key());
        options.values().removeIf("false"::equals);
        options.putAll(settings.asGiven.options.toMap());
        run.id = Long.toHexString(UUID.randomUUID().getLeastSignificantBits());
        run.product = Product.NAME + " " + Product.version();
        run.denoises = settings.options.denoises();
        run.input = settings.input.toString();
        run.name = whole(settings.input).name();
        run.source = whole(settings.input).toString();
        run.narrowing = Stream.of(Option.PATTERN, Option.SERIES).map(Option::key).filter(options::containsKey)
                .map(key -> key + "=" + options.get(key)).collect(Collectors.joining(" "));
        run.recursive = settings.recursive;
        run.options = MacroText.format(Addresses.hidden(options));
        run.inputs = plan.entries.size();
        run.started = System.currentTimeMillis();
        run.table = table;
    }

    private static Location whole(Location location) {
        return location.path().map(path -> Location.of(path.toAbsolutePath().normalize())).orElse(location);
    }

    private Path journalFile(String part) {
        return folder.file(ReportFolder.JOURNALS + "/" + run.id + part + ".jsonl");
    }

    /** A page of format 3 takes the number 1, which that never gave, and stays beside its pictures. */
    private void keep(byte[] page) throws IOException {
        String name = ReportFolder.STEM + "-1.html";
        for (int more = 2; folder.bytes(name).length > 0 && !Arrays.equals(page, folder.bytes(name)); more++) {
            name = ReportFolder.STEM + "-1-" + more + ".html";
        }
        folder.replace(name, page);
    }

    /** Takes rows in any order, and each once. A result that was kept waits for {@link #addKept}. */
    void add(BatchEntry row) throws IOException {
        if (!row.kept && shown.add(row)) {
            add(Page.line(recordOf(row)));
        }
    }

    private synchronized void add(String line) throws IOException {
        byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
        journal.write(bytes);
        if (folder.isOnDisk() && System.nanoTime() - due > 0) {
            publish();
        } else if (folder.isOnDisk()) {
            // What is lost here is in the journal.
            IoAction.tidy(() -> Files.write(folder.file(ReportFolder.PAGE), bytes, StandardOpenOption.APPEND));
        }
    }

    private ImageRecord recordOf(BatchEntry row) {
        ImageRecord record = ImageRecords.of(readsFolder ? row.name : settings.input.name(), row.series, row.place);
        record.run = run.id;
        record.source = readsFolder ? run.source + File.separator + row.name : run.source;
        record.kept = row.kept;
        if (row.kept || row.status == BatchEntry.Status.DONE) {
            record.time = System.currentTimeMillis();
            record.status = BatchEntry.Status.DONE.word();
            record.output = folder.keyOf(row.output);
            record.message = row.status != BatchEntry.Status.FAILED ? null
                    : Message.note("A result was there already, and was kept. ", Remedy.REPLACE_OR_SKIP, ".")
                    .in(vocabulary);
            ImageRecords.setFacts(record, row.facts);
            row.notes.forEach(note -> ImageRecords.addNote(record, note.in(vocabulary)));
            Optional.ofNullable(row.inspection).ifPresent(record::take);
        } else {
            // So a result that another run makes meanwhile mends it.
            record.time = run.started;
            record.status = row.status.word();
            record.message = Words.oneLine(row.message.in(vocabulary));
        }
        return record;
    }

    /** After a cancel, the rest stay as the folder knew them. */
    void addKept(Progress progress) throws IOException {
        List<BatchEntry> kept = plan.rows().stream().filter(row -> row.kept).collect(Collectors.toList());
        FolderRecords known = kept.isEmpty() ? null : new FolderHistory(folder).records;
        try {
            IoLoops.forEach(kept.size(), Heap.atOnce(2 * WorkerPool.threads(), BatchRun.BYTES_PER_FILE), index -> {
                progress.check();
                for (ImageRecord record : new KeptResult(plan.batch, kept.get(index), known, this::recordOf)
                        .review(progress)) {
                    add(Page.line(record));
                }
            });
        } catch (CancellationException cancelled) {
            // The run still ends, and says so on the page.
        }
    }

    /** The page is final after the next {@link #publish}. */
    void end(String outcome) throws IOException {
        run.outcome = outcome;
        run.passedOver = plan.describePassedOver().orElse(null);
        journal.close();
        ReportFolder.replace(journalFile("-end"), Page.line(run).getBytes(StandardCharsets.UTF_8));
    }

    /** If another run has started or ended meanwhile, its page may have been newer than this one. */
    void publish() throws IOException {
        long start = System.nanoTime();
        FolderHistory history;
        do {
            history = new FolderHistory(folder);
            folder.replace(ReportFolder.PAGE, Page.of(history.records,
                    MethodsParagraph.of(history.records.results()), history.earlierPages));
        } while (!history.journals.equals(folder.names(ReportFolder.JOURNALS)));
        due = System.nanoTime() + Math.max(LEAST_PAUSE_NANOS, PAUSE_FACTOR * (System.nanoTime() - start));
    }

    @Override
    public void close() throws IOException {
        journal.close();
    }
}
