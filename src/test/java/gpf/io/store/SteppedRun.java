package gpf.io.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.IntPredicate;

/** A run that writes a small store, and stands still before and after each rename until it is told to go on. */
final class SteppedRun {
    /** The files of a store. Each holds the name of the job that wrote it. */
    static final List<String> FILES = List.of(".zgroup", "0/chunk", "1/chunk");

    /** Runs of one job share their hidden folder. */
    final String job;
    boolean ended;
    boolean done;
    IOException failure;
    /** By their numbers, the renames that fail. */
    IntPredicate failing = number -> false;
    int renames;
    private final Semaphore turn = new Semaphore(0);
    private final Semaphore pause = new Semaphore(0);
    private boolean killed;
    private RuntimeException crash;

    private static final class Killed extends Error {
        private static final long serialVersionUID = 1;
    }

    SteppedRun(String job, Path target, boolean inside, boolean replace) {
        this.job = job;
        FolderSwap swap = new FolderSwap(target, this::rename, inside);
        Thread thread = new Thread(() -> {
            try {
                turn.acquireUninterruptibly();
                requireAlive();
                run(new PendingFolderStore(swap, replace, job));
            } catch (IOException e) {
                failure = e;
            } catch (RuntimeException e) {
                crash = e;
            } catch (Killed e) {
                done = false;
            }
            ended = true;
            pause.release();
        });
        thread.setDaemon(true);
        thread.start();
    }

    /** A killed run does not get to close its store. */
    private void run(PendingFolderStore store) throws IOException {
        try {
            for (String file : FILES) {
                // As a StoreWriter does, without its wait for the disk.
                Path temporary = Files.writeString(store.scratch.resolve("file"), job);
                Files.createDirectories(store.folder.resolve(file).getParent());
                FolderSwap.RENAME.move(temporary, store.folder.resolve(file));
                if (file.equals(FILES.get(1))) {
                    standStill();
                }
            }
            store.commit();
            done = true;
        } catch (IOException e) {
            store.close();
            throw e;
        }
        store.close();
    }

    private void rename(Path from, Path to) throws IOException {
        standStill();
        if (failing.test(renames++)) {
            throw new IOException("the disk refuses");
        }
        FolderSwap.RENAME.move(from, to);
        standStill();
    }

    private void standStill() {
        pause.release();
        turn.acquireUninterruptibly();
        requireAlive();
    }

    private void requireAlive() {
        if (killed) {
            throw new Killed();
        }
    }

    void step() {
        if (!ended) {
            turn.release();
            pause.acquireUninterruptibly();
        }
        if (crash != null) {
            throw crash;
        }
    }

    void kill() {
        killed = true;
        step();
    }
}
