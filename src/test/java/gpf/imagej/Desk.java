package gpf.imagej;

import static org.junit.jupiter.api.Assertions.fail;

import ij.IJ;
import java.awt.AWTException;
import java.awt.Button;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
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
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** A user's hands and eyes on a real display. */
final class Desk {
    private final Robot robot;

    Desk() throws AWTException {
        robot = new Robot();
        robot.setAutoDelay(15);
    }

    void await(String what, BooleanSupplier condition) {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            if (tries == 800) {
                shoot("failure");
                fail("waited in vain for " + what);
            }
            robot.delay(25);
        }
    }

    /** Starts a command as its menu item does, and returns its dialog. */
    Dialog open(String command, String title) {
        IJ.doCommand(command);
        Dialog dialog = dialog(title);
        settle();
        dialog.setLocation(640, 130);
        robot.delay(400);
        return dialog;
    }

    Dialog dialog(String title) {
        Supplier<Optional<Dialog>> shown = () -> Arrays.stream(Window.getWindows()).filter(Window::isShowing)
                .filter(Dialog.class::isInstance).map(Dialog.class::cast)
                .filter(dialog -> dialog.getTitle().equals(title)).findAny();
        await(title, () -> shown.get().isPresent());
        return shown.get().orElseThrow();
    }

    static Stream<Component> within(Component parent) {
        return Stream.concat(Stream.of(parent), parent instanceof Container container
                ? Arrays.stream(container.getComponents()).flatMap(Desk::within) : Stream.empty());
    }

    /** The row with this key, or the button with this label; null if there is none. */
    static Component find(Dialog dialog, String name) {
        return within(dialog).filter(part -> name.equals(part instanceof Button button ? button.getLabel().trim()
                : part.getName()))
                .findAny().orElse(null);
    }

    static String text(Dialog dialog, String key) {
        return find(dialog, key) instanceof TextField field ? field.getText() : within(find(dialog, key))
                .filter(Label.class::isInstance).map(label -> ((Label) label).getText())
                .collect(Collectors.joining(" "));
    }

    /** Clicks again if a busy display loses the click, as it can while a window is still moving into place. */
    void click(Component target) {
        AtomicBoolean arrived = new AtomicBoolean();
        MouseAdapter listener = new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                arrived.set(true);
            }
        };
        target.addMouseListener(listener);
        for (int clicks = 0; clicks < 5 && !arrived.get(); clicks++) {
            clickOnce(target);
            for (int waits = 0; waits < 80 && !arrived.get(); waits++) {
                robot.delay(25);
            }
        }
        target.removeMouseListener(listener);
        settle();
    }

    /** Waits until the events so far have been handled. */
    void settle() {
        robot.delay(150);
        robot.waitForIdle();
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

    static void choose(Dialog dialog, String key, String item) {
        Choice choice = (Choice) find(dialog, key);
        choice.select(item);
        Toolkit.getDefaultToolkit().getSystemEventQueue().postEvent(new ItemEvent(choice,
                ItemEvent.ITEM_STATE_CHANGED, item, ItemEvent.SELECTED));
    }

    void shoot(String name) {
        robot.delay(300);
        try {
            ImageIO.write(robot.createScreenCapture(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize())), "png",
                    Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
