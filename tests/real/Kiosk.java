// SPDX-License-Identifier: LGPL-2.1-or-later

import java.awt.*;
import java.awt.datatransfer.*;
import java.awt.event.*;
import java.awt.image.BufferedImage;
import java.io.File;
import javax.swing.*;

/** Its title tells of the last thing that happened. A stripe of one device pixel shows whether it is sharp. */
public class Kiosk extends JPanel {
    final JFrame frame = new JFrame("Kiosk opens");
    final Clipboard clipboard = getToolkit().getSystemClipboard();
    Point pressed;

    public static void main(String[] arguments) {
        javax.imageio.ImageIO.setUseCache(false); // Java cannot name a temporary file under Wine 10
        SwingUtilities.invokeLater(() -> new Kiosk().open());
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D pen = (Graphics2D) graphics.create();
        pen.setColor(Color.RED);
        pen.fillRect(0, 0, getWidth(), getHeight());
        pen.scale(1 / pen.getTransform().getScaleX(), 1);
        pen.setColor(Color.BLUE);
        pen.fillRect(51, 0, 1, getHeight());
    }

    void tell(String what) {
        frame.setTitle("Kiosk " + what + ".");
    }

    void paste() throws Exception {
        Transferable contents = clipboard.getContents(null);
        if (contents.isDataFlavorSupported(DataFlavor.javaFileListFlavor)) {
            var files = (java.util.List<?>) contents.getTransferData(DataFlavor.javaFileListFlavor);
            tell("has a file of " + ((File) files.get(0)).length() + " bytes");
        } else if (contents.isDataFlavorSupported(DataFlavor.imageFlavor)) {
            var image = (BufferedImage) contents.getTransferData(DataFlavor.imageFlavor);
            tell(String.format("has a picture %d wide with %06x", image.getWidth(), image.getRGB(0, 0) & 0xffffff));
        } else {
            String text = (String) contents.getTransferData(DataFlavor.stringFlavor);
            clipboard.setContents(new StringSelection(text.toUpperCase()), null);
            tell("has " + text);
        }
    }

    void addToTray() throws AWTException {
        var picture = new BufferedImage(16, 16, BufferedImage.TYPE_INT_RGB);
        Graphics pen = picture.getGraphics();
        pen.setColor(Color.GREEN);
        pen.fillRect(0, 0, 16, 16);
        PopupMenu menu = new PopupMenu();
        menu.add("Choose me");
        menu.addActionListener(event -> tell("is chosen"));
        SystemTray.getSystemTray().add(new TrayIcon(picture, "Kiosk", menu));
    }

    void open() {
        addMouseListener(new MouseAdapter() {
            public void mousePressed(MouseEvent event) {
                pressed = event.getPoint();
            }

            public void mouseReleased(MouseEvent event) {
                tell(String.format("is swiped from %d,%d to %d,%d", pressed.x, pressed.y, event.getX(), event.getY()));
            }
        });
        frame.addKeyListener(new KeyAdapter() {
            public void keyTyped(KeyEvent event) {
                try {
                    if (event.getKeyChar() == 'v')
                        paste();
                    else
                        addToTray();
                } catch (Throwable error) {
                    tell("fails with " + error);
                }
            }
        });
        frame.add(this);
        frame.setUndecorated(true);
        frame.setBounds(100, 100, 300, 200);
        frame.setVisible(true);
    }
}
