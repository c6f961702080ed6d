package gpf.pipeline.batch;

import gpf.io.store.Location;
import gpf.io.store.remote.Address;
import gpf.io.zarr.ngff.Stores;
import gpf.pipeline.options.GuideChoice;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.Addresses;
import gpf.support.Product;
import gpf.support.Refusal;
import gpf.support.TypedPath;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.Paths;
import java.text.Normalizer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a batch run is asked to do. Immutable. */
public final class BatchSettings {
    /** The value of {@link Option#REPORT} that adds a page with pictures. */
    public static final String HTML = "html";
    /** The value of {@link Option#MEASURE_ON} that takes from all files. */
    public static final String SAMPLE = "sample";
    private static final String EACH = Option.MEASURE_ON.defaultValue();

    public final Location input;
    public final Location output;
    final boolean recursive;
    final boolean slices;
    final boolean overwrite;
    final boolean skipExisting;
    final boolean wantsPage;
    /** One of the two keywords, or a path. */
    final String measureOn;
    public final Options options;
    /** The texts that all this was made from: the user's, and what was measured once and takes their place. */
    final TreeMap<String, String> given;
    final TreeMap<String, String> measured;
    final GivenOptions asGiven;
    final ReadOptions reading;
    final WriteOptions writing;
    /** Null for every file with an image's ending. */
    private final PathMatcher pattern;
    private final boolean anonymous;

    /** Anything unknown or invalid is an IllegalArgumentException. */
    public BatchSettings(Map<String, String> given) {
        this(given, Collections.emptyMap());
    }

    BatchSettings(Map<String, String> given, Map<String, String> measured) {
        this.given = new TreeMap<>(given);
        this.measured = new TreeMap<>(measured);
        Map<String, String> all = new LinkedHashMap<>(given);
        all.putAll(measured);
        options = new Options(all, Option.Scope.FILE, Option.Scope.BATCH);
        anonymous = options.get(Option.NO_SIGN_REQUEST);
        input = locate(required(Option.INPUT));
        output = locate(required(Option.OUTPUT), false);
        pattern = matcher(options.get(Option.PATTERN));
        recursive = options.get(Option.RECURSIVE);
        slices = options.get(Option.SLICES);
        overwrite = options.get(Option.OVERWRITE);
        skipExisting = options.get(Option.SKIP_EXISTING);
        wantsPage = HTML.equals(options.get(Option.REPORT));
        String reference = options.get(Option.MEASURE_ON);
        measureOn = Stream.of(EACH, SAMPLE).filter(reference.trim()::equalsIgnoreCase).findAny().orElse(reference);
        asGiven = new GivenOptions(given, measured);
        reading = new ReadOptions(options);
        writing = new WriteOptions(options, output);
        if (overwrite && skipExisting) {
            throw new IllegalArgumentException("overwrite and skip_existing exclude each other");
        } else if (measuresOnce() && !options.denoises()) {
            throw new Refusal(Option.MEASURE_ON, " needs mode=denoise. To treat all files alike with the filter, give ",
                    Option.SIGMA_RANGE, " a number.");
        } else if (input.path().filter(file -> !Files.exists(file)).isPresent()) {
            throw new IllegalArgumentException("the input " + Addresses.hidden(input.toString()) + " does not exist");
        } else if (slices && !readsFolder()) {
            throw new Refusal(Option.SLICES, " needs a folder as input");
        }
    }

    private String required(Option<String> option) {
        return Optional.ofNullable(options.get(option)).orElseThrow(() -> new Refusal(option, " must be given"));
    }

    /** All that decides the result for one input, as a text. */
    String fingerprint() {
        Map<String, String> ofFiles = new TreeMap<>(given);
        ofFiles.keySet().retainAll(Option.of(Option.Scope.FILE).stream().map(Option::key).collect(Collectors.toList()));
        return Product.version() + ofFiles + Addresses.hidden(options.toMap());
    }

    /** Of what is read. */
    Location locate(String text) {
        return locate(text, anonymous);
    }

    private static Location locate(String text, boolean withoutCredentials) {
        String bare = TypedPath.unquoted(text);
        return Addresses.isAddress(bare) ? Address.parse(bare, withoutCredentials) : Location.of(TypedPath.of(bare));
    }

    private static PathMatcher matcher(String glob) {
        try {
            return glob == null ? null : FileSystems.getDefault().getPathMatcher("glob:" + folded(glob));
        } catch (IllegalArgumentException e) {
            throw new Refusal(Option.PATTERN, " must be like *.tif or *_w[12].{tif,png}, not ", glob);
        }
    }

    /** A name as file systems that ignore case and the form of accents see it. */
    static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    boolean readsFromServer() {
        return input instanceof Address || guideFile().stream().anyMatch(Address.class::isInstance);
    }

    boolean waitsForServer() {
        return readsFromServer() || output instanceof Address;
    }

    /** A Zarr store is a folder too, but one input. */
    boolean readsFolder() {
        return input.path().filter(folder -> Files.isDirectory(folder) && !Stores.isInput(folder)).isPresent();
    }

    boolean hasPattern() {
        return pattern != null;
    }

    boolean matchesPattern(Path file) {
        try {
            return pattern.matches(Paths.get(folded(file.getFileName().toString())));
        } catch (InvalidPathException notInThisLocale) {
            return pattern.matches(file.getFileName());
        }
    }

    boolean measuresOnce() {
        return !measureOn.equals(EACH);
    }

    /** Empty unless the noise is measured on a file. A name that is not found from here may be one in the input. */
    List<Location> referenceFile() {
        if (!measuresOnce() || measureOn.equals(SAMPLE)) {
            return Collections.emptyList();
        }
        Location given = locate(measureOn);
        return Collections.singletonList(given.path().filter(file -> !Files.exists(file)).map(input::resolve)
                .filter(inside -> inside.path().filter(Files::exists).isPresent()).orElse(given));
    }

    /** Empty unless the guide is a file. */
    List<Location> guideFile() {
        GuideChoice guide = options.get(Option.GUIDE);
        return guide.kind == GuideChoice.Kind.IMAGE ? Collections.singletonList(locate(guide.text))
                : Collections.emptyList();
    }
}
