package gpf.pipeline.batch;

import com.google.gson.JsonObject;
import gpf.io.Json;
import gpf.io.store.Location;
import gpf.pipeline.report.ReportPictures;
import gpf.support.Vocabulary;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The reports of one run: a table for a folder, and a page with its pictures if it is asked for. They share the first
 * free name, so that a resumed run keeps those of the one before.
 */
final class Reports implements Closeable {
    private static final String STEM = "gpf-report";
    private static final String TABLE = ".csv";
    private static final String PAGE = ".html";
    /** Browsers give this ending to the folder of a saved page, so users know to keep the two together. */
    private static final String PICTURES = "_files";
    private static final int MOST_EARLIER_PAGES = 20;

    /** Those that a user opens, the page first. */
    final List<Location> files = new ArrayList<>();
    private final BatchPlan plan;
    private int number = 1;
    /** These four are null if the run has none. */
    private final ReportFolder folder;
    private CsvReport table;
    private HtmlReport page;
    private ReportPictures pictures;

    /** The vocabulary is for the messages on the page. */
    Reports(BatchPlan plan, Vocabulary vocabulary) throws IOException {
        this.plan = plan;
        Location output = plan.batch.settings().output;
        boolean paged = plan.batch.settings().wantsPage;
        List<String> endings = new ArrayList<>();
        if (paged) {
            endings.add(PAGE);
        }
        if (plan.tabled) {
            endings.add(TABLE);
        }
        if (!endings.isEmpty()
                && plan.guard.liesInInput(ReportFolder.location(output, plan.namesResult, STEM))) {
            throw new IOException(output + " lies in an input, and inputs are never replaced or changed");
        }
        folder = endings.isEmpty() ? null : new ReportFolder(output, plan.namesResult);
        while (paged && folder.has(name(number, PICTURES)) || !claim(endings)) {
            number++;
        }
        try {
            page = paged ? new HtmlReport(file(PAGE), plan, links(), vocabulary) : null;
            pictures = paged ? new ReportPictures(Files.createDirectory(file(PICTURES))) : null;
            table = plan.tabled ? new CsvReport(file(TABLE), output) : null;
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** A later run must not take the pictures in it for its inputs. */
    static boolean holdsPictures(Path folder) {
        return String.valueOf(folder.getFileName()).matches(STEM + "(-\\d+)?" + PICTURES);
    }

    private static String name(int run, String ending) {
        return STEM + (run == 1 ? "" : "-" + run) + ending;
    }

    private Path file(String ending) {
        return folder.file(name(number, ending));
    }

    /** Makes all of these files, or none if another run has one of the names. */
    private boolean claim(List<String> endings) throws IOException {
        try {
            for (String ending : endings) {
                folder.create(name(number, ending));
                files.add(folder.location(name(number, ending)));
            }
            return true;
        } catch (FileAlreadyExistsException taken) {
            for (Location made : files) {
                Files.delete(folder.file(made.name()));
            }
            files.clear();
            return false;
        }
    }

    private JsonObject links() {
        return Json.of("pictures", name(number, PICTURES), "table", plan.tabled ? name(number, TABLE) : null,
                "earlier", IntStream.range(Math.max(1, number - MOST_EARLIER_PAGES), number)
                .mapToObj(run -> name(run, PAGE)).filter(folder::has));
    }

    /** Null without a page. */
    ReportPictures pictures() {
        return pictures;
    }

    void add(BatchEntry row) throws IOException {
        if (table != null) {
            table.add(row);
        }
        show(row);
    }

    /** Puts a row on the page alone, which takes them in any order and each once. */
    void show(BatchEntry row) throws IOException {
        if (page != null) {
            page.add(row);
        }
    }

    /** When every row has been added. */
    void end() throws IOException {
        if (page != null) {
            page.end();
            // This removes the folder only if it is empty.
            file(PICTURES).toFile().delete();
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (table != null) {
                table.close();
            }
        } finally {
            if (page != null) {
                page.close();
            }
        }
        if (folder != null) {
            folder.close();
        }
    }
}
