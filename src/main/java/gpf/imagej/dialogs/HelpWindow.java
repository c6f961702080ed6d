package gpf.imagej.dialogs;

import gpf.options.Product;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.Dialog;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;

/** A dialog's help. The dialog owns it, so it stays in front and closes with it, which ImageJ's own does not. */
final class HelpWindow {
    private HelpWindow() {
    }

    /** Each row's label is given with its explanation in HTML, when the button is pressed. */
    static void addButton(GenericDialog dialog, String introduction, Supplier<Map<String, String>> rows) {
        dialog.addHelp("");
        Button button = dialog.getButtons()[3];
        dialog.addWindowListener(new WindowAdapter() {
            @Override
            public void windowOpened(WindowEvent event) {
                // The dialog signs up for the button only when it is shown.
                button.removeActionListener(dialog);
            }
        });
        button.addActionListener(event -> {
            Arrays.stream(dialog.getOwnedWindows()).forEach(Window::dispose);
            show(dialog, "<html><body style='width:420px;font-family:sans-serif'><h3>" + Product.NAME + " "
                    + Product.version() + "</h3><p>" + introduction + "</p><br><table>" + rows.get().entrySet().stream()
                    .map(row -> "<tr><td valign=top><b>" + row.getKey().replace("&", "&amp;").replace("<", "&lt;")
                    + "</b></td><td>" + row.getValue() + "</td></tr>").collect(Collectors.joining()) + "</table>");
        });
    }

    private static void show(Dialog owner, String html) {
        JEditorPane text = new JEditorPane("text/html", html);
        text.setEditable(false);
        text.setCaretPosition(0);
        JDialog window = new JDialog(owner, owner.getTitle() + " Help", false);
        window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
        window.add(new JScrollPane(text));
        window.pack();
        Rectangle screen = GUI.getMaxWindowBounds(owner);
        window.setSize(window.getWidth() + 20, Math.min(window.getHeight() + 20, screen.height * 4 / 5));
        window.setLocation(Math.max(screen.x, owner.getX() - window.getWidth()),
                Math.min(owner.getY(), screen.y + screen.height - window.getHeight()));
        window.setVisible(true);
    }
}
