package gpf.pipeline.batch;

import gpf.io.Input;
import gpf.pipeline.report.ImageRecord;
import gpf.support.Message;
import gpf.support.Words;
import java.util.Map;
import java.util.TreeMap;

/** Makes the page's records, whether from a row of this run, from a table or from a result. */
final class ImageRecords {

    private ImageRecords() {
    }

    /** With its names alone. The place is that of {@link Input#placeOf}. */
    static ImageRecord of(String file, int series, Map<String, String> place) {
        ImageRecord record = new ImageRecord();
        record.file = Words.oneLine(file);
        record.series = series;
        record.label = Words.oneLine(BatchEntry.label(file, series, place));
        record.seriesName = place.get(Input.SERIES_NAME);
        record.well = place.get(Input.WELL);
        setPlate(record, place);
        return record;
    }

    static void setPlate(ImageRecord record, Map<String, String> place) {
        if (place.containsKey(Input.PLATE_ROWS)) {
            record.plate = new TreeMap<>(place);
            record.plate.keySet().removeIf(key -> !key.startsWith(Input.PLATE));
        }
    }

    /** Takes those that the table has too. */
    static void setFacts(ImageRecord record, Map<String, String> facts) {
        for (String key : CsvReport.FACTS.values()) {
            if (!facts.getOrDefault(key, "").isEmpty()) {
                record.facts.put(key, facts.get(key));
            }
        }
    }

    static void addNote(ImageRecord record, String note) {
        if (!note.isEmpty()) {
            (note.startsWith(Message.WARNING_START) ? record.warnings : record.notes).add(Words.oneLine(note));
        }
    }
}
