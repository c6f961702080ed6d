package gpf.pipeline.options;

import gpf.support.Term;

/** Advice that a dialog puts in another way, because it has no row of the option's name. */
public enum Remedy implements Term {
    KEEP_PLANES_APART("use across=none"),
    MIX_FRAMES("across=t"),
    REPLACE_OR_SKIP("Use --overwrite to replace it, or --skip-existing");

    private final String words;

    Remedy(String words) {
        this.words = words;
    }

    @Override
    public String key() {
        return name();
    }

    @Override
    public String words() {
        return words;
    }
}
