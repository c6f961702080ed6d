package gpf.app.cli;

import gpf.pipeline.batch.BatchEntry;
import gpf.pipeline.batch.BatchRun;
import gpf.pipeline.batch.TimeLeft;
import gpf.pipeline.task.RepeatedNotes;
import java.io.PrintWriter;
import java.util.Collections;

/** Prints a line per file. Progress is one line that redraws itself on a terminal, and a line a minute in a log. */
public final class Console implements BatchRun.Listener {
    private static final long TERMINAL_NANOS = 200_000_000L;
    private static final long LOG_NANOS = 60_000_000_000L;
    private static final String CLEAR_LINE = "\r" + String.join("", Collections.nCopies(40, " ")) + "\r";

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal;
    private final boolean verbose;
    private final TimeLeft timeLeft = new TimeLeft();
    private final RepeatedNotes said = new RepeatedNotes();
    private long lastShown = System.nanoTime();

    public Console(PrintWriter out, PrintWriter err, boolean terminal, boolean verbose) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
        this.verbose = verbose;
    }

    /** Some Java versions from 22 on have a console even when the output goes to a file. */
    static boolean isTerminal() {
        try {
            return System.console() != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(System.console());
        } catch (ReflectiveOperationException before22) {
            return true;
        }
    }

    @Override
    public void progress(double fraction) {
        if (System.nanoTime() - lastShown > (terminal ? TERMINAL_NANOS : LOG_NANOS)) {
            lastShown = System.nanoTime();
            out.print(terminal ? CLEAR_LINE + timeLeft.describe(fraction)
                    : timeLeft.describe(fraction) + System.lineSeparator());
            out.flush();
        }
    }

    @Override
    public void announce(String line) {
        out.println(line);
    }

    @Override
    public void finished(BatchEntry entry, int number, int count) {
        out.print(terminal ? CLEAR_LINE : "");
        out.flush();
        PrintWriter target = entry.status() == BatchEntry.Status.FAILED ? err : out;
        target.println((count > 1 ? "[" + number + "/" + count + "] " : "") + entry.describe(said));
        if (verbose && !entry.work().isEmpty()) {
            target.println("  " + entry.work());
        }
        target.flush();
    }
}
