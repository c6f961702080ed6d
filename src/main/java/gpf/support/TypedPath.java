package gpf.support;

import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A path as a user has typed it, when no shell has been at it. */
public final class TypedPath {
    private static final Pattern QUOTED = Pattern.compile(
            "(?s)[\\s\\h]*[\"'\\u2018\\u201c](.+)[\"'\\u2019\\u201d][\\s\\h]*");
    private static final Pattern LEFT_TO_A_SHELL = Pattern.compile("(?s)(~[\\w.-]+|\\$\\{?\\w+}?|%\\w+%)[/\\\\].*");

    private TypedPath() {
    }

    /** A tilde is the home folder. A variable is an IllegalArgumentException, so that no folder gets its name. */
    public static Path of(String typed) {
        String text = unquoted(typed);
        if (text.matches("(?s)~([/\\\\].*)?")) {
            return Paths.get(System.getenv().getOrDefault("HOME", System.getProperty("user.home")), text.substring(1));
        } else if (LEFT_TO_A_SHELL.matcher(text).matches() && !startsOnDisk(text)) {
            throw new IllegalArgumentException("there is no folder named " + firstName(text)
                    + ". Write the path out, or leave it to a shell without quotes");
        }
        return Paths.get(text);
    }

    /** Windows copies a path with its quotes. */
    public static String unquoted(String typed) {
        Matcher quoted = QUOTED.matcher(typed);
        return quoted.matches() && !startsOnDisk(typed) ? quoted.group(1) : typed;
    }

    /** Whether its first name is that of a file, a folder or the root. */
    static boolean startsOnDisk(String text) {
        return text.matches("(?s)[/\\\\][^/\\\\].*") || new File(firstName(text)).exists();
    }

    private static String firstName(String text) {
        return text.replaceFirst("(?s)(?<=[^/\\\\])[/\\\\].*", "");
    }
}
