package gpf.io.tiff.dialects;

import gpf.image.Axes;
import gpf.io.UnsupportedFormatException;
import gpf.io.ome.OmeImage;
import gpf.io.ome.OmeXml;
import gpf.io.tiff.container.TiffDirectory;
import gpf.io.tiff.container.TiffFile;
import gpf.io.tiff.container.TiffPage;
import gpf.support.Heap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The series of an OME-TIFF, whose planes may lie in other files of its folder. */
final class OmeSet {
    private final TiffFile file;
    private final String ownUuid;
    private final OmeXml xml;
    private final Map<OmeImage, List<OmeImage.Run>> runs = new LinkedHashMap<>();
    private final Map<Path, List<TiffPage>> pagesByFile = new HashMap<>();
    private final Set<String> named = new HashSet<>();
    private final boolean namesOneFile;

    OmeSet(TiffFile file, OmeXml own) throws IOException {
        this.file = file;
        ownUuid = own.uuid();
        xml = own.metadataFile() == null ? own : readMetadata(own.metadataFile());
        if (xml.hasMoreAxes()) {
            throw new UnsupportedFormatException("an OME-TIFF with more than five axes");
        }
        for (OmeImage image : xml.images()) {
            runs.put(image, image.runs());
            runs.get(image).stream().map(OmeSet::nameOf).filter(name -> !name.isEmpty()).forEach(named::add);
        }
        if (runs.values().stream().anyMatch(list -> !list.isEmpty())) {
            runs.values().removeIf(List::isEmpty);
        }
        namesOneFile = named.size() == 1 && runs.values().stream().allMatch(list -> !nameOf(list.get(0)).isEmpty());
        pagesByFile.put(file.path, file.all);
    }

    private static String nameOf(OmeImage.Run run) {
        return run.fileName.isEmpty() ? run.uuid : run.fileName;
    }

    private Path sibling(String name) throws IOException {
        Path relative = Paths.get(name.replace('\\', '/')).normalize();
        Path path = file.path.resolveSibling(relative.isAbsolute() || relative.startsWith("..")
                ? String.valueOf(relative.getFileName()) : relative.toString());
        if (!Files.isRegularFile(path)) {
            throw new IOException("this is a part of a multi-file OME set, and " + name + " is missing");
        }
        return path;
    }

    private OmeXml readMetadata(String name) throws IOException {
        Path metadataFile = sibling(name);
        if (name.toLowerCase(Locale.ROOT).matches(".*\\.(ome|xml)")) {
            if (Files.size(metadataFile) > TiffDirectory.MAX_VALUE_BYTES) {
                throw new IOException(name + " holds more than " + Heap.megabytes(TiffDirectory.MAX_VALUE_BYTES));
            }
            return new OmeXml(Files.readAllBytes(metadataFile));
        }
        try (TiffFile master = new TiffFile(metadataFile)) {
            return OmeXml.embedded(Optional.ofNullable(master.description(OmeXml::describes)).orElse(new byte[0]));
        }
    }

    /** The name of the run's file; empty for this one, which may have been renamed. */
    private String fileOf(OmeImage.Run run) {
        String ownName = file.path.getFileName().toString();
        boolean own = named.contains(ownName) ? run.fileName.equals(ownName)
                : run.uuid.equals(ownUuid) && !ownUuid.isEmpty() || namesOneFile;
        return own ? "" : nameOf(run);
    }

    /** The series that share files with this one, directly or not. All their files are added to the list. */
    List<Series.Recipe> series(List<Path> members) throws IOException {
        Map<OmeImage, Set<String>> files = new LinkedHashMap<>();
        runs.forEach((image, list) -> files.put(image, list.isEmpty() ? Collections.singleton("")
                : list.stream().map(this::fileOf).collect(Collectors.toSet())));
        Set<String> reached = new TreeSet<>(Collections.singleton(""));
        for (int before = 0; reached.size() > before;) {
            before = reached.size();
            files.values().stream().filter(names -> !Collections.disjoint(reached, names)).forEach(reached::addAll);
        }
        files.values().removeIf(names -> Collections.disjoint(reached, names));
        if (files.isEmpty()) {
            throw new IOException("the OME-XML describes no pixels in this file");
        }
        for (String name : reached.size() > 1 ? reached : Collections.<String>emptySet()) {
            members.add(name.isEmpty() ? file.path : sibling(name));
        }
        List<Series.Recipe> recipes = new ArrayList<>();
        int start = 0;
        for (OmeImage image : files.keySet()) {
            int from = start;
            recipes.add(new Series.Recipe() {
                @Override
                public Series make() throws IOException {
                    return OmeSet.this.make(image, from, files.size() == 1);
                }

                @Override
                public Map<String, String> place() {
                    return image.place;
                }
            });
            start = (int) Math.min(file.pages.size(), start + image.axes(file.pages.get(Math.min(start,
                    file.pages.size() - 1)).samples).planes());
        }
        return recipes;
    }

