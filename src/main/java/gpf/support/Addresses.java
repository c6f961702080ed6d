package gpf.support;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells addresses from paths, and hides their secrets. */
public final class Addresses {
    /** A java.io.File leaves one slash of the two, and on Windows turns it round. */
    private static final String START = "(?:(?:https?|s3):[/\\\\]+|[a-z][a-z0-9+]+://)";
    private static final Pattern ADDRESS = Pattern.compile("(?is)[^\\w./\\\\]*(?:" + START
            + "|(?:h?t+ps?|s3a?|gs)(?:;?//|:[^\\s/]+/)).*|.*\\w\\w://.*");
    /** What has a scheme, a password or a query, but might be a path. */
    private static final Pattern DOUBTFUL = Pattern.compile("(?is)\\w\\w:/|:\\S*@[^/]+/|/.*\\?[\\w.-]+=");
    /** A colon that is no port's starts a password, which may hold any character. */
    private static final Pattern SECRETS = Pattern.compile("(?is)(?<![a-z0-9+])(" + START
            + ")(?:[^/\\\\?#]*@|[^/\\\\?#:\\[]*:(?!\\d+[/\\\\?#]).*?@(?:[^/?#]*@)?)?([^?#]*).*");

    private Addresses() {
    }

    /** Whether it is meant as one, of any scheme and however it is mistyped. */
    public static boolean isAddress(String text) {
        return ADDRESS.matcher(text).matches() || DOUBTFUL.matcher(text).find() && !TypedPath.startsOnDisk(text)
                && !text.matches("(?s)\\W?~.*");
    }

    /** An option's value or an argument, without the password and the query of an address in it. It may be null. */
    public static String hidden(String value) {
        Matcher secrets = SECRETS.matcher(String.valueOf(value));
        return secrets.find() ? secrets.replaceFirst("$1$2") : value == null || !isAddress(value) ? value
                : value.replaceAll("\\S*[@?]\\S*", "...");
    }

    /** The same for all values. */
    public static Map<String, String> hidden(Map<String, String> options) {
        Map<String, String> shown = new LinkedHashMap<>(options);
        shown.replaceAll((key, value) -> hidden(value));
        return shown;
    }
}
