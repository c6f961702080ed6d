package gpf.app.fiji.images;

import gpf.image.Provenance;
import ij.CommandListener;
import ij.Executer;
import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.ImageStack;
import ij.Undo;
import ij.WindowManager;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.IntStream;

/**
 * Keeps the provenance of overwritten images true. Undo and Revert bring back pixels and nothing else, so this knows
 * what was recorded for each state of a plane, and puts it back when the plane is in that state again.
 */
final class UndoWatch implements ImageListener, CommandListener {

    private static final UndoWatch WATCH = new UndoWatch();
    private static final String UNDO = "Undo";

    static {
        ImagePlus.addImageListener(WATCH);
        Executer.addCommandListener(WATCH);
    }

    private final Map<ImagePlus, History> histories = Collections.synchronizedMap(new WeakHashMap<>());

    private UndoWatch() {
    }

    /** The Info and our properties. */
    private static final class State {
        final String info;
        final Map<String, String> properties = new HashMap<>();

        State(ImagePlus image) {
            info = image.getInfoProperty();
            Optional.ofNullable(image.getImageProperties()).ifPresent(all -> all.stringPropertyNames().stream()
                    .filter(key -> key.startsWith(Provenance.PREFIX))
                    .forEach(key -> properties.put(key, all.getProperty(key))));
        }

        void restore(ImagePlus image) {
            new State(image).properties.keySet().forEach(key -> image.setProp(key, null));
            properties.forEach(image::setProp);
            image.setProperty("Info", info);
        }
    }

    /** It must not hold the image, which could then never be collected. */
    private static final class History {
        final int[] planes;
        final Map<Integer, State> byHash = new HashMap<>();
        int latest;

        History(ImagePlus image) {
            planes = IntStream.rangeClosed(1, image.getNChannels())
                    .map(channel -> image.getStackIndex(channel, image.getZ(), image.getT())).toArray();
        }

        int hash(ImagePlus image) {
            ImageStack stack = image.getStack();
            return Arrays.deepHashCode(Arrays.stream(planes).filter(plane -> plane <= stack.size())
                    .mapToObj(stack::getPixels).toArray());
        }

        synchronized void note(ImagePlus image) {
            latest = hash(image);
            byHash.put(latest, new State(image));
        }

        synchronized void follow(ImagePlus image) {
            int now = hash(image);
            if (now != latest && byHash.containsKey(now)) {
                byHash.get(now).restore(image);
            }
            latest = now;
        }
    }

    /** The change is one of the pixels and the provenance. */
    static void around(ImagePlus image, Runnable change) {
        History history = WATCH.histories.computeIfAbsent(image, History::new);
        history.note(image);
        change.run();
        history.note(image);
    }

    @Override
    public void imageUpdated(ImagePlus image) {
        History history = histories.get(image);
        if (history != null && image.getProcessor() != null) {
            history.follow(image);
        }
    }

    /** A macro would go on before ImageJ tells of the change, and without a window it never tells. */
    @Override
    public String commandExecuting(String command) {
        ImagePlus image = UNDO.equals(command) && IJ.isMacro() ? WindowManager.getCurrentImage() : null;
        if (!histories.containsKey(image)) {
            return command;
        }
        Undo.undo();
        imageUpdated(image);
        return null;
    }

    @Override
    public void imageClosed(ImagePlus image) {
        histories.remove(image);
    }

    @Override
    public void imageOpened(ImagePlus image) {
        // It has no history yet.
    }
}