    private List<TiffPage> pagesOf(OmeImage.Run run) throws IOException {
        Path path = fileOf(run).isEmpty() ? file.path : sibling(fileOf(run));
        if (!pagesByFile.containsKey(path)) {
            try (TiffFile other = new TiffFile(path)) {
                pagesByFile.put(path, other.all);
            } catch (IOException e) {
                throw new IOException(path.getFileName() + ": " + e.getMessage(), e);
            }
        }
        List<TiffPage> all = pagesByFile.get(path);
        return all.subList(Math.min(run.page, all.size()), all.size());
    }

    /** Without TiffData, the series follow each other, and this one begins at the given page. */
    private Series make(OmeImage image, int start, boolean alone) throws IOException {
        List<TiffPage> first = runs.get(image).isEmpty() ? file.pages.subList(start, file.pages.size())
                : pagesOf(runs.get(image).get(0));
        if (first.isEmpty() || first.get(0) == null) {
            throw new IOException("the file has no plane of this series: its acquisition stopped before it");
        }
        TiffPage page = first.get(0);
        Axes planned = image.axes(page.samples);
        Series series = new Series(page.path.equals(file.path) ? file.tagsOf(page) : file.tags, first);
        if (runs.get(image).isEmpty()) {
            series.pages = alone ? first : first.subList(0, (int) Math.min(first.size(), planned.planes()));
            series.name(planned);
        } else {
            place(series, runs.get(image), planned, alone);
        }
        if (!image.hasSize(page.width, page.height)) {
            series.metadata.notes.add("The OME-XML gives another size than the pages have, so its voxel size may be "
                    + "wrong too.");
        }
        series.mapsIntensities = planned.size('C') > 1;
        series.finish = volume -> {
            image.applyTo(series.metadata, volume.layout());
            return volume;
        };
        return series;
    }

    private void place(Series series, List<OmeImage.Run> list, Axes stated, boolean alone) throws IOException {
        // Some writers count from 1.
        int[] base = IntStream.range(0, 3).map(axis -> list.stream().allMatch(run -> run.place[axis] > 0) ? 1 : 0)
                .toArray();
        Map<OmeImage.Run, int[]> places = new LinkedHashMap<>();
        list.forEach(run -> places.put(run, IntStream.range(0, 3).map(axis -> run.place[axis] - base[axis]).toArray()));
        Axes planned = widened(stated, places);
        if (planned.planes() > stated.planes()) {
            series.metadata.notes.add("The OME-XML's sizes (" + stated + ") are too small for the planes that it "
                    + "lists, so they were taken to be " + planned + ".");
        }
        PlaneTable table = new PlaneTable();
        Set<TiffPage> used = new LinkedHashSet<>();
        for (Map.Entry<OmeImage.Run, int[]> entry : places.entrySet()) {
            OmeImage.Run run = entry.getKey();
            int position = planned.position(entry.getValue());
            Iterator<TiffPage> pages = pagesOf(run).iterator();
            for (int taken = 0; taken < run.count && pages.hasNext();) {
                TiffPage page = pages.next();
                boolean fits = position + taken < planned.planes();
                if (page == null || taken > 0 && page.reduced || !fits && run.count == OmeImage.Run.ALL) {
                    continue;
                } else if (!used.add(page) || fits && !table.put(planned.place(position + taken), page)) {
                    throw new IOException("the OME-XML does not give every plane a page of its own");
                }
                taken++;
            }
        }
        if (used.size() > table.size()) {
            series.pages = new ArrayList<>(used);
            series.axes = Axes.stack(used.size());
            series.doubt("the OME-XML lists " + used.size() + " planes, which its sizes (" + stated + ") do not hold.");
            return;
        }
        int surplus = !alone ? 0 : (int) pagesByFile.values().stream().flatMap(List::stream).filter(page -> page != null
                && !page.reduced && !used.contains(page) && page.kind().equals(series.pages.get(0).kind())).count();
        if (surplus > 0 && table.size() < planned.planes()) {
            throw new IOException("the OME-XML does not give every plane a page, although the file has more");
        }
        table.fill(series, planned);
        series.noteSurplus(surplus);
    }

    /**
     * Sizes that hold every run. Leica's Matrix Screener, for one, counts a single channel and lists all. A run beyond
     * the sizes that brings no new page, as for the samples of RGB, is taken out of the places.
     */
    private Axes widened(Axes stated, Map<OmeImage.Run, int[]> places) throws IOException {
        Set<TiffPage> starts = new HashSet<>();
        Axes wide = stated;
        for (OmeImage.Run run : new ArrayList<>(places.keySet())) {
            List<TiffPage> pages = pagesOf(run);
            if (run.count > 0 && !pages.isEmpty() && starts.add(pages.get(0))) {
                wide = wide.holding(places.get(run));
            } else if (stated.holding(places.get(run)).planes() > stated.planes()) {
                places.remove(run);
            }
        }
        if (wide.planes() >= Integer.MAX_VALUE) {
            throw new IOException("the OME-XML claims an impossible size: " + wide);
        }
        return wide;
    }
}
