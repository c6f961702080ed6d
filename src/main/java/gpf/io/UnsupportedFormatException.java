package gpf.io;

import java.io.IOException;

/** The file may be sound, but this reader does not know its kind. Another, such as Bio-Formats, might. */
public final class UnsupportedFormatException extends IOException {
    private static final long serialVersionUID = 1;

    public UnsupportedFormatException(String what) {
        super(what + " needs Bio-Formats. Use the batch command in Fiji, or give the command line --bioformats and the "
                + "folder of a Fiji.");
    }
}
