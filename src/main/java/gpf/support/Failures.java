package gpf.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Puts what went wrong into one line for a user. */
public final class Failures {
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
        return Words.oneLine(text);
    }

    /** Whether the exception is one of those with which bad input is turned down. */
    public static boolean isRefusal(Throwable failure) {
        return failure instanceof IllegalArgumentException || failure instanceof IllegalStateException
                || failure instanceof UncheckedIOException;
    }
}
