package gpf.pipeline.report;

/** One run into a folder, as its page lists it. The names of the fields are those that page.js reads. */
public final class RunEntry {

    public String id;
    public String product;
    public boolean denoises;
    /** The input as it was given, its last part, and as a whole path or address. */
    public String input;
    public String name;
    public String source;
    /** The options that narrowed its input down; empty if none did. */
    public String narrowing;
    public boolean recursive;
    public String options;
    public int inputs;
    public long started;
    /** The name of its table; null without one. */
    public String table;
    /** How many images ended how; null until the run has ended. */
    public String outcome;
    /** The line on files that were not taken for images; may be null. */
    public String passedOver;
    /** Whether it has not ended, and no later run has gone over its input. */
    boolean unfinished = true;

    /** Whether it takes all the images that another does. */
    boolean covers(RunEntry other) {
        return (narrowing.isEmpty() || narrowing.equals(other.narrowing)) && (recursive || !other.recursive)
                && other.source.startsWith(source) && other.source.substring(source.length())
                .matches(recursive ? "(?s)|[/\\\\].*" : "|[/\\\\][^/\\\\]*");
    }
}
