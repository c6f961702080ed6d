package gpf.io.store;

import gpf.io.InputChangeDetector;
import gpf.support.WorkerPool;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The files of a store by their keys, whose parts are joined by slashes. The root's key is empty. For any number of
 * threads. A file is missing only if the store says so; any doubt is an IOException.
 */
public interface Store extends Closeable {
    /** -1 if there is no such file. */
    long size(String key) throws IOException;

    default boolean has(String key) throws IOException {
        return size(key) >= 0;
    }

    InputStream open(String key, long from) throws IOException;

    /** A web server does not. Then nothing must be asked about its folders. */
    default boolean lists() throws IOException {
        return true;
    }

    boolean isFolder(String key) throws IOException;

    /** The names in a folder, sorted as plain texts and without litter. */
    List<String> list(String key) throws IOException;

    /** The paths of all files below a folder, from it on. */
    default List<String> filesIn(String key) throws IOException {
        List<String> files = new ArrayList<>();
        for (String name : list(key)) {
            if (isFolder(join(key, name))) {
                filesIn(join(key, name)).forEach(inner -> files.add(name + "/" + inner));
            } else {
                files.add(name);
            }
        }
        return files;
    }

    /** Whether a folder is the store's own, and no link to elsewhere. */
    default boolean owns(String key) throws IOException {
        return true;
    }

    /** The folder or file on disk that holds what is under a key, if there is one. */
    List<Path> pathsOf(String key);

    /** How many requests should be under way at once. */
    default int atOnce() {
        return 1;
    }

    /** Whether each question is a wait for a server. */
    default boolean isRemote() {
        return atOnce() > 1;
    }

    /**
     * Notes the state of a store that is not on disk.
     *
     * @param files those in a folder that will be read
     * @param all whether they are all that matters there, so that a listing of the folder will do
     */
    default void watch(String folder, List<String> files, boolean all, InputChangeDetector changes) throws IOException {
    }

    /** What a user should know of it. */
    default List<String> notes() {
        return Collections.emptyList();
    }

    default byte[] read(String key, long from, int length) throws IOException {
        try (DataInputStream stream = new DataInputStream(open(key, from))) {
            byte[] bytes = new byte[length];
            stream.readFully(bytes);
            return bytes;
        } catch (EOFException e) {
            throw new IOException("it is truncated", e);
        }
    }

    /** Null if there is no such file. One of more than so many bytes is a {@link TooLongException}. */
    default byte[] readAll(String key, double most) throws IOException {
        long size = size(key);
        return size < 0 ? null : read(key, 0, TooLongException.require(size, most));
    }

    static String join(String folder, String name) {
        return folder.isEmpty() || name.isEmpty() ? folder + name : folder + "/" + name;
    }

    /** How many files to work on at once: enough for the threads and for the waiting. */
    default int filesAtOnce() {
        return Math.max(2 * WorkerPool.threads(), atOnce());
    }
}
