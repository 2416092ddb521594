#include "views/window/about_box.h"

#include "models/source/tr.h"
#include "views/editor/styler.h"

#include <QApplication>
#include <QMessageBox>

namespace migrascope {

void showAboutBox(QWidget &window, const Formats &formats)
{
    QStringList formatNames;
    for (const auto &format : formats)
        formatNames << format->name();
    auto *box = new QMessageBox(&window);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setWindowTitle(Tr::tr("About Migrascope"));
    box->setIconPixmap(window.windowIcon().pixmap({64, 64}, window.devicePixelRatioF()));
    box->setTextFormat(Qt::PlainText);
    box->setText(Tr::tr("Migrascope %1").arg(QApplication::applicationVersion()));
    box->setInformativeText(
        Tr::tr("A workbench for writing and reviewing database migrations, under the MIT licence.\n\n"
               "Formats: %1\nSyntax highlighting: %2\nQt: %3")
            .arg(formatNames.join(u", "), highlighterName(), QLatin1String(qVersion())));
    box->open();
}

} // namespace migrascope
