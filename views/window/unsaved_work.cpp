#include "views/window/unsaved_work.h"

#include "models/history/reloading.h"

#include <QMessageBox>
#include <QPushButton>

namespace migrascope {
namespace {

QStringList shortPathsOf(const QList<Draft *> &drafts)
{
    QList<SourceFilePtr> files;
    for (const Draft *draft : drafts)
        files << draft->saved();
    constexpr qsizetype mostListed = 10;
    QStringList names;
    for (const SourceFilePtr &file : files.mid(0, mostListed)) {
        // Every migration in a folder of its own has an "up.sql".
        const bool saysLittle = file->fileName().startsWith(u"up.") || file->fileName().startsWith(u"down.");
        names << (saysLittle ? file->path().section(u'/', -2) : distinctName(*file, files));
    }
    if (files.size() > mostListed)
        names << QStringLiteral("…");
    return names;
}

} // namespace

UnsavedWork::UnsavedWork(QWidget &window, Preferences &preferences, Navigator &navigator, Drafts &drafts,
                         LiveWorkspace &live)
    : m_window(window),
      m_preferences(preferences),
      m_navigator(navigator),
      m_drafts(drafts),
      m_live(live),
      m_guard(drafts),
      m_saver(navigator, drafts, live)
{
    connect(&m_saver, &DraftSaver::saved, this, [this](int count) {
        emit noticed(std::nullopt);
        if (count > 0)
            emit saved(tr("Saved %n file(s)", nullptr, count));
    });
    connect(&m_saver, &DraftSaver::failed, this, [this](const QString &message, bool isSaved) {
        emit noticed(
            isSaved ? Notice{Symbol::Warning, tr("Saved, but not all hashes were recomputed. %1.").arg(message)}
                    : Notice{Symbol::Error, tr("%1. Nothing was saved, and your text is still here.").arg(message)});
    });
    connect(&drafts, &Drafts::failed, this, [this](const QString &message) {
        emit noticed(Notice{Symbol::Error, tr("%1. Nothing was changed.").arg(message)});
    });
    connect(&m_guard, &CrashGuard::failed, this, [this](const QString &cause) {
        emit noticed(
            Notice{Symbol::Warning,
                   tr("Unsaved text would not survive a crash, for its copy cannot be written: %1.").arg(cause)});
    });
    connect(&live, &LiveWorkspace::conflicted, this, [this](Draft *draft, const SourceFilePtr &onDisk) {
        if (m_question || m_postponed.contains(draft->saved()))
            return;
        if (onDisk)
            askAboutConflict(draft, onDisk);
        else
            askAboutRemoval(draft);
    });
}

void UnsavedWork::save(const std::function<void()> &then)
{
    m_postponed.clear();
    m_saver.save(m_preferences.value(QStringLiteral("authoring/rehashOnSave"), true).toBool(), then);
}

QList<Draft *> UnsavedWork::revertible() const
{
    const Selection &selection = m_navigator.selection();
    QList<Draft *> drafts = selection.outline ? m_drafts.modified() : QList<Draft *>();
    if (selection.first < 0 && !drafts.isEmpty()) {
        const QHash<QString, SourceFilePtr> files = filesOf(selection.outline->history());
        drafts.removeIf([&](const Draft *draft) { return !files.contains(draft->path()); });
        return drafts;
    }
    drafts.removeIf([&](const Draft *draft) {
        for (int i = selection.first; i <= selection.last; ++i) {
            const QList<SourceFilePtr> files = selection.outline->migration(i).files();
            if (std::ranges::find(files, draft->path(), &SourceFile::path) != files.end())
                return false;
        }
        return true;
    });
    return drafts;
}

void UnsavedWork::revert()
{
    for (Draft *draft : revertible())
        draft->change(draft->saved());
}

QMessageBox *UnsavedWork::newQuestion(const QString &title, const QString &text, const QString &details)
{
    // The informative text of a message box is always taken for markup if it looks like it.
    m_question = new QMessageBox(QMessageBox::Warning, title, text + "\n\n" + details, {}, &m_window);
    m_question->setTextFormat(Qt::PlainText);
    connect(m_question, &QDialog::finished, this, [this] {
        std::exchange(m_question, nullptr)->deleteLater();
        // Another file may have changed while this one was asked about.
        QMetaObject::invokeMethod(&m_live, &LiveWorkspace::checkDisk, Qt::QueuedConnection);
    });
    return m_question;
}

void UnsavedWork::beforeLeaving(const std::function<void()> &leave)
{
    emit m_drafts.aboutToSave();
    const QList<Draft *> modified = m_drafts.modified();
    if (m_saver.isSaving() || m_drafts.hasWaitingWork()) {
        const auto askAgain = [this, leave] { beforeLeaving(leave); };
        m_saver.isSaving() ? save(askAgain) : m_drafts.whenCaughtUp(this, askAgain);
        return;
    }
    if (modified.isEmpty()) {
        leave();
        return;
    }
    if (m_question)
        return;
    QMessageBox *box = newQuestion(tr("Unsaved Changes"),
                                   tr("Save the changes to %n file(s)?", nullptr, static_cast<int>(modified.size())),
                                   shortPathsOf(modified).join(u'\n'));
    box->setDefaultButton(box->addButton(tr("&Save"), QMessageBox::AcceptRole));
    connect(box->defaultButton(), &QPushButton::clicked, this,
            [this, leave] { save([this, leave] { beforeLeaving(leave); }); });
    connect(box->addButton(tr("&Discard"), QMessageBox::DestructiveRole), &QPushButton::clicked, this, leave,
            Qt::QueuedConnection);
    box->setEscapeButton(box->addButton(tr("Cancel"), QMessageBox::RejectRole));
    box->open();
}

void UnsavedWork::askAboutConflict(Draft *draft, const SourceFilePtr &onDisk)
{
    QMessageBox *box = newQuestion(
        tr("Changed on Disk"),
        tr("\"%1\" has changed on disk, and you have unsaved changes to it.").arg(shortPathsOf({draft}).first()),
        tr("If you reload it, Undo brings your text back. If you keep your text, saving replaces what is on disk."));
    connect(box->addButton(tr("&Reload"), QMessageBox::AcceptRole), &QPushButton::clicked, draft,
            [draft, onDisk] { draft->reset(onDisk); });
    // The box comes unasked, so a key that was meant for the editor must do no harm.
    QPushButton *keep = box->addButton(tr("&Keep My Text"), QMessageBox::RejectRole);
    connect(keep, &QPushButton::clicked, draft, [this, draft, onDisk] {
        if (onDisk->readOnlyReason().isEmpty())
            draft->setSaved(onDisk);
        else
            m_postponed << draft->saved();
    });
    box->setDefaultButton(keep);
    box->setEscapeButton(keep);
    box->open();
}

void UnsavedWork::askAboutRemoval(Draft *draft)
{
    QMessageBox *box = newQuestion(
        tr("Removed from Disk"),
        tr("\"%1\" is no longer on disk, and you have unsaved changes to it.").arg(shortPathsOf({draft}).first()),
        tr("It can be written again with your text."));
    QPushButton *write = box->addButton(tr("&Write It Again"), QMessageBox::AcceptRole);
    connect(write, &QPushButton::clicked, draft, [this, draft] {
        if (const auto written = commit(Save{{{nullptr, draft->current()}}}))
            draft->setSaved(draft->current());
        else
            emit noticed(
                Notice{Symbol::Error, tr("%1. Nothing was saved, and your text is still here.").arg(written.error())});
    });
    connect(box->addButton(tr("&Discard My Text"), QMessageBox::DestructiveRole), &QPushButton::clicked, draft,
            [this, draft] { m_drafts.close(*draft); });
    // Going back to the branch that has the file is an answer too.
    QPushButton *later = box->addButton(tr("&Not Now"), QMessageBox::RejectRole);
    connect(later, &QPushButton::clicked, draft, [this, draft] { m_postponed << draft->saved(); });
    box->setDefaultButton(later);
    box->setEscapeButton(later);
    box->open();
}

void UnsavedWork::restoreAfterCrash(const QStringList &openedPaths)
{
    const QList<Draft *> restored = m_guard.restore(openedPaths, m_navigator.outlines());
    if (restored.isEmpty())
        return;
    emit noticed(
        Notice{Symbol::Note, tr("Text that was not saved when Migrascope last ran is back, and still unsaved: %1")
                                 .arg(shortPathsOf(restored).join(u", "))});
    const Span start = Span::startOf(restored.first()->saved());
    for (const OutlinePtr &outline : Outlines(m_navigator.outlines())) {
        if (outline->placeOf(start).migration >= 0)
            m_navigator.follow({Selection::of(outline), start}, page::source);
    }
    m_live.checkDisk();
}

} // namespace migrascope
