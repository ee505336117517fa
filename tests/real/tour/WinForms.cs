// SPDX-License-Identifier: LGPL-2.1-or-later

using System;
using System.Drawing;
using System.IO;
using System.Linq;
using System.Windows.Forms;

class Tour : Form
{
    Tour()
    {
        SuspendLayout();
        AutoScaleDimensions = new SizeF(96, 96);
        AutoScaleMode = AutoScaleMode.Dpi;
        Text = "Tour";
        ClientSize = new Size(320, 254);
        KeyPreview = true;

        var field = new TextBox { Bounds = new Rectangle(10, 10, 140, 24) };
        field.KeyDown += (_, key) =>
        {
            if (key.KeyCode != Keys.Enter)
                return;
            Console.WriteLine("text " + field.Text);
            field.SelectAll();
        };
        var choices = new ComboBox { Bounds = new Rectangle(170, 10, 140, 24), DropDownStyle = ComboBoxStyle.DropDownList };
        choices.Items.AddRange(["First", "Second", "Third"]);
        choices.SelectedIndex = 0;
        choices.SelectionChangeCommitted += (_, _) => Console.WriteLine("chosen " + choices.SelectedItem);

        var source = new Panel { Bounds = new Rectangle(10, 60, 140, 100), BackColor = Color.Red };
        source.MouseDown += (_, _) => source.DoDragDrop("parcel", DragDropEffects.Copy);
        new ToolTip().SetToolTip(source, "Drag me");
        var target = new Panel { Bounds = new Rectangle(170, 60, 140, 100), BackColor = Color.Blue, AllowDrop = true };
        target.DragEnter += (_, drag) => drag.Effect = DragDropEffects.Copy;
        target.DragDrop += (_, drag) => Console.WriteLine("dropped " + drag.Data.GetData(DataFormats.UnicodeText));

        var content = new Panel { Dock = DockStyle.Fill };
        content.Controls.AddRange([field, choices, source, target]);
        var notice = new ToolStripMenuItem("Notice", null, (_, _) =>
        {
            MessageBox.Show(this, "A message", "Notice");
            Console.WriteLine("noticed");
        });
        MainMenuStrip = new MenuStrip { Items = { new ToolStripMenuItem("File", null, notice) } };
        Controls.AddRange([content, MainMenuStrip]);
        ResumeLayout(true);
    }

    protected override void OnKeyDown(KeyEventArgs key)
    {
        if (key.KeyCode == Keys.F2) {
            var rects = Screen.AllScreens.Select(screen => screen.Bounds);
            Console.WriteLine($"screens [{string.Join(",", rects.Select(r => $"[{r.X},{r.Y},{r.Width},{r.Height}]"))}]");
        } else if (key.KeyCode == Keys.F11 && FormBorderStyle != FormBorderStyle.None) {
            FormBorderStyle = FormBorderStyle.None;
            WindowState = FormWindowState.Maximized;
        } else if (key.KeyCode == Keys.F11) {
            WindowState = FormWindowState.Normal;
            FormBorderStyle = FormBorderStyle.Sizable;
        }
    }

    [STAThread]
    static void Main(string[] words)
    {
        Console.SetOut(new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true }); // in UTF-8
        Application.SetHighDpiMode(words is ["fixed"] ? HighDpiMode.DpiUnaware : HighDpiMode.PerMonitorV2);
        Application.EnableVisualStyles();
        Application.Run(new Tour());
    }
}
