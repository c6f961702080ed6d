package gpf.imagej.dialogs;

import gpf.folders.BatchSettings;
import gpf.imagej.images.Request;
import gpf.options.FileOption;
import gpf.options.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** What each row of the dialogs does, in the dialogs' words. */
final class RowHelp {
    private static final Map<String, String> OWN = new HashMap<>();

    static {
        OWN.put(Request.IN_PLACE, "Changes the image itself, and makes no new one.");
        OWN.put(Request.SAVE_TO, "Streams the result into this TIFF file, so that it need not fit in memory.");
        OWN.put(ImageDialog.VIEW, "What the preview shows: the result; the input on the left and the result on the "
                + "right; or what was removed, which should look like noise and show no structure.");
        OWN.put(BatchSettings.PATTERN, "Takes only names like this, as in *_w1.tif.");
        OWN.put(BatchSettings.SKIP_EXISTING, "Resumes a run that was stopped.");
        Option.all().forEach(option -> OWN.put(option.key(), option.help()));
        Arrays.stream(FileOption.values()).forEach(option -> OWN.put(option.key(), option.help()));
    }

    private RowHelp() {
    }

    /** Null for a row that explains itself. */
    static String of(String key) {
        return OWN.get(key);
    }
}
