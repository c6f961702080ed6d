package gpf.support;

/** A front end's names for the terms in messages. */
public interface Vocabulary {
    /** That of macros, the command line and the provenance. */
    Vocabulary OPTIONS = Term::words;

    String words(Term term);
}
