package gpf.app.fiji.dialogs;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import ij.IJ;
import java.awt.AWTException;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Label;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.ItemEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JEditorPane;

/** A user's hands and eyes on a real display. */
final class Desk {
    private static final Duration PATIENCE = Duration.ofSeconds(40);

    private final Robot robot;

    Desk() throws AWTException {
        robot = new Robot();
        robot.setAutoDelay(15);
    }

    /** A time-out fails with a screenshot and all threads. */
    void await(String what, BooleanSupplier condition) {
        if (!holdsWithin(PATIENCE, condition)) {
            capture("failure");
            StringBuilder text = new StringBuilder("timed out waiting for " + what);
            Thread.getAllStackTraces().forEach((thread, frames) -> {
                text.append("\n").append(thread);
                Arrays.stream(frames).forEach(frame -> text.append("\n    ").append(frame));
            });
            fail(text.toString());
        }
    }

    /** A dialog follows its events in several steps, on another thread. So what it shows is awaited, never asserted. */
    void expect(Dialog dialog, String key, String text) {
        await(key + " to be \"" + text + "\"", () -> text.equals(text(dialog, key)));
    }

    void expectOk(Dialog dialog, boolean enabled) {
        await("OK to be " + (enabled ? "on" : "off"), () -> find(dialog, "OK").isEnabled() == enabled);
    }

    private static boolean holdsWithin(Duration limit, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > limit.toNanos()) {
                return false;
            }
            IJ.wait(10);
        }
        return true;
    }

    /** Starts a command as its menu item does, and returns its dialog. */
    Dialog open(String command) {
        IJ.doCommand(command);
        Dialog dialog = dialog(command.replace("...", ""));
        settle();
        dialog.setLocation(640, 20);
        await("the dialog to move", () -> dialog.getLocationOnScreen().x == 640);
        return dialog;
    }

    /** With all its rows, a dialog must leave room for a title bar and a task bar on a screen 768 pixels high. */
    void showMore(Dialog dialog) {
        if (text(dialog, "more").equals("false")) {
            click(find(dialog, "more"));
        }
        await("the rare options", find(dialog, "output_type")::isShowing);
        settle();
        assertTrue(dialog.getPreferredSize().height <= 700 && dialog.getPreferredSize().width <= 700,
                dialog.getTitle() + " " + dialog.getPreferredSize());
    }

    /** The words on a page of help. */
    static String page(Dialog window) {
        return within(window).filter(JEditorPane.class::isInstance).map(pane -> ((JEditorPane) pane).getText())
                .collect(Collectors.joining()).replaceAll("(<[^>]*>|\\s)+", " ");
    }

    Dialog dialog(String title) {
        Supplier<Optional<Dialog>> shown = () -> Arrays.stream(Window.getWindows()).filter(Window::isShowing)
                .filter(Dialog.class::isInstance).map(Dialog.class::cast)
                .filter(dialog -> dialog.getTitle().equals(title)).findAny();
        await(title, () -> shown.get().isPresent());
        return shown.get().orElseThrow();
    }

    /** Closes a modal message. If that happens before its caller has begun to wait, AWT lets it wait for ever. */
    void dismiss(String title) {
        Dialog message = dialog(title);
        await("the message's caller to wait", () -> Thread.getAllStackTraces().values().stream()
                .anyMatch(frames -> frames.length > 0 && frames[0].getMethodName().startsWith("wait") && Arrays
                .stream(frames).anyMatch(frame -> frame.getClassName().equals("java.awt.WaitDispatchSupport"))));
        settle();
        EventQueue.invokeLater(message::dispose);
        awaitCommands();
    }

    static Stream<Component> within(Component parent) {
        return Stream.concat(Stream.of(parent), parent instanceof Container container
                ? Arrays.stream(container.getComponents()).flatMap(Desk::within) : Stream.empty());
    }

    /** The row with this key, or the button with this label; null if there is none. */
    static Component find(Dialog dialog, String name) {
        return within(dialog).filter(part -> name.equals(part.getName())
                || part instanceof Button button && name.equals(button.getLabel().trim()))
                .findAny().orElse(null);
    }

    /** Read between two events, so that a text of several lines is never half old and half new. */
    static String text(Dialog dialog, String key) {
        return CompletableFuture.supplyAsync(() -> read(dialog, key), EventQueue::invokeLater)
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    private static String read(Dialog dialog, String key) {
        if (find(dialog, key) instanceof Choice choice) {
            return choice.getSelectedItem();
        } else if (find(dialog, key) instanceof Checkbox box) {
            return String.valueOf(box.getState());
        }
        return find(dialog, key) instanceof TextField field ? field.getText() : within(find(dialog, key))
                .filter(Label.class::isInstance).map(label -> ((Label) label).getText())
                .collect(Collectors.joining(" "));
    }

    /** Clicks again if a busy display loses the click, as it can while a window is still moving into place. */
    void click(Component target) {
        await(target + " to take clicks", () -> target.isShowing() && target.isEnabled());
        AtomicBoolean arrived = new AtomicBoolean();
        MouseAdapter listener = new MouseAdapter() {
            @Override
            public void mouseReleased(MouseEvent event) {
                arrived.set(true);
            }
        };
        target.addMouseListener(listener);
        for (int clicks = 0; clicks < 5 && !arrived.get(); clicks++) {
            clickOnce(target);
            holdsWithin(Duration.ofSeconds(1L << clicks), arrived::get);
        }
        await("a click on " + target, arrived::get);
        target.removeMouseListener(listener);
        settle();
    }

    /**
     * Waits until the events so far, and those that they post, have been handled. Robot.waitForIdle will not do:
     * without a window manager, each call can sit out a time-out of many seconds.
     */
    void settle() {
        for (int round = 0; round < 3; round++) {
            Toolkit.getDefaultToolkit().sync();
            AtomicBoolean handled = new AtomicBoolean();
            EventQueue.invokeLater(() -> handled.set(true));
            await("the event thread", handled::get);
        }
    }

    /** Waits until no menu command of ours is running; ImageJ names their threads after them. */
    void awaitCommands() {
        await("the command to end", () -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().matches("GPF .*\\.\\.\\.")));
        settle();
    }

    private void clickOnce(Component target) {
        settle();
        Point corner = target.getLocationOnScreen();
        robot.mouseMove(corner.x + (target instanceof Scrollbar ? target.getWidth() - 25 : 9),
                corner.y + target.getHeight() / 2);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }

    void press(int key) {
        robot.keyPress(key);
        robot.keyRelease(key);
    }

    void type(Dialog dialog, String key, String text) {
        TextField field = (TextField) find(dialog, key);
        click(field);
        await("the focus", field::isFocusOwner);
        press(KeyEvent.VK_END);
        field.getText().chars().forEach(c -> press(KeyEvent.VK_BACK_SPACE));
        text.chars().forEach(c -> press(KeyEvent.getExtendedKeyCodeForChar(c)));
        await("typing " + text, () -> field.getText().equals(text));
    }

    void choose(Dialog dialog, String key, String item) {
        Choice choice = (Choice) find(dialog, key);
        choice.select(item);
        Toolkit.getDefaultToolkit().getSystemEventQueue().postEvent(new ItemEvent(choice,
                ItemEvent.ITEM_STATE_CHANGED, item, ItemEvent.SELECTED));
        settle();
    }

    void shoot(String name) {
        settle();
        // Only the picture gains from this: no event tells that the server has painted.
        robot.delay(200);
        capture(name);
    }

    private void capture(String name) {
        try {
            ImageIO.write(robot.createScreenCapture(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize())), "png",
                    Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
