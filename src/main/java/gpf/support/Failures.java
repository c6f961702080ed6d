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

    public static Message message(Throwable failure) {
        Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
        if (cause instanceof OutOfMemoryError) {
            cause = new NotEnoughMemoryException(" in a heap of ", Heap.megabytes(Heap.limit()), ". ", Heap.ADVICE,
                    ".");
        }
        return (cause instanceof Refusal ? ((Refusal) cause).message
                : cause instanceof NotEnoughMemoryException ? ((NotEnoughMemoryException) cause).message
                : cause instanceof FileFailure ? ((FileFailure) cause).message
                : Message.of(Message.Kind.FAILURE, textOf(cause))).onOneLine();
    }

    /** The same in the names of the options. */
    public static String describe(Throwable failure) {
        return message(failure).toString();
    }

    private static String textOf(Throwable cause) {
        String text = cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            return text + " does not exist";
        } else if (cause instanceof AccessDeniedException) {
            return text + ": permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            return text + " already exists";
        } else if (cause instanceof NoClassDefFoundError) {
            return "The class " + text + " is missing. Unpack all of GPF_Bilateral-imagej.zip into the ImageJ folder.";
        }
        boolean foreseen = cause instanceof IOException || cause instanceof IllegalArgumentException
                || cause instanceof IllegalStateException;
        return text != null && foreseen ? text : "unexpected error: " + cause;
    }
}
