package gpf.pipeline.options;

import gpf.support.Term;
import java.util.Locale;

/** The value of the guide option. */
public final class GuideChoice {
    public static final String CHANNEL_PREFIX = "channel:";
    public static final String CHANNELS = "channels";

    /** Where the edges come from. */
    public enum Kind { NONE, CHANNEL, CHANNELS, LUMINANCE, IMAGE }

    public final Kind kind;
    /** For an image, its title or path. */
    public final String text;
    /** From 0. */
    public final int channel;

    GuideChoice(String text) {
        this.text = text;
        String lower = text.trim().toLowerCase(Locale.ROOT);
        kind = kindOf(text);
        channel = kind != Kind.CHANNEL ? -1 : (int) Values.number(Term.of("the N of guide=channel:N", null),
                lower.substring(CHANNEL_PREFIX.length()).trim(),
                value -> value >= 1 && value < 1e6 && value == Math.rint(value), "a channel number from 1") - 1;
    }

    private static Kind kindOf(String text) {
        String lower = text.trim().toLowerCase(Locale.ROOT);
        return lower.equals("none") ? Kind.NONE : lower.equals("luminance") ? Kind.LUMINANCE
                : lower.equals(CHANNELS) ? Kind.CHANNELS : lower.startsWith(CHANNEL_PREFIX) ? Kind.CHANNEL : Kind.IMAGE;
    }

    /** False for a title that reads as one of the keywords. */
    public static boolean namesImage(String title) {
        return !title.isEmpty() && kindOf(title) == Kind.IMAGE;
    }
}
