package gpf;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramsIT {
    @Test
    void aTimeOutSaysSoAndShowsTheThreads(@TempDir Path folder) throws IOException {
        Path program = Files.writeString(folder.resolve("Stuck.java"),
                "class Stuck { public static void main(String[] a) throws Exception { Thread.sleep(600000); } }");
        String message = assertThrows(AssertionError.class,
                () -> Programs.runWithin(Duration.ofSeconds(3), Programs.JAVA, program)).getMessage();
        assertTrue(message.startsWith("timed out after 3 s") && message.contains("\"main\""), message);
    }
}
