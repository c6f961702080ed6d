package gpf.io;

/** What a run does about a file that has the name of its result. */
public enum IfExists {
    REFUSE, REPLACE,
    /** For work that may be retried: a file with the very bytes of the result is taken for that of an earlier try. */
    ACCEPT_IF_SAME
}
