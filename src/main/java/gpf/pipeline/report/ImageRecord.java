package gpf.pipeline.report;

import gpf.image.Provenance;
import gpf.io.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** What one run knows of one image: its result, or why there is none. */
public final class ImageRecord extends Inspection {

    private static final long serialVersionUID = 1;
    /** Of the facts, those that two results have in common if they were made alike. */
    private static final List<String> MAKING = Arrays.asList(Provenance.VERSION, "given", "sigma_x_pixels",
            "sigma_range", "noise", "strength");

    /** See {@link RunEntry#id}. */
    public String run;
    /** In milliseconds; 0 for a record that was read from a table. */
    public long time;
    /** The input, as a whole path or address, and by its name in the batch. */
    public String source;
    public String file;
    /** From 1; 0 unless the file has several. */
    public int series;
    public String label;
    public String seriesName;
    public String well;
    /** By the keys of {@link Input#PLATE}; null if nothing is known of a plate. */
    public TreeMap<String, String> plate;
    public String status;
    /** From the report's folder on, with slashes; null without a result. */
    public String output;
    /** Why there is no result; or, for a kept one, what is wrong about that. */
    public String message;
    /** Whether the result was there before this run. */
    public boolean kept;
    /** How a kept result differs from what this run would have made; null if it does not. */
    public String otherSettings;
    public ArrayList<String> warnings = new ArrayList<>();
    public ArrayList<String> notes = new ArrayList<>();
    /** By the keys of the provenance and the columns of the table, without empty ones. */
    public TreeMap<String, String> facts = new TreeMap<>();

    /** For a kept result: takes over what an earlier record knows, if that is of the same result. */
    public void inherit(ImageRecord earlier) {
        if (earlier == null || MAKING.stream().anyMatch(key -> facts.containsKey(key)
                && !facts.get(key).equals(earlier.facts.getOrDefault(key, facts.get(key))))) {
            return;
        }
        // A PNG holds no warnings, nor does a TIFF of format 3 or before.
        if (earlier.warnings.size() >= warnings.size()) {
            warnings = earlier.warnings;
            notes = earlier.notes;
        }
        earlier.facts.forEach(facts::putIfAbsent);
        summary = earlier.summary;
        plate = plate == null ? earlier.plate : plate;
        if (!isComplete() && (channels.isEmpty() || earlier.isComplete())) {
            String failure = pictureFailure;
            take(earlier);
            pictureFailure = earlier.size == null ? failure : earlier.pictureFailure;
        }
    }

    /** Null if its gain was not measured. */
    public Boolean isOdd() {
        return channels.stream().allMatch(channel -> channel.gain == null) ? null
                : channels.stream().anyMatch(channel -> channel.odd);
    }
}
