package gpf.pipeline.batch;

import gpf.Progress;
import gpf.io.store.Location;
import gpf.pipeline.report.ReportPictures;
import gpf.support.Vocabulary;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/**
 * The reports of one run: a table of its own for a folder, and its part in the page of the output folder. A page that
 * is there is kept true by every run, but only one that asks for it takes pictures.
 */
final class Reports implements Closeable {

    /** Those that a user opens, the page first. */
    final List<Location> files = new ArrayList<>();

    private final BatchPlan plan;
    private final Vocabulary vocabulary;
    /** These five are null if the run has none. */
    private ReportFolder folder;
    private String tableName;
    private CsvReport table;
    private HtmlReport page;
    private ReportPictures pictures;

    /** The vocabulary is for the messages on the page. */
    Reports(BatchPlan plan, Vocabulary vocabulary) throws IOException {
        this.plan = plan;
        this.vocabulary = vocabulary;
        BatchSettings settings = plan.batch.settings();
        Location ofPage = ReportFolder.location(settings.output, plan.namesResult, ReportFolder.PICTURES);
        if (!settings.wantsPage && !plan.tabled && !ofPage.path().filter(Files::isDirectory).isPresent()) {
            return;
        } else if (plan.guard.liesInInput(ofPage)) {
            throw new IOException(settings.output + " lies in an input, and inputs are never replaced or changed");
        }
        folder = new ReportFolder(settings.output, plan.namesResult);
        try {
            if (plan.tabled) {
                tableName = folder.createNumbered(".csv");
                table = new CsvReport(folder.file(tableName), folder);
                files.add(folder.location(tableName));
            }
            joinPage(settings.wantsPage);
        } catch (IOException e) {
            close();
            throw e;
        }
        if (settings.wantsPage) {
            pictures = new ReportPictures(folder.file(ReportFolder.PICTURES));
            files.add(0, folder.location(ReportFolder.PAGE));
        }
    }

    private void joinPage(boolean start) throws IOException {
        if (page == null && (start || !folder.names(ReportFolder.JOURNALS).isEmpty())) {
            page = new HtmlReport(plan, folder, tableName, vocabulary);
        }
    }

    boolean exist() {
        return table != null || page != null;
    }

    /** Null unless a page was asked for. */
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
    void end(String outcome, Progress progress) throws IOException {
        if (!exist()) {
            return;
        }
        // Another run may have started a page meanwhile.
        joinPage(false);
        for (BatchEntry row : plan.rows()) {
            show(row);
        }
        if (page != null) {
            page.addKept(progress);
            page.end(outcome);
        }
        if (table != null) {
            table.end(plan.rows(), new FolderHistory(folder).records);
        }
        folder.upload();
        if (page != null) {
            page.publish();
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
