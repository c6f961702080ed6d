package gpf.pipeline.batch;

import gpf.pipeline.report.ImageRecord;
import gpf.pipeline.report.Inspection;
import gpf.support.Message;
import ij.util.Tools;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what the table of a run, of any format, says of the results that it made. */
final class CsvRecords {

    private static final Pattern CELL = Pattern.compile("\\G(?:\"((?:[^\"]++|\"\")*+)\"|([^,\r\n]*+))(,|\r?\n)");

    private CsvRecords() {
    }

    /** A last row that is not whole is passed over, and so is all of a table that is no report. */
    static List<ImageRecord> of(String table) {
        List<ImageRecord> results = new ArrayList<>();
        List<String> headings = null;
        List<String> row = new ArrayList<>();
        for (Matcher cell = CELL.matcher(table.replace("\ufeff", "")); cell.find();) {
            row.add(cell.group(1) == null ? cell.group(2) : cell.group(1).replace("\"\"", "\""));
            if (!cell.group(3).equals(",")) {
                Map<String, String> cells = new HashMap<>();
                for (int i = 0; headings != null && i < Math.min(row.size(), headings.size()); i++) {
                    cells.put(headings.get(i), unguarded(row.get(i)));
                }
                cells.values().removeIf(String::isEmpty);
                if (BatchEntry.Status.DONE.word().equals(cells.get("status")) && cells.containsKey("output")) {
                    results.add(record(cells));
                }
                headings = headings == null ? row : headings;
                row = new ArrayList<>();
            }
        }
        return results;
    }

    /** Without what keeps a spreadsheet from misreading it. */
    private static String unguarded(String cell) {
        return cell.startsWith("./") ? cell.substring(2) : cell.startsWith("'") ? cell.substring(1)
                : cell.startsWith("[") && cell.endsWith("]") ? cell.substring(1, cell.length() - 1) : cell;
    }

    private static ImageRecord record(Map<String, String> cells) {
        ImageRecord record = ImageRecords.of(cells.getOrDefault("file", ""),
                (int) Tools.parseDouble(cells.getOrDefault("series", "0"), 0), cells);
        record.status = cells.get("status");
        record.output = cells.get("output").replace(File.separatorChar, '/');
        ImageRecords.setFacts(record, cells);
        for (String part : cells.getOrDefault("message", "").split(" (?=" + Message.WARNING_START + ")")) {
            ImageRecords.addNote(record, part);
        }
        String[] noise = cells.getOrDefault(CsvReport.OWN_NOISE, "").split(" ");
        String[] gain = cells.getOrDefault(CsvReport.OWN_GAIN, "").split(" ");
        String[] brightness = cells.getOrDefault(CsvReport.OWN_BRIGHTNESS, "").split("[ /]");
        int channels = Math.min(Math.min(noise.length, gain.length), brightness.length / 2);
        for (int channel = 0; channel < channels; channel++) {
            Inspection.Exhibit own = new Inspection.Exhibit();
            own.setNoise(Tools.parseDouble(noise[channel]), Tools.parseDouble(gain[channel]),
                    Tools.parseDouble(brightness[2 * channel]), Tools.parseDouble(brightness[2 * channel + 1]));
            record.channels.add(own);
        }
        return record;
    }
}
