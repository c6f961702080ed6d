package gpf.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.stream.Collectors;

/** Puts what went wrong into one line for a user. */
public final class Failures {
    private static final int NAMES_SHOWN = 10;

    private Failures() {
    }

    public static String describe(Throwable failure) {
        Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
        String text = cause.getMessage();
        if (cause instanceof OutOfMemoryError) {
            text = Heap.SHORTAGE + " in a heap of " + Heap.megabytes(Heap.limit()) + ". " + Heap.ADVICE + ".";
        } else if (cause instanceof NoSuchFileException) {
            text += " does not exist";
        } else if (cause instanceof AccessDeniedException) {
            text += ": permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            text += " already exists";
        } else if (text == null || !(cause instanceof IOException || isRefusal(cause))) {
            text = "unexpected error: " + cause;
        }
        return oneLine(text);
    }

    /** Whether the exception is one of those with which bad input is turned down. */
    public static boolean isRefusal(Throwable failure) {
        return failure instanceof IllegalArgumentException || failure instanceof IllegalStateException
                || failure instanceof UncheckedIOException;
    }

    /** The first few names, and how many more there are. */
    public static String listed(List<?> names) {
        return names.stream().limit(NAMES_SHOWN).map(String::valueOf).collect(Collectors.joining(", "))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more like them" : "");
    }

    /** Titles and file names may hold line breaks and terminal codes. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
    }

    /** Breaks lines at spaces, for labels and message boxes. */
    public static String wrap(String text, int columns) {
        return text.replaceAll("(?=.{" + (columns + 1) + "})(.{1," + columns + "}) ", "$1\n");
    }
}
