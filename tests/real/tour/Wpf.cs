// SPDX-License-Identifier: LGPL-2.1-or-later

using System;
using System.IO;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Windows;
using System.Windows.Controls;
using System.Windows.Input;
using System.Windows.Media;

class Tour : Window
{
    readonly Canvas content = new Canvas { Width = 320, Height = 230, HorizontalAlignment = HorizontalAlignment.Left,
                                           VerticalAlignment = VerticalAlignment.Top };

    T Put<T>(T part, double x, double y, double height) where T : FrameworkElement
    {
        Canvas.SetLeft(part, x);
        Canvas.SetTop(part, y);
        part.Width = 140;
        part.Height = height;
        content.Children.Add(part);
        return part;
    }

    public Tour()
    {
        Title = "Tour";
        Width = 330;
        Height = 280;
        UseLayoutRounding = true;

        var field = Put(new TextBox(), 10, 10, 24);
        field.KeyDown += (_, key) =>
        {
            if (key.Key != Key.Enter)
                return;
            Console.WriteLine("text " + field.Text);
            field.SelectAll();
        };
        var choices = Put(new ComboBox { Items = { "First", "Second", "Third" }, SelectedIndex = 0 }, 170, 10, 24);
        choices.SelectionChanged += (_, _) => Console.WriteLine("chosen " + choices.SelectedItem);

        var source = Put(new Border { Background = Brushes.Red, ToolTip = "Drag me" }, 10, 60, 100);
        source.MouseLeftButtonDown += (_, _) => DragDrop.DoDragDrop(source, "parcel", DragDropEffects.Copy);
        var target = Put(new Border { Background = Brushes.Blue, AllowDrop = true }, 170, 60, 100);
        target.Drop += (_, drag) => Console.WriteLine("dropped " + drag.Data.GetData(DataFormats.UnicodeText));
        target.TouchDown += (_, _) =>
        {
            var places = target.TouchesOver.Select(finger => finger.GetTouchPoint(target).Position);
            if (places.Count() > 1)
                Console.WriteLine("fingers " + string.Join(" ", places.Select(at => $"{at.X:0},{at.Y:0}")));
        };

        var notice = new MenuItem { Header = "Notice" };
        notice.Click += (_, _) =>
        {
            MessageBox.Show(this, "A message", "Notice");
            Console.WriteLine("noticed");
        };
        var menu = new Menu { Items = { new MenuItem { Header = "File", Items = { notice } } } };
        DockPanel.SetDock(menu, Dock.Top);
        Content = new DockPanel { Children = { menu, content } };
    }

    protected override void OnPreviewKeyDown(KeyEventArgs key)
    {
        if (key.Key == Key.F2) {
            // WPF has no list of screens, and its programs take WinForms'.
            var rects = System.Windows.Forms.Screen.AllScreens.Select(screen => screen.Bounds);
            Console.WriteLine($"screens [{string.Join(",", rects.Select(r => $"[{r.X},{r.Y},{r.Width},{r.Height}]"))}]");
        } else if (key.Key == Key.F11 && WindowStyle != WindowStyle.None) {
            WindowStyle = WindowStyle.None;
            WindowState = WindowState.Maximized;
        } else if (key.Key == Key.F11) {
            WindowState = WindowState.Normal;
            WindowStyle = WindowStyle.SingleBorderWindow;
        }
    }
}

// WPF makes its process aware of the system's DPI as soon as it is loaded, so this class must not name it.
static class Start
{
    [DllImport("user32")]
    static extern bool SetProcessDpiAwarenessContext(nint context);

    [MethodImpl(MethodImplOptions.NoInlining)]
    static void Run() => new Application().Run(new Tour());

    [STAThread]
    static void Main(string[] words)
    {
        Console.SetOut(new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true }); // in UTF-8
        // In place of a manifest, since the program is dotnet.exe.
        const nint perMonitorV2 = -4;
        if (words is not ["fixed"])
            SetProcessDpiAwarenessContext(perMonitorV2);
        Run();
    }
}
