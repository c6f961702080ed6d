package gpf.io;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** What file browsers, file systems and version control leave in folders, and is no part of a store. */
public final class IgnoredFiles {
    private static final Pattern NAMES = Pattern.compile("(?si)\\.(?!z(?:group|array|attrs|metadata)$).*|Thumbs\\.db"
            + "|desktop\\.ini|Icon\r|__MACOSX|@eaDir|lost\\+found|System Volume Information|\\$RECYCLE\\.BIN");

    private IgnoredFiles() {
    }

    public static boolean isNamed(String name) {
        return NAMES.matcher(name).matches();
    }

    public static boolean is(Path entry) {
        return isNamed(String.valueOf(entry.getFileName()));
    }
}
