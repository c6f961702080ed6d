package gpf.pipeline.batch;

import gpf.image.Provenance;
import gpf.io.IoAction;
import gpf.pipeline.report.FolderRecords;
import gpf.pipeline.report.ImageRecord;
import gpf.pipeline.report.Page;
import gpf.pipeline.report.RunEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads all that runs have left of themselves in a folder. A run with a page keeps a journal of its own, so runs need
 * no lock. The others have their tables, and those of format 3 their pages.
 */
final class FolderHistory {

    private static final Pattern NUMBERED = Pattern.compile(
            ReportFolder.STEM + "(?:-(\\d{1,9}))?(?:-\\d+)?(\\.csv|\\.html)");

    /** Their names, as they were listed. Each run adds one when it starts, and one when it ends. */
    final Set<String> journals;
    final List<String> earlierPages = new ArrayList<>();
    final FolderRecords records;

    FolderHistory(ReportFolder folder) throws IOException {
        journals = folder.names(ReportFolder.JOURNALS);
        Set<String> names = folder.names("");
        Map<List<Object>, ImageRecord> tabled = new LinkedHashMap<>();
        for (String name : inOrderOfRuns(names)) {
            // That of another user may not be for reading, and the page can do without it.
            IoAction.tidy(() -> readEarlier(folder, name, tabled));
        }
        List<RunEntry> runs = new ArrayList<>();
        List<ImageRecord> images = new ArrayList<>(tabled.values());
        for (String journal : journals) {
            Page.read(folder.read(ReportFolder.JOURNALS + "/" + journal), runs, images);
        }
        records = new FolderRecords(runs, images, output -> folder.holds(output, names));
    }

    /** A run's table comes before its page. */
    private static List<String> inOrderOfRuns(Set<String> names) {
        return names.stream().filter(name -> !name.equals(ReportFolder.PAGE))
                .map(NUMBERED::matcher).filter(Matcher::matches)
                .sorted(Comparator.comparingInt((Matcher name) -> name.group(1) == null ? 1
                : Integer.parseInt(name.group(1))).thenComparing(name -> name.group(2))).map(Matcher::group)
                .collect(Collectors.toList());
    }

    private void readEarlier(ReportFolder folder, String name, Map<List<Object>, ImageRecord> results)
            throws IOException {
        boolean page = name.endsWith(".html");
        String text = folder.read(name);
        for (ImageRecord result : page ? Page.resultsOfFormat3(text) : CsvRecords.of(text)) {
            result.run = name.replaceFirst("\\..*", "");
            List<Object> key = Arrays.asList(result.output, result.series);
            ImageRecord before = results.get(key);
            if (!page || before == null || !before.facts.containsKey(Provenance.VERSION)) {
                results.remove(key);
                results.put(key, result);
            }
        }
        if (page) {
            earlierPages.add(name);
        }
    }
}
