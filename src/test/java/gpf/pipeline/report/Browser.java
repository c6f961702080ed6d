package gpf.pipeline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import gpf.Programs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Headless Chromium, through src/test/js/browser.mjs. Without it, the test is skipped. */
final class Browser implements AutoCloseable {
    private final PrintWriter steps;
    private final BufferedReader answers;

    Browser() throws IOException {
        Programs.require("sh", "-c", "command -v chromium && test -d target/node/node_modules/playwright-core");
        Process node = new ProcessBuilder("node", "src/test/js/browser.mjs")
                .redirectError(ProcessBuilder.Redirect.INHERIT).start();
        steps = new PrintWriter(node.getOutputStream(), true, StandardCharsets.UTF_8);
        answers = node.inputReader(StandardCharsets.UTF_8);
    }

    /** A step of browser.mjs, and its arguments. */
    JsonElement step(String... words) {
        steps.println(new Gson().toJson(words));
        try {
            String line = answers.readLine();
            assertNotNull(line, "the browser has ended");
            JsonObject answer = JsonParser.parseString(line).getAsJsonObject();
            assertFalse(answer.has("error"), line);
            return answer.get("value");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> list(String... words) {
        return step(words).getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
    }

    void open(Path page) {
        step("requests");
        step("open", page.toUri().toString());
    }

    /** What can be read in each element that a selector finds. */
    List<String> texts(String selector) {
        return list("evaluate", "[...document.querySelectorAll('" + selector + "')].filter(e => e.checkVisibility())"
                + ".map(e => e.innerText ?? e.textContent)");
    }

    String text(String selector) {
        return String.join("\n", texts(selector));
    }

    /** Loads every picture of the page, fails if one is broken, and leaves a screenshot in target/screenshots. */
    void shoot(String name) {
        step("evaluate", "Promise.all([...document.images].map(image => (image.loading = 'eager', image.decode())))");
        step("shoot", "target/screenshots/" + name + ".png");
    }

    /** Gives the bytes of the PDF as letters. */
    String print(Path file) throws IOException {
        step("print", file.toString());
        return Files.readString(file, StandardCharsets.ISO_8859_1);
    }

    /** No script has failed, and nothing was refused or missing. */
    void assertSound() {
        assertEquals(List.of(), list("faults"));
    }

    @Override
    public void close() {
        steps.close();
    }
}
