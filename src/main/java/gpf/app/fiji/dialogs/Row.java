package gpf.app.fiji.dialogs;

import java.util.LinkedHashMap;
import java.util.Map;

/** The words of one row of a dialog. Its key is that of its option, if it has one. */
final class Row {
    final String key;
    final String label;
    /** In HTML. */
    final String help;
    /** For a choice: what is shown, by the value that it stands for. */
    final Map<String, String> choices = new LinkedHashMap<>();
    /** False if the dialog makes an option of it, or if it only changes what is shown. */
    boolean isOption = true;
    boolean isRemembered = true;

    Row(String key, String label, String help) {
        this.key = key;
        this.label = label;
        this.help = help;
    }

    Row offers(String value, String shown) {
        choices.put(value, shown);
        return this;
    }

    Row local() {
        isOption = false;
        return this;
    }

    /** For what depends on the image, or would do harm if it were applied to the next one unseen. */
    Row forgotten() {
        isRemembered = false;
        return this;
    }
}
