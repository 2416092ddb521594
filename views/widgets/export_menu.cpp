#include "views/widgets/export_menu.h"

#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

#include <QDir>
#include <QFileDialog>
#include <QMainWindow>
#include <QMessageBox>
#include <QRegularExpression>
#include <QSaveFile>
#include <QStatusBar>

namespace migrascope {
namespace {

/// Shared by all export menus.
QString &lastExportFolder()
{
    static QString folder;
    return folder;
}

/// The name may come from a history or a table, and must not lead into another folder.
QString harmlessFileName(QString name)
{
    static const QRegularExpression unfit(QStringLiteral("[\\x00-\\x1f\\x7f/\\\\:*?\"<>|]+|^[.~]+"));
    return name.replace(unfit, QStringLiteral("-"));
}

/// Gives the cause of a failure.
QString saveExport(const Export &chosen, const QString &path)
{
    const auto content = chosen.content();
    if (!content)
        return content.error();
    QSaveFile file(path);
    // In older versions of Qt, commit() does not notice that its own flush failed.
    if (!file.open(QIODevice::WriteOnly) || file.write(*content) != content->size() || !file.flush() || !file.commit())
        return file.errorString();
    return {};
}

void showExportStatus(const QWidget *origin, const QString &text, int milliseconds)
{
    for (QWidget *widget = origin->parentWidget(); widget; widget = widget->parentWidget()) {
        if (const auto *window = qobject_cast<QMainWindow *>(widget))
            window->statusBar()->showMessage(text, milliseconds);
    }
}

} // namespace

ExportMenu::ExportMenu(std::function<Exports()> offered, QWidget *parent)
    : QMenu(tr("E&xport"), parent), m_offered(std::move(offered))
{
    m_writer.setMaxThreadCount(1);
    connect(this, &QMenu::aboutToShow, this, &ExportMenu::list);
}

void ExportMenu::list()
{
    clear();
    const Exports exports = m_offered();
    for (const Export &each : exports)
        addAction(tr("%1…").arg(plainMenuText(each.title)), this, [this, each] { askForFile(each); });
    if (exports.isEmpty())
        addAction(tr("Nothing to export here"))->setEnabled(false);
}

void ExportMenu::askForFile(const Export &chosen)
{
    const QString name = harmlessFileName(chosen.fileName);
    const QString suffix = QFileInfo(name).suffix();
    const QString folder = lastExportFolder();
    auto *dialog = new QFileDialog(parentWidget(), tr("Export"), QFileInfo(folder).isDir() ? folder : QDir::homePath(),
                                   tr("%1 (*.%2);;All files (*)").arg(chosen.title, suffix));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(suffix);
    dialog->selectFile(name);
    connect(dialog, &QFileDialog::fileSelected, this, [this, chosen](const QString &path) { write(chosen, path); });
    dialog->open();
}

void ExportMenu::write(const Export &chosen, const QString &path)
{
    lastExportFolder() = QFileInfo(path).absolutePath();
    showExportStatus(this, tr("Exporting %1…").arg(QDir::toNativeSeparators(path)), 0);
    m_writer.start([this, chosen, path] {
        const QString failure = saveExport(chosen, path);
        QMetaObject::invokeMethod(this, [this, path, failure] { report(path, failure); }, Qt::QueuedConnection);
    });
}

void ExportMenu::report(const QString &path, const QString &failure)
{
    constexpr int shownMs = 5000;
    const QString shown = QDir::toNativeSeparators(path);
    showExportStatus(this, failure.isEmpty() ? tr("Exported %1").arg(shown) : QString(), shownMs);
    if (!failure.isEmpty()) {
        auto *box =
            new QMessageBox(QMessageBox::Warning, tr("Export"), tr("\"%1\" was not written.\n\n%2").arg(shown, failure),
                            QMessageBox::Ok, parentWidget()->window());
        box->setTextFormat(Qt::PlainText);
        box->setAttribute(Qt::WA_DeleteOnClose);
        box->open();
    }
    emit finished(path, failure);
}

ExportButton::ExportButton(std::function<Exports()> offered)
    : FlatButton(iconNamed(QStringLiteral("export")), tr("Export"))
{
    setMenu(new ExportMenu(std::move(offered), this));
    setPopupMode(InstantPopup);
}

} // namespace migrascope
