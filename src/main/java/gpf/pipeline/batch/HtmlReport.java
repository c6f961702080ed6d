package gpf.pipeline.batch;

import com.google.gson.JsonObject;
import gpf.io.Input;
import gpf.io.Json;
import gpf.io.store.Location;
import gpf.pipeline.options.MacroText;
import gpf.pipeline.options.Option;
import gpf.pipeline.report.Page;
import gpf.support.Addresses;
import gpf.support.Message;
import gpf.support.Product;
import gpf.support.Vocabulary;
import gpf.support.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Puts a batch and its rows on a {@link Page}. */
final class HtmlReport implements Closeable {
    private final BatchPlan plan;
    private final Vocabulary vocabulary;
    private final Page page;
    private final MethodsParagraph methods;
    /** Of a single input, whose whole path or address the page shows only once; else empty. */
    private final String shortName;
    /** By the names of the inputs. */
    private final Map<String, Integer> positions = new HashMap<>();
    private final Set<BatchEntry> shown = new HashSet<>();
    private String paragraph = "";

    /** @param links to the files beside the page */
    HtmlReport(Path file, BatchPlan plan, JsonObject links, Vocabulary vocabulary) throws IOException {
        this.plan = plan;
        this.vocabulary = vocabulary;
        BatchSettings settings = plan.batch.settings();
        plan.entries.forEach(entry -> positions.put(entry.name, positions.size()));
        shortName = settings.readsFolder() ? "" : settings.input.name();
        methods = new MethodsParagraph(settings.options, !settings.measuresOnce() ? null
                : settings.referenceFile().isEmpty() ? "a sample of the images" : "a reference image");
        Map<String, String> options = new TreeMap<>(settings.given);
        options.remove(Option.INPUT.key());
        options.remove(Option.OUTPUT.key());
        options.values().removeIf("false"::equals);
        options.putAll(settings.options.toMap());
        page = new Page(file, Json.of("product", Product.NAME + " " + Product.version(),
                "denoises", settings.options.denoises(), "input", settings.input.toString(),
                "name", settings.input.path().map(path -> Location.of(path.toAbsolutePath().normalize()))
                        .orElse(settings.input).name(),
                "output", settings.output.toString(), "options", MacroText.format(Addresses.hidden(options)),
                "inputs", plan.entries.size(), "started", System.currentTimeMillis(), "links", links));
    }

    void add(BatchEntry row) throws IOException {
        if (!shown.add(row)) {
            return;
        }
        boolean done = row.status == BatchEntry.Status.DONE;
        if (done) {
            methods.add(row.facts);
            String latest = methods.paragraph();
            if (!latest.equals(paragraph)) {
                page.setMethods(latest);
                paragraph = latest;
            }
        }
        List<String> warnings = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (Message note : row.notes) {
            (note.isWarning() ? warnings : notes).add(worded(note));
        }
        page.addImage(Json.of("file", Words.oneLine(row.name), "position", positions.get(row.name), "series",
                row.series, "label", Words.oneLine(row.labelAs(shortName.isEmpty() ? row.name : shortName)),
                "seriesName", row.place.get(Input.SERIES_NAME), "well", row.place.get(Input.WELL),
                "status", row.status.word(), "output", row.hasResult() ? row.output.name() : null,
                "message", done ? null : worded(row.message),
                "warnings", done ? warnings.stream() : null, "notes", done ? notes.stream() : null),
                done ? row.inspection : null);
    }

    private String worded(Message message) {
        return Words.oneLine(message.in(vocabulary));
    }

    void end() throws IOException {
        page.end(plan.describePassedOver().orElse(null));
    }

    @Override
    public void close() throws IOException {
        page.close();
    }
}
