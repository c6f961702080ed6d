package gpf.pipeline.batch;

import gpf.io.Input;
import gpf.io.store.Location;
import gpf.pipeline.report.ReportPictures;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/** What any machine needs to do a part of a batch. It travels as the texts of its options. */
final class Batch implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Map<UUID, BatchPlan> LATEST_PLAN = new HashMap<>();

    final ImageFiles formats;
    /** Whether it has a table or a page. */
    final boolean reported;
    /** Null unless a report wants pictures. */
    final ReportPictures pictures;
    private final UUID id = UUID.randomUUID();
    private final TreeMap<String, String> given;
    private final TreeMap<String, String> measured;
    private transient BatchSettings settings;

    /** Before it has reports. */
    Batch(BatchSettings settings, ImageFiles formats) {
        this(settings, formats, false, null);
    }

    Batch(BatchSettings settings, ImageFiles formats, boolean reported, ReportPictures pictures) {
        this.reported = reported;
        this.settings = settings;
        this.formats = formats;
        this.pictures = pictures;
        given = settings.given;
        measured = settings.measured;
    }

    synchronized BatchSettings settings() {
        settings = settings == null ? new BatchSettings(given, measured) : settings;
        return settings;
    }

    /** The files are one, or the slices of a volume. The caller closes it. */
    Input read(List<Location> files) throws IOException {
        return settings().slices ? Input.of(new SliceFolder(Location.paths(files), formats))
                : formats.read(files.get(0));
    }

    /** The same for files by their {@link Location#text}. */
    Input read(String... files) throws IOException {
        return read(Arrays.stream(files).map(settings()::locate).collect(Collectors.toList()));
    }

    /** On a machine that was sent it. Each makes the plan once. */
    BatchPlan plan() throws IOException {
        synchronized (LATEST_PLAN) {
            if (!LATEST_PLAN.containsKey(id)) {
                LATEST_PLAN.clear();
                LATEST_PLAN.put(id, new BatchPlan(this));
            }
            return LATEST_PLAN.get(id);
        }
    }
}
