package gpf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.pipeline.options.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual hangs together. */
public class DocsTest {
    private static final Pattern LINK = Pattern.compile("]\\(([^)#]*)(?:#([^)]*))?\\)");

    /** The README, and then those in docs/. */
    public static List<Path> pages() throws IOException {
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            return Stream.concat(Stream.of(Path.of("README.md")), pages.filter(Files::isRegularFile).sorted()).toList();
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream().filter(line -> line.matches("#+ .*"))
                .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
                .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-')).toList();
    }

    @Test
    void everyLinkLeadsToAFileAndAHeadingAndEveryPictureIsShown() throws IOException {
        Set<Path> linked = new TreeSet<>();
        for (Path page : pages()) {
            for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize();
                assertTrue(Files.exists(target) && (link.group(2) == null || anchors(target).contains(link.group(2))),
                        page + " " + link.group());
                linked.add(target);
            }
        }
        try (Stream<Path> pictures = Files.list(Path.of("docs/images"))) {
            assertEquals(List.of(), pictures.filter(picture -> !linked.contains(picture)).toList());
        }
    }

    @Test
    void theReadmeListsEachPageOnce() throws IOException {
        assertEquals(pages().subList(1, pages().size()), Files.readAllLines(Path.of("README.md")).stream()
                .filter(line -> line.startsWith("| [")).flatMap(line -> LINK.matcher(line).results())
                .map(link -> Path.of(link.group(1))).sorted().toList());
    }

    @Test
    void eachOptionHasItsRow() throws IOException {
        Set<String> rows = Files.readAllLines(Path.of("docs/options.md")).stream()
                .map(line -> line.replaceFirst("^\\| `(?:--)?([\\w-]+)[` ].*", "$1").replace('-', '_'))
                .collect(Collectors.toSet());
        assertEquals(List.of(), Option.all().stream().map(Option::key).filter(key -> !rows.contains(key)).toList());
    }
}
