// SPDX-License-Identifier: LGPL-2.1-or-later

import java.awt.*;
import javax.swing.*;

/** Its title has the name of Java's drawing pipeline, and then the last line that was entered. */
public class Form {
    public static void main(String[] arguments) {
        SwingUtilities.invokeLater(Form::open);
    }

    static void open() {
        JFrame frame = new JFrame();
        frame.setTitle("Form on " + frame.getGraphicsConfiguration().getClass().getSimpleName());
        frame.setDefaultCloseOperation(JFrame.EXIT_ON_CLOSE);

        JTextField field = new JTextField();
        field.addActionListener(event -> frame.setTitle("Form has " + field.getText()));
        JPanel left = new JPanel();
        JPanel right = new JPanel();
        left.setBackground(Color.RED);
        right.setBackground(Color.BLUE);

        JPopupMenu menu = new JPopupMenu();
        JMenuItem item = menu.add("Make it green");
        item.setBackground(Color.YELLOW);
        item.setPreferredSize(new Dimension(300, 40));
        item.addActionListener(event -> left.setBackground(Color.GREEN));
        right.setComponentPopupMenu(menu);

        JPanel halves = new JPanel(new GridLayout(1, 2));
        halves.add(left);
        halves.add(right);
        frame.add(field, BorderLayout.NORTH);
        frame.add(halves);
        frame.setBounds(100, 100, 400, 300);
        frame.setVisible(true);
    }
}
