// SPDX-License-Identifier: LGPL-2.1-or-later

#include <QtWidgets>
#include <cstdio>

Q_IMPORT_PLUGIN(QWindowsIntegrationPlugin)

namespace {

void say(const QString &line)
{
    std::puts(line.toUtf8());
    std::fflush(stdout);
}

struct Panel : QWidget {
    Panel(QWidget *parent, int x, const QColor &color) : QWidget(parent)
    {
        setGeometry(x, 60, 140, 100);
        setPalette(color);
        setAutoFillBackground(true);
    }

    void mousePressEvent(QMouseEvent * /*event*/) override
    {
        auto *drag = new QDrag(this);
        drag->setMimeData(new QMimeData);
        drag->mimeData()->setText("parcel");
        drag->exec(Qt::CopyAction);
    }
    bool event(QEvent *event) override
    {
        if (event->type() != QEvent::TouchBegin && event->type() != QEvent::TouchUpdate)
            return QWidget::event(event);
        QStringList places;
        for (const QEventPoint &point : static_cast<QTouchEvent *>(event)->points())
            places << QString::asprintf("%.0f,%.0f", point.position().x(), point.position().y());
        if (places.size() > 1)
            say("fingers " + places.join(' '));
        return true;
    }
    void dragEnterEvent(QDragEnterEvent *event) override { event->acceptProposedAction(); }
    void dropEvent(QDropEvent *event) override { say("dropped " + event->mimeData()->text()); }
};

/// Qt gives a screen's corner in the desktop's pixels, and its size in scaled ones.
void say_screens()
{
    QJsonArray all;
    for (const QScreen *screen : QGuiApplication::screens()) {
        const QRect rect = screen->geometry();
        const QSize size = rect.size() * screen->devicePixelRatio();
        all.append(QJsonArray{rect.x(), rect.y(), size.width(), size.height()});
    }
    say("screens " + QJsonDocument(all).toJson(QJsonDocument::Compact));
}

} // namespace

int main(int count, char **arguments)
{
    const QApplication application{count, arguments};
    QMainWindow window;
    window.setWindowTitle("Tour");
    auto *content = new QWidget;
    content->setMinimumSize(320, 230);
    window.setCentralWidget(content);

    auto *field = new QLineEdit(content);
    field->setGeometry(10, 10, 140, 24);
    QObject::connect(field, &QLineEdit::returnPressed, [field] {
        say("text " + field->text());
        field->selectAll();
    });
    auto *choices = new QComboBox(content);
    choices->setGeometry(170, 10, 140, 24);
    choices->addItems({"First", "Second", "Third"});
    QObject::connect(choices, &QComboBox::textActivated, [](const QString &text) { say("chosen " + text); });
    (new Panel(content, 10, Qt::red))->setToolTip("Drag me");
    auto *target = new Panel(content, 170, Qt::blue);
    target->setAcceptDrops(true);
    target->setAttribute(Qt::WA_AcceptTouchEvents);

    window.menuBar()->addMenu("File")->addAction("Notice", [&] {
        QMessageBox::information(&window, "Notice", "A message");
        say("noticed");
    });
    const QShortcut screens{Qt::Key_F2, &window, say_screens};
    const QShortcut full{Qt::Key_F11, &window,
                         [&] { window.setWindowState(window.windowState() ^ Qt::WindowFullScreen); }};
    window.show();
    return QApplication::exec();
}
