package gpf.folders;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Who reads and who writes which file in a batch, so that no input is replaced and nothing is done twice. */
final class Claims {
    private final Set<Object> inputs = new HashSet<>();
    private final Set<Object> aboveInputs = new HashSet<>();
    private final Map<String, Item> byOutput = new HashMap<>();
    private final Map<Object, Item> byInput = new HashMap<>();
    private final Map<Item, Integer> ranks = new HashMap<>();
    /** For the files of a set, the first of them in the batch, which does the whole set. */
    private final Map<Item, Item> leaders = new HashMap<>();

    /** Items that could harm a file are failed. The guide may be null. */
    Claims(List<Item> items, Path guide) {
        if (guide != null) {
            inputs.add(identity(guide));
            noteFoldersAbove(guide);
        }
        for (Item item : items) {
            ranks.put(item, ranks.size());
            item.inputs.forEach(this::noteFoldersAbove);
            item.inputs.stream().map(Claims::identity).forEach(file -> byInput.putIfAbsent(file, item));
        }
        inputs.addAll(byInput.keySet());
        for (Item item : items) {
            Item rival = item.status == Item.Status.FAILED ? null : claimOutput(item);
            if (rival != null) {
                rival.fail(item.message);
            }
        }
    }

    /** Fails the item if its output is an input or another's. Returns that other, or null. */
    synchronized Item claimOutput(Item item) {
        Item rival = byOutput.putIfAbsent(BatchSettings.folded(item.output.toString()), item);
        if (rival != null && rival != item) {
            item.fail(rival.name + " and " + item.name + " would both be written to " + item.output);
            return rival;
        } else if (overlapsInput(item)) {
            item.fail("the output " + item.output + " is an input or overlaps one, and inputs are never replaced");
        }
        return null;
    }

    /** Stores are folders, so one may lie within another. */
    private boolean overlapsInput(Item item) {
        Path output = item.output.toAbsolutePath().normalize();
        for (Path above = output; above != null; above = above.getParent()) {
            if (inputs.contains(identity(above))) {
                return true;
            }
        }
        return aboveInputs.contains(identity(output)) || inputs.contains(identity(item.output));
    }

    private void noteFoldersAbove(Path input) {
        try {
            Path above = input.toRealPath().getParent();
            while (above != null && aboveInputs.add(identity(above))) {
                above = above.getParent();
            }
        } catch (IOException missing) {
            aboveInputs.add(identity(input));
        }
    }

    /** Notes that these files are one input. */
    synchronized void join(List<Path> set) {
        List<Object> identities = set.stream().map(Claims::identity).collect(Collectors.toList());
        inputs.addAll(identities);
        List<Item> members = identities.stream().map(byInput::get).filter(Objects::nonNull)
                .sorted(Comparator.comparing(ranks::get)).collect(Collectors.toList());
        members.forEach(member -> leaders.putIfAbsent(member, members.get(0)));
    }

    /** The item itself, unless it is known to be a later file of a set. */
    synchronized Item leaderOf(Item item) {
        return leaders.getOrDefault(item, item);
    }

    /** Equal for all the names and links of one file. */
    private static Object identity(Path file) {
        try {
            Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
            return key != null ? key : file.toRealPath();
        } catch (IOException missing) {
            // A path such as new/../a.tif comes to exist once its folder is made.
            Path plain = file.toAbsolutePath().normalize();
            return plain.equals(file) ? plain : identity(plain);
        }
    }
}
