package gpf.io.store.remote;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Keeps the secrets of an address's query out of another, in whatever order and spelling that repeats them. */
final class QuerySecrets {
    /** A shorter value is no secret by itself, and could stand in another by chance. */
    private static final int TELLING_LENGTH = 6;

    private QuerySecrets() {
    }

    /** A server that signs anew needs what both signatures have in common, such as the name of their algorithm. */
    static String withoutSecretsOf(String own, String other) {
        List<String[]> ours = parameters(own);
        List<String[]> signatures = ours.stream().filter(pair -> pair[0].matches("(?i)(.*[-_.])?sig(nature)?"))
                .collect(Collectors.toList());
        boolean signedAnew = parameters(other).stream().anyMatch(pair -> signatures.stream()
                .anyMatch(signature -> signature[0].equals(pair[0]) && !repeats(pair, signature)));
        return Arrays.stream(other.split("&")).filter(text -> (signedAnew ? signatures : ours).stream()
                .noneMatch(secret -> repeats(parameter(text), secret))).collect(Collectors.joining("&"));
    }

    private static boolean repeats(String[] pair, String[] secret) {
        String telling = secret[1].isEmpty() ? secret[0] : secret[1];
        return secret[0].equalsIgnoreCase(pair[0]) && secret[1].equals(pair[1])
                || telling.length() >= TELLING_LENGTH && (pair[0] + "=" + pair[1]).contains(telling);
    }

    private static List<String[]> parameters(String query) {
        return Arrays.stream(query.split("&")).map(QuerySecrets::parameter).collect(Collectors.toList());
    }

    /** Its name and its value. An address within a query is encoded twice, and a plus may be a space. */
    private static String[] parameter(String text) {
        return Arrays.stream(Arrays.copyOf(text.split("=", 2), 2)).map(part -> part == null ? ""
                : Address.decoded(Address.decoded(part)).replace('+', ' ')).toArray(String[]::new);
    }
}
